"""Spaces that cannot be seen, and whether the others part segments, as in `w ɔ k`, or words, as
in `give up`."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence, Set

from mingen_db.errors import DataError
from mingen_db.messages import counted, quoted
from mingen_db.phonetics.transcription import normalize

# Zero-width spaces, stray byte-order marks, and marks of writing direction.
INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\u061c\ufeff]")

# ARPAbet, the longest of the usual alphabets, averages about 1.6 letters a segment.
_LETTERS_PER_SEGMENT = 2.0
_SURELY_SEGMENTS = 1.3


def tidy(text: str) -> str:
    """The twin of the macro of this name."""
    return normalize(INVISIBLE.sub("", text))


def guess_spaced(
    name: str, forms: Sequence[str], lines: Sequence[int], symbols: Set[str], notes: list[str]
) -> bool:
    """`symbols` are the feature table's. Raises if the forms are written in both ways."""
    with_space = [form for form in forms if " " in form]
    if not with_space:
        return False
    sample = with_space[:: max(1, len(with_space) // 500)]
    joined = [f for f in forms if " " not in f and f not in symbols and _is_long(f)]
    if len(with_space) > len(joined) and looks_like_segments(sample, symbols):
        if not looks_like_segments(sample, symbols, _SURELY_SEGMENTS):
            notes.append(
                f"{name}: spaces are read as separating segments, as in {quoted(with_space[0])}. "
                "If they separate words, pass --unspaced."
            )
        return True
    if len(with_space) <= len(joined):
        for form in sample:
            if form.count(" ") > 1 and all(count_letters(piece) <= 1 for piece in form.split()):
                raise DataError(
                    f"{quoted(form)} has spaces between its segments, but many forms, such as "
                    f"{quoted(joined[0])}, have none. Write them alike, or pass --spaced to split "
                    "at spaces where there are any, or --unspaced to keep a space as a segment.",
                    name,
                    lines[forms.index(form)],
                )
    notes.append(
        f"{name}: a space is read as a segment in {counted(len(with_space), 'form')}, such as "
        f"{quoted(with_space[0])}. If spaces separate the segments, pass --spaced."
    )
    return False


def looks_like_segments(
    forms: Sequence[str], symbols: Set[str] = frozenset(), most: float = _LETTERS_PER_SEGMENT
) -> bool:
    pieces = Counter(" ".join(forms).split())
    letters = sum(
        n * (1 if piece in symbols else count_letters(piece)) for piece, n in pieces.items()
    )
    return letters <= most * pieces.total()


def _is_long(form: str) -> bool:
    """Too long for one segment. Hangul syllables and Indic vowel signs count by letters."""
    parts = unicodedata.normalize("NFD", form)
    return sum(unicodedata.category(part) in ("Lu", "Ll", "Lo", "Mc") for part in parts) > 2


def count_letters(text: str) -> int:
    return sum(unicodedata.category(character) in ("Lu", "Ll", "Lo") for character in text)
