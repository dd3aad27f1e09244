"""Features for any IPA segment, including those that PanPhon's chart does not list."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache

from mingen_db.phonetics.contrasts import with_contrasts
from mingen_db.phonetics.features import FeatureTable, Vector
from mingen_db.phonetics.ipa_chart import (
    ALIASES,
    DIACRITICS,
    NEAREST,
    TIE,
    TONE_ACCENTS,
    TONES,
    chart,
    feature_names,
)

Values = dict[str, int | None]

_STRESS = "ˈˌ"
_BREAKS = " .‿|‖"
_RESPELLING = str.maketrans(ALIASES | NEAREST)
_MARKS = "".join([*DIACRITICS, *TONE_ACCENTS])
# NFD splits ç, whose cedilla is no diacritic.
_PART = re.compile(f"([{_MARKS}]*)(c\u0327|[^{_MARKS}])([{_MARKS}]*)")
_GLIDES = ("i", "u", "ɪ", "ʊ", "ə", "i̯", "u̯", "ɪ̯", "ʊ̯", "ə̯")


def ipa_table(symbols: Iterable[str]) -> FeatureTable:
    """Features for those of the symbols that are IPA, with the rest of the chart in reserve."""
    vectors = {s: vector for s in symbols if (vector := ipa_vector(s)) is not None}
    reserve = {s: vector for s, vector in _reserve().items() if s not in vectors}
    return with_contrasts(FeatureTable(feature_names(), vectors, reserve=reserve))


def is_ipa(symbol: str) -> bool:
    """Whether the symbol is one sound in IPA, which `tʃ` and `aɪ` are, and `sh` is not."""
    return ipa_vector(symbol, clusters=False) is not None


def ipa_vector(symbol: str, *, clusters: bool = True) -> Vector | None:
    """The symbol's features, or None if any character of it is not IPA."""
    text = unicodedata.normalize("NFD", symbol).translate(_RESPELLING)
    if text in chart():
        return chart()[text]
    values = _with_prosody(text, clusters)
    return None if values is None else tuple(values.get(name) for name in feature_names())


def _with_prosody(text: str, clusters: bool) -> Values | None:
    sounds = "".join(c for c in text if c not in _STRESS + TONES + _BREAKS)
    values = _sounds(sounds, clusters) if sounds else {}
    if values is None:
        return None
    if tones := [TONE_ACCENTS.get(c, c) for c in text if c in TONES or c in TONE_ACCENTS]:
        tone = _shared([_listed(letter) for letter in tones])
        values |= {name: tone[name] for name in ("hitone", "hireg")}
    if any(mark in text for mark in _STRESS):
        values["stress"] = 1
    return values


def _sounds(text: str, clusters: bool) -> Values | None:
    if text in chart():
        return _listed(text)
    untied = text.replace(TIE, "")
    found = _PART.findall(untied)
    if not found or "".join(map("".join, found)) != untied:
        return None
    if any(letter not in chart() for _, letter, _ in found):
        return None
    parts = [_letter(letter, after + before) for before, letter, after in found]
    if len(parts) == 1:
        return parts[0]
    if len(parts) == 2:
        (before, first, between), (_, second, after) = found
        for tied in (first + between + TIE + second + after, first + TIE + second + after):
            if tied in chart() and not before:
                return _listed(tied)
        if first + TIE + second in chart():
            return _letter(first + TIE + second, before + between + after)
        if first == second:
            return parts[0] | parts[1] | {"long": 1}
    return _complex_sound(parts) or (_shared(parts) if clusters or TIE in text else None)


def _letter(letter: str, marks: str) -> Values:
    """The longest spelling that the chart lists, changed by the remaining diacritics."""
    listed = max(n for n in range(len(marks) + 1) if letter + marks[:n] in chart())
    values = _listed(letter + marks[:listed])
    for mark in marks[listed:]:
        values.update(DIACRITICS.get(mark, {}))
    return values


def _complex_sound(parts: list[Values]) -> Values | None:
    """A diphthong, an affricate or a prenasalized consonant."""
    first, last = parts[0], parts[-1]
    nucleus = next((part for part in parts if part["syl"]), None)
    if nucleus and len(parts) <= 3 and all(part["son"] and not part["cons"] for part in parts):
        glide = first if nucleus is last else last
        # PanPhon gives h and ʔ the major class features of glides, but no voice.
        if glide["voi"] and not glide["sg"]:
            long = int(any(part["long"] for part in parts))
            return nucleus | {"diph": 1, "diphfront": int(not glide["back"]), "long": long}
    if nucleus or last["son"]:
        return None
    if len(parts) == 2 and not first["son"] and not first["cont"] and last["cont"]:
        return last | {"cont": 0, "delrel": 1}
    if first["nas"] and len(parts) <= 3:
        oral = last if len(parts) == 2 else _complex_sound(parts[1:])
        return oral and oral | {"nas": 1}
    return None


def _shared(parts: list[Values]) -> Values:
    return {
        name: value if all(part[name] == value for part in parts) else None
        for name, value in parts[0].items()
    }


def _listed(symbol: str) -> Values:
    return dict(zip(feature_names(), chart()[symbol], strict=True))


@cache
def _reserve() -> dict[str, Vector]:
    rows = dict(chart())
    for symbol, vector in chart().items():
        if "ɡ" in symbol:
            rows[symbol.replace("ɡ", "g")] = vector
    for symbol in _unlisted_spellings():
        if symbol not in rows and (derived := ipa_vector(symbol)) is not None:
            rows[symbol] = derived
    return {unicodedata.normalize("NFC", symbol): vector for symbol, vector in rows.items()}


def _unlisted_spellings() -> Iterator[str]:
    yield from _STRESS + _BREAKS
    tied = [symbol for symbol in chart() if len(symbol) == 3 and symbol[1] == TIE]
    untied = [symbol.replace(TIE, "") for symbol in tied]
    for symbol in (*ALIASES, *NEAREST, *untied, *(s.replace("ɡ", "g") for s in untied)):
        yield from (symbol + mark for mark in ("", "ː", "ʰ", "ʲ", "ʷ", "ʼ"))
    vowels = [symbol for symbol in chart() if len(symbol) == 1 and _listed(symbol)["syl"]]
    for vowel in (*vowels, "ɚ", "ɝ"):
        yield from (vowel + accent for accent in TONE_ACCENTS)
        yield from (vowel + glide for glide in _GLIDES)
        yield from (stress + vowel + end for stress in _STRESS for end in ("", "ː", "ɪ", "ʊ"))
