"""The choices, their traits and the kinds of weight, as arrays. Every id here counts from 0."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np
from scipy import sparse

from mingen_db.models.slots.arrays import Floats, Integers, Table, numbered
from mingen_db.models.slots.segmenting import SIDES

# An end of the lemma says nothing about the affixes at its other end.
_ONLY_SIDE = {"end": "suffix", "start": "prefix"}


@dataclass(frozen=True)
class Side:
    """One side's choices are a run of ids: its morphs from the stem outwards, and then its stop.

    `slots` has each slot's feature, and its morphs as a part of that run.
    """

    name: str
    first: int
    stop: int
    slots: list[tuple[str, slice]]

    @property
    def morphs(self) -> slice:
        return slice(self.first, self.stop)

    @property
    def size(self) -> int:
        return self.stop - self.first


class Inventory:
    """From the stored tables `choices`, `choice_pairs` and `choice_traits`."""

    def __init__(self, choices: Table, pairs: Table, traits: Table) -> None:
        self.size = len(choices["kind"])
        self.kind, self.side = choices["kind"], choices["side"]
        self.sides = [self._side(name, choices["feature"]) for name in SIDES]
        names = zip(*(choices[c] for c in ("side", "feature", "focus", "text")), strict=True)
        # By side, feature, focus and text. Only a morph has a feature, and a stop is left out.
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
        """Choices by traits, with only the trait of filling a slot."""
        return sparse.csr_array(self.traits.multiply(self._trait_kind == "slot"))

    def scales(self, kinds: Table, contexts: Table, context: Integers, trait: Integers) -> Floats:
        """The scale of the weight for each context and trait, or 0 if there is no such weight."""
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


def incidence(rows: Integers, columns: Integers, shape: tuple[int, int]) -> sparse.csr_array:
    """A matrix that counts how often each row is listed with each column."""
    return sparse.csr_array((np.ones(len(rows), np.float32), (rows, columns)), shape=shape)
