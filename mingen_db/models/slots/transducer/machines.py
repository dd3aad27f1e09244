"""The machines that weigh a derivation: one for the stem, and one for the affixes of each side.

Each reads a string of letters and choices from the left. Its `sites` are the cuts and the changes
that the transducer allows.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import compress, zip_longest

import numpy as np
import pynini

from mingen_db.models.slots.transducer.approximation import Approximation, Machine, Predicate
from mingen_db.models.slots.transducer.patterns import Matcher
from mingen_db.models.slots.transducer.tag_grammar import Chain, Choice, TagGrammar, Weights

# Each further change in a stem needs machines of its own.
MOST_CHANGES = 3


class FstBuilder:
    """Adds states and arcs to `fst`, which starts in state 0. An arc costs minus its harmony."""

    def __init__(self, states: int = 1) -> None:
        self.fst = pynini.Fst()
        self.fst.add_states(states)
        if states:
            self.fst.set_start(0)

    def state(self, *, is_final: bool = False) -> int:
        state: int = self.fst.add_state()
        if is_final:
            self.fst.set_final(state)
        return state

    def arc(self, source: int, read: int, written: int, target: int, harmony: float = 0) -> None:
        self.fst.add_arc(source, pynini.Arc(read, written, _cost(harmony), target))

    def copy(self, source: int, label: int, target: int, harmony: float = 0) -> None:
        self.arc(source, label, label, target, harmony)

    def include(self, other: pynini.Fst) -> int:
        """Copies another machine in, and returns the offset of its states' numbers."""
        offset: int = self.fst.num_states()
        self.fst.add_states(other.num_states())
        for state in other.states():
            self.fst.set_final(offset + state, other.final(state))
            for arc in other.arcs(state):
                arc.nextstate += offset
                self.fst.add_arc(offset + state, arc)
        return offset

    def path(
        self,
        source: int,
        read: Sequence[int],
        written: Sequence[int],
        target: int,
        harmony: float = 0,
    ) -> None:
        *pairs, last = list(zip_longest(read, written, fillvalue=0)) or [(0, 0)]
        for pair in pairs:
            self.arc(source, *pair, source := self.state())
        self.arc(source, *last, target, harmony)


@lru_cache(maxsize=4096)
def _cost(harmony: float) -> pynini.Weight:
    return pynini.Weight("tropical", -harmony or 0)


def compose(first: pynini.Fst, *others: pynini.Fst) -> pynini.Fst:
    for other in others:
        first = pynini.compose(first.arcsort("olabel"), other.arcsort("ilabel"))
    return first


def _from_matcher(matcher: Matcher, passed: Iterable[Choice]) -> FstBuilder:
    """An acceptor with the matcher's states, none of them final yet.

    It reads letters, and reads each `passed` choice as if it were the letters of its focus.
    """
    builder, free = FstBuilder(len(matcher)), _cost(0)
    moves = dict(enumerate(matcher.transitions.T, start=1))
    moves |= {matcher.alphabet.label(c.column): matcher.after(c.focus) for c in passed}
    add, arc = builder.fst.add_arc, pynini.Arc
    for label, targets in moves.items():
        for state, target in enumerate(targets.tolist()):
            add(state, arc(label, label, free, target))
    return builder


def _with_finals(fst: pynini.Fst, harmonies: Weights) -> pynini.Fst:
    """A copy that has these final weights. A state whose harmony is −∞ is not final."""
    copy = fst.copy()
    for state, harmony in enumerate(harmonies.tolist()):
        copy.set_final(state, _cost(harmony))
    return copy


