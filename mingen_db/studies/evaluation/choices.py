"""Scores against forced choices between an output and its rival."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence

from mingen_db.analysis.rivals import Rivals, share
from mingen_db.engine.requests import spell_words
from mingen_db.errors import DataError
from mingen_db.messages import at_lines, quoted
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.readers.tables.column_names import holds_numbers
from mingen_db.readers.tables.numbers import is_missing
from mingen_db.store.connections import Connection
from mingen_db.studies.evaluation import columns
from mingen_db.studies.evaluation.accuracy import DECIMALS
from mingen_db.studies.evaluation.correlation import correlations
from mingen_db.studies.evaluation.metrics import Metrics
from mingen_db.studies.evaluation.responses import Point, Responses, Scores, Terms, total_of

# By the place of a row: how many responses chose its output, and how many there were.
Tallies = dict[int, tuple[float, float]]


class Choices(Responses):
    """A model chooses the output with probability score / (score + the rival's score)."""

    label = "Share that chose the output"

    def __init__(self, pairs: Pairs, tallies: Tallies, items: Sequence[Hashable] | None) -> None:
        """Counts come with `items`, and the rows of one item are added up. Shares are not."""
        self.notes = []
        self._pairs, self._tallies, self._items = pairs, tallies, items
        self.rows = columns.answered_rows(pairs, tallies, "choice", self.notes)

    def points(self, scores: Scores, rows: Sequence[int]) -> list[Point]:
        points = []
        for own in self._pooled(rows):
            chosen, total = map(math.fsum, zip(*(self._tallies[row] for row in own), strict=True))
            if (predicted := _share(scores, own[0])) is not None:
                points.append(Point(own[0], predicted, chosen / total, total))
        return points

    def terms(self, scores: Scores, points: Sequence[Point]) -> dict[str, Terms]:
        leanings = ((_leaning(point), point.observed) for point in points)
        agreeing = [0.5 if to == 0 else seen if to > 0 else 1 - seen for to, seen in leanings]
        return {"agreement": [(value, 1) for value in agreeing]}

    def measure(self, scores: Scores, rows: Sequence[int]) -> Metrics:
        points, items = self.points(scores, rows), len(self._pooled(rows))
        counts: dict[str, float | None] = {
            "items": items,
            "uncovered": items - len(points),
            "tied": sum(_leaning(point) == 0 for point in points),
        }
        if self._items is not None:
            counts["responses"] = total_of(self._tallies[row][1] for row in rows)
        return correlations(points) | self._means(scores, points) | Metrics(counts)

    def notes_on(self, scores: Scores) -> list[str]:
        lines = [self._pairs.lines[row] for row in self.rows if _share(scores, row) is None]
        why = "choices in which no rule yields either form are left out"
        return [f"{self._pairs.name}: {why} ({at_lines(lines)})."] if lines else []

    def _pooled(self, rows: Sequence[int]) -> list[list[int]]:
        pooled = defaultdict(list)
        for row in rows:
            pooled[row if self._items is None else self._items[row]].append(row)
        return list(pooled.values())


def _share(scores: Scores, row: int) -> float | None:
    return share(scores.outputs[row] or 0.0, scores.rivals[row] or 0.0)


def _leaning(point: Point) -> float:
    return round(point.predicted - 0.5, DECIMALS)


def from_counts(pairs: Pairs, column: int, rival_column: int) -> Tallies:
    """A row that nobody answered has no choice."""
    own, others = columns.counts(pairs, column), columns.counts(pairs, rival_column)
    for row in sorted(own.keys() ^ others.keys()):
        name = quoted(pairs.columns[rival_column if row in own else column])
        cause = f"{name} has no count beside the other one. Write 0 if nobody chose that form."
        raise DataError(cause, pairs.name, pairs.lines[row])
    return {row: (own[row], total) for row in own if (total := own[row] + others[row])}


def from_log_odds(pairs: Pairs, column: int) -> Tallies:
    """Natural logarithms. The hyperbolic tangent gives their shares without overflowing."""
    values = columns.numbers(pairs, column, may_be_infinite=True)
    return {row: ((1 + math.tanh(value / 2)) / 2, 1) for row, value in values.items()}


def from_choices(
    connection: Connection,
    pairs: Pairs,
    column: int,
    outputs: Sequence[str],
    rivals: Rivals,
    notes: list[str],
) -> Tallies:
    """The column holds shares, or the forms that were chosen. `outputs` are as spelled."""
    if holds_numbers(row[column] for row in pairs.rows):
        return _from_shares(pairs, column)
    forms, others = pairs.further_forms(column, notes), rivals.spelled
    tallies: Tallies = {}
    # Spelled by the grammar, a form is the same typed with spaces or without.
    for row, spelled in enumerate(spell_words(connection, forms, are_outputs=True)):
        if spelled in (outputs[row], others[row]):
            tallies[row] = float(spelled == outputs[row]), 1
        elif not is_missing(forms[row]):
            raise DataError(
                f"the choice {quoted(forms[row])} is neither {quoted(pairs.outputs[row])} nor "
                f"{quoted(rivals.typed[row])}.",
                pairs.name,
                pairs.lines[row],
            )
    return tallies


def _from_shares(pairs: Pairs, column: int) -> Tallies:
    shares = columns.numbers(pairs, column)
    for row, value in shares.items():
        if not 0 <= value <= 1:
            raise DataError(
                f"the choice {value:g} is not from 0 to 1. Give the share of responses that "
                "chose the output, or the chosen form. For other numbers, pass --log-odds-column, "
                "or --counts-column and --rival-counts-column.",
                pairs.name,
                pairs.lines[row],
            )
    return {row: (value, 1) for row, value in shares.items()}
