"""The forward-backward algorithm over all the derivations of a batch's words.

The affixes of a side depend on the stem only through its cut. So each side is first summed from the
word's edge inwards to its cuts. Then the stem is summed from end to end, and last the expected
counts are passed outwards again. A sum of exp(harmony) over some paths is called their mass.
"""

import numpy as np

from mingen_db.models.slots.arrays import Floats, Integers, sums
from mingen_db.models.slots.fitting.batches import Batch, BatchSide, LatticeValues
from mingen_db.models.slots.fitting.corpus import incidence


class ForwardBackward:
    """`partition` is each word's partition function: the mass of all its derivations."""

    def __init__(self, batch: Batch, scores: LatticeValues) -> None:
        self._batch = batch
        self._affixes = [
            _Affixes(side, batch.site_word[side.cuts], scores.morphs[:, side.choices.morphs], links)
            for side, links in zip(batch.sides, scores.affixes, strict=True)
        ]
        self._sites, self._links = np.exp(scores.sites), np.exp(scores.links)
        for side, affixes in zip(batch.sides, self._affixes, strict=True):
            self._sites[side.cuts] *= affixes.beyond_cuts
        starts, self._ends = (side.cuts for side in batch.sides)
        self._forward = self._sweep(starts, batch.source, batch.target)
        self.partition = sums(batch.site_word[self._ends], self._forward[self._ends], batch.size)

    def _sweep(self, first: Integers, source: Integers, target: Integers) -> Floats:
        """The mass of the paths from the `first` sites up to each site, which is included."""
        mass, reached = np.zeros((2, len(self._sites)))
        reached[first] = self._sites[first]
        for _ in range(len(mass)):
            mass += reached
            onward = sums(target, reached[source] * self._links, len(mass))
            if not (reached := onward * self._sites).any():
                break
        return mass

    def expected_counts(self) -> LatticeValues:
        """The posterior probability of each node and link, times its word's sample weight."""
        batch, counts = self._batch, self._batch.zeros()
        backward = self._sweep(self._ends, batch.target, batch.source)
        share = self._forward * (batch.sample_weight / self.partition)[batch.site_word]
        counts.sites = share * (backward / self._sites)
        counts.links = share[batch.source] * self._links * backward[batch.target]
        for side, affixes, links in zip(batch.sides, self._affixes, counts.affixes, strict=True):
            morphs = counts.morphs[:, side.choices.morphs]
            affixes.fill_counts(counts.sites[side.cuts], morphs, links)
        return counts


class _Affixes:
    """One side, on which forward means away from the stem.

    `beyond_cuts` is the mass of all the sequences of morphs that can stand outside each cut.
    """

    def __init__(self, side: BatchSide, cut_word: Integers, morphs: Floats, links: Floats) -> None:
        self._cut_word, size = cut_word, side.choices.size
        self._slots = list(zip(side.having, (own for _, own in side.choices.slots), strict=True))
        self._from_morphs, self._from_cuts = np.exp(links[:size], dtype=float), np.exp(links[size:])
        # For each word and morph: the mass of the morph alone, and with all that can follow it.
        self._own, self._backward = np.zeros((2, *morphs.shape))
        for words, slot in reversed(self._slots):
            to_later = self._from_morphs[slot, slot.stop :]
            beyond = self._backward[words, slot.stop :] @ to_later[:, :-1].T + to_later[:, -1]
            self._own[words, slot] = own = np.exp(morphs[words, slot])
            self._backward[words, slot] = own * beyond
        self._through = self._from_cuts[:, :-1] * self._backward[cut_word]
        self.beyond_cuts: Floats = self._through.sum(axis=1) + self._from_cuts[:, -1]

    def fill_counts(self, cut_counts: Floats, morphs: Floats, links: Floats) -> None:
        """Writes the expected counts into `morphs` and `links`, given those of the cuts."""
        size, at_cuts = morphs.shape[1], cut_counts / self.beyond_cuts
        links[size:, :-1] = self._through * at_cuts[:, None]
        links[size:, -1] = self._from_cuts[:, -1] * at_cuts
        of_word = incidence(self._cut_word, np.arange(len(at_cuts)), (len(morphs), len(at_cuts)))
        from_stem = of_word.multiply(at_cuts).tocsr() @ self._from_cuts[:, :-1]
        forward = np.zeros_like(from_stem)
        for words, slot in self._slots:
            earlier, between = forward[words, : slot.start], self._from_morphs[: slot.start, slot]
            arriving = from_stem[words, slot] + earlier @ between
            backward = self._backward[words, slot]
            forward[words, slot] = arriving * self._own[words, slot]
            morphs[words, slot] = arriving * backward
            links[: slot.start, slot] = (earlier.T @ backward) * between
        links[:size, -1] = forward.sum(axis=0) * self._from_morphs[:, -1]
