"""How a model's rules show the lexicon's segments."""

import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mingen_db.readers.lexicons.lexicon import Lexicon

# Segments that would be mistaken for part of the notation.
_RESERVED = {"X", "_", "/", "∅", "→", "[", "]"}
_RESERVED_WITH_VOWELS = {"C", "V", "…"}


def shown_in_rules(symbol: str) -> str:
    if symbol == " ":
        return "␣"
    return f"‹{symbol}›" if symbol in _RESERVED else symbol


@dataclass(frozen=True)
class Notation:
    show: Callable[[str], str] = shown_in_rules
    # The segments that V stands for. Rules that have no V leave the question open.
    vowels: set[str] | None = None
    notes: tuple[str, ...] = ()


def plain_notation(_lexicon: "Lexicon") -> Notation:
    return Notation()


def vowel_notation(lexicon: "Lexicon") -> Notation:
    """For rules with C and V."""
    from mingen_db.phonetics.vowels import find_vowels

    forms = [form for row in lexicon.lexemes if row.weight != 0 for form in (row.input, row.output)]
    vowels = find_vowels(lexicon.features, forms)
    listed = " ".join(map(_shown_beside_vowels, sorted(vowels & set().union(*forms))))
    note = f"Vowels: {listed or 'none'}. To choose others, give --features a column `syllabic`."
    return Notation(_shown_beside_vowels, vowels, (note,))


def _shown_beside_vowels(symbol: str) -> str:
    if unicodedata.category(symbol[0]).startswith("M"):
        return f"◌{symbol}"
    return f"‹{symbol}›" if symbol in _RESERVED_WITH_VOWELS else shown_in_rules(symbol)
