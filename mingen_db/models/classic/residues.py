"""The subset tests of impugnment, on word bitmaps too long for SQL's integers.

sql/classic/impugn/impugnments.sql defines a residue, and bitmap_residues.sql calls this.
"""

import math
from collections.abc import Iterable, Iterator
from functools import partial, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mingen_db.engine.quantiles import student_t
from mingen_db.store.connections import Connection

# Counts of lexemes, or sums of their weights.
Numbers = NDArray[Any]
# A row for each block of 64 lexemes, and a column for each rule.
Bitmaps = NDArray[np.uint64]
Places = NDArray[np.intp]

_FIELDS = ("rule_id", "part_id", "hits", "scope", "weighted_hits", "weighted_scope")

_BLOCK = 64
# Weights can add up to far more than there are lexemes.
_MOST_QUANTILES = 20_000
# As in sql/shared/macros/rounded_weight.sql.
_DECIMALS = 9
# The index of `_subsets` has 256 bytes a rule for each of its blocks.
_MOST_INDEXED = 4
_PAIRS_AT_ONCE = 1 << 21

_RESIDUES = (
    "STRUCT(rule_id INTEGER, part_id INTEGER, hits INTEGER, scope INTEGER, "
    "weighted_hits DOUBLE, weighted_scope DOUBLE)[]"
)


def register(connection: Connection) -> None:
    # Only a cross-validation has any, which sql/classic/impugn/idle_rules.sql makes use of.
    connection.execute("CREATE TEMP TABLE held_out AS FROM _store.lexemes LIMIT 0")
    bitmaps = ["INTEGER[]", "INTEGER[]", "UBIGINT[]", "UBIGINT[]"]
    connection.create_function(
        "weakest_residues",
        weakest_residues,
        [*bitmaps, "INTEGER[]", "DOUBLE[]", "DOUBLE"],
        _RESIDUES,
    )


def weakest_residues(
    rule_ids: list[int],
    blocks: list[int],
    hits: list[int],
    scopes: list[int],
    wanted: list[int],
    weights: list[float],
    upper_alpha: float,
) -> list[dict[str, float | None]]:
    """For each wanted rule of a change, the narrower rule whose residue has the least upper limit.

    The first four lists are the columns of a table, whose rows each hold one block of one rule's
    bitmaps. `weights` has a number for each bit, or is empty. A result names the narrower rule as
    `part_id`, and gives the residue's hits and scope. On a tie the lowest rule_id wins.
    """
    ids, columns = np.unique(rule_ids, return_inverse=True)
    if len(ids) < 2:
        return []
    places = np.array(blocks), columns
    hit_words, words = np.zeros((2, places[0].max() + 1, len(ids)), np.uint64)
    np.bitwise_or.at(hit_words, places, np.array(hits, np.uint64))
    np.bitwise_or.at(words, places, np.array(scopes, np.uint64))
    weigh = partial(_weigh, _weight_sums(weights)) if weights else _count
    sizes, others = weigh(words), ~words
    limits = _UpperLimits(upper_alpha, sizes)
    # A residue of one word impugns nothing. The margin is for the rounding of weights.
    one_word = 1 + 10**-_DECIMALS / 2 if weights else 1
    in_use = words & _bits_in_use(weights)[: len(words), None] if weights else words
    found: list[tuple[float | None, ...]] = []
    for wholes, parts in _subsets(in_use, np.flatnonzero(np.isin(ids, wanted))):
        is_narrower = sizes.take(parts) < sizes.take(wholes) - one_word
        wholes, parts = wholes[is_narrower], parts[is_narrower]
        if not len(wholes):
            continue
        residue_hits = weigh(_shared(hit_words, wholes, others, parts))
        residue_scope = sizes.take(wholes) - sizes.take(parts)
        least = limits.least(wholes, residue_hits, residue_scope)
        wholes, parts = wholes[least], parts[least]
        counts = [_count(_shared(own, wholes, others, parts)) for own in (hit_words, words)]
        summed = [residue_hits[least], residue_scope[least].round(_DECIMALS)]
        fields = [ids[wholes], ids[parts], *counts]
        fields += summed if weights else [np.full(len(least), None)] * 2
        found += zip(*(field.tolist() for field in fields), strict=True)
    return [dict(zip(_FIELDS, values, strict=True)) for values in found]