def prefix_machine(grammar: Approximation, sites: Sequence[Choice]) -> pynini.Fst:
    """Writes the prefixes before it has read the word, and so must guess.

    It has a branch for each chain of prefixes that is the best for some word. A branch then reads
    the word, and its final weight is the harmony of its chain there.
    """
    matcher, label = grammar.matchers["prefix"], grammar.alphabet.label
    rest = _from_matcher(matcher, [site for site in sites if site.side != "prefix"]).fst
    states, builder = np.arange(len(matcher)), FstBuilder()
    for cut in (site for site in sites if site.side == "prefix"):
        words = grammar.weights("prefix", grammar.predicates(cut, "word"), states)
        edges = grammar.weights("prefix", grammar.predicates(cut, "edge"), states)
        rest.set_start(matcher.after(cut.focus).item(0))
        for chain in sorted(set(grammar.tag.best_affixes(cut, words, states, edges)[1])):
            weights = grammar.tag.harmonies(cut, chain, words, edges)
            onward = _with_finals(rest, weights).connect().minimize()
            written = [*map(label, reversed(chain)), label(cut.column)]
            builder.path(0, [label(cut.column)], written, builder.include(onward) + onward.start())
    return builder.fst.optimize()


def suffix_machine(grammar: Approximation, sites: Sequence[Choice]) -> pynini.Fst:
    """At the end cut it has read the whole word, and so it writes only the best suffixes."""
    matcher, label = grammar.matchers["suffix"], grammar.alphabet.label
    builder = _from_matcher(matcher, [site for site in sites if site.side != "suffix"])
    for morph in grammar.tag.choices:
        if morph.kind == "morph" and morph.side == "prefix":
            builder.copy(0, label(morph.column), 0)
    end = builder.state(is_final=True)
    tails: dict[Chain, int] = {(): end}
    for cut in (site for site in sites if site.side == "suffix"):
        ends, word_of = np.unique(matcher.after(cut.focus), return_inverse=True)
        words = grammar.weights("suffix", grammar.predicates(cut, "word"), ends)
        edges = grammar.weights("suffix", grammar.predicates(cut, "edge"), np.arange(len(matcher)))
        best = grammar.tag.best_affixes(cut, words, word_of, edges)
        for state, (harmony, chain) in enumerate(zip(*best, strict=True)):
            if chain not in tails:
                tails[chain] = builder.state()
                builder.path(tails[chain], [], [*map(label, chain)], end)
            builder.copy(state, label(cut.column), tails[chain], harmony)
    return builder.fst


def longest_series(tag: TagGrammar, sites: Sequence[Choice]) -> int:
    """How many changes one stem can have. It stops counting at MOST_CHANGES + 1."""
    changes = last = {site.choice_id for site in sites if site.kind == "change"}
    length = 0
    while last and length <= MOST_CHANGES:
        last = {second for first, second in tag.pairs if first in last and second in changes}
        length += 1
    return length


def stem_machine(grammar: Approximation, sites: Sequence[Choice]) -> pynini.Fst:
    """A deterministic acceptor of letters and sites, which licenses and weighs the changes."""
    fst = _site_sequences(grammar, sites)
    length = min(longest_series(grammar.tag, sites), MOST_CHANGES)
    for earlier in reversed(range(length)):
        change = _NthChange(grammar, sites, earlier, is_last=earlier == length - 1)
        for machine in (change.by_context(), change.by_word()):
            fst = compose(fst, machine).minimize()
    return fst


def _site_sequences(grammar: Approximation, sites: Sequence[Choice]) -> pynini.Fst:
    """Accepts a start cut, any changes and an end cut, as sql/slots/predict/site_links.sql does."""
    tag, alphabet, builder = grammar.tag, grammar.alphabet, FstBuilder()
    end = builder.state(is_final=True)
    behind = {site.column: end if site.side == "suffix" else builder.state() for site in sites}
    for site in (site for site in sites if site.side != "suffix"):
        # The states just after the site, and after one or more kept letters.
        here, kept = behind[site.column], builder.state()
        if site.side == "prefix":
            builder.copy(0, alphabet.label(site.column), here)
        for letter in alphabet.labels.values():
            builder.copy(here, letter, kept)
            builder.copy(kept, letter, kept)
        for onward in (onward for onward in sites if onward.side != "prefix"):
            label, weight = alphabet.label(onward.column), tag.between(site, onward)
            if "cut" in (site.kind, onward.kind) or (site.choice_id, onward.choice_id) in tag.pairs:
                builder.copy(kept, label, behind[onward.column], weight)
            if site.kind == onward.kind == "cut" and not site.focus:
                builder.copy(here, label, end, weight)
    return builder.fst.minimize()


