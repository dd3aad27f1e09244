"""Scores against human ratings."""

from collections.abc import Sequence

from mingen_db.analysis.rating import PairAnswers
from mingen_db.errors import DataError
from mingen_db.messages import at_lines, quoted
from mingen_db.options.declarations import SCALE
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.studies.evaluation import columns
from mingen_db.studies.evaluation.beta_regression import FitError, fit_beta_regression
from mingen_db.studies.evaluation.correlation import correlations
from mingen_db.studies.evaluation.metrics import Metrics
from mingen_db.studies.evaluation.responses import Point, Responses, Scores


class Ratings(Responses):
    """Each row is one observation. A pair that no rule yields scores 0."""

    label = "Rating"

    def __init__(
        self,
        pairs: Pairs,
        answers: PairAnswers,
        column: int,
        covariates: Sequence[int],
        scale: Sequence[float] | None,
    ) -> None:
        self.notes = []
        self._pairs = pairs
        self._ratings = columns.numbers(pairs, column)
        self.rows = columns.answered_rows(pairs, self._ratings, "rating", self.notes)
        self._covariates = {quoted(pairs.columns[c]): self._covariate(c) for c in covariates}
        self._inputs = [predictions[0].input for predictions in answers.predictions]
        ends: Sequence[float] = scale or SCALE.default
        self._low, self._high = ends
        if scale is None:
            self.notes.append(
                "aic takes the ratings to lie between 0 and 7, as in the 2021 shared task. "
                "For another scale, give --scale LOW HIGH."
            )
        else:
            self._refuse_ratings_off_scale()
        rated = {(answers.predictions[row][0][:2], pairs.outputs[row]) for row in self.rows}
        if len(rated) < len(self.rows):
            self.notes.append(
                f"{pairs.name}: some pairs are rated more than once. Each row counts; for "
                "correlations by item, average them first."
            )

    def points(self, scores: Scores, rows: Sequence[int]) -> list[Point]:
        return [Point(row, scores.outputs[row] or 0.0, self._ratings[row]) for row in rows]

    def measure(self, scores: Scores, rows: Sequence[int]) -> Metrics:
        points, uncovered = self.points(scores, rows), [scores.outputs[r] is None for r in rows]
        counts = Metrics({"items": len(rows), "uncovered": sum(uncovered)})
        return correlations(points) | self._aic(points) | counts

    def _aic(self, points: Sequence[Point]) -> Metrics:
        rows = [point.row for point in points]
        shares = [(point.observed - self._low) / (self._high - self._low) for point in points]
        predictors = {"The score": {p.row: p.predicted for p in points}} | self._covariates
        lines = [self._pairs.lines[r] for r, s in zip(rows, shares, strict=True) if not 0 < s < 1]
        try:
            if lines:
                raise FitError(
                    f"a beta regression needs ratings strictly between {self._low:g} and "
                    f"{self._high:g} ({self._pairs.name}, {at_lines(lines)}). Give a --scale "
                    "whose ends no rating reaches"
                )
            fit = fit_beta_regression(
                shares,
                [[values[row] for row in rows] for values in predictors.values()],
                [self._inputs[row] for row in rows],
            )
        except FitError as error:
            return Metrics({"aic": None}, [f"There is no aic: {error}."])
        warnings = [
            f"{list(predictors)[place]} is constant or follows from the other predictors, so aic "
            "is that of a regression without it."
            for place in fit.redundant
        ]
        return Metrics({"aic": fit.aic}, warnings)

    def _covariate(self, column: int) -> dict[int, float]:
        values = columns.numbers(self._pairs, column)
        for row in self.rows:
            if row not in values:
                raise DataError(
                    f"the covariate {quoted(self._pairs.columns[column])} has no value. "
                    "Fill it in, or remove the row.",
                    self._pairs.name,
                    self._pairs.lines[row],
                )
        return values

    def _refuse_ratings_off_scale(self) -> None:
        for row, rating in self._ratings.items():
            if not self._low <= rating <= self._high:
                raise DataError(
                    f"the rating {rating:g} is outside --scale {self._low:g} {self._high:g}.",
                    self._pairs.name,
                    self._pairs.lines[row],
                )
