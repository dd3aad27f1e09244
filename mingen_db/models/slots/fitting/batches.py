"""Some training words with all that their derivations can be made of."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from mingen_db.models.slots.affixes.spans import STEM
from mingen_db.models.slots.arrays import Flags, Floats, Integers, Table
from mingen_db.models.slots.fitting.derivations import Derivation
from mingen_db.models.slots.fitting.inventory import Inventory, Side, incidence

# The roles of contexts, as the step training_contexts numbers them.
_WORD, _SITE, _STEM, _AFFIX, _MORPH = range(1, 6)
# Beyond these a choice is as good as certain or impossible, and exp could overflow.
_NODE_LIMIT, _LINK_LIMIT = 40, 25
_SMALL = 0.05


@dataclass
class Amounts:
    """A number for each node and link of a batch, such as its weight or how often it is used."""

    # Words by choices. Only the columns of morphs count: the other nodes are sites.
    morphs: Floats
    sites: Floats
    links: Floats
    # For each side. The rows are its morphs and then its cuts, and the columns what follows them.
    affixes: list[Floats]

    def arrays(self) -> list[Floats]:
        return [self.morphs, self.sites, self.links, *self.affixes]


@dataclass(frozen=True)
class Edge:
    """What a batch has on one side of the stem."""

    side: Side
    cuts: Integers
    # For each slot, the words that have it.
    having: list[Integers]
    # Where a cut cannot be followed by a morph of the stem's slot.
    barred: Flags
    # The contexts of the rows of `Amounts.affixes`, and which columns they are of all contexts.
    contexts: sparse.csr_array
    columns: Integers


class Corpus:
    """The whole lexicon, from which batches are taken."""

    def __init__(
        self,
        inventory: Inventory,
        features: list[tuple[str, ...]],
        copies: Integers,
        sites: Table,
        links: Table,
    ) -> None:
        """`copies` says how many rows of the lexicon each pair has."""
        self.inventory, self.features, self.sites, self.links = inventory, features, sites, links
        pairs = Counter(features)
        # A tag's many pairs must not drown the few of the others, which have as much to tell
        # about an unseen tag.
        importance = np.array([pairs[tag] ** -0.5 for tag in features]) * copies
        self.importance = importance / importance.mean()
        self.derivations: list[list[Derivation]] = []
        self.contexts: dict[int, sparse.csr_array] = {}

    @property
    def contexts_a_word(self) -> float:
        return float(self.contexts[_WORD].nnz / len(self.features))

    def set_contexts(self, uses: Table, count: int) -> None:
        places = dict.fromkeys((_SITE, _STEM, _AFFIX), len(self.sites["word"]))
        for role, rows in (
            places | {_WORD: len(self.features), _MORPH: self.inventory.size}
        ).items():
            own = uses["role"] == role
            self.contexts[role] = incidence(
                uses["place"][own], uses["context_id"][own], (rows, count)
            )


class Batch:
    def __init__(self, corpus: Corpus, words: Integers) -> None:
        self.inventory, self.size = corpus.inventory, len(words)
        self.importance = corpus.importance[words]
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
        self._of_words = corpus.contexts[_WORD][words]
        self._of_sites, self._of_stems = (corpus.contexts[role][sites] for role in (_SITE, _STEM))

        self.edges, blocks = [], [self._of_words, self._of_sites, self._of_stems]
        for side in self.inventory.sides:
            cuts = np.flatnonzero(self.inventory.side[self.site_choice] == side.name)
            rows = [corpus.contexts[_MORPH][side.morphs], corpus.contexts[_AFFIX][sites[cuts]]]
            blocks.append(sparse.vstack(rows, format="csr"))
            self.edges.append(
                self._edge(side, cuts, blocks[-1], [corpus.features[w] for w in words])
            )
        self._by_context = sparse.vstack(blocks, format="csr").T.tocsr()

        derived = [(n, d) for n, word in enumerate(words) for d in corpus.derivations[word]]
        # For each derivation of a right form: its word, and whether the segmentation found it.
        self.right_word = np.array([word for word, _ in derived])
        self.is_chosen = np.diff(self.right_word, prepend=-1) > 0
        self._right = self._uses(derived, sites, links)

    def _edge(
        self, side: Side, cuts: Integers, contexts: sparse.csr_array, tags: list[tuple[str, ...]]
    ) -> Edge:
        having = [
            np.flatnonzero([feature == STEM or feature in tag for tag in tags])
            for feature, _ in side.slots
        ]
        beside = dict(side.slots).get(STEM, slice(0, 0))
        allowed = self.inventory.pairs[self.site_choice[cuts]][:, side.morphs].toarray()[:, beside]
        columns = np.unique(contexts.indices)
        return Edge(side, cuts, having, allowed == 0, contexts[:, columns], columns)

    def _uses(
        self, derived: Sequence[tuple[int, Derivation]], sites: Integers, links: Integers
    ) -> list[tuple[Integers, tuple[Integers, ...]]]:
        """For each of the arrays of `Amounts`: the derivations and the cells that they use."""
        uses: list[list[tuple[int, ...]]] = [[], [], [], [], []]
        rows = [
            {int(site): edge.side.size + n for n, site in enumerate(sites[edge.cuts])}
            for edge in self.edges
        ]
        for number, (word, own) in enumerate(derived):
            uses[0] += [(number, word, choice) for morphs in own.morphs for choice in morphs]
            uses[1] += [(number, site) for site in own.sites]
            uses[2] += [(number, link) for link in own.links]
            for place, (edge, morphs) in enumerate(zip(self.edges, own.morphs, strict=True)):
                outward = [choice - edge.side.first for choice in (*morphs, edge.side.stop)]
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

    def zeros(self) -> Amounts:
        return Amounts(
            np.zeros((self.size, self.inventory.size)),
            np.zeros(len(self.site_word)),
            np.zeros(len(self.source)),
            [np.zeros((e.contexts.shape[0], e.side.size + 1), np.float32) for e in self.edges],
        )

    def add_right(self, amounts: Amounts, shares: Floats) -> Amounts:
        """Adds each right derivation's share to all that it uses."""
        for array, (derivation, cells) in zip(amounts.arrays(), self._right, strict=True):
            np.add.at(array, cells, shares[derivation].astype(array.dtype))
        return amounts

    def right_harmonies(self, weights: Amounts) -> Floats:
        harmonies = np.zeros(len(self.right_word))
        for array, (derivation, cells) in zip(weights.arrays(), self._right, strict=True):
            harmonies += np.bincount(derivation, array[cells], len(harmonies))
        return harmonies

    def weigh(self, by_choice: sparse.csr_array) -> Amounts:
        """The weight of every node and link, from a matrix of contexts by choices."""
        morphs = (self._of_words @ by_choice).toarray().astype(float)
        own = (self._of_sites @ by_choice)[np.arange(len(self.site_word)), self.site_choice]
        sites = morphs[self.site_word, self.site_choice] + own
        links = (self._of_stems @ by_choice)[self.source, self.site_choice[self.target]]
        affixes = []
        for edge in self.edges:
            onward = by_choice[edge.columns][:, edge.side.first : edge.side.stop + 1].toarray()
            affixes.append((edge.contexts @ onward).clip(-_LINK_LIMIT, _LINK_LIMIT))
            affixes[-1][edge.side.size :, : edge.barred.shape[1]][edge.barred] = -np.inf
        limits = -_NODE_LIMIT, _NODE_LIMIT
        return Amounts(morphs.clip(*limits), sites.clip(*limits), links.astype(float), affixes)

    def by_context(self, uses: Amounts, traits: sparse.csr_array) -> sparse.csr_array:
        """The reverse of `weigh`: sums uses by context and trait."""
        sites, width = np.arange(len(self.site_word)), self.inventory.size

        def block(values: Floats, rows: Integers, columns: Integers) -> sparse.csr_array:
            kept, values = _thinned(values, self._random)
            return sparse.csr_array((values, (rows[kept], columns[kept])), (len(sites), width))

        def dense_block(values: Floats, first: int) -> sparse.csr_array:
            kept, thinned = _thinned(values.ravel(), self._random)
            rows, columns = np.divmod(kept, values.shape[1])
            return sparse.csr_array((thinned, (rows, columns + first)), (len(values), width))

        of_sites = block(uses.sites, sites, self.site_choice)
        blocks = [
            dense_block(uses.morphs, 0) + self._sites_by_word @ of_sites,
            of_sites,
            block(uses.links, self.source, self.site_choice[self.target]),
            *(dense_block(a, e.side.first) for a, e in zip(uses.affixes, self.edges, strict=True)),
        ]
        return sparse.csr_array(self._by_context @ (sparse.vstack(blocks, format="csr") @ traits))


def _thinned(values: Floats, random: np.random.Generator) -> tuple[Integers, Floats]:
    """The places and values that are worth summing, which are few once the fit is under way.

    A small value is kept by lot, and raised so that sums stay right on average. To drop them all
    would tilt every step the same way, as they are nearly all the shares of wrong choices.
    """
    places = np.flatnonzero(np.abs(values) > _SMALL / 500)
    sizes = np.abs(values[places])
    kept = sizes > _SMALL * random.random(len(places))
    raised = np.copysign(np.maximum(sizes[kept], _SMALL), values[places[kept]])
    return places[kept], raised.astype(np.float32)
