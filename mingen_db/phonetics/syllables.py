"""Which segments are vowels, and where a word's onset ends."""

import re
from collections.abc import Mapping, Sequence, Set
from itertools import groupby

from mingen_db.errors import UsageError
from mingen_db.phonetics.features import Vector

# Names under which feature systems mark vowels, with the vowels' sign; the surest first.
VOWEL_FEATURES = {
    **dict.fromkeys(("syllabic", "syllab", "syll", "syl", "vowel", "vocalic", "voc"), "+"),
    **dict.fromkeys(("consonantal", "consonant", "cons"), "-"),
}
_VALUE = re.compile(
    r"(?P<sign>[-+−])\s*(?P<signed>.+)|(?P<name>.+)=(?P<low>\d+)(\.\.(?P<high>\d+))?"
)


def vowel_description(names: Sequence[str]) -> str:
    """Such as `+syllabic`, from the names of a table's features."""
    folded = {name.casefold(): name for name in names}
    for name, sign in VOWEL_FEATURES.items():
        if name in folded:
            return sign + folded[name]
    raise UsageError(
        "No feature is called syllabic, vocalic or consonantal. Say which values mark a vowel, "
        f'as in --vowels "+{names[0]}". The features: {", ".join(names)}.'
    )


def segments_with(
    description: str, names: Sequence[str], vectors: Mapping[str, Vector]
) -> set[str]:
    """The segments of a class written as in a rule: `[-cons, +son]` or `sonority=4..6`."""
    places = {name.casefold(): i for i, name in enumerate(names)}
    places |= {name: i for i, name in enumerate(names)}
    members = set(vectors)
    for part in description.strip().removeprefix("[").removesuffix("]").split(","):
        value = _VALUE.fullmatch(part.strip())
        name = (value["signed"] or value["name"]).strip() if value else ""
        place = places.get(name, places.get(name.casefold()))
        if value is None or place is None:
            raise UsageError(
                f'--vowels takes values such as "+{names[0]}" or "{names[0]}=1..2", not '
                f'"{part.strip()}". The features: {", ".join(names)}.'
            )
        low = int(value["sign"] == "+") if value["sign"] else int(value["low"])
        allowed = range(low, int(value["high"] or low) + 1)
        members = {s for s in members if (v := vectors[s][place]) is not None and v in allowed}
    return members


def count_syllables(form: Sequence[str], vowels: Set[str]) -> int:
    """Adjacent vowels are one nucleus, since a diphthong is often written as two segments."""
    return sum(is_vowel for is_vowel, _ in groupby(form, vowels.__contains__))


def onset_length(form: Sequence[str], vowels: Set[str]) -> int:
    return next((place for place, segment in enumerate(form) if segment in vowels), len(form))
