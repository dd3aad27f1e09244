"""Albright & Hayes's (2002) mechanisms, pair by pair and word by word, each behind its switch.

A context is a Side: literals read outward from the change, then a range for each feature.
"""

import math
from collections import Counter
from types import SimpleNamespace
from typing import NamedTuple

from scipy import stats

from tests.all_pairs import BEGIN, END, base_rule, common_prefix, confidence

SWITCHES = (
    "scalar_features",
    "edge_classes",
    "positions",
    "each_site",
    "phonology",
    "cross_context",
    "licensing",
    "impugn",
)


class Side(NamedTuple):
    literals: tuple
    ranges: frozenset = frozenset()
    at_edge: bool = False


class Rule(NamedTuple):
    focus: tuple
    replacement: tuple
    position: str | None
    left: Side
    right: Side


def find(part, form):
    return [i for i in range(len(form) - len(part) + 1) if form[i : i + len(part)] == part]


def rewrite(form, sites, focus, replacement):
    result, done = (), 0
    for site in sites:
        if site >= done:
            result, done = result + form[done:site] + replacement, site + len(focus)
    return result + form[done:]


class FullLearner:
    """`values` maps each segment to {feature: number}, and `placeholder` is the row for ~."""

    def __init__(self, values, pairs, illicit, placeholder=None, **switches):
        self.values, self.on = values, SimpleNamespace(**switches)
        points = [point for row in [*values.values(), placeholder or {}] for point in row.items()]
        scales = {name: [n for f, n in points if f == name] for name, _ in points}
        self.whole_scales = {(name, min(scale), max(scale)) for name, scale in scales.items()}
        self.forms = [((BEGIN, *source, END), (BEGIN, *target, END)) for source, target in pairs]
        self.bases = [self._base(*pair) for pair in pairs]
        changes = {base[:3] for base in self.bases}
        lent = [
            (Rule(*change, base.left, base.right), target)
            for base, (_, target) in zip(self.bases, self.forms, strict=True)
            for change in changes
            if self.on.cross_context and change[::2] == (base.focus, base.position)
        ]
        self.repairs = []
        if self.on.phonology:
            self.repairs = self._repairs(self._close({*self.bases, *(r for r, _ in lent)}), illicit)
        licensed = {
            rule
            for rule, target in lent
            if not self.on.licensing
            or self.repair(rule.left.literals[::-1] + rule.replacement + rule.right.literals)
            == target
        }
        self.rules = self._close({*self.bases, *licensed})

    def _base(self, source, target):
        focus, replacement, left, right = base_rule(source, target)
        position = "suffix" if right == (END,) else "prefix" if left == (BEGIN,) else "infix"
        return Rule(
            focus, replacement, position if self.on.positions else None, Side(left), Side(right)
        )

    def _after(self, side, depth):
        """What a side requires after its first `depth` literals."""
        if depth == len(side.literals):
            return side.ranges, side.at_edge
        values = self.values.get(side.literals[depth], {})
        at_edge = self.on.edge_classes and side.literals[depth + 1 :] in ((BEGIN,), (END,))
        return frozenset((name, value, value) for name, value in values.items()), at_edge

    def _meet(self, first, second):
        depth = common_prefix(first.literals, second.literals)
        (ours, our_edge), (theirs, their_edge) = (self._after(s, depth) for s in (first, second))
        spans = {(f, min(a, c), max(b, d)) for f, a, b in ours for g, c, d in theirs if f == g}
        if self.on.scalar_features:
            spans -= self.whole_scales
        else:
            spans = {(f, low, high) for f, low, high in spans if low == high}
        return Side(
            first.literals[:depth], frozenset(spans), bool(spans) and our_edge and their_edge
        )

    def _close(self, seeds):
        rules, fresh = set(seeds), seeds
        while fresh:
            fresh = {
                Rule(*a[:3], self._meet(a.left, b.left), self._meet(a.right, b.right))
                for a in fresh
                for b in seeds
                if a[:3] == b[:3]
            } - rules
            rules |= fresh
        return {rule for rule in rules if rule[2:] != ("infix", Side(()), Side(()))}

    def covers(self, wide, narrow):
        if narrow.literals[: len(wide.literals)] != wide.literals:
            return False
        ranges, at_edge = self._after(narrow, len(wide.literals))
        return at_edge >= wide.at_edge and all(
            any(f == g and a <= c and d <= b for g, c, d in ranges) for f, a, b in wide.ranges
        )

    def sites(self, rule, form):
        margin, size = (2 if rule.position == "infix" else 1), len(rule.focus)
        return [
            i
            for i in find(rule.focus, form)
            if margin <= i <= len(form) - size - margin
            and self.covers(rule.left, Side(form[:i][::-1]))
            and self.covers(rule.right, Side(form[i + size :]))
        ]

    def repair(self, form):
        for source, target in self.repairs:
            form = rewrite(form, find(source, form), source, target)
        return form

    def apply(self, rule, form):
        sites = self.sites(rule, form)
        groups = [[site] for site in sites] if self.on.each_site else [sites] * bool(sites)
        return {self.repair(rewrite(form, group, *rule[:2])) for group in groups}

    def _repairs(self, rules, illicit):
        found = set()
        for number, (source, right) in enumerate(self.forms):
            for wrong in {
                rewrite(source, [i], *r[:2]) for r in rules for i in self.sites(r, source)
            }:
                found |= {(*repair, number) for repair in _suggested(wrong, right, illicit)}
        support = Counter(repair[:2] for repair in found)
        chosen = {}
        for source, target in sorted(support, key=lambda r: (-support[r], *map(_as_stored, r))):
            if not any(
                len(base.left.literals) - len(source)
                < i
                < len(base.left.literals + base.replacement)
                for base, (_, output) in zip(self.bases, self.forms, strict=True)
                for i in find(source, output)
            ):
                chosen.setdefault(source, target)
        return [
            (source, target)
            for source, target in chosen.items()
            if not any(other != source and find(other, source) for other in chosen)
        ]

    def outcomes(self, rule):
        """For each lexeme in the rule's scope, by number, whether it is a hit."""
        results = ((self.apply(rule, source), target) for source, target in self.forms)
        return {i: target in outputs for i, (outputs, target) in enumerate(results) if outputs}

    def score(self, rule, outcomes, alpha, upper_alpha):
        own = outcomes[rule]
        limits = [confidence(sum(own.values()), len(own), alpha)]
        parts = {frozenset(words) for other, words in outcomes.items() if other[:3] == rule[:3]}
        for part in parts if self.on.impugn else ():
            if part < own.keys() and (size := len(own) - len(part)) > 1:
                p = (sum(own[i] for i in own.keys() - part) + 0.5) / (size + 1)
                limits.append(
                    p + stats.t.ppf(upper_alpha, size - 1) * math.sqrt(p * (1 - p) / size)
                )
        return min(limits)

    def prune(self, scores):
        return {
            rule: score
            for rule, score in scores.items()
            if round(score, 10) > 0
            and not any(
                rival != rule
                and rival[:3] == rule[:3]
                and round(rival_score, 10) >= round(score, 10)
                and self.covers(rival.left, rule.left)
                and self.covers(rival.right, rule.right)
                for rival, rival_score in scores.items()
            )
        }


def _suggested(wrong, right, illicit):
    """The repairs that would turn a wrong output into the right one."""
    removed, added, left, rest = base_rule(wrong[1:-1], right[1:-1])
    # The left context is read outward, so both begin with a neighbour of the difference.
    before, after = left[:1], rest[:1]
    windows = []
    if (len(removed), len(added)) in {(0, 1), (1, 0)}:
        windows.append((before, after))
    if len(removed) == 1 and len(added) <= 2:
        windows += [(before, ()), ((), after)]
    if len(removed) == 2 and len(added) in (1, 2):
        windows.append(((), ()))
    for start, end in windows:
        source, target = start + removed + end, start + added + end
        for sequence in illicit:
            names_its_edges = {BEGIN, END} & set(source) <= set(sequence)
            if find(sequence, source) and not find(sequence, target) and names_its_edges:
                yield source, target


def _as_stored(sequence):
    """Ties between repairs go by the symbols, with the boundaries first."""
    return [{BEGIN: "<", END: ">"}.get(symbol, symbol) for symbol in sequence]
