"""Finds which of many bitmaps hold which others, without comparing them two by two."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

# A row for each block of 64 lexemes, and a column for each rule.
Bitmaps = NDArray[np.uint64]
Places = NDArray[np.intp]

# The index has 256 bytes a rule for each of its blocks.
_MOST_INDEXED = 4
_PAIRS_AT_ONCE = 1 << 21


def subsets(bitmaps: Bitmaps, wanted: Places) -> Iterator[tuple[Places, Places]]:
    """Columns of wanted wholes and of their parts, sorted by both.

    All of a whole's parts come in one batch. Each bitmap is also a part of itself.
    """
    is_exact = len(bitmaps) <= _MOST_INDEXED
    # All blocks laid over each other tell small sets apart, and the first few tell large ones.
    overlaid = np.bitwise_or.reduce(bitmaps)
    indexed = bitmaps if is_exact else np.vstack([bitmaps[: _MOST_INDEXED - 1], overlaid])
    in_bytes = np.ascontiguousarray(indexed.T).view(np.uint8).T
    in_bytes = in_bytes[in_bytes.any(axis=1)]
    index, count = _index(in_bytes), bitmaps.shape[1]
    everything = np.packbits(np.ones(count, bool))
    step = max(1, _PAIRS_AT_ONCE // count)
    for first in range(0, len(wanted), step):
        batch = wanted[first : first + step]
        within = np.tile(everything, (len(batch), 1))
        for table, values in zip(index, in_bytes, strict=True):
            within &= table.take(values[batch], axis=0)
        rows, parts = _set_bits(within)
        wholes = batch.take(rows)
        for block in () if is_exact else bitmaps[_MOST_INDEXED - 1 :]:
            holds = block.take(parts) & ~block.take(wholes) == 0
            if not holds.all():
                wholes, parts = wholes[holds], parts[holds]
        yield wholes, parts


def _index(in_bytes: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """For each byte and each value of it, a bit for each bitmap that has no other lexemes there."""
    places, count = in_bytes.shape
    index = np.empty((places, 256, -(-count // 8)), np.uint8)
    index[:, 0] = 255
    for bit in range(8):
        size = 1 << bit
        index[:, size : 2 * size] = index[:, :size]
        index[:, :size] &= np.packbits(in_bytes & size == 0, axis=1)[:, None]
    return index


def _set_bits(packed: NDArray[np.uint8]) -> tuple[Places, Places]:
    """The row and the column of each. Most bytes have none, and are not unpacked."""
    filled = np.flatnonzero(packed != 0)
    rows, columns = np.divmod(filled, packed.shape[1])
    bits = np.flatnonzero(np.unpackbits(packed.take(filled)).view(bool))
    return rows.take(bits >> 3), columns.take(bits >> 3) * 8 + (bits & 7)