def _shared(one: Bitmaps, columns: Places, other: Bitmaps, their: Places) -> Iterator[Bitmaps]:
    """The intersections of two lists of bitmaps, a block at a time, since the lists are long."""
    return (a.take(columns) & b.take(their) for a, b in zip(one, other, strict=True))


def _count(blocks: Iterable[Bitmaps]) -> Numbers:
    counts: Numbers = reduce(np.add, (_bit_counts(block).astype(np.int32) for block in blocks))
    return counts


def _bit_counts(block: Bitmaps) -> Numbers:
    # NumPy 1 lacks this function, and takes the slower way.
    if hasattr(np, "bitwise_count"):
        return np.asarray(np.bitwise_count(block))
    return np.asarray(np.unpackbits(block[:, None].view(np.uint8), axis=1).sum(axis=1))


def _bits_in_use(weights: list[float]) -> Bitmaps:
    """A word of weight 0 has no say in whether one rule's scope lies within another's."""
    flags = np.pad(weights, (0, -len(weights) % _BLOCK)) > 0
    return np.packbits(flags, bitorder="little").view("<u8")


def _weight_sums(weights: list[float]) -> Numbers:
    """For each block, each of its bytes and each value of that, the weight of those lexemes."""
    by_byte = np.pad(weights, (0, -len(weights) % _BLOCK)).reshape(-1, 8, 1, 8)
    bits = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1, bitorder="little")
    sums: Numbers = (by_byte * bits).sum(axis=3)
    return sums


def _weigh(sums: Numbers, blocks: Iterable[Bitmaps]) -> Numbers:
    amounts = (
        table.take(values)
        for tables, block in zip(sums, blocks, strict=False)
        for table, values in zip(tables, block.astype("<u8")[:, None].view(np.uint8).T, strict=True)
    )
    totals: Numbers = reduce(np.add, amounts)
    return totals.round(_DECIMALS)


class _UpperLimits:
    """Student's t is slow to compute, so it is looked up for the whole scopes."""

    def __init__(self, alpha: float, sizes: Numbers) -> None:
        self._alpha = alpha
        self._are_whole = sizes.dtype.kind == "i"
        self._last = math.ceil(min(sizes.max(), math.inf if self._are_whole else _MOST_QUANTILES))
        # Beyond the last scope, t is only known to be 0 or more.
        self._quantiles = np.array([*student_t(list(range(self._last + 1)), alpha), 0])

    def least(self, wholes: Places, hits: Numbers, scopes: Numbers) -> Places:
        """For each whole, the place of its residue with the least upper limit, or the first."""
        p = (hits + 0.5) / (scopes + 1)
        error = np.sqrt(p * (1 - p) / scopes)
        if self._are_whole:
            limits = p + self._quantiles.take(scopes) * error
        else:
            # A sum of weights has a t between those of two whole scopes, which rules most out.
            below = np.minimum(scopes, self._last).astype(np.int64)
            highest = p + self._quantiles[below] * error
            near = p + self._quantiles[below + 1] * error <= _minima(wholes, highest)
            limits = np.full(len(p), np.inf)
            limits[near] = p[near] + student_t(scopes[near].tolist(), self._alpha) * error[near]
        places = np.flatnonzero(limits == _minima(wholes, limits))
        return places[_starts(wholes[places])]


def _starts(groups: Places) -> Places:
    return np.flatnonzero(np.concatenate([[True], groups[1:] != groups[:-1]]))


def _minima(groups: Places, values: Numbers) -> Numbers:
    """For each value, the least in its group. The groups are sorted."""
    starts = _starts(groups)
    return np.minimum.reduceat(values, starts).repeat(np.diff(starts, append=len(values)))


def _subsets(bitmaps: Bitmaps, wanted: Places) -> Iterator[tuple[Places, Places]]:
    """Finds which bitmaps hold which others, without comparing them two by two.

    It gives columns of wanted wholes and of their parts, sorted by both. All of a whole's parts
    come in one batch. Each bitmap is also a part of itself.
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
