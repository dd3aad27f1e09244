"""Minimal generalization as Wilson & Li (2021, sections 2 and 3) define it, pair by pair.

It shares no code with the package. A context is a tuple read outward from the change; each
item is a symbol, a frozenset of (feature, value) pairs, or X.
"""

import math
from collections import defaultdict
from typing import NamedTuple

from scipy import stats

BEGIN, END, X = "⋊", "⋉", None


class Rule(NamedTuple):
    focus: tuple
    replacement: tuple
    left: tuple
    right: tuple


def common_prefix(first, second):
    length = 0
    for a, b in zip(first, second, strict=False):
        if a != b or not isinstance(a, str):
            break
        length += 1
    return length


def base_rule(source, target):
    source, target = (BEGIN, *source, END), (BEGIN, *target, END)
    left = common_prefix(source[:-1], target[:-1])
    right = common_prefix(source[left:][::-1], target[left:][::-1])
    return Rule(source[left:-right], target[left:-right], source[:left][::-1], source[-right:])


def confidence(hits, scope, alpha):
    if scope == 1:
        return 0.0
    p = (hits + 0.5) / (scope + 1)
    return p - stats.t.ppf(alpha, scope - 1) * math.sqrt(p * (1 - p) / scope)


class Learner:
    """`features` maps each segment to a frozenset of (feature, value) pairs."""

    def __init__(self, features):
        self.features = features

    def values(self, item):
        return item if isinstance(item, frozenset) else self.features.get(item, frozenset())

    def meet(self, first, second):
        shared = common_prefix(first, second)
        if shared == len(first) == len(second):
            return first
        both = self.values(first[shared]) & self.values(second[shared])
        return (*first[:shared], both, X) if both else (*first[:shared], X)

    def meet_rules(self, first, second):
        left, right = self.meet(first.left, second.left), self.meet(first.right, second.right)
        return Rule(first.focus, first.replacement, left, right)

    def learn(self, pairs, cross_context=False):
        bases = {base_rule(*pair) for pair in pairs}
        if cross_context:
            changes = {rule[:2] for rule in bases}
            bases = {Rule(*c, *rule[2:]) for rule in bases for c in changes if c[0] == rule.focus}
        by_change = defaultdict(list)
        for rule in bases:
            by_change[rule[:2]].append(rule)
        rules, fresh = set(bases), bases
        while fresh:
            fresh = {
                self.meet_rules(rule, base) for rule in fresh for base in by_change[rule[:2]]
            } - rules
            rules |= fresh
        return rules

    def covers(self, general, specific):
        """Whether a context matches all that another does. A string is a context too."""
        for wide, narrow in zip(general, specific, strict=False):
            if wide is X:
                return True
            if not (wide == narrow if isinstance(wide, str) else wide <= self.values(narrow)):
                return False
        return True

    def is_as_general(self, rival, rule):
        return (
            rival[:2] == rule[:2]
            and self.covers(rival.left, rule.left)
            and self.covers(rival.right, rule.right)
        )

    def sites(self, rule, word):
        form, size = (BEGIN, *word, END), len(rule.focus)
        return [
            i - 1
            for i in range(1, len(form) - size)
            if form[i : i + size] == rule.focus
            and self.covers(rule.left, form[:i][::-1])
            and self.covers(rule.right, form[i + size :])
        ]

    def apply(self, rule, word):
        """The word's outputs: one, with every site rewritten, or none if it has no site."""
        sites = self.sites(rule, word)
        result, done = [], 0
        for site in sites:
            if site >= done:
                result += [*word[done:site], *rule.replacement]
                done = site + len(rule.focus)
        return {(*result, *word[done:])} if sites else set()

    def count(self, rule, pairs):
        results = [(self.apply(rule, source), target) for source, target in pairs]
        return sum(t in outputs for outputs, t in results), sum(bool(o) for o, _ in results)

    def prune(self, scores):
        by_change = defaultdict(list)
        for rule, score in scores.items():
            by_change[rule[:2]].append((rule, round(score, 10)))
        return {
            rule
            for rivals in by_change.values()
            for rule, score in rivals
            if score > 0
            and not any(
                rival_score >= score and rival != rule and self.is_as_general(rival, rule)
                for rival, rival_score in rivals
            )
        }

    def predict(self, scores, word):
        best = {}
        for rule, score in scores.items():
            for output in self.apply(rule, word):
                best[output] = max(score, best.get(output, 0))
        return best
