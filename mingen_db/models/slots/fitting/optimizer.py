"""Proximal Adam on the softmax-margin loss of the pairs, with L1 and L2 penalties."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np
from scipy import sparse

from mingen_db.models.slots.arrays import Floats, Integers
from mingen_db.models.slots.fitting.batches import Batch, LatticeValues
from mingen_db.models.slots.fitting.forward_backward import ForwardBackward

_L1, _L2 = 0.5, 0.01
# A gold choice must win by this much, so that weight also goes to what would decide a closer case.
_MARGIN = 3
# Of a pair's gold derivations, the one that the segmentation found starts with this much more
# harmony. The bonus fades to 0 during the first fit.
_BONUS = 5
# Added to Adam's denominator. It is far above the usual ε, so small gradients make small steps.
_EPSILON = 0.5


class ProximalAdam:
    """`features` has the context and the trait of each log-linear feature, sorted by trait.

    A feature's weight is prior + scale × parameter, and the penalties fall on the parameter. So a
    feature with a small scale needs more evidence to get a weight.
    """

    def __init__(
        self,
        features: tuple[Integers, Integers],
        scale: Floats,
        prior: sparse.csr_array,
        traits: sparse.csr_array,
        rate: float,
    ) -> None:
        self._context, self._trait = features
        self._scale, self._prior, self._traits, self._rate = scale, prior, traits, rate
        self._keys = self._trait.astype(np.int64) * prior.shape[0] + self._context
        self._mask = sparse.csc_array((np.ones(len(scale), np.float32), features), prior.shape)
        self._parameters = np.zeros(len(scale))

    @property
    def weights(self) -> sparse.csr_array:
        """A row for each context, and a column for each trait."""
        used = np.flatnonzero(self._parameters)
        values = (self._parameters[used] * self._scale[used]).astype(np.float32)
        features = self._context[used], self._trait[used]
        return sparse.csr_array((values, features), self._prior.shape) + self._prior

    @property
    def by_choice(self) -> sparse.csr_array:
        """The same with a column for each choice, which sums those of its traits."""
        return sparse.csr_array(self.weights @ self._traits.T)

    def run(self, batches: Sequence[Batch], steps: int, *, is_first: bool) -> None:
        """Each step takes the next batch. The learning rate warms up, holds and then decays.

        Over one pass, the L1 penalty adds up to the square root of the number of batches times
        `_L1`. The noise in the batches' gradients grows at the same rate.
        """
        mean, square = np.zeros((2, len(self._parameters)))
        penalty = _L1 / np.sqrt(len(batches))
        for done, batch in zip(range(steps), cycle(batches)):
            progress = done / steps
            # The bonus is gone after two thirds of the steps.
            bonus = _BONUS * max(0, 1 - 1.5 * progress) * is_first
            by_weight = self._of_features(self._gradient(batch, bonus))
            gradient = by_weight * self._scale + _L2 * self._parameters
            # Adam's moving averages, with β₁ = 0.8 and β₂ = 0.9.
            mean, square = 0.8 * mean + 0.2 * gradient, 0.9 * square + 0.1 * gradient**2
            # The rate rises for four steps, and in the second half falls to a twentieth.
            rate = self._rate * min(1, (done + 1) / 4, 2.05 - 2 * progress)
            step_size = rate / (np.sqrt(square / (1 - 0.9 ** (done + 1))) + _EPSILON)
            moved = self._parameters - step_size * mean / (1 - 0.8 ** (done + 1))
            # Soft thresholding, which is the proximal step for L1.
            self._parameters = np.sign(moved) * np.maximum(np.abs(moved) - step_size * penalty, 0)

    def _of_features(self, matrix: sparse.csr_array) -> Floats:
        """Each feature's entry in a matrix that is laid out like `weights`."""
        own, values = matrix.tocsc().multiply(self._mask).tocoo(), np.zeros(len(self._parameters))
        keys = own.col.astype(np.int64) * matrix.shape[0] + own.row
        values[np.searchsorted(self._keys, keys)] = own.data
        return values

    def _gradient(self, batch: Batch, bonus: float) -> sparse.csr_array:
        """The features' expected counts over all derivations, less those over the gold ones."""
        scores = batch.scores(self.by_choice)
        harmony = batch.gold_harmonies(scores) + bonus * batch.is_chosen
        # A softmax over each word's gold derivations, of which the chosen one comes first.
        firsts = np.flatnonzero(batch.is_chosen)
        mass = np.exp(harmony - np.maximum.reduceat(harmony, firsts)[batch.gold_word])
        shares = mass / np.add.reduceat(mass, firsts)[batch.gold_word]
        _subtract_margin(batch, scores, batch.add_gold(batch.zeros(), shares))
        expected = ForwardBackward(batch, scores).expected_counts()
        excess = batch.add_gold(expected, -shares * batch.sample_weight[batch.gold_word])
        return batch.feature_counts(excess, self._traits)


def _subtract_margin(batch: Batch, scores: LatticeValues, gold: LatticeValues) -> None:
    """Lowers the scores of the gold choices.

    To leave a slot empty is no node and has no score. Where that is gold, its morphs are raised.
    """
    scores.sites -= _MARGIN * gold.sites
    for side in batch.sides:
        own, used = scores.morphs[:, side.choices.morphs], gold.morphs[:, side.choices.morphs]
        for words, (_, slot) in zip(side.having, side.choices.slots, strict=True):
            taken = used[words, slot]
            own[words, slot] += _MARGIN * (1 - taken.sum(axis=1, keepdims=True) - taken)
