"""Scores against human ratings."""

from collections.abc import Sequence

from mingen_db.analysis.rating import PairAnswers
from mingen_db.errors import DataError
from mingen_db.messages import at_lines, quoted
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.store.connections import Connection
from mingen_db.studies.evaluation import columns
from mingen_db.studies.evaluation.beta_regression import FitError, fit_beta_regression
from mingen_db.studies.evaluation.correlation import correlations
from mingen_db.studies.evaluation.metrics import Metrics

# The 2021 shared task divided its ratings by 7.
SHARED_TASK_SCALE = (0.0, 7.0)


class Ratings:
    """Each row is one observation. A pair that no rule yields scores 0."""

    def __init__(
        self,
        connection: Connection,
        pairs: Pairs,
        answers: PairAnswers,
        column: int,
        covariates: Sequence[int],
        scale: Sequence[float] | None,
    ) -> None:
        self.notes: list[str] = []
        self._pairs = pairs
        self._ratings = columns.numbers(pairs, column)
        self.rows = columns.answered_rows(pairs, self._ratings, "rating", self.notes)
        self._covariates = {quoted(pairs.columns[c]): self._covariate(c) for c in covariates}
        self._found = answers.found
        self._scores = [found.score if found else 0.0 for found in self._found]
        self._inputs = [predictions[0].input for predictions in answers.predictions]
        self._low, self._high = scale or SHARED_TASK_SCALE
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

    def measure(self, rows: Sequence[int]) -> Metrics:
        scores, ratings = [self._scores[r] for r in rows], [self._ratings[r] for r in rows]
        counts = Metrics({"items": len(rows), "uncovered": sum(not self._found[r] for r in rows)})
        return correlations(scores, ratings) | self._aic(rows) | counts

    def _aic(self, rows: Sequence[int]) -> Metrics:
        shares = [(self._ratings[row] - self._low) / (self._high - self._low) for row in rows]
        predictors = {"The score": dict(enumerate(self._scores))} | self._covariates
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