class _NthChange:
    """Acceptors that weigh the change with `earlier` others before it, and let the others pass."""

    def __init__(
        self, grammar: Approximation, sites: Sequence[Choice], earlier: int, *, is_last: bool
    ) -> None:
        self._grammar, self._earlier = grammar, earlier
        self._cuts = [site for site in sites if site.kind == "cut"]
        self._changes = [site for site in sites if site.kind == "change"]
        self._later = self._cuts if is_last else sites

    def by_word(self) -> pynini.Fst:
        """Each change leads to its own copy of the matcher, and is weighed at the word's end."""
        matcher = self._grammar.matchers["word"]
        builder, first = self._up_to_change(matcher)
        rest = _from_matcher(matcher, self._later).fst
        for change in self._changes:
            weights = self._weights("word", change, self._grammar.predicates(change, "word"))
            offset = builder.include(_with_finals(rest, weights))
            label = self._grammar.alphabet.label(change.column)
            for state, target in enumerate(matcher.after(change.focus).tolist()):
                builder.copy(first + state, label, offset + target)
        return builder.fst.connect().minimize()

    def by_context(self) -> pynini.Fst:
        """The left context weighs on the change's arc, and the right one at the end of the word.

        Two things need both: an environment such as `between:sn`, and the number of licences that
        hold. So the right matcher gets a copy for each way that their left halves can turn out.
        """
        grammar = self._grammar
        builder, first = self._up_to_change(grammar.matchers["left"])
        rest = _from_matcher(grammar.matchers["right"], self._later).fst
        for change in self._changes:
            left, right = grammar.predicates(change, "left"), grammar.predicates(change, "right")
            halves = {p.environment: p for p in right if p.environment.startswith("between:")}
            joint = [p for p in left if p.environment in halves]
            before = self._weights("left", change, [p for p in left if p not in joint])
            after = self._weights(
                "right", change, [p for p in right if p.environment not in halves]
            )
            needed = 1 if change.focus else 2
            licences = np.minimum(self._licences("left", change, left), needed)
            outcomes = np.column_stack([licences, *map(grammar.holds, joint)])
            label = grammar.alphabet.label(change.column)
            for outcome in np.unique(outcomes, axis=0):
                weights = after.copy()
                for predicate in compress(joint, outcome[1:]):
                    weight = grammar.tag.weights[predicate.environment][change.column]
                    weights[grammar.holds(halves[predicate.environment])] += weight
                weights[outcome[0] + self._licences("right", change, right) < needed] = -np.inf
                onward = _with_finals(rest, weights).connect().minimize()
                if onward.num_states():
                    target = builder.include(onward) + onward.start()
                    for state in np.flatnonzero((outcomes == outcome).all(axis=1)).tolist():
                        builder.copy(first + state, label, target, before.item(state))
        return builder.fst.connect().minimize()

    def _up_to_change(self, matcher: Matcher) -> tuple[FstBuilder, int]:
        """A copy of the matcher for each number of changes passed, and the last copy's offset."""
        size = len(matcher)
        stage = _with_finals(_from_matcher(matcher, self._cuts).fst, np.zeros(size, np.float32))
        builder = FstBuilder(0)
        for passed in range(self._earlier + 1):
            first = builder.include(stage)
            for change in self._changes if passed else ():
                label = self._grammar.alphabet.label(change.column)
                for state, target in enumerate(matcher.after(change.focus).tolist()):
                    builder.copy(first - size + state, label, first + target)
        builder.fst.set_start(0)
        return builder, first

    def _weights(
        self, machine: Machine, change: Choice, predicates: Sequence[Predicate]
    ) -> Weights:
        states = np.arange(len(self._grammar.matchers[machine]))
        return self._grammar.weights(machine, predicates, states)[:, change.column]

    def _licences(
        self, machine: Machine, change: Choice, predicates: Sequence[Predicate]
    ) -> Weights:
        """How many of the environments that license a change hold in each state."""
        count = np.zeros(len(self._grammar.matchers[machine]), np.float32)
        for predicate in predicates:
            if predicate.environment in change.licences:
                count += self._grammar.holds(predicate)
        return count
