"""The bits of many corrections at once."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mingen_db.models.induction.tables.corrections import Corrections
from mingen_db.models.induction.tables.search.tape import NONE, Numbers, Tapes

Bits = NDArray[np.float64]

_MAX_REMEMBERED = 400_000


class Distances:
    def __init__(self, tapes: Tapes, corrections: Corrections) -> None:
        self._tapes = tapes
        self.gap_bits = corrections.gap_bits
        bits = corrections.link_bits
        self.link_bits: Bits = np.array(
            [[bits.get((old, new), 0.0) for new in tapes.segments] for old in tapes.segments]
        )
        vectors = np.array(list(tapes.alphabet.vectors.values()), dtype=object)
        # In how many features two symbols differ: at least one, and all if either is nothing.
        self.apart = np.full(self.link_bits.shape, max(len(tapes.alphabet.names), 1))
        self.apart[1:, 1:] = np.maximum((vectors[:, None] != vectors[None]).sum(axis=2), 1)
        np.fill_diagonal(self.apart, 0)
        self._known: dict[tuple[str, str], float] = {}

    def between(self, derived: Sequence[str], surfaces: Sequence[str]) -> Bits:
        """As `Corrections.bits`, for each pair."""
        if len(self._known) > _MAX_REMEMBERED:
            self._known.clear()
        found = list(map(self._known.get, zip(derived, surfaces, strict=True)))
        bits = np.array(found, dtype=float)
        if len(unknown := np.flatnonzero(np.isnan(bits))):
            old, new = ([forms[row] for row in unknown.tolist()] for forms in (derived, surfaces))
            bits[unknown] = computed = self._computed(old, new)
            self._known.update(zip(zip(old, new, strict=True), computed.tolist(), strict=True))
        return bits

    def _computed(self, derived: list[str], surfaces: list[str]) -> Bits:
        """Each cell holds what its alignment saves over deleting and inserting everything."""
        (old, old_lengths), (new, new_lengths) = self._padded(derived), self._padded(surfaces)
        savings = 2 * self.gap_bits - self.link_bits
        savings[NONE, :] = savings[:, NONE] = 0
        saved = np.zeros((len(new) + 1, len(derived)))
        for symbols in old:
            np.maximum(saved[1:], saved[:-1] + savings[symbols, new], out=saved[1:])
            np.maximum.accumulate(saved, axis=0, out=saved)
        bits: Bits = self.gap_bits * (old_lengths + new_lengths) - saved[-1]
        return bits.round(9)

    def _padded(self, forms: list[str]) -> tuple[Numbers, Numbers]:
        """A column for each form."""
        symbols = self._tapes.of(forms).symbols
        edges = np.flatnonzero(symbols == NONE)
        lengths = np.diff(edges) - 1
        places = edges[:-1] + 1 + np.arange(lengths.max())[:, None]
        return symbols[np.minimum(places, edges[1:])], lengths
