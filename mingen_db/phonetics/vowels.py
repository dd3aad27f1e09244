"""Which segments are vowels: by their features if they can be, else by how they are used."""

import unicodedata
from collections.abc import Iterable
from itertools import pairwise

from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.syllables import VOWEL_FEATURES
from mingen_db.phonetics.transcription import Form

# Glides are not consonantal either, so that feature will not do.
_SYLLABIC = [name for name, sign in VOWEL_FEATURES.items() if sign == "+"]
_LATIN_VOWELS = "aeiouy"


def find_vowels(table: FeatureTable, forms: Iterable[Form]) -> set[str]:
    """A letter is classed with its other case and its accented forms."""
    vectors = table.reserve | table.vectors
    names = [name.lower() for name in table.names]
    for place in (names.index(name) for name in _SYLLABIC if name in names):
        return {symbol for symbol, values in vectors.items() if (values[place] or 0) > 0}
    letter = {symbol: _letter(symbol) for symbol in vectors}
    induced = _alternating({tuple(letter[symbol] for symbol in form) for form in forms})
    # Unicode lists Hangul's vowels apart from its consonants.
    induced = {base for base in induced if not "\u1100" <= base <= "\u11ff"}
    induced |= {symbol for symbol in vectors if "\u1161" <= symbol <= "\u11a7"}
    return {
        symbol
        for symbol, base in letter.items()
        if _is_letter(base) and base in (_LATIN_VOWELS if base.isascii() else induced)
    }


def _letter(symbol: str) -> str:
    """The `a` of `Á` and of `ˈa`. A symbol without a letter gives its first character."""
    characters = unicodedata.normalize("NFD", symbol.lower())
    return next(filter(_is_letter, characters), characters[0])


def _is_letter(character: str) -> bool:
    """Modifier letters such as ʼ and ː are not letters here, nor are accents and tie bars.

    A script's own marks are, since Arabic, Hebrew and Devanagari write vowels with them.
    """
    category = unicodedata.category(character)
    if category.startswith("M"):
        return not unicodedata.name(character, "").startswith(("COMBINING", "VARIATION"))
    return category.startswith("L") and category != "Lm"


def _alternating(words: set[Form]) -> set[str]:
    """Splits the letters in two so that neighbours mostly differ, and returns the vowels' side.

    The split is the sign of the last eigenvector of the normalized adjacency matrix. The vowels
    are on the side of the Latin vowels, or failing those, on the side with fewer letters.
    """
    import numpy as np

    letters = sorted(set().union(*words))
    place = {letter: number for number, letter in enumerate(letters)}
    beside = np.zeros((len(letters), len(letters)))
    for word in words:
        for one, other in pairwise(word):
            beside[place[one], place[other]] += one != other
    beside += beside.T
    degree = np.sqrt(np.maximum(beside.sum(axis=1), 1))
    sides = np.sign(np.linalg.eigh(beside / np.outer(degree, degree))[1][:, 0].round(9))
    latin = sum(sides[place[v]] * degree[place[v]] for v in _LATIN_VOWELS if v in place)
    vowel_side = np.sign(latin or -sides.sum() or sides[degree.argmax()])
    return {letter for letter in letters if sides[place[letter]] * vowel_side > 0}
