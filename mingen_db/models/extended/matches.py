"""The matrix of which rules match which sites, which is the largest thing that a fit holds."""

from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from scipy import sparse

from mingen_db.models.extended.descent import Floats

# Like the built-in `map`, which it may be.
Mapper = Callable[..., Iterable[Any]]

_ENTRIES_IN_A_PIECE = 500_000


class Matches:
    """Sites by rules. A rule matches only sites of its own change, so there is a block a change.

    The blocks are kept in pieces, which threads can multiply side by side. Every entry is 1, so
    the pieces share one array of values. A sum is the same however they are cut.
    """

    def __init__(self, blocks: Iterable[sparse.csr_array], each: Mapper = map) -> None:
        self._by_site = list(_pieces(blocks))
        self._by_rule = [piece.T for piece in self._by_site]
        ones = np.ones(max(piece.nnz for piece in self._by_site))
        for piece in self._by_site + self._by_rule:
            piece.data = ones[: piece.nnz]
        self._each = each if len(self._by_site) > 1 else map

    def sum_by_site(self, of_rules: Floats) -> Floats:
        return self._product(self._by_site, of_rules)

    def sum_by_rule(self, of_sites: Floats) -> Floats:
        return self._product(self._by_rule, of_sites)

    def _product(self, pieces: list[Any], vector: Floats) -> Floats:
        spans = pairwise(accumulate((piece.shape[1] for piece in pieces), initial=0))
        parts = self._each(lambda piece, span: piece @ vector[slice(*span)], pieces, spans)
        return np.concatenate(list(parts))


def _pieces(blocks: Iterable[sparse.csr_array]) -> Iterator[sparse.csr_array]:
    waiting, entries = [], 0
    for block in blocks:
        waiting.append(block)
        entries += block.nnz
        if entries >= _ENTRIES_IN_A_PIECE:
            yield _joined(waiting)
            waiting, entries = [], 0
    if waiting:
        yield _joined(waiting)


def _joined(blocks: list[sparse.csr_array]) -> sparse.csr_array:
    piece = sparse.block_diag(blocks, format="csr")
    piece.indices, piece.indptr = piece.indices.astype(np.int32), piece.indptr.astype(np.int32)
    return piece
