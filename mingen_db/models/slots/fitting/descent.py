"""Proximal Adam on the conditional likelihood of the pairs, with L1 and L2 penalties."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np
from scipy import sparse

from mingen_db.models.slots.arrays import Floats, Integers
from mingen_db.models.slots.fitting.batches import Amounts, Batch
from mingen_db.models.slots.fitting.lattice import Lattice

_L1, _L2 = 0.5, 0.01
# A right choice must win by this much, so that weight also goes to what would decide a closer case.
_MARGIN = 3
# The head start of the derivation that the segmentation found. The first fit takes it away.
_HEAD_START = 5


class Descent:
    """A weight for each context and trait, both sorted by trait. It is its prior plus its scale
    times a free number, which is what the penalties fall on."""

    def __init__(
        self,
        cells: tuple[Integers, Integers],
        scale: Floats,
        prior: sparse.csr_array,
        traits: sparse.csr_array,
        rate: float,
    ) -> None:
        self._context, self._trait = cells
        self._scale, self._prior, self._traits, self._rate = scale, prior, traits, rate
        self._keys = self._trait.astype(np.int64) * prior.shape[0] + self._context
        self._pattern = sparse.csc_array((np.ones(len(scale), np.float32), cells), prior.shape)
        self._free = np.zeros(len(scale))

    @property
    def weights(self) -> sparse.csr_array:
        """Contexts by traits."""
        used = np.flatnonzero(self._free)
        values = (self._free[used] * self._scale[used]).astype(np.float32)
        cells = self._context[used], self._trait[used]
        return sparse.csr_array((values, cells), self._prior.shape) + self._prior

    @property
    def by_choice(self) -> sparse.csr_array:
        return sparse.csr_array(self.weights @ self._traits.T)

    def run(self, batches: Sequence[Batch], steps: int, *, is_first: bool) -> None:
        """Each step looks at the next batch. The penalty on a weight grows as the square root of
        the number of batches, which keeps the chance slopes of single batches from adding up."""
        mean, square = np.zeros((2, len(self._free)))
        penalty = _L1 / np.sqrt(len(batches))
        for done, batch in zip(range(steps), cycle(batches)):
            progress = done / steps
            head_start = _HEAD_START * max(0, 1 - 1.5 * progress) * is_first
            slope = self._gathered(self._slope(batch, head_start)) * self._scale + _L2 * self._free
            mean, square = 0.8 * mean + 0.2 * slope, 0.9 * square + 0.1 * slope**2
            rate = self._rate * min(1, (done + 1) / 4, 2.05 - 2 * progress)
            stride = rate / (np.sqrt(square / (1 - 0.9 ** (done + 1))) + 0.5)
            moved = self._free - stride * mean / (1 - 0.8 ** (done + 1))
            self._free = np.sign(moved) * np.maximum(np.abs(moved) - stride * penalty, 0)

    def _gathered(self, slopes: sparse.csr_array) -> Floats:
        """The values of the cells that have weights."""
        own, values = slopes.tocsc().multiply(self._pattern).tocoo(), np.zeros(len(self._free))
        keys = own.col.astype(np.int64) * slopes.shape[0] + own.row
        values[np.searchsorted(self._keys, keys)] = own.data
        return values

    def _slope(self, batch: Batch, head_start: float) -> sparse.csr_array:
        weights = batch.weigh(self.by_choice)
        harmony = batch.right_harmonies(weights) + head_start * batch.is_chosen
        firsts = np.flatnonzero(batch.is_chosen)
        mass = np.exp(harmony - np.maximum.reduceat(harmony, firsts)[batch.right_word])
        shares = mass / np.add.reduceat(mass, firsts)[batch.right_word]
        _handicap(batch, weights, batch.add_right(batch.zeros(), shares))
        expected = Lattice(batch, weights).expected_uses()
        excess = batch.add_right(expected, -shares * batch.importance[batch.right_word])
        return batch.by_context(excess, self._traits)


def _handicap(batch: Batch, weights: Amounts, right: Amounts) -> None:
    """Takes the margin off the right choices. To take it off an empty slot, its morphs gain it."""
    weights.sites -= _MARGIN * right.sites
    for edge in batch.edges:
        own, used = weights.morphs[:, edge.side.morphs], right.morphs[:, edge.side.morphs]
        for words, (_, slot) in zip(edge.having, edge.side.slots, strict=True):
            taken = used[words, slot]
            own[words, slot] += _MARGIN * (1 - taken.sum(axis=1, keepdims=True) - taken)
