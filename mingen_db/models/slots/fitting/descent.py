"""Proximal Adam on the conditional likelihood of the pairs, with L1 and L2 penalties."""

from collections.abc import Iterable, Sequence

import numpy as np
from scipy import sparse

from mingen_db.models.slots.arrays import Floats, Integers
from mingen_db.models.slots.fitting.batches import Amounts, Batch
from mingen_db.models.slots.fitting.lattice import Lattice

_L1, _L2 = 0.5, 0.01
# A right choice must win by this much, so that weight also goes to what would decide a closer case.
_MARGIN = 2
# The head start of the derivation that the segmentation found. The first fit takes it away.
_HEAD_START = 5
_NEGLIGIBLE = 0.01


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

    def run(self, steps: Sequence[Sequence[Batch]], words: int, *, is_first: bool) -> None:
        """Each step looks at some batches, which stand for a lexicon of this many words."""
        mean, square = np.zeros((2, len(self._free)))
        for done, batches in enumerate(steps):
            progress, by_choice = done / len(steps), self.by_choice
            head_start = _HEAD_START * max(0, 1 - 1.5 * progress) * is_first
            slope = self._gathered(self._slope(b, by_choice, head_start) for b in batches)
            slope = slope * self._scale * words / sum(b.size for b in batches) + _L2 * self._free
            mean, square = 0.8 * mean + 0.2 * slope, 0.9 * square + 0.1 * slope**2
            rate = self._rate * min(1, (done + 1) / 4, 2.05 - 2 * progress)
            stride = rate / (np.sqrt(square / (1 - 0.9 ** (done + 1))) + 0.5)
            moved = self._free - stride * mean / (1 - 0.8 ** (done + 1))
            self._free = np.sign(moved) * np.maximum(np.abs(moved) - stride * _L1, 0)

    def _gathered(self, slopes: Iterable[sparse.csr_array]) -> Floats:
        """The sum of the matrices at the cells that have weights."""
        total = np.zeros(len(self._free))
        for slope in slopes:
            own = slope.tocsc().multiply(self._pattern).tocoo()
            keys = own.col.astype(np.int64) * slope.shape[0] + own.row
            total[np.searchsorted(self._keys, keys)] += own.data
        return total

    def _slope(
        self, batch: Batch, by_choice: sparse.csr_array, head_start: float
    ) -> sparse.csr_array:
        weights = batch.weigh(by_choice)
        harmony = batch.right_harmonies(weights) + head_start * batch.is_chosen
        firsts = np.flatnonzero(batch.is_chosen)
        mass = np.exp(harmony - np.maximum.reduceat(harmony, firsts)[batch.right_word])
        shares = mass / np.add.reduceat(mass, firsts)[batch.right_word]
        _handicap(batch, weights, batch.add_right(batch.zeros(), shares))
        excess = batch.add_right(Lattice(batch, weights).expected_uses(), -shares)
        return batch.by_context(excess, _NEGLIGIBLE, self._traits)


def _handicap(batch: Batch, weights: Amounts, right: Amounts) -> None:
    """Takes the margin off the right choices. To take it off an empty slot, its morphs gain it."""
    weights.sites -= _MARGIN * right.sites
    for edge in batch.edges:
        own, used = weights.morphs[:, edge.side.morphs], right.morphs[:, edge.side.morphs]
        for words, (_, slot) in zip(edge.having, edge.side.slots, strict=True):
            taken = used[words, slot]
            own[words, slot] += _MARGIN * (1 - taken.sum(axis=1, keepdims=True) - taken)
