"""For rules with C and V: the vowels that V stands for, and how a rule shows a segment."""

import unicodedata
from typing import TYPE_CHECKING

from mingen_db.models.notation import Notation, shown_in_rules

if TYPE_CHECKING:
    from mingen_db.readers.lexicons.lexicon import Lexicon

# Segments that would be mistaken for part of such a rule.
_RESERVED = {"C", "V", "…"}


def vowel_notation(lexicon: "Lexicon") -> Notation:
    from mingen_db.phonetics.vowels import find_vowels

    forms = [form for row in lexicon.lexemes if row.weight != 0 for form in (row.input, row.output)]
    vowels = find_vowels(lexicon.features, forms)
    listed = " ".join(map(_shown, sorted(vowels & set().union(*forms))))
    note = f"Vowels: {listed or 'none'}. To choose others, give --features a column `syllabic`."
    return Notation(_shown, vowels, (note,))


def _shown(symbol: str) -> str:
    if unicodedata.category(symbol[0]).startswith("M"):
        return f"◌{symbol}"
    return f"‹{symbol}›" if symbol in _RESERVED else shown_in_rules(symbol)
