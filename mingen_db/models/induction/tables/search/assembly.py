"""Makes a rule of a change and a set of clues."""

from collections.abc import Sequence

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import BOUNDARY, Item, Rule
from mingen_db.models.induction.tables.search.clues import ANYWHERE, Clue
from mingen_db.models.induction.tables.search.places import FOCUS, Place
from mingen_db.models.induction.tables.search.prospects import Prospect
from mingen_db.models.induction.tables.search.tape import LEFT, RIGHT


def rule_of(alphabet: Alphabet, prospect: Prospect, clues: Sequence[Clue]) -> Rule:
    change = prospect.change
    used = [place for clue in clues for place in clue.places()]
    items = {place: Item(()) for place in [FOCUS, *used, *(change.source or FOCUS).inner()]}
    if change.source:
        items[change.source] = Item((), variables=change.variables)
    for clue in clues:
        for place in (clue.place, clue.partner) if clue.kind == "agreement" else ():
            variables = tuple(sorted({*items[place].variables, clue.variable}))
            items[place] = items[place]._replace(variables=variables)
        if clue.kind in ("class", "class or edge"):
            bundle = tuple(sorted({*items[clue.place].bundle, *clue.bundle}))
            items[clue.place] = items[clue.place]._replace(bundle=bundle)
    (left, at_start), (right, at_end) = (_side(alphabet, s, items, clues) for s in (LEFT, RIGHT))
    return Rule(
        items[FOCUS].bundle,
        change.bundle,
        left[::-1],
        right,
        at_end=at_end,
        at_start=at_start,
        leftward=prospect.leftward,
        focus_variables=items[FOCUS].variables,
        change_variables=change.variables,
    )


def _side(
    alphabet: Alphabet, side: int, items: dict[Place, Item], clues: Sequence[Clue]
) -> tuple[tuple[Item, ...], bool]:
    """From the focus outwards, and whether the edge comes next."""
    places = sorted((place for place in items if place.side == side), key=lambda p: p.depth)
    listed = [items[place] for place in places]
    kinds = {clue.kind for clue in clues if places and clue.place == places[-1]}
    if kinds == {"class or edge"} and not listed[-1].variables:
        listed[-1] = listed[-1]._replace(or_edge=True)
    if "edge" in kinds:
        listed.pop()
    if places and (skipped := places[0].skipped) is not None:
        if listed and skipped != ANYWHERE and not listed[0].or_edge:
            stop = alphabet.vowel if skipped == alphabet.consonant else alphabet.consonant
            listed[0] = listed[0]._replace(bundle=tuple(sorted({*listed[0].bundle, *stop})))
        listed.insert(0, Item(skipped, star=True))
    if any(clue.place == Place(side, 0) for clue in clues):
        listed.insert(0, BOUNDARY)
    return tuple(listed), "edge" in kinds
