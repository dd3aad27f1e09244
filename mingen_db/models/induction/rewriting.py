"""Applies rules: each is a finite-state transducer, and ordered rules are their composition.

A rule that goes from left to right matches its left context on the output and its right context
on the input, and a leftward rule the other way round. The transducer reads a segment at a time and
has not yet seen the right context, so it is nondeterministic. At the d of "ada", the rule
d → t / _ # takes two paths: one writes t and requires # next, and the other writes d and forbids #.
The a that follows ends the first path.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from mingen_db.models.induction import exact_bits
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.cases import SymbolSet, cases_of
from mingen_db.models.induction.hypothesis import BOUNDARY, EDGE, JOIN, Rule

# Read after a word's last segment.
WORD_END = EDGE
# A cascade's state before a word's first segment.
WORD_START = 0

_MAX_READINGS = 64
_MAX_REMEMBERED = 100_000


class _Contexts:
    """Matches one side of all of a rule's cases at once, by the bit-parallel shift-and algorithm.

    A state has a bit for each item of each case, which is set if the items before it have matched.
    One more bit for each case, in `ends`, says that its whole context has.
    """

    def __init__(self, contexts: Iterable[tuple[SymbolSet, ...]]) -> None:
        self._stars = 0
        self._allowed: dict[str, int] = {}
        firsts, self.ends = [], []
        bit = 1
        for items in contexts:
            firsts.append(bit)
            for symbols, star in items:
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
        # A boundary is invisible to the items that do not name it.
        return advanced | state if symbol == JOIN else advanced

    def _skipping_stars(self, state: int) -> int:
        while (wider := state | (state & self._stars) << 1) != state:
            state = wider
        return state


class RuleState(NamedTuple):
    """How far the left context has matched, and what earlier sites still ask of their right.

    A site that was rewritten has `required` its right context, and one that was left alone has
    `forbidden` it. `gap_is_done` keeps "t+k" from getting an insertion on both sides of the +.
    """

    left: int
    required: frozenset[int] = frozenset()
    forbidden: int = 0
    gap_is_done: bool = False


# What is written, the state afterwards, and the bits for the choice.
Transition = tuple[str, RuleState, float]


class Rewriter:
    """One rule's transducer. Its transitions are computed when they are first needed."""

    def __init__(
        self,
        alphabet: Alphabet,
        rule: Rule,
        choice_bits: exact_bits.ChoiceBits = exact_bits.choice_bits,
    ) -> None:
        self._choice_bits = choice_bits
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
        follows_boundary = unstarred[-1:] == [BOUNDARY]
        self._inserts_after_boundary = follows_boundary and rule.right[:1] != (BOUNDARY,)
        self._left = left = _Contexts(case.left for case in self._cases)
        self._right = _Contexts(case.right for case in self._cases)
        self._transitions: dict[tuple[RuleState, str], list[Transition]] = {}
        self.start = RuleState(left.advance(left.start, EDGE) | left.start)

    def transitions(self, state: RuleState, symbol: str) -> list[Transition]:
        """`JOIN` is copied to the output, and so is `WORD_END` if the word may end here."""
        key = (state, symbol)
        if key not in self._transitions:
            self._transitions[key] = list(self._find_transitions(state, symbol))
        return self._transitions[key]

    def _find_transitions(self, state: RuleState, symbol: str) -> Iterator[Transition]:
        gap: list[Transition] = [("", state, 0)]
        if not self.rule.focus:
            before_boundary = symbol == JOIN and not self._inserts_after_boundary
            if not state.gap_is_done and (before_boundary or symbol != JOIN):
                gap = list(self._site(state, ""))
            gap = [(new, at._replace(gap_is_done=before_boundary), bits) for new, at, bits in gap]
        for inserted, before, gap_bits in gap:
            for written, after, bits in self._site(before, symbol):
                yield inserted + written, after, gap_bits + bits

    def _site(self, state: RuleState, old: str) -> Iterator[Transition]:
        """The transitions on one symbol, or in the gap between two if `old` is empty."""
        right = self._right
        candidates = [
            (case.results[old], start)
            for case, end, start in zip(self._cases, self._left.ends, right.starts, strict=True)
            if state.left & end and old in case.results
        ]
        starts = sum(start for _, start in candidates)
        if not starts & right.matched and (after := self._advanced(state, old, old)):
            yield old, after._replace(forbidden=after.forbidden | starts) if starts else after, 0
        for results, start in candidates:
            results = [old, *results] if self.rule.optional else results
            for new in results:
                if after := self._advanced(state, old, new):
                    if not start & right.matched:
                        after = after._replace(required=after.required | {start})
                    yield new, after, self._choice_bits(len(results))

    def _advanced(self, state: RuleState, old: str, new: str) -> RuleState | None:
        """None if a required right context fails to match, or a forbidden one matches."""
        left, required, forbidden, gap_is_done = state
        # The left context of later sites reads `behind`, and the right of earlier ones `ahead`.
        behind, ahead = (old, new) if self.rule.leftward else (new, old)
        if ahead:
            right = self._right
            forbidden = right.advance(forbidden, ahead)
            advanced = (right.advance(match, ahead) for match in required)
            required = frozenset(match for match in advanced if not match & right.matched)
            if forbidden & right.matched or 0 in required or (required and ahead == WORD_END):
                return None
        if behind:
            left = self._left.advance(left, behind) | self._left.start
        return RuleState(left, required, forbidden, gap_is_done)


