"""A classic grammar's rules and repairs as a Pynini transducer."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain, zip_longest

import numpy as np
import pynini

from mingen_db.engine.automata.rewriting import END, START, Context, Rewrite, State
from mingen_db.engine.requests import find_mapping
from mingen_db.engine.transducers import (
    MappingTransducers,
    TransducerRequest,
    finished,
    symbol_table,
)
from mingen_db.models.classic.rewrites import StoredRewrites
from mingen_db.store.connections import Connection

# Near 0 the gaps between floats are so small that a sum would lose them.
_LEAST_STEP = np.float32(2**-30)


class RewriteTransducers(MappingTransducers):
    def __init__(self, connection: Connection, request: TransducerRequest) -> None:
        super().__init__(connection, request)
        self._stored = StoredRewrites(connection, chain.from_iterable(self.words))
        self._labels = {segment: n for n, segment in enumerate(self._stored.alphabet, start=1)}
        self._symbols = symbol_table(self._stored.alphabet)

    def compile(self, name: str) -> pynini.Fst:
        """The union of the kept rules, then each repair in turn."""
        mapping_id = find_mapping(self.known, name)
        rules = self._stored.rules(mapping_id, self.attributes)
        paths = Paths(self._labels)
        for rule, weight in zip(rules, ranked_weights(rule.score for rule in rules), strict=True):
            paths.add(rule.rewrite, weight)
        fst = paths.fst.connect()
        if repairs := self._stored.repairs(mapping_id):
            fst = pynini.compose(fst, self._in_turn(repairs))
        return finished(fst, self._symbols)

    def _in_turn(self, rewrites: Sequence[Rewrite]) -> pynini.Fst:
        whole = None
        for rewrite in rewrites:
            paths = Paths(self._labels)
            paths.add(rewrite)
            whole = (paths.fst if whole is None else pynini.compose(whole, paths.fst)).optimize()
        return whole


def ranked_weights(scores: Iterable[float]) -> list[float]:
    """−log score in single precision, for scores that come best first.

    OpenFst settles a tie arbitrarily, so a weight that would equal the one before it is raised
    to the next float.
    """
    weights = []
    least = np.float32(-np.inf)
    for score in scores:
        weight = max(np.float32(-math.log(score)), least)
        weights.append(float(weight))
        least = max(np.nextafter(weight, np.float32(np.inf)), weight + _LEAST_STEP)
    return weights


class Paths:
    """A union of rewrites, in which every path carries the weight of its rewrite once.

    `pynini.cdrewrite` is no help here: it lets a word without a site through, and we need
    control over sites that overlap.
    """

    def __init__(self, labels: Mapping[str, int]) -> None:
        self.fst = pynini.Fst()
        self._labels = labels
        self._free = pynini.Weight.one(self.fst.weight_type())
        self._shared: dict[Hashable, int] = {}
        self._start: int = self.fst.add_state()
        self.fst.set_start(self._start)

    def add(self, rewrite: Rewrite, weight: float = 0.0) -> None:
        cost = pynini.Weight(self.fst.weight_type(), weight)
        if rewrite.changes_one_site and rewrite.needs_site:
            self._change(self._before(rewrite.left), rewrite, self._after(rewrite.right), cost)
        else:
            self._add_machine(rewrite, cost)

    def _before(self, left: Context) -> int:
        """The state at which a left context has been read. Rules share it."""
        if left and START in left[-1]:
            return self._start
        if (START, left) not in self._shared:
            state = self._shared[START, left] = self.fst.add_state()
            if left:
                self._copy(self._before(left[:-1]), left[-1], state)
            else:
                self.fst.add_arc(self._start, pynini.Arc(0, 0, self._free, state))
                self._copy(state, self._labels, state)
        return self._shared[START, left]

    def _after(self, right: Context) -> int:
        """The state from which a right context leads to the end. Rules share it."""
        if (END, right) not in self._shared:
            state = self._shared[END, right] = self.fst.add_state()
            if not right:
                self.fst.set_final(state)
                self._copy(state, self._labels, state)
            elif END in right[0]:
                self.fst.set_final(state)
            else:
                self._copy(state, right[0], self._after(right[1:]))
        return self._shared[END, right]

    def _add_machine(self, rewrite: Rewrite, cost: pynini.Weight) -> None:
        """A rewrite of all sites at once must know that it misses none, so it shares no state."""
        alike = defaultdict(list)
        places = set(rewrite.left + rewrite.ahead)
        for segment in self._labels:
            alike[tuple(segment in place for place in places)].append(segment)
        states: list[State] = []
        numbers: dict[State, int] = {}

        def number(state: State) -> int:
            if state not in numbers:
                numbers[state] = self.fst.add_state()
                states.append(state)
            return numbers[state]

        self.fst.add_arc(self._start, pynini.Arc(0, 0, self._free, number(rewrite.start())))
        for state in states:
            if rewrite.accepts(state):
                self.fst.set_final(numbers[state], cost)
            for segments in alike.values():
                if copied := rewrite.copy(state, segments[0]):
                    self._copy(numbers[state], segments, number(copied))
            if applied := rewrite.apply(state):
                self._change(numbers[state], rewrite, number(applied), self._free)

    def _copy(self, source: int, segments: Iterable[str], target: int) -> None:
        for label in sorted(self._labels[segment] for segment in segments):
            self.fst.add_arc(source, pynini.Arc(label, label, self._free, target))

    def _change(self, source: int, rewrite: Rewrite, target: int, cost: pynini.Weight) -> None:
        read, written = ([self._labels[s] for s in w] for w in (rewrite.focus, rewrite.replacement))
        *pairs, last = list(zip_longest(read, written, fillvalue=0)) or [(0, 0)]
        for pair in pairs:
            state = self.fst.add_state()
            self.fst.add_arc(source, pynini.Arc(*pair, self._free, state))
            source = state
        self.fst.add_arc(source, pynini.Arc(*last, cost, target))
