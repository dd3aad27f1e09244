"""One rule as a transducer that reads a segment at a time.

The left context is matched on the output so far. The right context has not been read yet, so
the transducer guesses both ways at each site, and a wrong guess dies when the input refutes it.
"""

from collections.abc import Iterator
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.bits import lg
from mingen_db.models.induction.hypothesis import Item, Rule

# Read after a word's last segment.
WORD_END = "#"


class _Pattern:
    """A context as an automaton. Bit n of a state says that its first n items have matched."""

    def __init__(self, alphabet: Alphabet, items: tuple[Item, ...], at_end: bool) -> None:
        self._stars = sum(item.star << place for place, item in enumerate(items))
        self._allowed = {WORD_END: at_end << len(items)}
        for place, item in enumerate(items):
            for segment in alphabet.members(item.bundle):
                self._allowed[segment] = self._allowed.get(segment, 0) | 1 << place
        self.matched = 1 << (len(items) + at_end)
        self.start = self._skipping_stars(1)

    def advance(self, state: int, segment: str) -> int:
        state &= self._allowed.get(segment, 0)
        return self._skipping_stars((state & ~self._stars) << 1 | state & self._stars)

    def _skipping_stars(self, state: int) -> int:
        while (wider := state | (state & self._stars) << 1) != state:
            state = wider
        return state


class Memory(NamedTuple):
    """The left context's state, and the right contexts guessed to match and not to."""

    left: int
    required: frozenset[int] = frozenset()
    forbidden: int = 0


# What is written, the memory afterwards, and the bits for the choice.
Move = tuple[str, Memory, int]


class Rewriter:
    def __init__(self, alphabet: Alphabet, rule: Rule) -> None:
        self.rewrites = alphabet.rewrites(rule)
        self.insertions = alphabet.insertions(rule)
        self._optional = rule.optional
        self._left = _Pattern(alphabet, rule.left, False)
        self._right = _Pattern(alphabet, rule.right, rule.at_end)
        self._moves: dict[tuple[Memory, str], list[Move]] = {}
        self.start = Memory(self._left.start)

    def moves(self, memory: Memory, segment: str) -> list[Move]:
        """`WORD_END` is copied to the output, if every guess was right."""
        key = (memory, segment)
        if key not in self._moves:
            self._moves[key] = list(self._find_moves(memory, segment))
        return self._moves[key]

    def _find_moves(self, memory: Memory, segment: str) -> Iterator[Move]:
        for inserted, before, gap_bits in self._choices(memory, "", list(self.insertions)):
            after = self._reading(self._writing(before, inserted), segment)
            if after is not None:
                result = self.rewrites.get(segment, segment)
                results = [] if result == segment else [result]
                for written, guessed, bits in self._choices(after, segment, results):
                    yield inserted + written, self._writing(guessed, written), gap_bits + bits

    def _choices(self, memory: Memory, unchanged: str, results: list[str]) -> Iterator[Move]:
        if not results or not memory.left & self._left.matched:
            yield unchanged, memory, 0
            return
        right = self._right
        if not right.start & right.matched:
            yield unchanged, memory._replace(forbidden=memory.forbidden | right.start), 0
            memory = memory._replace(required=memory.required | {right.start})
        results = [unchanged, *results] if self._optional else results
        for result in results:
            yield result, memory, lg(len(results))

    def _writing(self, memory: Memory, segment: str) -> Memory:
        if not segment:
            return memory
        left = self._left.advance(memory.left, segment) | self._left.start
        return Memory(left, memory.required, memory.forbidden)

    def _reading(self, memory: Memory, segment: str) -> Memory | None:
        right = self._right
        forbidden = right.advance(memory.forbidden, segment)
        advanced = (right.advance(state, segment) for state in memory.required)
        required = frozenset(state for state in advanced if not state & right.matched)
        if forbidden & right.matched or 0 in required or (required and segment == WORD_END):
            return None
        return Memory(memory.left, required, forbidden)