class TooAmbiguousError(Exception):
    """A form has more outputs than are worth listing."""


class Arc(NamedTuple):
    """A transition of a cascade. `stages` holds what was read, then what each rule wrote."""

    output: str
    state: int
    bits: float
    stages: tuple[str, ...]
    rule_bits: tuple[float, ...]


# An output, the state afterwards, and the bits for the choices made.
Reading = tuple[str, int, float]


class Cascade:
    """The lazy composition of ordered rules. A state is a number for one state of each rule."""

    def __init__(self, rewriters: Sequence[Rewriter], max_readings: int = _MAX_READINGS) -> None:
        self._max_readings = max_readings
        self.rewriters = rewriters
        self._rule_states = [tuple(rewriter.start for rewriter in rewriters)]
        self._states = {self._rule_states[0]: WORD_START}
        self._arcs: dict[tuple[int, str], list[Arc]] = {}
        self._readings: dict[tuple[int, str], list[Reading]] = {}

    def arcs(self, state: int, segment: str) -> list[Arc]:
        key = (state, segment)
        if key not in self._arcs:
            self._arcs[key] = self._find_arcs(state, segment)
        return self._arcs[key]

    def read(self, state: int, form: str) -> list[Reading]:
        """Every path for part of a word. Raises TooAmbiguousError rather than leave one out."""
        readings = self._readings.get((state, form))
        if readings is None:
            readings = [("", state, 0)]
            known = self._arcs
            for segment in form if self.rewriters else ():
                readings = [
                    (output + arc.output, arc.state, bits + arc.bits)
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
        ways: list[tuple[tuple[str, ...], tuple[RuleState, ...], tuple[float, ...]]]
        ways = [((segment,), (), ())]
        for rewriter, before in zip(self.rewriters, self._rule_states[state], strict=True):
            ways = [
                ((*stages, output), (*rule_states, after), (*bits, more))
                for stages, rule_states, bits in ways
                for output, after, more in _run(rewriter, before, stages[-1])
            ]
        return [
            Arc(stages[-1], self._number(rule_states), sum(bits), stages, bits)
            for stages, rule_states, bits in ways
        ]

    def _number(self, rule_states: tuple[RuleState, ...]) -> int:
        if rule_states not in self._states:
            self._states[rule_states] = len(self._rule_states)
            self._rule_states.append(rule_states)
        return self._states[rule_states]


def _run(rewriter: Rewriter, state: RuleState, form: str) -> list[Transition]:
    transitions: list[Transition] = [("", state, 0)]
    for segment in form:
        transitions = [
            (output + written, after, bits + more)
            for output, before, bits in transitions
            for written, after, more in rewriter.transitions(before, segment)
        ]
    return transitions
