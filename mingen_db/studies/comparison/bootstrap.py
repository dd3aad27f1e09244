"""Intervals for a model's metrics, from drawing the wugs again with replacement."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from mingen_db.interrupts import stoppable
from mingen_db.studies.evaluation.accuracy import DECIMALS
from mingen_db.studies.evaluation.correlation import Floats, mean_ranks
from mingen_db.studies.evaluation.metrics import Metrics
from mingen_db.studies.evaluation.responses import Responses, Scores

RESAMPLES = 2000
PERCENTILES = (2.5, 97.5)
# Where more of the resamples than this have no value, the rest would give too narrow an interval.
_MOST_UNDEFINED = 0.025
_LEAST_WUGS = 3
# How many fields of the table of resamples by points are held at once.
_CHUNK = 1_000_000


def measure_with_intervals(
    responses: Responses, scores: Scores, wugs: Sequence[str], seed: int, rows: Sequence[int]
) -> Metrics:
    """Each metric that has an interval is followed by its `_low` and its `_high`.

    `wugs` names each row's wug. All the rows of a wug are drawn together, and the draws depend only
    on the seed and the wugs, so every model meets the same ones.
    """
    metrics = responses.measure(scores, rows)
    drawn = _resampled(responses, scores, wugs, seed, rows)
    values: dict[str, float | None] = {}
    lacking = []
    for name, value in metrics.values.items():
        values[name] = value
        if name in drawn:
            ends = None if value is None else _interval(drawn[name])
            values[f"{name}_low"], values[f"{name}_high"] = ends or (None, None)
            lacking += [name] if value is not None and ends is None else []
    warning = f"There is no interval for {' or '.join(lacking)}: too few wugs differ."
    return Metrics(values, metrics.warnings + ([warning] if lacking else []))


def _interval(values: Sequence[float]) -> tuple[float, float] | None:
    if not values or np.isnan(values).mean() > _MOST_UNDEFINED:
        return None
    low, high = np.nanpercentile(values, PERCENTILES).tolist()
    return low, high


def _resampled(
    responses: Responses, scores: Scores, wugs: Sequence[str], seed: int, rows: Sequence[int]
) -> Mapping[str, list[float]]:
    """Each metric's value in every resample, or NaN. A resample is a weight for each point."""
    points = sorted(responses.points(scores, rows), key=lambda point: (wugs[point.row], *point[1:]))
    terms = {name: np.array(own).T for name, own in responses.terms(scores, points).items()}
    numbers = {wug: number for number, wug in enumerate(sorted({wugs[row] for row in rows}))}
    found: dict[str, list[float]] = {name: [] for name in ("pearson", "spearman", *terms)}
    if len({wugs[point.row] for point in points}) < _LEAST_WUGS:
        return found
    predicted = np.array([round(point.predicted, DECIMALS) for point in points])
    observed = np.array([point.observed for point in points])
    owners = [numbers[wugs[point.row]] for point in points]
    for counts in stoppable()(_draws(len(numbers), seed, max(1, _CHUNK // len(rows)))):
        weights = counts[:, owners]
        ranks = mean_ranks(predicted, weights), mean_ranks(observed, weights)
        with np.errstate(invalid="ignore", divide="ignore"):
            # Ranks are exact, so they alone show that a resample has only one value.
            spearman = _correlation(*ranks, weights)
            pearson = _correlation(predicted, observed, weights)
            found["spearman"] += spearman.tolist()
            found["pearson"] += np.where(np.isnan(spearman), np.nan, pearson).tolist()
            for name, (values, sizes) in terms.items():
                found[name] += _mean(values, weights * sizes).tolist()
    return found


def _draws(wugs: int, seed: int, size: int) -> Iterator[Floats]:
    """How often each wug is drawn, with a row for each of `size` resamples at a time."""
    # NumPy promises that this generator, unlike its newer ones, will always give the same numbers.
    generator = np.random.RandomState(np.random.MT19937(seed))
    for done in range(0, RESAMPLES, size):
        drawn = generator.randint(wugs, size=(min(size, RESAMPLES - done), wugs), dtype=np.int64)
        yield np.array([np.bincount(row, minlength=wugs) for row in drawn], dtype=np.float64)


def _mean(values: Floats, weights: Floats) -> Floats:
    means: Floats = (values * weights).sum(axis=1) / weights.sum(axis=1)
    return means


def _correlation(one: Floats, other: Floats, weights: Floats) -> Floats:
    x, y = (values - _mean(values, weights)[:, None] for values in (one, other))
    spread = np.sqrt(_mean(x * x, weights) * _mean(y * y, weights))
    correlations: Floats = np.clip(_mean(x * y, weights) / spread, -1, 1)
    return correlations
