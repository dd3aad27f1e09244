"""The section that sets the model's scores against people's ratings."""

import math
from statistics import correlation
from typing import Any

from mingen_db.analysis.rating import answer_pairs, find_outputs
from mingen_db.analysis.requests import GivenAttributes, symbols_of
from mingen_db.analysis.result import Result
from mingen_db.analysis.summary import counted
from mingen_db.errors import DataError
from mingen_db.export.report.page import Section
from mingen_db.readers.numbers import as_numbers, is_missing, is_number
from mingen_db.readers.words import Pairs, read_pairs
from mingen_db.store.connections import Connection


def ratings_section(
    connection: Connection,
    source: Any,
    told: Result,
    *,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    rating_column: str | None = None,
    **reading: Any,
) -> Section:
    pairs = read_pairs(source, symbols=symbols_of(connection), **reading)
    ratings = _ratings(pairs, rating_column or "rating")
    answers = answer_pairs(connection, pairs, mapping, attributes)
    found = find_outputs(connection, answers, pairs.outputs)
    points: list[dict[str, Any]] = [
        {"pair": f"{word} → {output}", "rating": rating, "score": best.score if best else 0.0}
        for word, output, rating, best in zip(
            pairs.inputs, pairs.outputs, ratings, found, strict=True
        )
        if rating is not None
    ]
    told.notes += pairs.notes
    told.warnings += answers.warnings
    if unrated := len(ratings) - len(points):
        told.notes.append(f"{pairs.name}: left out {counted(unrated, 'row')} with no rating.")
    scores, given = ([point[name] for point in points] for name in ("score", "rating"))
    fit = "With no spread in scores or ratings, there is no correlation to give."
    if len(set(scores)) > 1 and len(set(given)) > 1:
        fit = f"Pearson's r = {correlation(scores, given):.3f}."
    introduction = f"{counted(len(points), 'rated pair')}. {fit} No rule means a score of 0."
    return Section("ratings", "Model against human", introduction, points)


def _ratings(pairs: Pairs, name: str) -> list[float | None]:
    places = {column.lower(): place for place, column in enumerate(pairs.columns)}
    if name.lower() not in places:
        raise DataError(
            f"has no column {name}. Name one of {', '.join(pairs.columns)} with --rating-column.",
            pairs.name,
        )
    cells = [row[places[name.lower()]] for row in pairs.rows]
    for cell, line in zip(cells, pairs.lines, strict=True):
        is_finite = is_number(cell) and not (isinstance(cell, float) and math.isinf(cell))
        if not is_finite and not is_missing(cell):
            raise DataError(f'the rating "{cell}" is not a number.', pairs.name, line)
    numbers = as_numbers(cells)
    if numbers is None:
        raise DataError("a comma in the ratings could be read two ways. Use points.", pairs.name)
    if all(number is None for number in numbers):
        raise DataError(f"the column {name} is empty.", pairs.name)
    return numbers
