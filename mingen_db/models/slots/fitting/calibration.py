"""Finds what turns weights into probabilities, on pairs that the weights were not fitted to.

A derivation's probability is trust × exp(sharpness × harmony), over the sum of the latter for all
the word's derivations. What the trust leaves is the chance that the grammar cannot make the form.
"""

import numpy as np
from scipy import sparse

from mingen_db.models.slots.arrays import Flags, Floats
from mingen_db.models.slots.fitting.batches import Amounts, Batch
from mingen_db.models.slots.fitting.lattice import Lattice

# Each is twice the one two places before it, which gives the sum of the squared shares.
_SHARPNESS = 2 ** (np.arange(-4, 3) / 2)
_TRUST = np.arange(1, 21)[:, None] / 20
# What few held-out pairs, or none, leave the sharpness and the trust close to.
USUAL = (0.71, 1.0)
# They weigh as much as this many pairs. A few hard tags would else flatten every unseen one.
_USUAL_PAIRS = 10


class Calibration:
    """`is_known` marks the choices that the fitted pairs have. No others can be made."""

    def __init__(self, batch: Batch, by_choice: sparse.csr_array, is_known: Flags) -> None:
        weights = batch.weigh(by_choice)
        weights.morphs[:, ~is_known] = -np.inf
        weights.sites[~is_known[batch.site_choice]] = -np.inf
        harmony = batch.right_harmonies(weights)
        totals, right = [], []
        for sharpness in _SHARPNESS:
            morphs, sites, links, *affixes = (a * float(sharpness) for a in weights.arrays())
            totals.append(Lattice(batch, Amounts(morphs, sites, links, affixes)).total)
            right.append(np.bincount(batch.right_word, np.exp(sharpness * harmony)))
        total, of_right = np.array(totals), np.array(right)
        # Sharpnesses by words: the right form's share, and the squared shares of the wrong ones.
        self._right = of_right[:-2] / total[:-2]
        self._wrong = (total[2:] - of_right[2:]) / total[:-2] / total[:-2]

    def best(self, importance: Floats) -> tuple[float, float]:
        """The sharpness and the trust with the least Brier score, with each word so weighted."""
        right, squares = self._right @ importance, (self._right**2 + self._wrong) @ importance
        oddity = np.log(_SHARPNESS[:-2] / USUAL[0]) ** 2 + (_TRUST - USUAL[1]) ** 2
        error = _TRUST**2 * squares - 2 * _TRUST * right + _USUAL_PAIRS * oddity
        trust, sharpness = np.unravel_index(error.round(6).argmin(), error.shape)
        return round(float(_SHARPNESS[sharpness]), 2), float(_TRUST[trust, 0])
