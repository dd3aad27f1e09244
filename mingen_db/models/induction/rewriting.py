"""One rule as a transducer that reads a segment at a time.

A rule that goes from left to right matches its left context on the output and its right context
on the input, and a leftward rule the other way round. Either way the right context is still to
come, so the transducer guesses both ways at each site, and a wrong guess dies when it is refuted.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.bits import choice_bits
from mingen_db.models.induction.cases import Slot, cases_of
from mingen_db.models.induction.hypothesis import BOUNDARY, EDGE, JOIN, Rule

# Read after a word's last segment.
WORD_END = EDGE
# The state before a word's first segment.
WORD_START = 0

_MAX_READINGS = 64
_MAX_REMEMBERED = 100_000


class _Contexts:
    """One side of every case as an automaton, whose state has a bit for each slot of each case.

    A slot's bit says that all those before it have matched, and a last bit that the case has.
    """

    def __init__(self, contexts: Iterable[tuple[Slot, ...]]) -> None:
        self._stars = 0
        self._allowed: dict[str, int] = {}
        firsts, self.ends = [], []
        bit = 1
        for slots in contexts:
            firsts.append(bit)
            for symbols, star in slots:
                self._stars |= bit * star
                for symbol in symbols:
                    self._allowed[symbol] = self._allowed.get(symbol, 0) | bit
                bit <<= 1
            self.ends.append(bit)
            bit <<= 1
        self.starts = [self._skipping_stars(first) for first in firsts]
        self.start, self.matched = sum(self.starts), sum(self.ends)

    def advance(self, state: int, symbol: str) -> int:
        allowed = state & self._allowed.get(symbol, 0)
        advanced = self._skipping_stars((allowed & ~self._stars) << 1 | allowed & self._stars)
        return advanced | state if symbol == JOIN else advanced

    def _skipping_stars(self, state: int) -> int:
        while (wider := state | (state & self._stars) << 1) != state:
            state = wider
        return state


class Memory(NamedTuple):
    """The left context's state, and the right contexts guessed to match and not to.

    `gap_is_spent` says that a boundary was just read, and that its gap has had its insertion.
    """

    left: int
    required: frozenset[int] = frozenset()
    forbidden: int = 0
    gap_is_spent: bool = False


# What is written, the memory afterwards, and the bits for the choice.
Move = tuple[str, Memory, float]


class Rewriter:
    def __init__(self, alphabet: Alphabet, rule: Rule) -> None:
        self._alphabet = alphabet
        self.rule = rule
        self._cases = cases_of(alphabet, rule)
        self.insertions = "".join(new for case in self._cases for new in case.results.get("", ()))
        # Each segment with what it may become, which with a variable depends on the context.
        changes = ((old, new[0]) for case in self._cases for old, new in case.results.items())
        self.changes = [(old, new) for old, new in dict.fromkeys(changes) if old]
        self.leaves_choice = rule.optional or any(
            len(new) > 1 for case in self._cases for new in case.results.values()
        )
        # A new segment stands before a boundary, unless the rule says "+ _" or "+ C* _".
        unstarred = [item for item in rule.left if not item.star]
        self._inserts_late = unstarred[-1:] == [BOUNDARY] and rule.right[:1] != (BOUNDARY,)
        self._left = left = _Contexts(case.left for case in self._cases)
        self._right = _Contexts(case.right for case in self._cases)
        self._moves: dict[tuple[Memory, str], list[Move]] = {}
        self.start = Memory(left.advance(left.start, EDGE) | left.start)

    def moves(self, memory: Memory, symbol: str) -> list[Move]:
        """`JOIN` is copied to the output, and so is `WORD_END` if every guess was right."""
        key = (memory, symbol)
        if key not in self._moves:
            self._moves[key] = list(self._find_moves(memory, symbol))
        return self._moves[key]

    def _find_moves(self, memory: Memory, symbol: str) -> Iterator[Move]:
        gap: list[Move] = [("", memory, 0)]
        if not self.rule.focus:
            is_early = symbol == JOIN and not self._inserts_late
            if not memory.gap_is_spent and (is_early or symbol != JOIN):
                gap = list(self._site(memory, ""))
            gap = [(new, at._replace(gap_is_spent=is_early), bits) for new, at, bits in gap]
        for inserted, before, gap_bits in gap:
            for written, after, bits in self._site(before, symbol):
                yield inserted + written, after, gap_bits + bits

    def _site(self, memory: Memory, old: str) -> Iterator[Move]:
        """The ways past one symbol, or past a gap if `old` is empty."""
        right = self._right
        open_cases = [
            (case.results[old], start)
            for case, end, start in zip(self._cases, self._left.ends, right.starts, strict=True)
            if memory.left & end and old in case.results
        ]
        starts = sum(start for _, start in open_cases)
        if not starts & right.matched and (after := self._passing(memory, old, old)):
            yield old, after._replace(forbidden=after.forbidden | starts) if starts else after, 0
        for results, start in open_cases:
            results = [old, *results] if self.rule.optional else results
            for new in results:
                if after := self._passing(memory, old, new):
                    if not start & right.matched:
                        after = after._replace(required=after.required | {start})
                    yield new, after, choice_bits(self._alphabet, len(results))

    def _passing(self, memory: Memory, old: str, new: str) -> Memory | None:
        """None if a guess is refuted."""
        left, required, forbidden, gap_is_spent = memory
        behind, ahead = (old, new) if self.rule.leftward else (new, old)
        if ahead:
            right = self._right
            forbidden = right.advance(forbidden, ahead)
            advanced = (right.advance(state, ahead) for state in required)
            required = frozenset(state for state in advanced if not state & right.matched)
            if forbidden & right.matched or 0 in required or (required and ahead == WORD_END):
                return None
        if behind:
            left = self._left.advance(left, behind) | self._left.start
        return Memory(left, required, forbidden, gap_is_spent)


class TooAmbiguousError(Exception):
    """A form has more outputs than are worth listing."""


class Arc(NamedTuple):
    """`stages` holds what was read, and then what each rule wrote for it."""

    output: str
    state: int
    bits: float
    stages: tuple[str, ...]
    rule_bits: tuple[float, ...]


# An output, the state afterwards, and the bits for the choices made.
Reading = tuple[str, int, float]


class Cascade:
    def __init__(self, rewriters: Sequence[Rewriter], max_readings: int = _MAX_READINGS) -> None:
        self._max_readings = max_readings
        self.rewriters = rewriters
        self._memories = [tuple(rewriter.start for rewriter in rewriters)]
        self._states = {self._memories[0]: WORD_START}
        self._arcs: dict[tuple[int, str], list[Arc]] = {}
        self._readings: dict[tuple[int, str], list[Reading]] = {}

    def arcs(self, state: int, segment: str) -> list[Arc]:
        key = (state, segment)
        if key not in self._arcs:
            self._arcs[key] = self._find_arcs(state, segment)
        return self._arcs[key]

    def read(self, state: int, form: str) -> list[Reading]:
        """Every way through part of a word. Raises TooAmbiguousError rather than leave one out."""
        readings = self._readings.get((state, form))
        if readings is None:
            readings = [("", state, 0)]
            known = self._arcs
            for segment in form if self.rewriters else ():
                readings = [
                    (output + arc[0], arc[1], bits + arc[2])
                    for output, at, bits in readings
                    for arc in known.get((at, segment)) or self.arcs(at, segment)
                ]
                if len(readings) > self._max_readings:
                    raise TooAmbiguousError
            if not self.rewriters:
                readings = [(form, state, 0)]
            if len(self._readings) > _MAX_REMEMBERED:
                self._readings.clear()
            self._readings[state, form] = readings
        return readings

    def outputs(self, form: str) -> dict[str, float]:
        """What a whole word may become, each with its fewest bits."""
        found: dict[str, float] = {}
        for output, _, bits in self.read(WORD_START, form + WORD_END):
            found[output[:-1]] = min(bits, found.get(output[:-1], bits))
        return found

    def _find_arcs(self, state: int, segment: str) -> list[Arc]:
        ways: list[tuple[tuple[str, ...], tuple[Memory, ...], tuple[float, ...]]]
        ways = [((segment,), (), ())]
        for rewriter, memory in zip(self.rewriters, self._memories[state], strict=True):
            ways = [
                ((*stages, output), (*memories, after), (*bits, more))
                for stages, memories, bits in ways
                for output, after, more in _run(rewriter, memory, stages[-1])
            ]
        return [
            Arc(stages[-1], self._number(memories), sum(bits), stages, bits)
            for stages, memories, bits in ways
        ]

    def _number(self, memories: tuple[Memory, ...]) -> int:
        if memories not in self._states:
            self._states[memories] = len(self._memories)
            self._memories.append(memories)
        return self._states[memories]


def _run(rewriter: Rewriter, memory: Memory, form: str) -> list[Move]:
    moves: list[Move] = [("", memory, 0)]
    for segment in form:
        moves = [
            (output + written, after, bits + more)
            for output, before, bits in moves
            for written, after, more in rewriter.moves(before, segment)
        ]
    return moves
