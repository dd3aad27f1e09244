"""Finds each word's cheapest derivation, from which come all the bits that are reported.

It is Dijkstra's shortest path through the composition of the lexicon, the rules and the word.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from mingen_db.models.induction.hypothesis import (
    END,
    JOIN,
    START,
    Emission,
    Hypothesis,
    Path,
    names_boundary,
)
from mingen_db.models.induction.metrics import Bits, Metric, visit_bits
from mingen_db.models.induction.rewriting import WORD_END, WORD_START, Arc, Cascade


class Derivation(NamedTuple):
    """`stages` holds the underlying form, and then the form after each rule, with no boundaries.

    `rule_bits` is the part of `bits` that each rule's choices cost.
    """

    path: Path
    stages: tuple[str, ...]
    rule_bits: tuple[float, ...]
    bits: float


class _Node(NamedTuple):
    """A state of the HMM, a state of the rules, and a position in the word.

    `emitted` is the part of a morpheme read so far, or None between two morphemes. If
    `boundary_is_due`, the rules read a + before the next segment. It waits for that segment because
    an empty morpheme, or the end of the word, leaves no boundary.
    """

    state: int
    emitted: str | None
    rule_state: int
    position: int
    boundary_is_due: bool = False


# How a node was reached: from which, and by which arc or finished morpheme.
_Link = tuple[_Node, Arc | None, Emission | None]


class Parser:
    def __init__(self, metric: Metric, hypothesis: Hypothesis) -> None:
        self._hmm = hypothesis.hmm
        self._cascade = Cascade([metric.rewriter(rule) for rule in hypothesis.rules])
        self._visit_bits = visit_bits(self._hmm, metric.choice_bits)
        self._has_boundaries = names_boundary(hypothesis.rules)
        self._emissions = {
            (state, m) for state, listed in self._hmm.emissions.items() for m in listed
        }
        # A trie of each state's morphemes: the segments that may follow each beginning.
        self._continuations: dict[Emission, dict[str, None]] = {(END, ""): {WORD_END: None}}
        for state, morpheme in sorted(self._emissions):
            for cut, segment in enumerate(morpheme):
                self._continuations.setdefault((state, morpheme[:cut]), {})[segment] = None

    def parse(self, word: str) -> Derivation | None:
        """Of equally cheap derivations, one with the fewest segments changed."""
        word += WORD_END
        order = count()
        links: dict[_Node, _Link | None] = {}
        queue: list[tuple[float, int, int, float, _Node, _Link | None]] = [
            (0, 0, next(order), 0, _Node(START, None, WORD_START, 0), None)
        ]
        while queue:
            _, changes, _, bits, node, link = heappop(queue)
            if node in links:
                continue
            links[node] = link
            if node.position == len(word):
                return _derivation(links, node, bits)
            for following, more, arc, emission in self._edges(node, word):
                changed = changes + (arc is not None and len(set(arc.stages)) > 1)
                # Rounded, so that the order of a sum does not decide a tie.
                rank = (round(bits + more, 9), changed, next(order))
                heappush(queue, (*rank, bits + more, following, (node, arc, emission)))
        return None

    def _edges(
        self, node: _Node, word: str
    ) -> Iterator[tuple[_Node, float, Arc | None, Emission | None]]:
        state, emitted, rule_state, position, boundary_is_due = node
        if emitted is None:
            for successor in self._hmm.successors[state]:
                entered = _Node(successor, "", rule_state, position, boundary_is_due)
                yield entered, self._visit_bits[state], None, None
            return
        if (state, emitted) in self._emissions:
            is_due = boundary_is_due or (self._has_boundaries and bool(emitted))
            yield _Node(state, None, rule_state, position, is_due), 0, None, (state, emitted)
        for segment in self._continuations.get((state, emitted), ()):
            symbols = JOIN + segment if boundary_is_due and state != END else segment
            for arc in self._cascade.arcs(rule_state, symbols):
                output = arc.output.replace(JOIN, "") if boundary_is_due else arc.output
                if word.startswith(output, position):
                    reached = position + len(output)
                    yield _Node(state, emitted + segment, arc.state, reached), arc.bits, arc, None


def _derivation(links: dict[_Node, _Link | None], node: _Node, bits: float) -> Derivation:
    arcs: list[Arc] = []
    path: list[Emission] = []
    while link := links[node]:
        node, arc, emission = link
        if arc:
            arcs.append(arc)
        if emission:
            path.append(emission)
    stages = zip(*(arc.stages for arc in reversed(arcs)), strict=True)
    forms = tuple("".join(pieces).removesuffix(WORD_END).replace(JOIN, "") for pieces in stages)
    rule_bits = tuple(map(sum, zip(*(arc.rule_bits for arc in arcs), strict=True)))
    return Derivation(tuple(reversed(path)), forms, rule_bits, bits)


class Scored(NamedTuple):
    """`underived` numbers the words that have no derivation. If any has none, `bits` are void."""

    hypothesis: Hypothesis
    derivations: list[Derivation]
    underived: list[int]
    bits: Bits


def score(metric: Metric, hypothesis: Hypothesis, words: Sequence[str]) -> Scored:
    parses = list(map(Parser(metric, hypothesis).parse, words))
    derivations = [parse for parse in parses if parse]
    bits = Bits(
        metric.lexicon_bits(hypothesis.hmm),
        metric.rule_bits(hypothesis.rules),
        sum(derivation.bits for derivation in derivations),
    )
    underived = [place for place, parse in enumerate(parses) if not parse]
    return Scored(hypothesis, derivations, underived, bits)
