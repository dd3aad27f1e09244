"""The lattices of a batch of words, as arrays.

`Batch.scores` goes from the weights to a score for each node and link. `Batch.feature_counts` goes
the other way, from how often each node and link is used to how often each log-linear feature is.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from mingen_db.models.slots.affixes import STEM
from mingen_db.models.slots.arrays import Flags, Floats, Integers
from mingen_db.models.slots.fitting.corpus import (
    AFTER_SITE,
    OF_SITE,
    OF_WORD,
    OUTSIDE_CUT,
    OUTSIDE_MORPH,
    Corpus,
    Derivation,
    Side,
    incidence,
)

# Scores are clipped to these. A choice is then as good as certain, and exp cannot overflow.
_NODE_LIMIT, _LINK_LIMIT = 40, 25
# A count below this is rounded at random, to this or to 0.
_SMALL = 0.05


@dataclass
class LatticeValues:
    """A number for each node and link of a batch, such as its score or its expected count."""

    # A row for each word, and a column for each choice. Only the columns of morphs are used.
    morphs: Floats
    sites: Floats
    # The links from one site of a stem to the next.
    links: Floats
    # For each side, the links that lead outwards. There is a row for each morph and then for each
    # site of a cut, and a column for each morph and then for the stop.
    affixes: list[Floats]

    def arrays(self) -> list[Floats]:
        return [self.morphs, self.sites, self.links, *self.affixes]


@dataclass(frozen=True)
class BatchSide:
    """What a batch has on one side of the stem."""

    choices: Side
    # The sites that are cuts on this side.
    cuts: Integers
    # For each slot, the words whose tag has its feature.
    having: list[Integers]
    # For each cut and each morph of the stem's slot, whether no pair has the two together.
    barred: Flags
    # The contexts of each row of `LatticeValues.affixes`. It has only the contexts in `columns`.
    contexts: sparse.csr_array
    columns: Integers


class Batch:
    """Its words, sites and links are numbered from 0 again."""

    def __init__(self, corpus: Corpus, words: Integers) -> None:
        self.inventory, self.size = corpus.inventory, len(words)
        self.sample_weight = corpus.sample_weight[words]
        sites = np.flatnonzero(np.isin(corpus.sites["word"], words))
        links = np.flatnonzero(np.isin(corpus.links["site"], sites))
        self.site_word = np.searchsorted(words, corpus.sites["word"][sites])
        self.site_choice = corpus.sites["choice_id"][sites]
        self.source = np.searchsorted(sites, corpus.links["site"][links])
        self.target = np.searchsorted(sites, corpus.links["next_site"][links])
        self._sites_by_word = incidence(
            self.site_word, np.arange(len(sites)), (self.size, len(sites))
        )
        self._random = np.random.default_rng(0)
        self._of_words = corpus.contexts[OF_WORD][words]
        self._of_sites = corpus.contexts[OF_SITE][sites]
        self._after_sites = corpus.contexts[AFTER_SITE][sites]

        self.sides, blocks = [], [self._of_words, self._of_sites, self._after_sites]
        for side in self.inventory.sides:
            cuts = np.flatnonzero(self.inventory.side[self.site_choice] == side.name)
            rows = [
                corpus.contexts[OUTSIDE_MORPH][side.morphs],
                corpus.contexts[OUTSIDE_CUT][sites[cuts]],
            ]
            blocks.append(sparse.vstack(rows, format="csr"))
            self.sides.append(self._side(side, cuts, blocks[-1], [corpus.tags[w] for w in words]))
        self._by_context = sparse.vstack(blocks, format="csr").T.tocsr()

        gold = [(n, own) for n, word in enumerate(words) for own in corpus.gold[word]]
        # For each gold derivation: its word, and whether it is the one that the segmentation found.
        self.gold_word = np.array([word for word, _ in gold])
        self.is_chosen = np.diff(self.gold_word, prepend=-1) > 0
        self._gold = self._entries(gold, sites, links)

    def _side(
        self, side: Side, cuts: Integers, contexts: sparse.csr_array, tags: list[tuple[str, ...]]
    ) -> BatchSide:
        having = [
            np.flatnonzero([feature == STEM or feature in tag for tag in tags])
            for feature, _ in side.slots
        ]
        beside = dict(side.slots).get(STEM, slice(0, 0))
        allowed = self.inventory.pairs[self.site_choice[cuts]][:, side.morphs].toarray()[:, beside]
        columns = np.unique(contexts.indices)
        return BatchSide(side, cuts, having, allowed == 0, contexts[:, columns], columns)

    def _entries(
        self, gold: Sequence[tuple[int, Derivation]], sites: Integers, links: Integers
    ) -> list[tuple[Integers, tuple[Integers, ...]]]:
        """Each use of an entry by a derivation, for each of the five arrays of `LatticeValues`.

        An array gets the numbers of the derivations, and the indices of their entries.
        """
        uses: list[list[tuple[int, ...]]] = [[], [], [], [], []]
        rows = [
            {int(site): side.choices.size + n for n, site in enumerate(sites[side.cuts])}
            for side in self.sides
        ]
        for number, (word, own) in enumerate(gold):
            uses[0] += [(number, word, choice) for morphs in own.morphs for choice in morphs]
            uses[1] += [(number, site) for site in own.sites]
            uses[2] += [(number, link) for link in own.links]
            for place, (side, morphs) in enumerate(zip(self.sides, own.morphs, strict=True)):
                outward = [choice - side.choices.first for choice in (*morphs, side.choices.stop)]
                # The prefixes hang on the stem's first site, and the suffixes on its last.
                cut = rows[place][own.sites[-place]]
                uses[3 + place] += [(number, *pair) for pair in pairwise([cut, *outward])]
        arrays = [
            np.array(listed, np.int64).reshape(-1, width).T
            for listed, width in zip(uses, (3, 2, 2, 3, 3), strict=True)
        ]
        arrays[1][1], arrays[2][1] = (
            sites.searchsorted(arrays[1][1]),
            links.searchsorted(arrays[2][1]),
        )
        return [(array[0], tuple(array[1:])) for array in arrays]

    def zeros(self) -> LatticeValues:
        return LatticeValues(
            np.zeros((self.size, self.inventory.size)),
            np.zeros(len(self.site_word)),
            np.zeros(len(self.source)),
            [np.zeros((s.contexts.shape[0], s.choices.size + 1), np.float32) for s in self.sides],
        )

    def add_gold(self, counts: LatticeValues, shares: Floats) -> LatticeValues:
        """Adds each gold derivation's share to the count of every node and link that it uses."""
        for array, (derivation, entries) in zip(counts.arrays(), self._gold, strict=True):
            np.add.at(array, entries, shares[derivation].astype(array.dtype))
        return counts

    def gold_harmonies(self, scores: LatticeValues) -> Floats:
        harmonies = np.zeros(len(self.gold_word))
        for array, (derivation, entries) in zip(scores.arrays(), self._gold, strict=True):
            harmonies += np.bincount(derivation, array[entries], len(harmonies))
        return harmonies

    def scores(self, by_choice: sparse.csr_array) -> LatticeValues:
        """The summed weights of every node and link, from those of each context and choice."""
        morphs = (self._of_words @ by_choice).toarray().astype(float)
        own = (self._of_sites @ by_choice)[np.arange(len(self.site_word)), self.site_choice]
        sites = morphs[self.site_word, self.site_choice] + own
        links = (self._after_sites @ by_choice)[self.source, self.site_choice[self.target]]
        affixes = []
        for side in self.sides:
            choices = side.choices
            onward = by_choice[side.columns][:, choices.first : choices.stop + 1].toarray()
            affixes.append((side.contexts @ onward).clip(-_LINK_LIMIT, _LINK_LIMIT))
            affixes[-1][choices.size :, : side.barred.shape[1]][side.barred] = -np.inf
        limits = -_NODE_LIMIT, _NODE_LIMIT
        return LatticeValues(
            morphs.clip(*limits), sites.clip(*limits), links.astype(float), affixes
        )

    def feature_counts(self, counts: LatticeValues, traits: sparse.csr_array) -> sparse.csr_array:
        """Sums the counts of nodes and links, with a row for each context and a column for each
        trait. `traits` says which choices have which."""
        sites, width = np.arange(len(self.site_word)), self.inventory.size

        def block(values: Floats, rows: Integers, columns: Integers) -> sparse.csr_array:
            kept, values = _sparsified(values, self._random)
            return sparse.csr_array((values, (rows[kept], columns[kept])), (len(sites), width))

        def dense_block(values: Floats, first: int) -> sparse.csr_array:
            kept, rounded = _sparsified(values.ravel(), self._random)
            rows, columns = np.divmod(kept, values.shape[1])
            return sparse.csr_array((rounded, (rows, columns + first)), (len(values), width))

        of_sites = block(counts.sites, sites, self.site_choice)
        affixes = zip(counts.affixes, self.sides, strict=True)
        blocks = [
            dense_block(counts.morphs, 0) + self._sites_by_word @ of_sites,
            of_sites,
            block(counts.links, self.source, self.site_choice[self.target]),
            *(dense_block(links, side.choices.first) for links, side in affixes),
        ]
        return sparse.csr_array(self._by_context @ (sparse.vstack(blocks, format="csr") @ traits))


def _sparsified(values: Floats, random: np.random.Generator) -> tuple[Integers, Floats]:
    """The places and values that remain after stochastic rounding, which keeps sums unbiased.

    A count of 0.01 becomes 0.05 one time in five, and is dropped otherwise. To drop all small ones
    would bias every step the same way, as they are nearly all the counts of wrong choices.
    """
    places = np.flatnonzero(np.abs(values) > _SMALL / 500)
    sizes = np.abs(values[places])
    kept = sizes > _SMALL * random.random(len(places))
    raised = np.copysign(np.maximum(sizes[kept], _SMALL), values[places[kept]])
    return places[kept], raised.astype(np.float32)
