"""The forward-backward algorithm over all the derivations of a batch's words.

The affixes of a side hang on the stem only by its cut. So each side is summed inwards to its cuts,
the stem is summed from end to end, and the shares then flow outwards again.
"""

import numpy as np

from mingen_db.models.slots.arrays import Floats, Integers, sums
from mingen_db.models.slots.fitting.batches import Amounts, Batch, Edge
from mingen_db.models.slots.fitting.inventory import incidence


class Lattice:
    """`total` is each word's sum of exp(harmony) over all its derivations."""

    def __init__(self, batch: Batch, weights: Amounts) -> None:
        self._batch = batch
        self._sides = [
            _Affixes(edge, batch.site_word[edge.cuts], weights.morphs[:, edge.side.morphs], links)
            for edge, links in zip(batch.edges, weights.affixes, strict=True)
        ]
        self._sites, self._links = np.exp(weights.sites), np.exp(weights.links)
        for edge, side in zip(batch.edges, self._sides, strict=True):
            self._sites[edge.cuts] *= side.beyond_cuts
        starts, self._ends = (edge.cuts for edge in batch.edges)
        self._up_to = self._sweep(starts, batch.source, batch.target)
        self.total = sums(batch.site_word[self._ends], self._up_to[self._ends], batch.size)

    def _sweep(self, first: Integers, source: Integers, target: Integers) -> Floats:
        """The mass of the paths from the first sites up to each site, which is included."""
        mass, reached = np.zeros((2, len(self._sites)))
        reached[first] = self._sites[first]
        for _ in range(len(mass)):
            mass += reached
            onward = sums(target, reached[source] * self._links, len(mass))
            if not (reached := onward * self._sites).any():
                break
        return mass

    def expected_uses(self) -> Amounts:
        """How often each node and link is used, with each word counting for its importance."""
        batch, uses = self._batch, self._batch.zeros()
        onwards = self._sweep(self._ends, batch.target, batch.source)
        share = self._up_to * (batch.importance / self.total)[batch.site_word]
        uses.sites = share * (onwards / self._sites)
        uses.links = share[batch.source] * self._links * onwards[batch.target]
        for edge, side, links in zip(batch.edges, self._sides, uses.affixes, strict=True):
            side.spread(uses.sites[edge.cuts], uses.morphs[:, edge.side.morphs], links)
        return uses


class _Affixes:
    """One side. `beyond_cuts` is the mass of all that can stand outside each cut."""

    def __init__(self, edge: Edge, cut_word: Integers, morphs: Floats, links: Floats) -> None:
        self._cut_word, size = cut_word, edge.side.size
        self._slots = list(zip(edge.having, (own for _, own in edge.side.slots), strict=True))
        self._from_morphs, self._from_cuts = np.exp(links[:size], dtype=float), np.exp(links[size:])
        # Words by morphs: the mass of the morph itself, and with all that can stand outside it.
        self._own, self._onwards = np.zeros((2, *morphs.shape))
        for words, slot in reversed(self._slots):
            to_later = self._from_morphs[slot, slot.stop :]
            beyond = self._onwards[words, slot.stop :] @ to_later[:, :-1].T + to_later[:, -1]
            self._own[words, slot] = own = np.exp(morphs[words, slot])
            self._onwards[words, slot] = own * beyond
        self._through = self._from_cuts[:, :-1] * self._onwards[cut_word]
        self.beyond_cuts: Floats = self._through.sum(axis=1) + self._from_cuts[:, -1]

    def spread(self, cut_uses: Floats, morphs: Floats, links: Floats) -> None:
        """Fills in the expected uses of the morphs and of the links, given those of the cuts."""
        size, inward = morphs.shape[1], cut_uses / self.beyond_cuts
        links[size:, :-1] = self._through * inward[:, None]
        links[size:, -1] = self._from_cuts[:, -1] * inward
        of_word = incidence(self._cut_word, np.arange(len(inward)), (len(morphs), len(inward)))
        from_stem = of_word.multiply(inward).tocsr() @ self._from_cuts[:, :-1]
        up_to = np.zeros_like(from_stem)
        for words, slot in self._slots:
            earlier, between = up_to[words, : slot.start], self._from_morphs[: slot.start, slot]
            arriving, onwards = (
                from_stem[words, slot] + earlier @ between,
                self._onwards[words, slot],
            )
            up_to[words, slot] = arriving * self._own[words, slot]
            morphs[words, slot] = arriving * onwards
            links[: slot.start, slot] = (earlier.T @ onwards) * between
        links[:size, -1] = up_to.sum(axis=0) * self._from_morphs[:, -1]
