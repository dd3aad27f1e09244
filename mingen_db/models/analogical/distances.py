"""Edit distances from many wugs to all the inputs of a lexicon."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mingen_db.interrupts import stoppable
from mingen_db.models.analogical.similarity import Floats

# A form as numbers: a wug's are rows of the table of costs, and a word's are its columns.
Codes = tuple[int, ...]

# Wugs are taken so many at a time that each array has about this size, and stays in the cache.
_FIELDS = 60_000


class _Level(NamedTuple):
    """The distinct beginnings of one length, and the words that are among them."""

    parents: NDArray[np.int64]
    last_segments: NDArray[np.int64]
    words: list[int]
    nodes: list[int]


class Words:
    """Words that begin alike share that part of the work, as "string" and "strike" share "str"."""

    def __init__(self, words: Sequence[Codes]) -> None:
        self._count = len(words)
        self._levels: list[_Level] = []
        reached = dict.fromkeys(range(len(words)), 0)
        while reached:
            depth = len(self._levels)
            nodes: dict[tuple[int, int], int] = {}
            for word, parent in reached.items():
                reached[word] = nodes.setdefault((parent, words[word][depth]), len(nodes))
            ending = [word for word in reached if len(words[word]) == depth + 1]
            parents, segments = np.array(list(nodes)).T
            self._levels.append(_Level(parents, segments, ending, list(map(reached.pop, ending))))

    def distances(
        self, wugs: Sequence[Codes], costs: Floats, insertion: float, decay: float
    ) -> Iterator[tuple[int, Floats]]:
        """The place of each wug, with its distance to every word.

        `costs` are those of substitutions. An edit's cost is multiplied by `decay` once for each of
        the wug's segments to its right.
        """
        by_length = defaultdict(list)
        for place, wug in enumerate(wugs):
            by_length[len(wug)].append(place)
        size = max(1, _FIELDS // max(len(level.parents) for level in self._levels))
        for places in by_length.values():
            for start in stoppable()(range(0, len(places), size)):
                batch = places[start : start + size]
                codes = np.array([wugs[place] for place in batch], dtype=np.int64).T
                yield from zip(batch, self._align(codes, costs, insertion, decay), strict=True)

    def _align(self, wugs: NDArray[np.int64], costs: Floats, gap: float, decay: float) -> Floats:
        """Each wug is a column of one length. `table[i, node, wug]` aligns its first i segments."""
        length, count = wugs.shape
        factors = decay ** np.arange(length, -1, -1.0)
        gaps = gap * factors
        substitutions = [(costs[own] * factors[i]).T.copy() for i, own in enumerate(wugs, start=1)]
        table = np.zeros((length + 1, 1, count))
        table[1:] += np.cumsum(gaps[1:])[:, None, None]
        found = np.empty((count, self._count))
        for level in self._levels:
            table = table.take(level.parents, axis=1)
            # Downwards, so that each row still finds the one above it as it was for the parent.
            for i in range(length, 0, -1):
                substituted = substitutions[i - 1].take(level.last_segments, axis=0)
                substituted += table[i - 1]
                table[i] += gaps[i]
                np.minimum(table[i], substituted, out=table[i])
            table[0] += gaps[0]
            for i in range(1, length + 1):
                np.minimum(table[i], table[i - 1] + gaps[i], out=table[i])
            found[:, level.words] = table[length, level.nodes].T
        return found
