"""The training data as arrays: the choices, each word's contexts, and its gold derivations.

The tables come from the queries in sql/slots/fit. Every id here counts from 0.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import groupby, islice, pairwise, product
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mingen_db.models.slots.affixes import STEM
from mingen_db.models.slots.alignments import Alignment, from_text
from mingen_db.models.slots.arrays import Floats, Integers, Table, numbered
from mingen_db.models.slots.segmenting import SIDES, cut_and_affix, outwards

# The roles of contexts, as the step training_contexts numbers and explains them.
OF_WORD, OF_SITE, AFTER_SITE, OUTSIDE_CUT, OUTSIDE_MORPH = range(1, 6)

# The lemma's last letters may choose its suffixes, but not its prefixes, and the other way round.
_ONLY_SIDE = {"end": "suffix", "start": "prefix"}
# The limits on the ways to split one affix, and on the gold derivations of one pair.
_MOST_SPLITS, _MOST_DERIVATIONS = 20, 40


def incidence(rows: Integers, columns: Integers, shape: tuple[int, int]) -> sparse.csr_array:
    """A matrix that counts how often each row is listed with each column."""
    return sparse.csr_array((np.ones(len(rows), np.float32), (rows, columns)), shape=shape)


@dataclass(frozen=True)
class Side:
    """One side's choices have consecutive ids: its morphs from the stem outwards, then its stop."""

    name: str
    first: int
    # The id of the stop, which is the choice to add no further morph.
    stop: int
    # Each slot's feature, and the ids of its morphs less `first`.
    slots: list[tuple[str, slice]]

    @property
    def morphs(self) -> slice:
        return slice(self.first, self.stop)

    @property
    def size(self) -> int:
        return self.stop - self.first


class Inventory:
    """All the grammar's choices, from the tables `choices`, `choice_pairs` and `choice_traits`."""

    def __init__(self, choices: Table, pairs: Table, traits: Table) -> None:
        self.size = len(choices["kind"])
        self.kind, self.side = choices["kind"], choices["side"]
        self.sides = [self._side(name, choices["feature"]) for name in SIDES]
        names = zip(*(choices[c] for c in ("side", "feature", "focus", "text")), strict=True)
        # A morph's key is like ("suffix", "PL", "", "ler"), a cut's like ("suffix", "", "mak", ""),
        # and a change's like ("", "", "i", "u").
        self.ids = {name: n for n, name in enumerate(names) if self.kind[n] != "stop"}
        self.pairs = incidence(pairs["choice_id"], pairs["next_id"], (self.size, self.size))
        count = traits["trait_id"].max() + 1
        self.traits = incidence(traits["choice_id"], traits["trait_id"], (self.size, count))
        example = np.unique(traits["trait_id"], return_index=True)[1]
        self._trait_kind = traits["kind"][example]
        self._trait_choice = traits["choice_id"][example]

    def _side(self, name: str, features: list[str]) -> Side:
        own = np.flatnonzero((self.side == name) & np.isin(self.kind, ["morph", "stop"]))
        slots, start = [], 0
        for feature, run in groupby(features[own[0] : own[-1]]):
            slots.append((feature, slice(start, start := start + len(list(run)))))
        return Side(name, int(own[0]), int(own[-1]), slots)

    def slot_traits(self) -> sparse.csr_array:
        """Like `traits`, but with only those of the kind "any PL suffix"."""
        return sparse.csr_array(self.traits.multiply(self._trait_kind == "slot"))

    def scales(self, kinds: Table, contexts: Table, context: Integers, trait: Integers) -> Floats:
        """The scale of each `context` with its `trait`, or 0 if no feature template has the two.

        `kinds` is the table of templates, `weight_kinds`.
        """
        columns = ("environment_kind", "condition_kind")
        context_kind, context_kinds = numbered(
            zip(*map(contexts.__getitem__, columns), strict=True)
        )
        sides = self.side[self._trait_choice]
        is_affix = self.kind[self._trait_choice] == "morph"
        trait_kind, trait_kinds = numbered(zip(self._trait_kind, sides * is_affix, strict=True))
        listed = zip(*map(kinds.__getitem__, (*columns, "trait_kind")), strict=True)
        scale = dict(zip(listed, kinds["scale"], strict=True))
        table = [
            [
                scale.get((*own, kind), 0) * (not side or _ONLY_SIDE.get(own[0], side) == side)
                for kind, side in trait_kinds
            ]
            for own in context_kinds
        ]
        scales: Floats = np.array(table, float)[context_kind[context], trait_kind[trait]]
        return scales


class Derivation(NamedTuple):
    """A path through a word's lattice."""

    # The stem's sites from left to right, and the links between them, as rows of those tables.
    sites: tuple[int, ...]
    links: tuple[int, ...]
    # For each side, the choices from the stem outwards.
    morphs: tuple[tuple[int, ...], ...]


