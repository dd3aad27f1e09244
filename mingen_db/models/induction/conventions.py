"""What a phonologist reads into a feature table: its usual classes, groups and unmarked values."""

from itertools import permutations

from mingen_db.models.induction.hypothesis import Bundle, Variable
from mingen_db.phonetics.features import FeatureTable, Vector
from mingen_db.phonetics.syllables import VOWEL_FEATURES

# What feature tables call the features of place, in full or cut short to three letters or more.
_PLACE_FEATURES = (
    *("place", "labial", "bilabial", "labiodental", "coronal", "anterior", "distributed"),
    *("dental", "alveolar", "retroflex", "palatal", "dorsal", "velar", "uvular", "pharyngeal"),
    *("high", "low", "back", "front"),
)


def with_unmarked_values(table: FeatureTable) -> dict[str, Vector]:
    """Reads no value as minus, in a feature whose plus alone tells two segments apart.

    If á has a tone and a has no value for one, no bundle could otherwise hold a without á.
    """
    signed, vectors = table.signed_features(), table.vectors
    held = [{(f, v) for f, v in enumerate(vector) if v is not None} for vector in vectors.values()]
    marks = {
        feature
        for plain, marked in permutations(held, 2)
        # A space or a stress mark has hardly any values, and is no plain twin of every sound.
        if plain < marked and 2 * len(plain) >= len(marked)
        for feature, value in marked - plain
        if value == 1 and feature in signed
    }
    return {
        symbol: tuple(0 if v is None and f in marks else v for f, v in enumerate(vector))
        for symbol, vector in vectors.items()
    }


def vowel_and_consonant(names: tuple[str, ...], signed: set[int]) -> tuple[Bundle, Bundle]:
    places = {names[feature].lower(): feature for feature in signed}
    for name, sign in VOWEL_FEATURES.items():
        if sign == "+" and name in places:
            return ((places[name], 1),), ((places[name], 0),)
    return (), ()


def manners(names: tuple[str, ...], signed: set[int]) -> Bundle:
    """[+nasal] and [-sonorant], the commonest focuses of rules, if the table has them."""
    return tuple(
        (feature, value)
        for known, value in (("nasal", 1), ("sonorant", 0))
        for feature in sorted(signed)
        if len(names[feature]) >= 3 and known.startswith(names[feature].lower())
    )


def groups(names: tuple[str, ...]) -> dict[str, Variable]:
    """The sets of features that one variable may stand for. A feature of that name comes first."""
    lowered = [name.lower() for name in names]
    place = tuple(
        feature
        for feature, name in enumerate(lowered)
        if name in ("hi", "lo")
        or (len(name) >= 3 and any(known.startswith(name) for known in _PLACE_FEATURES))
    )
    groups = {"all": tuple(range(len(names))), "place": place}
    return {name: group for name, group in groups.items() if len(group) > 1 and name not in lowered}
