"""What every kind of response has in common, and what a model brings to it."""

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from mingen_db.analysis.rating import PairAnswers, find_outputs, pair_attributes
from mingen_db.analysis.rivals import Rivals
from mingen_db.engine.asking import Prediction
from mingen_db.engine.requests import mapping_ids, spell_words
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.readers.tags import Names, features_of, meaning
from mingen_db.store.connections import Connection
from mingen_db.studies.evaluation.metrics import Metrics

# The fields of a Prediction that can be set against responses.
PREDICTORS = ("score", "probability")


@dataclass(frozen=True)
class Scores:
    """A model's number for each row's output and rival, or None where it lacks that form."""

    outputs: list[float | None]
    rivals: list[float | None]


def grammar_scores(
    connection: Connection, answers: PairAnswers, rivals: Rivals | None
) -> dict[str, Scores]:
    """By predictor."""
    others = []
    if rivals:
        # Another grammar may have read the rivals, and split them in another way.
        spelled = spell_words(connection, rivals.typed, are_outputs=True)
        others = find_outputs(connection, answers, rivals.typed, spelled)

    def numbers(found: Iterable[Prediction | None], name: str) -> list[float | None]:
        return [None if best is None else getattr(best, name) for best in found]

    return {own: Scores(numbers(answers.found, own), numbers(others, own)) for own in PREDICTORS}


# What a row asks: a mapping, an input, and its attributes, with any tag that the mapping covers.
Question = tuple[str, str, tuple[str, ...]]


def questions(connection: Connection, pairs: Pairs, answers: PairAnswers) -> list[Question]:
    """Two spellings of a tag ask the same. ACC and NOM do not, though NOM/ACC may answer both."""
    known = Names(mapping_ids(connection))
    usual: dict[Hashable, str] = {}

    @cache
    def asked(given: str | None, answered: str) -> tuple[str, tuple[str, ...]]:
        own = known.find(answered) or usual.setdefault(meaning(answered), answered)
        if given and known.find(given) == own and features_of(given) != features_of(own):
            return own, (f"tag={usual.setdefault(meaning(given), given)}",)
        return own, ()

    found = []
    rows = zip(pairs.mappings, answers.predictions, pair_attributes(connection, pairs), strict=True)
    for given, (first, *_), attributes in rows:
        mapping, narrower = asked(given, first.mapping)
        found.append((mapping, first.input, attributes + narrower))
    return found


class Point(NamedTuple):
    """One observation. Where it pools several rows, `row` is the first."""

    row: int
    predicted: float
    observed: float
    responses: float = 1


# For each point, a value and its weight.
Terms = list[tuple[float, float]]


class Responses(ABC):
    """The responses in a file. They are read once, and can be set against any model's scores."""

    # How a plot names the observed values.
    label: str
    # The places of the rows that have a response.
    rows: list[int]
    notes: list[str]

    @abstractmethod
    def points(self, scores: Scores, rows: Sequence[int]) -> list[Point]:
        """What the correlations are taken over."""

    @abstractmethod
    def measure(self, scores: Scores, rows: Sequence[int]) -> Metrics: ...

    def terms(self, scores: Scores, points: Sequence[Point]) -> dict[str, Terms]:
        """The metrics that are weighted means over the points."""
        return {}

    def notes_on(self, scores: Scores) -> list[str]:
        return []

    def warnings_on(self, groups: Sequence[str]) -> list[str]:
        """On what would make the groups' own figures mislead. Each row has a group."""
        return []

    def _means(self, scores: Scores, points: Sequence[Point]) -> Metrics:
        return Metrics({name: _mean(own) for name, own in self.terms(scores, points).items()})


def _mean(terms: Terms) -> float | None:
    total = math.fsum(weight for _, weight in terms)
    return math.fsum(value * weight for value, weight in terms) / total if total else None


def total_of(counts: Iterable[float]) -> float:
    """A whole number where it can be, so that it is printed as one."""
    total = math.fsum(counts)
    return int(total) if total.is_integer() else total
