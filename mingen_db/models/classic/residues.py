"""The subset tests of impugnment, on word bitmaps too long for SQL's integers.

sql/classic/impugn/impugnments.sql defines a residue, and bitmap_residues.sql calls this.
"""

import numpy as np
from numpy.typing import NDArray

from mingen_db.models.quantiles import student_t

# A row for each rule, with a bit for each lexeme, in blocks of 64.
Bitmaps = NDArray[np.uint64]

# A residue of one word impugns nothing.
_SMALLEST_RESIDUE = 2


def weakest_residues(
    rule_ids: list[int], blocks: list[int], hits: list[int], scopes: list[int], upper_alpha: float
) -> list[dict[str, int]]:
    """For each rule of one change, the narrower rule whose residue has the least upper limit.

    The four lists are the columns of a table, whose rows each hold one block of one rule's
    bitmaps. A result names the narrower rule as `part_id`, and gives the residue's hits and
    scope. On a tie the lowest rule_id wins.
    """
    ids, rows = np.unique(rule_ids, return_inverse=True)
    used_blocks, columns = np.unique(blocks, return_inverse=True)
    hit_words, words = np.zeros((2, len(ids), len(used_blocks)), np.uint64)
    np.bitwise_or.at(hit_words, (rows, columns), np.array(hits, np.uint64))
    np.bitwise_or.at(words, (rows, columns), np.array(scopes, np.uint64))
    sizes = _count(words)
    quantiles = np.array(student_t(list(range(sizes.max() + 1)), upper_alpha))
    # Two cheap tests that a subset must pass. All blocks laid over each other tell small sets
    # apart, and the first block alone tells large ones apart.
    overlaid, first_block = np.bitwise_or.reduce(words, axis=1), words[:, 0].copy()
    found = []
    for row, rule_id in enumerate(ids):
        outside = (overlaid & ~overlaid[row]) | (first_block & ~first_block[row])
        narrower = np.flatnonzero((outside == 0) & (sizes <= sizes[row] - _SMALLEST_RESIDUE))
        narrower = narrower[~(words[narrower] & ~words[row]).any(axis=1)]
        if len(narrower):
            residue_hits = _count(hit_words[row] & ~words[narrower])
            residue_scope = sizes[row] - sizes[narrower]
            p = (residue_hits + 0.5) / (residue_scope + 1)
            least = np.argmin(p + quantiles[residue_scope] * np.sqrt(p * (1 - p) / residue_scope))
            values = (rule_id, ids[narrower[least]], residue_hits[least], residue_scope[least])
            found.append(
                dict(zip(("rule_id", "part_id", "hits", "scope"), map(int, values), strict=True))
            )
    return found


def _count(bitmaps: Bitmaps) -> NDArray[np.int64]:
    counts: NDArray[np.int64] = np.bitwise_count(bitmaps).sum(axis=1, dtype=np.int64)
    return counts
