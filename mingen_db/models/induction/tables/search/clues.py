"""The single conditions that hold at one site, of which a context is made."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from mingen_db.models.induction import exact_bits
from mingen_db.models.induction.hypothesis import BOUNDARY, Bundle, Variable
from mingen_db.models.induction.tables.search.places import (
    FOCUS,
    Place,
    beyond_edge,
    look,
    places_of,
)
from mingen_db.models.induction.tables.search.prospects import Prospect
from mingen_db.models.induction.tables.search.tape import (
    LEFT,
    NONE,
    RIGHT,
    Flags,
    Numbers,
    Tape,
    Tapes,
    past,
)

Kind = Literal["class", "edge", "class or edge", "boundary", "agreement"]

# As `skipped`, the class of all segments: the place is anywhere on its side.
ANYWHERE: Bundle = ()


class Clue(NamedTuple):
    """An agreement is in `variable`, between `place` and `partner`."""

    kind: Kind
    place: Place
    bits: float
    bundle: Bundle = ()
    variable: Variable = ()
    partner: Place = FOCUS

    def places(self) -> list[Place]:
        """Those for which the rule needs an item."""
        return self.place.inner() + self.partner.inner()


class Clues:
    def __init__(self, tapes: Tapes) -> None:
        self._tapes, self._alphabet = tapes, tapes.alphabet
        self.places = places_of(tapes)
        self._major = self._alphabet.major_classes
        self._of_symbol: dict[tuple[Place, int], tuple[list[Clue], Flags]] = {}

    def at_seed(self, prospect: Prospect, tape: Tape) -> tuple[list[Clue], Flags]:
        """The clues, and a row for each that says at which of the prospect's sites it holds."""
        sites, inserts = prospect.sites, prospect.inserts
        seed = int(np.flatnonzero(sites == prospect.seed)[0])
        found = {
            place: look(
                self._tapes,
                prospect.sides.get(place.side, tape.symbols),
                sites,
                place,
                inserts=inserts,
            )
            for place in [FOCUS] * (not inserts) + self.places
        }
        clues, rows = [], []
        for place, symbols in found.items():
            listed, truth = self._about(place, int(symbols[seed]))
            clues += listed
            rows.append(truth[:, symbols])
        for clue, holds in (
            *self._boundaries(prospect, tape),
            *self._agreements(prospect, found, seed),
            *self._far_vowels(prospect, seed),
        ):
            if holds[seed]:
                clues.append(clue)
                rows.append(holds[None])
        return clues, np.concatenate(rows)

    def _about(self, place: Place, symbol: int) -> tuple[list[Clue], Flags]:
        """What can be said of a symbol, and which symbols each clue is true of."""
        if (place, symbol) not in self._of_symbol:
            tapes, alphabet = self._tapes, self._alphabet
            clues = []
            if symbol == NONE:
                clues.append(Clue("edge", place, exact_bits.MARK_BITS - exact_bits.BUNDLE_BITS))
            elif symbol != beyond_edge(tapes):
                segment = tapes.segments[symbol]
                for condition in alphabet.conditions_of(segment):
                    is_free = condition in self._major + (
                        alphabet.manners if place == FOCUS else ()
                    )
                    bits = 0 if is_free else exact_bits.feature_bits(alphabet)
                    clues.append(Clue("class", place, bits, (condition,)))
                if alphabet.sole_member(bundle := alphabet.describe(segment)):
                    bits = exact_bits.segment_bits(alphabet) - exact_bits.BUNDLE_BITS
                    clues.append(Clue("class", place, bits, bundle))
            if alphabet.consonant and place != FOCUS:
                clues.append(
                    Clue("class or edge", place, exact_bits.MODIFIER_BITS, alphabet.consonant)
                )
            truth = np.zeros((len(clues), beyond_edge(tapes) + 1), bool)
            for row, clue in zip(truth, clues, strict=True):
                row[:-1] = tapes.members(clue.bundle) & (clue.kind != "edge")
                row[NONE] = clue.kind != "class"
            holds = truth[:, symbol]
            self._of_symbol[place, symbol] = (
                [c for c, ok in zip(clues, holds, strict=True) if ok],
                truth[holds],
            )
        return self._of_symbol[place, symbol]

    def _boundaries(self, prospect: Prospect, tape: Tape) -> Iterator[tuple[Clue, Flags]]:
        bits = exact_bits.item_bits(self._alphabet, BOUNDARY)
        yield Clue("boundary", Place(LEFT, 0), bits), tape.joins[prospect.sites]
        after = prospect.sites + (not prospect.inserts)
        yield Clue("boundary", Place(RIGHT, 0), bits), tape.joins[after]

    def _agreements(
        self, prospect: Prospect, found: dict[Place, Numbers], seed: int
    ) -> Iterator[tuple[Clue, Flags]]:
        """Identity with a neighbour, as in degemination, or with the vowel that a harmony reads."""
        alphabet, change = self._alphabet, prospect.change
        near = [Place(LEFT, 1), Place(RIGHT, 1)]
        groups = list(alphabet.groups.values())
        pairs = [(near[0], near[1], group) for group in groups]
        if not prospect.inserts:
            pairs += [(place, FOCUS, group) for place in near for group in groups]
        if not prospect.inserts and self._tapes.members(alphabet.vowel)[found[FOCUS][seed]]:
            features = [(f,) for f in range(len(alphabet.names))]
            far = [p for p in self.places if p.depth == 1 and p.skipped == alphabet.consonant]
            pairs += [(place, FOCUS, feature) for place in far for feature in features]
        taken = set().union(*change.variables)
        for place, partner, variable in pairs:
            ids = self._tapes.value_ids(variable)
            if ids[found[place][seed]] == ids[found[partner][seed]] and taken.isdisjoint(variable):
                one, other = ids[found[place]], ids[found[partner]]
                bits = exact_bits.variable_bits(alphabet, variable) + 2 * exact_bits.LETTER_BITS
                yield (
                    Clue("agreement", place, bits, (), variable, partner),
                    (one == other) & (one >= 0),
                )

    def _far_vowels(self, prospect: Prospect, seed: int) -> Iterator[tuple[Clue, Flags]]:
        """A vowel with some value anywhere on one side, as when neutral vowels stand between."""
        alphabet, tapes = self._alphabet, self._tapes
        if (
            prospect.inserts
            or not tapes.members(alphabet.vowel)[prospect.sides[LEFT][prospect.seed]]
        ):
            return
        source = prospect.change.bundle
        for side in (LEFT, RIGHT) if alphabet.vowel else ():
            for condition in source:
                if condition not in self._major:
                    bundle = tuple(sorted((*alphabet.vowel, condition)))
                    skipped = tapes.members(()) & ~tapes.members(bundle)
                    symbols = prospect.sides[side]
                    stops = past(skipped, symbols, prospect.sites + side, side)
                    bits = exact_bits.feature_bits(alphabet)
                    yield (
                        Clue("class", Place(side, 1, ANYWHERE), bits, bundle),
                        symbols[stops] != NONE,
                    )
