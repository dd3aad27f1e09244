"""The array types and the small NumPy helpers that this model's files share."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
# An array for each column.
Table = Mapping[str, Any]

Key = TypeVar("Key", bound=Hashable)


def numbered(keys: Iterable[Key]) -> tuple[Integers, list[Key]]:
    """Each key's number, and the distinct keys: b, a, b gives [0, 1, 0] and [b, a]."""
    numbers: dict[Key, int] = {}
    found = [numbers.setdefault(key, len(numbers)) for key in keys]
    return np.array(found, np.int64), list(numbers)


def sums(groups: Integers, values: Floats, count: int) -> Floats:
    return np.bincount(groups, values, count).astype(float, copy=False)


def paired(one: Integers, other: Integers) -> Integers:
    """A number for each distinct pair of values, from 0 and without gaps."""
    return np.unique(one * (other.max() + 1) + other, return_inverse=True)[1]
