"""The subset tests of impugnment, on word bitmaps too long for SQL's integers.

sql/classic/impugn/impugnments.sql defines a residue, and bitmap_residues.sql calls this.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mingen_db.models.quantiles import student_t

# A row for each rule, with a bit for each lexeme, in blocks of 64.
Bitmaps = NDArray[np.uint64]
# Counts of lexemes, or sums of their weights.
Numbers = NDArray[Any]

_BLOCK = 64
# As in sql/shared/macros/rounded_weight.sql.
_DECIMALS = 9


def weakest_residues(
    rule_ids: list[int],
    blocks: list[int],
    hits: list[int],
    scopes: list[int],
    weights: list[float],
    upper_alpha: float,
) -> list[dict[str, float | None]]:
    """For each rule of one change, the narrower rule whose residue has the least upper limit.

    The first four lists are the columns of a table, whose rows each hold one block of one rule's
    bitmaps. `weights` has a number for each bit, or is empty. A result names the narrower rule as
    `part_id`, and gives the residue's hits and scope. On a tie the lowest rule_id wins.
    """
    ids, rows = np.unique(rule_ids, return_inverse=True)
    used_blocks, columns = np.unique(blocks, return_inverse=True)
    hit_words, words = np.zeros((2, len(ids), len(used_blocks)), np.uint64)
    np.bitwise_or.at(hit_words, (rows, columns), np.array(hits, np.uint64))
    np.bitwise_or.at(words, (rows, columns), np.array(scopes, np.uint64))
    weigh = _scales(weights, used_blocks) if weights else _count
    sizes = weigh(words)
    quantiles = _quantiles(upper_alpha, None if weights else int(sizes.max()))
    # Two cheap tests that a subset must pass. All blocks laid over each other tell small sets
    # apart, and the first block alone tells large ones apart.
    overlaid, first_block = np.bitwise_or.reduce(words, axis=1), words[:, 0].copy()
    found = []
    for row, rule_id in enumerate(ids):
        outside = (overlaid & ~overlaid[row]) | (first_block & ~first_block[row])
        # A residue of one word impugns nothing.
        narrower = np.flatnonzero((outside == 0) & (sizes < sizes[row] - 1 - 10**-_DECIMALS / 2))
        narrower = narrower[~(words[narrower] & ~words[row]).any(axis=1)]
        if not len(narrower):
            continue
        residue_hits = weigh(hit_words[row] & ~words[narrower])
        residue_scope = sizes[row] - sizes[narrower]
        p = (residue_hits + 0.5) / (residue_scope + 1)
        least = np.argmin(p + quantiles(residue_scope) * np.sqrt(p * (1 - p) / residue_scope))
        plain = _count(np.stack([hit_words[row], words[row]]) & ~words[narrower[least]]).tolist()
        found.append(
            {
                "rule_id": int(rule_id),
                "part_id": int(ids[narrower[least]]),
                "hits": plain[0],
                "scope": plain[1],
                "weighted_hits": float(residue_hits[least]) if weights else None,
                "weighted_scope": round(float(residue_scope[least]), _DECIMALS)
                if weights
                else None,
            }
        )
    return found


def _count(bitmaps: Bitmaps) -> Numbers:
    counts: Numbers = np.bitwise_count(bitmaps).sum(axis=1, dtype=np.int64)
    return counts


def _scales(weights: list[float], blocks: Numbers) -> Callable[[Bitmaps], Numbers]:
    """A function that sums the weights of each bitmap's lexemes, a byte at a time."""
    by_byte = (
        np.pad(weights, (0, -len(weights) % _BLOCK)).reshape(-1, _BLOCK)[blocks].reshape(-1, 8)
    )
    bits = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1, bitorder="little")
    sums, places = (by_byte[:, None, :] * bits).sum(axis=2), np.arange(len(by_byte))

    def weigh(bitmaps: Bitmaps) -> Numbers:
        totals: Numbers = sums[places, bitmaps.astype("<u8").view(np.uint8)].sum(axis=1)
        return totals.round(_DECIMALS)

    return weigh


def _quantiles(alpha: float, greatest: int | None) -> Callable[[Numbers], Numbers]:
    """Student's t for some scopes. Whole ones, up to `greatest`, are looked up."""
    if greatest is not None:
        return np.array(student_t(list(range(greatest + 1)), alpha)).take

    def of_fractions(scopes: Numbers) -> Numbers:
        distinct, places = np.unique(scopes, return_inverse=True)
        quantiles: Numbers = np.array(student_t(distinct.tolist(), alpha))[places]
        return quantiles

    return of_fractions
