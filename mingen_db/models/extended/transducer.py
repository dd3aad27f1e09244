"""The extended model's rules as a Pynini transducer."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, product

import pynini

from mingen_db.engine.automata.rewriting import END, START, Context, Word
from mingen_db.engine.requests import find_mapping
from mingen_db.engine.transducers import (
    MappingTransducers,
    TransducerRequest,
    finished,
    symbol_table,
)
from mingen_db.errors import MingenError
from mingen_db.messages import once
from mingen_db.models.extended.patterns import PatternChange, Slot, StoredPatterns, TierRule, viable
from mingen_db.store.connections import Connection

# A copy is spelled out once for each thing that it could be.
MOST_COPIES = 500
# Stands in for a score of 0, so that such a rule still gives its output.
_LEAST_SCORE = 1e-6


_UNSUMMED = (
    "Each path has the score of one rule. The extended model adds up the weights of many, so "
    "the transducer gives the outputs of predict, but may rank them otherwise."
)


class PatternTransducers(MappingTransducers):
    def __init__(self, connection: Connection, request: TransducerRequest) -> None:
        super().__init__(connection, request)
        self._stored = StoredPatterns(connection, chain.from_iterable(self.words))
        self._labels = {segment: n for n, segment in enumerate(self._stored.alphabet, start=1)}
        self._symbols = symbol_table(self._stored.alphabet)
        self._left_out: dict[str, str] = {}

    def compile(self, name: str) -> pynini.Fst:
        possible, left_out = [], {}
        for change in self._stored.changes(find_mapping(self.known, name), self.attributes):
            if cause := obstacle(change):
                left_out[change.notation] = (
                    f"The transducer leaves out {change.notation}: it {cause}."
                )
            else:
                possible.append(change)
        if not possible:
            raise MingenError(
                " ".join([*once(left_out, "change"), "No change remains. Use predict instead."])
            )
        self._left_out |= left_out
        return finished(compile_changes(possible, self._labels, self._stored.vowels), self._symbols)

    def warnings(self) -> list[str]:
        return [*self.notes, _UNSUMMED, *once(self._left_out, "change")]


def obstacle(change: PatternChange) -> str | None:
    """Why a change cannot go into a transducer, if it cannot."""
    copied = _copied_slots(change).values()
    if any(slot.repeats for slot in copied):
        return "copies a stretch of any length, which is not finite-state"
    if math.prod(len(slot.segments) for slot in copied) > MOST_COPIES:
        return f"has more than {MOST_COPIES} possible copies to spell out"
    return None


def compile_changes(
    changes: Iterable[PatternChange], labels: Mapping[str, int], vowels: frozenset[str]
) -> pynini.Fst:
    """Each path has the weight -log score of one rule that holds for its input."""
    whole = pynini.Fst()
    for change in changes:
        contexts = _contexts(change.rules, labels, vowels).arcsort("olabel")
        whole.union(pynini.compose(contexts, _rewriter(change, labels)))
    return whole


class _Machine:
    """A transducer whose states have names."""

    def __init__(self, labels: Mapping[str, int]) -> None:
        self.fst = pynini.Fst()
        self._labels = labels
        self.states: dict[Hashable, int] = defaultdict(self.fst.add_state)
        self.fst.set_start(self.states["start"])

    def arc(
        self, source: Hashable, read: str | None, written: Word, target: Hashable, cost: float = 0
    ) -> None:
        state, label = self.states[source], 0 if read is None else self._labels[read]
        *first, last = [self._labels[segment] for segment in written] or [0]
        for output in first:
            self.fst.add_arc(state, pynini.Arc(label, output, 0, between := self.fst.add_state()))
            state, label = between, 0
        self.fst.add_arc(state, pynini.Arc(label, last, cost, self.states[target]))

    def copy(self, source: Hashable, segments: Iterable[str], target: Hashable) -> None:
        for segment in sorted(segments):
            self.arc(source, segment, (segment,), target)


def _contexts(
    rules: Sequence[TierRule], labels: Mapping[str, int], vowels: frozenset[str]
) -> pynini.Fst:
    """Accepts each word at the cost of its best rule. A state is what remains of a context."""
    forward, backward = _Machine(labels), _Machine(labels)
    seen: set[tuple[str, Context]] = set()
    for machine in (forward, backward):
        machine.arc("start", None, (), "before")
        machine.copy("before", labels, "before")
    for tier, context, score in rules:
        # A rule adds nothing to a better one whose context is the end of its own.
        if any((tier, context[cut:]) in seen for cut in range(len(context) + 1)):
            continue
        seen.add((tier, context))
        machine = backward if tier in ("start", "first_vowels") else forward
        skipped = labels.keys() - vowels if tier in ("vowels", "first_vowels") else ()
        is_whole = bool(context) and not context[0].isdisjoint((START, END))
        rest = context[is_whole:]
        is_new = (tier, rest) not in machine.states
        cost = -math.log(max(score, _LEAST_SCORE))
        machine.arc("start" if is_whole else "before", None, (), (tier, rest), cost)
        while is_new and rest:
            is_new = (tier, rest[1:]) not in machine.states
            machine.copy((tier, rest), skipped, (tier, rest))
            machine.copy((tier, rest), rest[0] & vowels if skipped else rest[0], (tier, rest[1:]))
            rest = rest[1:]
        if is_new:
            machine.copy((tier, rest), labels if tier == "anywhere" else skipped, (tier, rest))
            machine.fst.set_final(machine.states[tier, rest])
        if not context:
            break
    return forward.fst.union(pynini.reverse(backward.fst.connect()))


def _rewriter(change: PatternChange, labels: Mapping[str, int]) -> pynini.Fst:
    """Matches greedily, as `predict` does: a slot takes a segment whenever the rest can still
    be read. So a state holds its place among the slots, and a guess at where the rest is viable.
    """
    slots, copied = change.slots, _copied_slots(change)
    at_end = viable(slots, None, frozenset())
    guesses, steps = [at_end], defaultdict(list)
    for after in guesses:
        for segment in labels:
            if before := viable(slots, segment, after):
                steps[before].append((segment, after))
                guesses += [before] * (before not in guesses)
    machine = _Machine(labels)
    for values in product(*(sorted(slot.segments) for slot in copied.values())):
        copies = dict(zip(copied, values, strict=True))
        inserted = _insertions(change, copies)
        pending = [(0, guess) for guess in guesses if 0 in guess]
        for state in pending:
            machine.arc("start", None, inserted(-1, 0), (values, *state))
        for place, guess in pending:
            if guess == at_end:
                machine.arc((values, place, guess), None, inserted(place, len(slots)), "end")
            for segment, after in steps[guess]:
                taker = next(_takers(slots, place, segment, after), None)
                if taker is None or copies.get(taker, segment) != segment:
                    continue
                kept = (segment,) if slots[taker].group and taker not in copies else ()
                target = (taker + (not slots[taker].repeats), after)
                written = inserted(place, taker) + kept + inserted(taker, target[0])
                machine.arc((values, place, guess), segment, written, (values, *target))
                pending += [target] * (target not in pending)
    machine.fst.set_final(machine.states["end"])
    return machine.fst.connect()


def _takers(
    slots: Sequence[Slot], first: int, segment: str, after: frozenset[int]
) -> Iterator[int]:
    for place, slot in enumerate(slots[first:], first):
        if segment in slot.segments and place + (not slot.repeats) in after:
            yield place
        if not slot.repeats:
            return


def _copied_slots(change: PatternChange) -> dict[int, Slot]:
    slots = enumerate(change.slots)
    return {place: slot for place, slot in slots if change.template.count(slot.group) > 1}


def _insertions(change: PatternChange, copies: Mapping[int, str]) -> Callable[[int, int], Word]:
    """What the template writes of its own, copies included, between two places among the slots."""
    at_place: list[list[str]] = [[] for _ in range(len(change.slots) + 1)]
    place = 0
    for part in change.template:
        own = [number for number, slot in enumerate(change.slots) if slot.group == part]
        if isinstance(part, str):
            at_place[place].append(part)
        elif own[0] in copies:
            at_place[place] += [copies[number] for number in own]
        else:
            place = own[-1] + 1
    return lambda old, new: tuple(s for written in at_place[old + 1 : new + 1] for s in written)
