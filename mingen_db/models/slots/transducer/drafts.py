"""Lays out the states and arcs of a Pynini transducer whose labels are numbers."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import zip_longest

import pynini

from mingen_db.models.slots.transducer.tag_weights import Choice, Weights
from mingen_db.models.slots.transducer.trackers import Tracker


@lru_cache(maxsize=4096)
def _cost(harmony: float) -> pynini.Weight:
    return pynini.Weight("tropical", -harmony or 0)


class Draft:
    """It starts in state 0."""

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
        """Adds another machine's states, and gives what was added to their numbers."""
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


def following(tracker: Tracker, passed: Iterable[Choice]) -> Draft:
    """A tracker's states, which copy letters and the `passed` choices. None is final yet."""
    draft, free = Draft(len(tracker)), _cost(0)
    moves = dict(enumerate(tracker.table.T, start=1))
    moves |= {tracker.alphabet.label(c.column): tracker.after(c.focus) for c in passed}
    add, arc = draft.fst.add_arc, pynini.Arc
    for label, targets in moves.items():
        for state, target in enumerate(targets.tolist()):
            add(state, arc(label, label, free, target))
    return draft


def ending(fst: pynini.Fst, harmonies: Weights) -> pynini.Fst:
    """A copy that has these harmonies on ending in each state. At −∞ it cannot end."""
    copy = fst.copy()
    for state, harmony in enumerate(harmonies.tolist()):
        copy.set_final(state, _cost(harmony))
    return copy


def in_turn(first: pynini.Fst, *others: pynini.Fst) -> pynini.Fst:
    for other in others:
        first = pynini.compose(first.arcsort("olabel"), other.arcsort("ilabel"))
    return first


def count_arcs(fst: pynini.Fst) -> int:
    return sum(map(fst.num_arcs, fst.states()))
