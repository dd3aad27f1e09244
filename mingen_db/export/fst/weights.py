"""Scores as the weights of a transducer."""

import math
from collections.abc import Iterable

import numpy as np

# Near 0 the gaps between floats are so small that a sum would lose them.
_LEAST_STEP = np.float32(2**-30)


def ranked_weights(scores: Iterable[float]) -> list[float]:
    """−log score in single precision, for scores that come best first.

    OpenFst settles a tie arbitrarily, so a weight that would equal the one before it is raised
    to the next float.
    """
    weights = []
    least = np.float32(-np.inf)
    for score in scores:
        weight = max(np.float32(-math.log(score)), least)
        weights.append(float(weight))
        least = max(np.nextafter(weight, np.float32(np.inf)), weight + _LEAST_STEP)
    return weights
