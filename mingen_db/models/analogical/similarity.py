"""How alike two segments are, by the natural classes that they share."""

from collections.abc import Sequence
from itertools import combinations_with_replacement

import numpy as np
from numpy.typing import NDArray

from mingen_db.errors import MingenError
from mingen_db.interrupts import stoppable
from mingen_db.phonetics.features import FeatureTable, Vector

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

# A feature's place, and the least and the greatest value that a segment may have for it.
Range = tuple[int, int, int]

MOST_CLASSES = 2_000_000
# How many fields of the table of classes by segments are held at once.
_CHUNK = 4_000_000


def similarities(table: FeatureTable, rows: Sequence[str], columns: Sequence[str]) -> Floats:
    """The classes that hold both segments, over those that hold either.

    The classes are those of the table's own segments. One in its reserve is in a class if it has
    all that the members share. A symbol without features is like nothing but itself.
    """
    same = np.array(rows, dtype=object)[:, None] == np.array(columns, dtype=object)
    inventory = list(table.vectors.values())
    # A value that every segment has sets nothing apart.
    ranges = [span for span in _ranges(table) if not _meet(inventory, [span]).all()]
    if not ranges:
        return np.asarray(same, dtype=np.float64)
    vectors, unknown = table.reserve | table.vectors, (None,) * len(table.names)
    symbols = [*rows, *columns]
    fails = ~_meet([vectors.get(symbol, unknown) for symbol in symbols], ranges)
    members = _meet(inventory, ranges)
    classes = _natural_classes(members)
    both, sizes = np.zeros(same.shape), np.zeros(len(symbols))
    step = max(1, _CHUNK // max(len(symbols), len(inventory), len(ranges)))
    for start in stoppable()(range(0, len(classes), step)):
        own = _as_flags(classes[start : start + step], len(inventory))
        required = _overlaps(own, ~members) == 0
        holds = _overlaps(required, fails.T) == 0
        both += _overlaps(holds[:, : len(rows)].T, holds[:, len(rows) :].T)
        sizes += holds.sum(axis=0)
    shared = both / (sizes[: len(rows), None] + sizes[len(rows) :] - both)
    shared[[symbol not in vectors for symbol in rows]] = 0
    return np.where(same, 1.0, shared)


def _ranges(table: FeatureTable) -> list[Range]:
    """Each value of a feature with signs, and each stretch of a scale."""
    signed, ranges = table.signed_features(), []
    for feature in range(len(table.names)):
        values = {vector[feature] for vector in table.vectors.values()}
        points = sorted(value for value in values if value is not None)
        spans = combinations_with_replacement(points, 2)
        ranges += [(feature, a, b) for a, b in spans if a == b or feature not in signed]
    return ranges


def _meet(vectors: Sequence[Vector], ranges: Sequence[Range]) -> Flags:
    """A row for each range, with a flag for each segment. No value is NaN, and so in no range."""
    values = np.array(vectors, dtype=float).T
    return np.array([(values[f] >= low) & (values[f] <= high) for f, low, high in ranges])


def _natural_classes(members: Flags) -> list[int]:
    """The whole inventory and every intersection that is not empty, as bits."""
    classes = {(1 << members.shape[1]) - 1}
    for row in stoppable()(np.packbits(members, axis=1, bitorder="little")):
        bits = int.from_bytes(row.tobytes(), "little")
        classes |= {own & bits for own in classes}
        if len(classes) > MOST_CLASSES:
            raise MingenError(
                f"The features give more than {MOST_CLASSES:,} natural classes, which are too many "
                "for the analogical model. Use fewer features, or only the language's own segments."
            )
    return list(classes - {0})


def _as_flags(classes: Sequence[int], width: int) -> Flags:
    size = -(-width // 8)
    packed = np.frombuffer(b"".join(own.to_bytes(size, "little") for own in classes), np.uint8)
    return np.unpackbits(packed.reshape(-1, size), axis=1, count=width, bitorder="little") > 0


def _overlaps(one: Flags, other: Flags) -> NDArray[np.float32]:
    """How many flags each row of one shares with each row of the other. Floats multiply fastest."""
    return one.astype(np.float32) @ other.astype(np.float32).T
