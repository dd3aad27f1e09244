"""Pearson's and Spearman's coefficients."""

from collections.abc import Sequence

from scipy.stats import pearsonr, spearmanr

from mingen_db.studies.evaluation.accuracy import DECIMALS
from mingen_db.studies.evaluation.metrics import Metrics
from mingen_db.studies.evaluation.responses import Point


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
        pearson, spearman = pearsonr(predicted, observed), spearmanr(rounded, observed)
        return Metrics({"pearson": float(pearson.statistic), "spearman": float(spearman.statistic)})
    return Metrics({"pearson": None, "spearman": None}, [f"There is no correlation: {cause}."])
