"""Each word's cheapest derivation, exactly: a shortest path through lexicon, rules and word."""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.bits import Bits, Metric, visit_bits
from mingen_db.models.induction.hypothesis import (
    END,
    JOIN,
    START,
    Hypothesis,
    Path,
    Step,
    names_boundary,
)
from mingen_db.models.induction.rewriting import WORD_END, WORD_START, Arc, Cascade, Rewriter


class Derivation(NamedTuple):
    """`stages` holds the underlying form, and then the form after each rule, with no boundaries.

    `rule_bits` is the part of `bits` that each rule's choices cost.
    """

    path: Path
    stages: tuple[str, ...]
    rule_bits: tuple[float, ...]
    bits: float


class _Node(NamedTuple):
    """`emitted` is the part of a morpheme read so far, or None between two morphemes.

    `owes_join` says that a boundary comes before the next segment, if there is one.
    """

    state: int
    emitted: str | None
    context: int
    position: int
    owes_join: bool = False


# How a node was reached: from which, and by which arc or finished morpheme.
_Link = tuple[_Node, Arc | None, Step | None]


class Parser:
    def __init__(self, alphabet: Alphabet, hypothesis: Hypothesis) -> None:
        self._hmm = hypothesis.hmm
        self._cascade = Cascade([Rewriter(alphabet, rule) for rule in hypothesis.rules])
        self._visit_bits = visit_bits(alphabet, self._hmm)
        self._has_joins = names_boundary(hypothesis.rules)
        self._steps = {(state, m) for state, listed in self._hmm.emissions.items() for m in listed}
        self._continuations: dict[Step, dict[str, None]] = {(END, ""): {WORD_END: None}}
        for state, morpheme in sorted(self._steps):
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
            for following, more, arc, step in self._edges(node, word):
                changed = changes + (arc is not None and len(set(arc.stages)) > 1)
                # Rounded, so that the order of a sum does not decide a tie.
                rank = (round(bits + more, 9), changed, next(order))
                heappush(queue, (*rank, bits + more, following, (node, arc, step)))
        return None

    def _edges(
        self, node: _Node, word: str
    ) -> Iterator[tuple[_Node, float, Arc | None, Step | None]]:
        state, emitted, context, position, owes_join = node
        if emitted is None:
            for successor in self._hmm.successors[state]:
                entered = _Node(successor, "", context, position, owes_join)
                yield entered, self._visit_bits[state], None, None
            return
        if (state, emitted) in self._steps:
            owes = owes_join or (self._has_joins and bool(emitted))
            yield _Node(state, None, context, position, owes), 0, None, (state, emitted)
        for segment in self._continuations.get((state, emitted), ()):
            symbols = JOIN + segment if owes_join and state != END else segment
            for arc in self._cascade.arcs(context, symbols):
                output = arc.output.replace(JOIN, "") if owes_join else arc.output
                if word.startswith(output, position):
                    reached = position + len(output)
                    yield _Node(state, emitted + segment, arc.state, reached), arc.bits, arc, None


def _derivation(links: dict[_Node, _Link | None], node: _Node, bits: float) -> Derivation:
    arcs: list[Arc] = []
    path: list[Step] = []
    while link := links[node]:
        node, arc, step = link
        if arc:
            arcs.append(arc)
        if step:
            path.append(step)
    stages = zip(*(arc.stages for arc in reversed(arcs)), strict=True)
    forms = tuple("".join(pieces).removesuffix(WORD_END).replace(JOIN, "") for pieces in stages)
    rule_bits = tuple(map(sum, zip(*(arc.rule_bits for arc in arcs), strict=True)))
    return Derivation(tuple(reversed(path)), forms, rule_bits, bits)


class Scored(NamedTuple):
    """`bits` mean something only if no word is `underived`, which holds places in the list."""

    hypothesis: Hypothesis
    derivations: list[Derivation]
    underived: list[int]
    bits: Bits


def score(metric: Metric, hypothesis: Hypothesis, words: Sequence[str]) -> Scored:
    parses = list(map(Parser(metric.alphabet, hypothesis).parse, words))
    derivations = [parse for parse in parses if parse]
    bits = Bits(
        metric.lexicon_bits(hypothesis.hmm),
        metric.rule_bits(hypothesis.rules),
        sum(derivation.bits for derivation in derivations),
    )
    underived = [place for place, parse in enumerate(parses) if not parse]
    return Scored(hypothesis, derivations, underived, bits)
