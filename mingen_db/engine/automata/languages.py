"""Sets of words, which may be endless, and the words that a rewrite turns into them."""

import heapq
from collections import defaultdict, deque
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import TypeVar

from mingen_db.engine.automata.equivalence import decomposed, rest_after
from mingen_db.engine.automata.rewriting import Rewrite, State, Word

Node = TypeVar("Node", bound=Hashable)

# A rewrite's state, a node of its output, and the part of the focus that is yet to be spelled.
_Step = tuple[State, int, Word]


@dataclass(frozen=True)
class Language:
    """A deterministic acceptor that starts at node 0."""

    arcs: list[dict[str, int]]
    finals: frozenset[int]

    @classmethod
    def of_word(cls, word: Word) -> "Language":
        arcs = [{segment: place + 1} for place, segment in enumerate(word)]
        return cls([*arcs, {}], frozenset([len(word)]))

    @classmethod
    def of_text(cls, text: str, segments: Collection[str]) -> "Language":
        """Every way of dividing the text into segments. á is also a and then U+0301."""
        spellings = {segment: decomposed(segment) for segment in segments}
        nodes = {decomposed(text): 0}
        rests = list(nodes)
        arcs: list[dict[str, int]] = []
        for rest in rests:
            arcs.append({})
            for segment, spelling in spellings.items():
                if (later := rest_after(spelling, rest)) is not None:
                    if later not in nodes:
                        nodes[later] = len(rests)
                        rests.append(later)
                    arcs[-1][segment] = nodes[later]
        return cls(arcs, frozenset([nodes[""]] if "" in nodes else []))

    def follow(self, node: int, word: Word) -> int | None:
        for segment in word:
            if segment not in self.arcs[node]:
                return None
            node = self.arcs[node][segment]
        return node

    def has_sequence(self, word: Word) -> bool:
        return any(self.follow(node, word) is not None for node in range(len(self.arcs)))

    def is_endless(self) -> bool:
        """Whether there is a cycle. In what `sources` returns, every node leads to a word."""
        try:
            TopologicalSorter({n: arcs.values() for n, arcs in enumerate(self.arcs)}).prepare()
        except CycleError:
            return True
        return False

    def words(self) -> Iterator[Word]:
        """Shortest first."""
        distances = _distances({n: arcs.items() for n, arcs in enumerate(self.arcs)}, self.finals)
        queue: list[tuple[int, Word, int]] = [(distances[0], (), 0)] if 0 in distances else []
        while queue:
            _, word, node = heapq.heappop(queue)
            if node in self.finals:
                yield word
            for segment, after in self.arcs[node].items():
                if after in distances:
                    length = len(word) + 1 + distances[after]
                    heapq.heappush(queue, (length, (*word, segment), after))


def sources(outputs: Language, rewrite: Rewrite) -> Language:
    """The words that the rewrite turns into any of the outputs."""
    start: _Step = (rewrite.start(), 0, ())
    arcs: dict[_Step, list[tuple[str, _Step]]] = {}
    waiting = [start]
    while waiting:
        step = waiting.pop()
        if step not in arcs:
            arcs[step] = list(_moves(outputs, rewrite, step))
            waiting += (after for _, after in arcs[step])
    finals = {
        (state, node, rest)
        for state, node, rest in arcs
        if not rest and node in outputs.finals and rewrite.accepts(state)
    }
    return _determinized(start, arcs, finals)


def _moves(outputs: Language, rewrite: Rewrite, step: _Step) -> Iterator[tuple[str, _Step]]:
    """Each with the segment of the input that it reads, which is empty for none."""
    state, node, rest = step
    if rest:
        yield rest[0], (state, node, rest[1:])
        return
    for segment, following in outputs.arcs[node].items():
        if copied := rewrite.copy(state, segment):
            yield segment, (copied, following, ())
    beyond = outputs.follow(node, rewrite.replacement)
    if beyond is not None and (applied := rewrite.apply(state)):
        yield "", (applied, beyond, rewrite.focus)


def _determinized(
    start: _Step, arcs: Mapping[_Step, list[tuple[str, _Step]]], finals: set[_Step]
) -> Language:
    live = _distances(arcs, finals)

    def closed(steps: list[_Step]) -> frozenset[_Step]:
        # No move that reads nothing can follow another.
        silent = [after for step in steps for segment, after in arcs[step] if not segment]
        return frozenset(step for step in steps + silent if step in live)

    subsets = [closed([start])]
    numbers = {subsets[0]: 0}
    table = []
    for subset in subsets:
        targets = defaultdict(list)
        for step in subset:
            for segment, after in arcs[step]:
                if segment and after in live:
                    targets[segment].append(after)
        row = {}
        for segment, steps in targets.items():
            target = closed(steps)
            if target not in numbers:
                numbers[target] = len(subsets)
                subsets.append(target)
            row[segment] = numbers[target]
        table.append(row)
    return Language(table, frozenset(n for subset, n in numbers.items() if subset & finals))


def _distances(
    arcs: Mapping[Node, Iterable[tuple[str, Node]]], finals: Iterable[Node]
) -> dict[Node, int]:
    """The fewest arcs to a final node, for the nodes that lead to one."""
    distances = dict.fromkeys(finals, 0)
    earlier = defaultdict(list)
    for node, leaving in arcs.items() if distances else ():
        for _, after in leaving:
            earlier[after].append(node)
    queue = deque(distances)
    while queue:
        node = queue.popleft()
        for before in earlier[node]:
            if before not in distances:
                distances[before] = distances[node] + 1
                queue.append(before)
    return distances
