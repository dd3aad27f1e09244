"""The derivations that spell each pair's form. The fit may rely on any of them."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import islice, pairwise, product
from typing import NamedTuple

from mingen_db.models.slots.affixes.spans import STEM
from mingen_db.models.slots.alignments import Alignment
from mingen_db.models.slots.arrays import Table
from mingen_db.models.slots.fitting.inventory import Inventory
from mingen_db.models.slots.segmenting import SIDES, cut_and_affix, outwards

_MOST_CUTS, _MOST_DERIVATIONS = 20, 40


class Derivation(NamedTuple):
    sites: tuple[int, ...]
    links: tuple[int, ...]
    # For each side, the choices from the stem outwards.
    morphs: tuple[tuple[int, ...], ...]


class Deriver:
    """From the steps `training_sites` and `training_links`."""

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
        self._cuts = cache(self._affix_cuts)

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
                *(self._cuts(side, features, *cut_and_affix(alignment, side)) for side in SIDES)
            )
        ]
        return [derivation for _, derivation in sorted(found)[:_MOST_DERIVATIONS]]

    def _stem(
        self, word: int, lemma: str, alignment: Alignment
    ) -> Iterator[tuple[list[int], tuple[int, ...], tuple[int, ...]]]:
        """Its choices, sites and links, unless the grammar lacks one of them."""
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

    def _affix_cuts(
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
            return [*islice(filled, _MOST_CUTS), *ways(done + 1, written)][:_MOST_CUTS]

        return ways(0, 0)
