"""Features for the diacritics that a lexicon contrasts and PanPhon does not.

PanPhon makes ʲ +hi, which k is already. A lexicon with both k and kʲ therefore gets the feature
`palatalized`, which is + for every segment with ʲ. Other lexicons keep PanPhon's features alone.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from dataclasses import replace
from functools import cache

from mingen_db.phonetics.features import FeatureTable, Vector
from mingen_db.phonetics.ipa_chart import ALIASES, TIE, TONE_ACCENTS, TONES

DIACRITIC_NAMES = {
    "ʼ": "ejective",
    "ˀ": "glottalized",
    "ʰ": "aspirated",
    "ʱ": "murmured",
    "ʷ": "labialized",
    "ʲ": "palatalized",
    "ᶣ": "labiopalatalized",
    "ˠ": "velarized",
    "ˤ": "pharyngealized",
    "˞": "rhotacized",
    "ː": "lengthened",
    "ˑ": "half_long",
    "ˡ": "lateral_release",
    "ᵊ": "schwa_release",
    "ᶿ": "dental_release",
    "ˣ": "velar_release",
    "ˢ": "sibilant_release",
    **dict.fromkeys("ⁿᵐᵑᶮᶬᶯᶰ", "nasal_phase"),
    "\N{COMBINING BREVE}": "extra_short",
    "\N{COMBINING TILDE}": "nasalized",
    "\N{COMBINING RING BELOW}": "devoiced",
    "\N{COMBINING CARON BELOW}": "voiced",
    "\N{COMBINING VERTICAL LINE BELOW}": "syllabified",
    "\N{COMBINING INVERTED BREVE BELOW}": "nonsyllabic",
    "\N{COMBINING DIAERESIS BELOW}": "breathy",
    "\N{COMBINING TILDE BELOW}": "creaky",
    "\N{COMBINING SEAGULL BELOW}": "linguolabial",
    "\N{COMBINING TILDE OVERLAY}": "dark",
    "\N{COMBINING LEFT TACK BELOW}": "atr",
    "\N{COMBINING RIGHT TACK BELOW}": "rtr",
    "\N{COMBINING BRIDGE BELOW}": "dental",
    "\N{COMBINING INVERTED BRIDGE BELOW}": "apical",
    "\N{COMBINING SQUARE BELOW}": "laminal",
    "\N{COMBINING DOUBLE VERTICAL LINE BELOW}": "fortis",
    "\N{COMBINING PLUS SIGN BELOW}": "advanced",
    "\N{COMBINING MINUS SIGN BELOW}": "retracted",
    "\N{COMBINING DIAERESIS}": "centralized",
    "\N{COMBINING X ABOVE}": "mid_centralized",
    "\N{COMBINING UP TACK BELOW}": "raised",
    "\N{COMBINING DOWN TACK BELOW}": "lowered",
    "\N{COMBINING RIGHT HALF RING BELOW}": "more_rounded",
    "\N{COMBINING LEFT HALF RING BELOW}": "less_rounded",
    "\N{COMBINING LEFT ANGLE ABOVE}": "unreleased",
    "\N{COMBINING CIRCUMFLEX ACCENT}": "falling",
    "\N{COMBINING CARON}": "rising",
    "\N{COMBINING MACRON-ACUTE}": "high_rising",
    "\N{COMBINING GRAVE-MACRON}": "low_rising",
    "\N{COMBINING GRAVE-ACUTE-GRAVE}": "rising_falling",
}

_RESPELLING = str.maketrans(ALIASES | TONE_ACCENTS | {"ˌ": "ˈ"})
_LEADING = re.compile(f"[ˈ{''.join(DIACRITIC_NAMES)}]*")


def with_contrasts(table: FeatureTable) -> FeatureTable:
    """Adds a feature for each diacritic that alone tells two of the table's segments apart."""
    alike: dict[tuple[str, Vector], list[set[str]]] = defaultdict(list)
    for symbol, vector in table.vectors.items():
        letters, marks = _take_apart(symbol)
        alike[letters, vector].append(marks)
    names = sorted(set().union(*(set.union(*m) - set.intersection(*m) for m in alike.values())))
    if not names:
        return table

    def extended(vectors: dict[str, Vector]) -> dict[str, Vector]:
        return {s: vector + _values(s, vector, names) for s, vector in vectors.items()}

    return replace(
        table,
        names=(*table.names, *names),
        vectors=extended(table.vectors),
        reserve=extended(table.reserve),
    )


def _values(symbol: str, vector: Vector, names: list[str]) -> Vector:
    # A break or a mark on its own, which is not even -syl, stays out of the classes of sounds.
    absent = None if vector[0] is None else 0
    marks = _take_apart(symbol)[1]
    return tuple(1 if name in marks else absent for name in names)


@cache
def _take_apart(symbol: str) -> tuple[str, set[str]]:
    """The letters, and a name for each diacritic.

    `ʰtːː` is t with `pre_aspirated`, `lengthened` and `lengthened_2`. The tones of `a˥˩` count as
    one contour, `tone_51`.
    """
    text = unicodedata.normalize("NFD", symbol).translate(_RESPELLING)
    body = _LEADING.sub("", text, count=1)
    counts = Counter(
        ("pre_" if place < len(text) - len(body) else "") + DIACRITIC_NAMES[character]
        for place, character in enumerate(text)
        if character in DIACRITIC_NAMES
    )
    marks = {*counts, *(f"{name}_{n + 1}" for name in counts for n in range(1, counts[name]))}
    if levels := [str(5 - TONES.index(character)) for character in text if character in TONES]:
        marks.add(f"tone_{''.join(levels)}")
    return "".join(c for c in body if c not in DIACRITIC_NAMES and c not in TONES + TIE), marks
