"""The subset tests of impugnment, on word bitmaps too long for SQL's integers.

sql/classic/impugn/impugnments.sql defines a residue, and bitmap_residues.sql calls this.
"""

import math
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mingen_db.models.quantiles import student_t

# A row for each rule, with a bit for each lexeme, in blocks of 64.
Bitmaps = NDArray[np.uint64]
# Counts of lexemes, or sums of their weights.
Numbers = NDArray[Any]

_FIELDS = ("rule_id", "part_id", "hits", "scope", "weighted_hits", "weighted_scope")

_BLOCK = 64
# Weights can add up to far more than there are lexemes.
_MOST_QUANTILES = 20_000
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
    weigh = partial(_weigh, _weight_sums(weights, used_blocks)) if weights else _count
    sizes = weigh(words)
    limits = _UpperLimits(upper_alpha, sizes)
    # Two cheap tests that a subset must pass. All blocks laid over each other tell small sets
    # apart, and the first block alone tells large ones apart.
    overlaid, first_block = np.bitwise_or.reduce(words, axis=1), words[:, 0].copy()
    # A residue of one word impugns nothing. The margin is for the rounding of weights.
    one_word = 1 + 10**-_DECIMALS / 2 if weights else 1
    found = []
    for row, rule_id in enumerate(ids):
        outside = (overlaid & ~overlaid[row]) | (first_block & ~first_block[row])
        narrower = np.flatnonzero((outside == 0) & (sizes < sizes[row] - one_word))
        # Most of the time goes on the next two tables, so each is copied once and changed in place.
        beyond = words.take(narrower, axis=0)
        beyond &= ~words[row]
        narrower = narrower[np.bitwise_or.reduce(beyond, axis=1) == 0]
        if not len(narrower):
            continue
        left = words.take(narrower, axis=0)
        np.invert(left, out=left)
        left &= hit_words[row]
        residue_hits, residue_scope = weigh(left), sizes[row] - sizes[narrower]
        least = limits.least(residue_hits, residue_scope)
        part = narrower[least]
        counts = [residue_hits[least].item(), round(residue_scope[least].item(), _DECIMALS)]
        values = [*counts, None, None]
        if weights:
            values = [*_count(np.stack([left[least], words[row] & ~words[part]])).tolist(), *counts]
        found.append(dict(zip(_FIELDS, [int(rule_id), int(ids[part]), *values], strict=True)))
    return found


def _count(bitmaps: Bitmaps) -> Numbers:
    counts: Numbers = np.bitwise_count(bitmaps).sum(axis=1, dtype=np.int64)
    return counts


def _weight_sums(weights: list[float], blocks: Numbers) -> Numbers:
    """For each byte of a bitmap and each value that it can have, the weight of those lexemes."""
    padded = np.pad(weights, (0, -len(weights) % _BLOCK))
    by_byte = padded.reshape(-1, _BLOCK)[blocks].reshape(-1, 1, 8)
    bits = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1, bitorder="little")
    sums: Numbers = (by_byte * bits).sum(axis=2)
    return sums


def _weigh(sums: Numbers, bitmaps: Bitmaps) -> Numbers:
    """Only the bytes in which some bitmap has a lexeme are looked up."""
    in_bytes = bitmaps.astype("<u8", copy=False).view(np.uint8)
    used = np.flatnonzero(np.bitwise_or.reduce(in_bytes, axis=0))
    totals: Numbers = sums[used, in_bytes[:, used]].sum(axis=1)
    return totals.round(_DECIMALS)


class _UpperLimits:
    """Student's t is slow to compute, so it is looked up for the whole scopes."""

    def __init__(self, alpha: float, sizes: Numbers) -> None:
        self._alpha = alpha
        self._are_whole = sizes.dtype.kind == "i"
        self._last = math.ceil(min(sizes.max(), math.inf if self._are_whole else _MOST_QUANTILES))
        # Beyond the last scope, t is only known to be 0 or more.
        self._quantiles = np.array([*student_t(list(range(self._last + 1)), alpha), 0])

    def least(self, hits: Numbers, scopes: Numbers) -> int:
        """The place of the residue with the least upper limit, and on a tie the first."""
        p = (hits + 0.5) / (scopes + 1)
        error = np.sqrt(p * (1 - p) / scopes)
        if self._are_whole:
            return int(np.argmin(p + self._quantiles[scopes] * error))
        # A sum of weights has a t between those of two whole scopes, which rules most of them out.
        below = np.minimum(scopes, self._last).astype(np.int64)
        highest = p + self._quantiles[below] * error
        lowest = p + self._quantiles[below + 1] * error
        near = np.flatnonzero(lowest <= highest.min())
        exact = np.array(student_t(scopes[near].tolist(), self._alpha))
        return int(near[np.argmin(p[near] + exact * error[near])])
