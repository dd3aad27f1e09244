"""Text that Unicode holds to be the same, such as á and a with U+0301 after it."""

import unicodedata
from collections.abc import Iterable

from mingen_db.phonetics.marks import COMBINING, JOINING

_MARKS = COMBINING | JOINING


def decomposed(text: str) -> str:
    return unicodedata.normalize("NFD", text)


def same_text(one: str, other: str, gap: str = "") -> bool:
    """Whether they are the same once every `gap` is closed, which may let a mark join a letter."""
    return decomposed(one.replace(gap, "")) == decomposed(other.replace(gap, ""))


def rest_after(start: str, text: str) -> str | None:
    """What follows `start` in the text, or None if it cannot come first. Both are decomposed.

    Marks of different classes, such as one above and one below, may come in either order.
    """
    for character in start:
        place = text.find(character)
        if place < 0:
            return None
        own = unicodedata.combining(character)
        if any(not own or unicodedata.combining(passed) in (0, own) for passed in text[:place]):
            return None
        text = text[:place] + text[place + 1 :]
    return text


def marks_among(segments: Iterable[str]) -> list[str]:
    """The segments that would attach to the one before them."""
    return [segment for segment in segments if segment[0] in _MARKS]


def bearers(segment: str, marks: Iterable[str]) -> set[str]:
    """The segment, and each that some of the marks would turn into it: ê for ế, given U+0301."""
    endings = [decomposed(mark)[::-1] for mark in marks]
    found = [decomposed(segment)[::-1]]
    for backwards in found:
        rests = (rest_after(ending, backwards) for ending in endings)
        found += {rest for rest in rests if rest and rest not in found}
    return {unicodedata.normalize("NFC", backwards[::-1]) for backwards in found}
