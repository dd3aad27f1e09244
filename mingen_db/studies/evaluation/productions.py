"""Probabilities against the forms that speakers produced."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence, Set

from mingen_db.errors import DataError
from mingen_db.messages import counted, quoted, skipped
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.studies.evaluation import columns
from mingen_db.studies.evaluation.correlation import correlations
from mingen_db.studies.evaluation.metrics import Metrics
from mingen_db.studies.evaluation.responses import Point, Responses, Scores, Terms, total_of


class Productions(Responses):
    """Each output has its share of the responses to its input. Rows of one pair are added up."""

    label = "Share of responses"

    def __init__(
        self,
        pairs: Pairs,
        questions: Sequence[Hashable],
        outputs: Sequence[str],
        column: int | None,
    ) -> None:
        """Without a column of counts, each row is one response."""
        self.notes = []
        self._pairs, self._questions, self._outputs = pairs, questions, outputs
        self._counts = dict.fromkeys(range(len(pairs.rows)), 1.0)
        if column is None:
            self.notes.append(
                f"{pairs.name}: each row is one response. If a column holds counts, name it with "
                "--counts-column."
            )
        else:
            self._counts = columns.counts(pairs, column)
            if not all(count.is_integer() for count in self._counts.values()):
                self.notes.append(
                    f"{pairs.name}: {quoted(pairs.columns[column])} holds fractions, and each is "
                    "divided by the total of its input. To use shares as they stand, name them "
                    "with --rating-column."
                )
        rows = columns.answered_rows(pairs, self._counts, "count", self.notes)
        answered = {questions[row] for row in rows if self._counts[row]}
        self.rows = [row for row in rows if questions[row] in answered]
        if not self.rows:
            raise DataError("every count is 0.", pairs.name)
        if lines := [pairs.lines[row] for row in rows if questions[row] not in answered]:
            self.notes.append(skipped(pairs.name, lines, "of an input with no responses"))
        distinct = len({(questions[row], outputs[row]) for row in self.rows})
        if distinct < len(self.rows):
            self.notes.append(
                f"{pairs.name}: {len(self.rows):,} rows hold {counted(distinct, 'pair')}, and the "
                "responses of each are added up. To keep conditions apart, give --group-column."
            )

    def points(self, scores: Scores, rows: Sequence[int]) -> list[Point]:
        pooled: dict[Hashable, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
        for row in rows:
            pooled[self._questions[row]][self._outputs[row]].append(row)
        points = []
        for outputs in pooled.values():
            counts = {own[0]: math.fsum(self._counts[r] for r in own) for own in outputs.values()}
            if total := math.fsum(counts.values()):
                points += [
                    Point(row, scores.outputs[row] or 0.0, count / total, count)
                    for row, count in counts.items()
                ]
        return points

    def warnings_on(self, groups: Sequence[str]) -> list[str]:
        outputs: dict[Hashable, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
        for row in self.rows:
            outputs[self._questions[row]][groups[row]].add(self._outputs[row])
        parted = {wug for wug, own in outputs.items() if _are_parted(list(own.values()))}
        if not parted:
            return []
        first = next(row for row in self.rows if self._questions[row] in parted)
        return [
            f"--group-column parts the outputs of {len(parted):,} of "
            f"{counted(len(outputs), 'wug')}, first {quoted(self._pairs.inputs[first])} "
            f"({self._pairs.name}, line {self._pairs.lines[first]}). Shares are taken within each "
            "group, so an output that is alone in its group has a share of 1. Go by the metrics "
            "of the whole file."
        ]

    def terms(self, scores: Scores, points: Sequence[Point]) -> dict[str, Terms]:
        return {"uncovered_share": [(scores.outputs[p.row] is None, p.responses) for p in points]}

    def measure(self, scores: Scores, rows: Sequence[int]) -> Metrics:
        points = self.points(scores, rows)
        counts: dict[str, float | None] = {
            "items": len(points),
            "uncovered": sum(scores.outputs[point.row] is None for point in points),
            "responses": total_of(point.responses for point in points),
        }
        return correlations(points) | self._means(scores, points) | Metrics(counts)


def _are_parted(groups: Sequence[Set[str]]) -> bool:
    """For one wug's outputs in each group. Conditions have some in common, and suffixes none."""
    distinct, listed = len(set().union(*groups)), sum(map(len, groups))
    share_none, have_one_each = listed == distinct, listed == len(groups)
    return len(groups) > 1 and distinct > 1 and (share_none or have_one_each)
