"""Ordered rules as one transducer, of which only the parts that are visited are ever built."""

from collections.abc import Sequence
from typing import NamedTuple

from mingen_db.models.induction.rewriting import WORD_END, Memory, Move, Rewriter

# The state before a word's first segment.
WORD_START = 0

_MAX_READINGS = 64
_MAX_REMEMBERED = 100_000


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
