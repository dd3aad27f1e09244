"""PanPhon's chart of IPA segments (Mortensen et al. 2016), and what its diacritics do."""

import unicodedata
from functools import cache
from pathlib import Path

from mingen_db.phonetics.features import Vector

# PanPhon has no features for these. `diphfront` is + where a diphthong's glide is front.
ADDED_FEATURES = ("stress", "diph", "diphfront")

# What each does in the chart, for the combinations that it does not spell out. PanPhon's
# definitions also set `back` for secondary articulations, but its chart does not.
DIACRITICS: dict[str, dict[str, int]] = {
    "ʼ": {"cg": 1},
    "ˀ": {"cg": 1},
    "ʰ": {"sg": 1},
    "ʷ": {"round": 1, "hi": 1},
    "ʲ": {"hi": 1},
    "ᶣ": {"hi": 1, "round": 1},
    "ˠ": {"hi": 1},
    "ˤ": {"lo": 1},
    "ⁿ": {"nas": 1},
    "ˡ": {"lat": 1, "delrel": 1},
    "˞": {"ant": 0, "hi": 1, "round": 1},
    "ː": {"long": 1},
    "\N{COMBINING BREVE}": {"long": 0},
    "\N{COMBINING TILDE}": {"nas": 1},
    "\N{COMBINING RING BELOW}": {"voi": 0},
    "\N{COMBINING VERTICAL LINE BELOW}": {"syl": 1},
    "\N{COMBINING INVERTED BREVE BELOW}": {"syl": 0},
    "\N{COMBINING DIAERESIS BELOW}": {"sg": 1},
    "\N{COMBINING TILDE BELOW}": {"cg": 1},
    "\N{COMBINING SEAGULL BELOW}": {"lab": 1},
    "\N{COMBINING TILDE OVERLAY}": {"hi": 1},
    "\N{COMBINING LEFT TACK BELOW}": {"tense": 1},
    "\N{COMBINING RIGHT TACK BELOW}": {"tense": 0},
    "\N{COMBINING INVERTED BRIDGE BELOW}": {"distr": 0},
    "\N{COMBINING SQUARE BELOW}": {"distr": 1},
    # The rest are not in PanPhon.
    "ˑ": {"long": 1},
    "ʱ": {"sg": 1},
    "\N{COMBINING CARON BELOW}": {"voi": 1},
    "\N{COMBINING BRIDGE BELOW}": {"ant": 1, "distr": 1},
    "\N{COMBINING DOUBLE VERTICAL LINE BELOW}": {"tense": 1},
    **{nasal: {"nas": 1} for nasal in "ᵐᵑᶮᶬᶯᶰ"},
    # Detail that no feature records: advanced, retracted, centralized, raised, lowered, more or
    # less rounded, unreleased, contour tones, and kinds of release.
    **{mark: {} for mark in "\u031f\u0320\u0308\u033d\u031d\u031e\u0339\u031c\u031a"},
    **{mark: {} for mark in "\u0302\u030c\u1dc4\u1dc5\u1dc8ᵊᶿˣˢ"},
}

TIE = "\N{COMBINING DOUBLE INVERTED BREVE}"
TONES = "˥˦˧˨˩"
TONE_ACCENTS = {"\u030b": "˥", "\u0301": "˦", "\u0304": "˧", "\u0300": "˨", "\u030f": "˩"}

# Other spellings of what the chart has.
ALIASES = {
    "g": "ɡ",
    "ɚ": "ə˞",
    "ɝ": "ɜ˞",
    "ʧ": "t͡ʃ",
    "ʤ": "d͡ʒ",
    "ʦ": "t͡s",
    "ʣ": "d͡z",
    "ʨ": "t͡ɕ",
    "ʥ": "d͡ʑ",
    "ɩ": "ɪ",
    "ɷ": "ʊ",
    "ᵻ": "ɨ\u031e",
    "ᵿ": "ʉ\u031e",
    "ˁ": "ˤ",
    "\N{COMBINING RING ABOVE}": "\N{COMBINING RING BELOW}",
    "\N{COMBINING VERTICAL LINE ABOVE}": "\N{COMBINING VERTICAL LINE BELOW}",
    "\N{COMBINING INVERTED BREVE}": "\N{COMBINING INVERTED BREVE BELOW}",
    "\N{COMBINING DOUBLE BREVE BELOW}": "\N{COMBINING DOUBLE INVERTED BREVE}",
    **dict(zip("¹²³⁴⁵", "˩˨˧˦˥", strict=True)),
}

# IPA letters that the chart lacks, with the nearest that it has.
NEAREST = {"ʜ": "ħ", "ʢ": "ʕ", "ʡ": "ʔ", "ⱱ": "ʋ"}


@cache
def chart_text() -> str:
    return (Path(__file__).parent / "panphon" / "ipa_all.csv").read_text(encoding="utf-8")


@cache
def feature_names() -> tuple[str, ...]:
    return (*chart_text().partition("\n")[0].split(",")[1:], *ADDED_FEATURES)


@cache
def chart() -> dict[str, Vector]:
    """Each segment, in NFD. Of two rows for a segment the later counts, as it does in PanPhon."""
    signs = {"+": 1, "-": 0, "0": None}
    rows = dict(line.split(",", 1) for line in chart_text().splitlines()[1:])
    vectors = {
        row: (*map(signs.__getitem__, row.split(",")), 0, 0, None) for row in set(rows.values())
    }
    return {unicodedata.normalize("NFD", symbol): vectors[row] for symbol, row in rows.items()}
