"""The subset tests of impugnment, on word bitmaps too long for SQL's integers."""

import numpy as np
from numpy.typing import NDArray

from mingen_db.models.quantiles import student_t

Bitmaps = NDArray[np.uint64]


def weakest_residues(
    rule_ids: list[int], blocks: list[int], hits: list[int], scopes: list[int], upper_alpha: float
) -> list[dict[str, int]]:
    """For each rule of one change, the narrower rule whose residue has the least upper limit.

    The lists give one block of one rule's bitmaps a place. On a tie the lowest rule_id wins.
    """
    ids, rows = np.unique(rule_ids, return_inverse=True)
    used_blocks, columns = np.unique(blocks, return_inverse=True)
    hit_words, words = np.zeros((2, len(ids), len(used_blocks)), np.uint64)
    np.bitwise_or.at(hit_words, (rows, columns), np.array(hits, np.uint64))
    np.bitwise_or.at(words, (rows, columns), np.array(scopes, np.uint64))
    sizes = _count(words)
    quantiles = np.array(student_t(list(range(sizes.max() + 1)), upper_alpha))
    # Two cheap tests that a subset must pass: one tells small sets apart, the other large ones.
    folded, sampled = np.bitwise_or.reduce(words, axis=1), words[:, 0].copy()
    found = []
    for row, rule_id in enumerate(ids):
        strays = (folded & ~folded[row]) | (sampled & ~sampled[row])
        parts = np.flatnonzero((strays == 0) & (sizes < sizes[row] - 1))
        parts = parts[~(words[parts] & ~words[row]).any(axis=1)]
        if len(parts):
            left_hits, left = _count(hit_words[row] & ~words[parts]), sizes[row] - sizes[parts]
            p = (left_hits + 0.5) / (left + 1)
            least = np.argmin(p + quantiles[left] * np.sqrt(p * (1 - p) / left))
            values = (rule_id, ids[parts[least]], left_hits[least], left[least])
            found.append(
                dict(zip(("rule_id", "part_id", "hits", "scope"), map(int, values), strict=True))
            )
    return found


def _count(bitmaps: Bitmaps) -> NDArray[np.int64]:
    counts: NDArray[np.int64] = np.bitwise_count(bitmaps).sum(axis=1, dtype=np.int64)
    return counts