class Corpus:
    """The whole lexicon, from which batches are taken. A word is one of its distinct pairs."""

    def __init__(self, tables: Mapping[str, Table]) -> None:
        self.inventory = Inventory(
            tables["choices"], tables["choice_pairs"], tables["choice_traits"]
        )
        words, self.sites, self.links = tables["words"], tables["sites"], tables["links"]
        self.tags: list[tuple[str, ...]] = [tuple(features) for features in words["features"]]
        pairs = Counter(self.tags)
        # A tag's many pairs must not drown the few of the others, which have as much to tell
        # about an unseen tag. A pair counts once for each of its copies in the lexicon.
        sample_weight = np.array([pairs[tag] ** -0.5 for tag in self.tags]) * words["copies"]
        self.sample_weight = sample_weight / sample_weight.mean()
        self.contexts = self._contexts(
            tables["context_uses"], len(tables["contexts"]["condition_kind"])
        )
        parser = _Parser(self.inventory, self.sites, self.links)
        rows = zip(words["lemma"], words["alignments"], self.tags, words["chosen"], strict=True)
        self.gold = [
            parser.derivations(n, lemma, from_text(alignments), tag, frozenset(chosen.tolist()))
            for n, (lemma, alignments, tag, chosen) in enumerate(rows)
        ]

    @property
    def contexts_a_word(self) -> float:
        return float(self.contexts[OF_WORD].nnz / len(self.tags))

    def _contexts(self, uses: Table, count: int) -> dict[int, sparse.csr_array]:
        """For each role, a matrix of which words, sites or morphs have which contexts."""
        heights = dict.fromkeys((OF_SITE, AFTER_SITE, OUTSIDE_CUT), len(self.sites["word"]))
        heights |= {OF_WORD: len(self.tags), OUTSIDE_MORPH: self.inventory.size}
        contexts = {}
        for role, height in heights.items():
            own = uses["role"] == role
            contexts[role] = incidence(uses["place"][own], uses["context_id"][own], (height, count))
        return contexts


class _Parser:
    """Finds the gold derivations: the ways in which the grammar's choices spell a pair's form."""

    def __init__(self, inventory: Inventory, sites: Table, links: Table) -> None:
        self._ids = inventory.ids
        self._pairs = set(zip(*(ids.tolist() for ids in inventory.pairs.nonzero()), strict=True))
        places = zip(*(sites[c].tolist() for c in ("word", "start", "choice_id")), strict=True)
        self._sites = {place: n for n, place in enumerate(places)}
        ends = zip(links["site"].tolist(), links["next_site"].tolist(), strict=True)
        self._links = {pair: n for n, pair in enumerate(ends)}
        self._slots = {s.name: [feature for feature, _ in s.slots] for s in inventory.sides}
        # For each side and slot, the morphs by their letter nearest to the stem.
        self._morphs: dict[tuple[str, ...], list[tuple[str, int]]] = defaultdict(list)
        for (side, feature, _, text), choice in inventory.ids.items():
            if inventory.kind[choice] == "morph":
                turned = outwards(text, side)
                self._morphs[side, feature, turned[0]].append((turned, choice))
        self._splits = cache(self._affix_splits)

    def derivations(
        self,
        word: int,
        lemma: str,
        alignments: list[Alignment],
        features: tuple[str, ...],
        chosen: frozenset[int],
    ) -> list[Derivation]:
        """The first is the one that the segmentation found, whose choices are `chosen`."""
        found = [
            (chosen != {*choices, *morphs[0], *morphs[1]}, Derivation(sites, links, morphs))
            for alignment in alignments
            for choices, sites, links in self._stem(word, lemma, alignment)
            for morphs in product(
                *(self._splits(side, features, *cut_and_affix(alignment, side)) for side in SIDES)
            )
        ]
        return [derivation for _, derivation in sorted(found)[:_MOST_DERIVATIONS]]

    def _stem(
        self, word: int, lemma: str, alignment: Alignment
    ) -> Iterator[tuple[list[int], tuple[int, ...], tuple[int, ...]]]:
        """Yields the stem's choices, sites and links, or nothing if the grammar lacks one."""
        edits = [
            (0, "prefix", alignment.start_cut, ""),
            *((start, "", focus, text) for start, focus, text in alignment.changes),
            (len(lemma) - len(alignment.end_cut), "suffix", alignment.end_cut, ""),
        ]
        choices = [self._ids.get((side, STEM, focus, text), -1) for _, side, focus, text in edits]
        places = ((word, edit[0], choice) for edit, choice in zip(edits, choices, strict=True))
        sites = tuple(self._sites.get(place, -1) for place in places)
        links = tuple(self._links.get(pair, -1) for pair in pairwise(sites))
        if -1 not in links:
            yield choices, sites, links

    def _affix_splits(
        self, side: str, features: tuple[str, ...], cut: str, affix: str
    ) -> list[tuple[int, ...]]:
        """The ways to write the affix with at most one morph from each slot, in order."""
        text, cut_id = outwards(affix, side), self._ids[side, STEM, cut, ""]
        slots = [slot for slot in self._slots[side] if slot == STEM or slot in features]

        @cache
        def ways(done: int, written: int) -> list[tuple[int, ...]]:
            if written == len(text):
                return [()]
            if done == len(slots):
                return []
            filled = (
                (choice, *rest)
                for morph, choice in self._morphs.get((side, slots[done], text[written]), ())
                if text.startswith(morph, written)
                and (slots[done] != STEM or (cut_id, choice) in self._pairs)
                for rest in ways(done + 1, written + len(morph))
            )
            return [*islice(filled, _MOST_SPLITS), *ways(done + 1, written)][:_MOST_SPLITS]

        return ways(0, 0)
