"""The section that sets the model's scores against people's ratings."""

from statistics import correlation
from typing import Any

from mingen_db.analysis.rating import answer_pairs
from mingen_db.analysis.requests import GivenAttributes, read_test_pairs
from mingen_db.errors import DataError
from mingen_db.export.report.page import Section
from mingen_db.messages import counted
from mingen_db.results import Result
from mingen_db.store.connections import Connection
from mingen_db.studies.evaluation import columns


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
    pairs = read_test_pairs(connection, source, **reading).one_a_row()
    told.notes += pairs.notes
    column = columns.usual_column(pairs, rating_column, "rating", told.notes)
    if column is None:
        raise DataError("has no column of ratings. Name it with --rating-column.", pairs.name)
    ratings = columns.numbers(pairs, column)
    answers = answer_pairs(connection, pairs, mapping, attributes)
    found = answers.found
    points: list[dict[str, Any]] = [
        {
            "pair": f"{pairs.inputs[row]} → {pairs.outputs[row]}",
            "rating": ratings[row],
            "score": best.score if (best := found[row]) else 0.0,
        }
        for row in columns.answered_rows(pairs, ratings, "rating", told.notes)
    ]
    told.notes += answers.notes
    told.warnings += answers.warnings
    scores, given = ([point[name] for point in points] for name in ("score", "rating"))
    fit = "With so few pairs or so little spread, there is no correlation to give."
    if len(points) > 2 and len(set(scores)) > 1 and len(set(given)) > 1:
        fit = f"Pearson's r = {correlation(scores, given):.3f}."
    introduction = f"{counted(len(points), 'rated pair')}. {fit} No rule means a score of 0."
    return Section("ratings", "Model against human", introduction, points)
