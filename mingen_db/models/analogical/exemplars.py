"""Scores a wug's outputs by the lexemes that share their change, and finds its neighbours."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from mingen_db.errors import UsageError
from mingen_db.models.analogical.distances import Words
from mingen_db.models.analogical.similarity import Floats, similarities
from mingen_db.options.declarations import DISTANCE_EXPONENT, INSERTION_COST, SENSITIVITY
from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.transcription import Form, change_between
from mingen_db.readers.lexicons.lexicon import Lexeme

# The focus and the replacement of a pair's base rule.
Change = tuple[Form, Form]

_DECIMALS = 10


@dataclass(frozen=True)
class Parameters:
    """A lexeme at the distance d pulls with exp(-d ** distance_exponent / sensitivity)."""

    sensitivity: float = SENSITIVITY.default
    insertion_cost: float = INSERTION_COST.default
    distance_exponent: float = DISTANCE_EXPONENT.default


class Neighbour(NamedTuple):
    """`share` is this lexeme's part of the pull of all lexemes on the wug."""

    lexeme: Lexeme
    distance: float
    share: float


class Likeness(NamedTuple):
    """For one wug and each lexeme: its distance, and its part of the whole pull."""

    distances: Floats
    shares: Floats


class Inventory:
    """The cost of each substitution of a lexicon's segment for a wug's."""

    def __init__(self, features: FeatureTable, wugs: Sequence[Form], words: Sequence[Form]) -> None:
        rows, columns = (sorted(set().union(*forms)) for forms in (wugs, words))
        self.rows = {symbol: place for place, symbol in enumerate(rows)}
        self.columns = {symbol: place for place, symbol in enumerate(columns)}
        self.costs = 1 - similarities(features, rows, columns)


class Exemplars:
    """The lexemes of one mapping. One with a weight pulls in proportion to it."""

    def __init__(self, lexemes: Sequence[Lexeme], inventory: Inventory) -> None:
        # Sorted, so that the order of the lexicon's rows decides no tie and no last digit.
        used = (lexeme for lexeme in lexemes if lexeme.weight != 0)
        self._lexemes = sorted(used, key=lambda own: (own.input, own.output, own.weight or 1))
        self._inventory = inventory
        self._weights = np.array([lexeme.weight or 1.0 for lexeme in self._lexemes])
        members = defaultdict(list)
        for place, lexeme in enumerate(self._lexemes):
            members[change_between(lexeme.input, lexeme.output)].append(place)
        self._members = {change: np.array(places) for change, places in members.items()}
        self._by_text: dict[tuple[Form, str], list[Change]] = defaultdict(list)
        for focus, replacement in members:
            self._by_text[focus, "".join(replacement)].append((focus, replacement))
        codes = inventory.columns
        self._words = Words([tuple(codes[s] for s in own.input) for own in self._lexemes])

    def likenesses(
        self, wugs: Sequence[Form], parameters: Parameters, decay: float = 1.0
    ) -> Iterator[tuple[Form, Likeness]]:
        """Each wug, in any order. A `decay` below 1 makes the end of the word matter most."""
        if not self._lexemes:
            return
        rows, costs = self._inventory.rows, self._inventory.costs
        codes = [tuple(rows[symbol] for symbol in wug) for wug in wugs]
        for place, distances in self._words.distances(
            codes, costs, parameters.insertion_cost, decay
        ):
            with np.errstate(over="ignore", invalid="ignore"):
                remoteness = distances**parameters.distance_exponent / parameters.sensitivity
                # Measured from the nearest lexeme, the pulls cannot all round to 0.
                pulls = np.exp(remoteness.min() - remoteness) * self._weights
            if not math.isfinite(total := pulls.sum()):
                raise UsageError("--distance-exponent is too high, or --sensitivity too low.")
            yield wugs[place], Likeness(distances, pulls / total)

    def changes(self, wug: Form, output: Form, *, is_loose: bool) -> list[Change]:
        """The pair's change, if some lexeme has it.

        An output `is_loose` if it was typed without the spaces that the lexicon has. "kats" is then
        as much k a t s as k a ts, so it may have several.
        """
        if not is_loose:
            return [own] if (own := change_between(wug, output)) in self._members else []
        text, found = "".join(output), []
        for start, stop in combinations_with_replacement(range(len(wug) + 1), 2):
            left, right = "".join(wug[:start]), "".join(wug[stop:])
            middle = text[len(left) : len(text) - len(right)]
            if left + middle + right == text:
                for change in self._by_text.get((wug[start:stop], middle), ()):
                    if change_between(wug, wug[:start] + change[1] + wug[stop:]) == change:
                        found.append(change)
        return found

    def score(self, likeness: Likeness, changes: Sequence[Change]) -> float | None:
        """That of the best of these changes."""
        sums = (float(likeness.shares[self._members[change]].sum()) for change in changes)
        return max((min(total, 1.0) for total in sums), default=None)

    def nearest(self, likeness: Likeness, count: int) -> list[Neighbour]:
        """Equally near ones are in the order of their forms."""
        distances = likeness.distances.round(_DECIMALS)
        return [
            Neighbour(self._lexemes[place], float(distances[place]), float(likeness.shares[place]))
            for place in np.argsort(distances, kind="stable")[:count]
        ]
