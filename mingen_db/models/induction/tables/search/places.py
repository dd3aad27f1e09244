"""The places around a site that a proposed rule may look at."""

from typing import NamedTuple

import numpy as np

from mingen_db.models.induction.hypothesis import Bundle
from mingen_db.models.induction.tables.search.tape import LEFT, NONE, RIGHT, Numbers, Tapes, past


class Place(NamedTuple):
    """The `depth`th segment on one side, counted after any run of the class `skipped`.

    The second place on the right with consonants skipped is the X of "_ C* V X".
    """

    side: int
    depth: int
    skipped: Bundle | None = None

    def inner(self) -> list["Place"]:
        """This place, and those between it and the focus."""
        return [self._replace(depth=depth) for depth in range(1, self.depth + 1)]


FOCUS = Place(0, 0)


def places_of(tapes: Tapes) -> list[Place]:
    vowel, consonant = tapes.alphabet.vowel, tapes.alphabet.consonant
    reaches = [(None, 3), *([(consonant, 2), (vowel, 1)] if vowel else [])]
    return [
        Place(side, depth, skipped)
        for side in (LEFT, RIGHT)
        for skipped, reach in reaches
        for depth in range(1, reach + 1)
    ]


def beyond_edge(tapes: Tapes) -> int:
    """The number of a place that lies outside the word."""
    return len(tapes.segments)


def look(tapes: Tapes, symbols: Numbers, sites: Numbers, place: Place, *, inserts: bool) -> Numbers:
    """What stands at the place, for each site."""
    if place == FOCUS:
        return symbols[sites]
    cursors = sites if inserts and place.side == RIGHT else sites + place.side
    if place.skipped is not None:
        cursors = past(tapes.members(place.skipped), symbols, cursors, place.side)
    found = symbols[cursors]
    for step in range(1, place.depth):
        further = symbols.take(cursors + step * place.side, mode="clip")
        is_outside = (found == NONE) | (found == beyond_edge(tapes))
        found = np.where(is_outside, beyond_edge(tapes), further)
    return found
