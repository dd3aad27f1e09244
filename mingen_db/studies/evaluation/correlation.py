"""Pearson's and Spearman's coefficients."""

from collections.abc import Sequence
from statistics import correlation

import numpy as np
from numpy.typing import NDArray

from mingen_db.studies.evaluation.accuracy import DECIMALS
from mingen_db.studies.evaluation.metrics import Metrics
from mingen_db.studies.evaluation.responses import Point

Floats = NDArray[np.float64]


def correlations(points: Sequence[Point]) -> Metrics:
    """Equal values share their mean rank."""
    predicted, observed = [p.predicted for p in points], [p.observed for p in points]
    rounded = [round(value, DECIMALS) for value in predicted]
    if len(predicted) < 3:
        cause = "there are fewer than 3 items"
    elif len(set(rounded)) == 1:
        cause = "the grammar scores every item alike"
    elif len(set(observed)) == 1:
        cause = "every response is the same"
    else:
        once = np.ones((1, len(points)))
        ranks = (mean_ranks(np.array(values), once)[0].tolist() for values in (rounded, observed))
        return Metrics({"pearson": _pearson(predicted, observed), "spearman": _pearson(*ranks)})
    return Metrics({"pearson": None, "spearman": None}, [f"There is no correlation: {cause}."])


def _pearson(one: Sequence[float], other: Sequence[float]) -> float:
    """SciPy has this too, but takes a second to import its statistics."""
    return max(-1.0, min(1.0, correlation(one, other)))


def mean_ranks(values: Floats, weights: Floats) -> Floats:
    """The values' ranks for each row of `weights`, which says how often each value occurs."""
    order = np.argsort(values, kind="stable")
    _, starts, places = np.unique(values[order], return_index=True, return_inverse=True)
    sizes = np.add.reduceat(weights[:, order], starts, axis=1)
    ranks: Floats = (sizes.cumsum(axis=1) - (sizes - 1) / 2)[:, places[np.argsort(order)]]
    return ranks
