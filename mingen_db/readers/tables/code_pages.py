"""Evidence for which legacy code page some bytes are in."""

import re
import unicodedata
from collections.abc import Set
from itertools import pairwise

USUAL = ("windows-1252", "mac-roman")
_OTHERS = (
    *(f"windows-{number}" for number in (1250, 1251, 1253, 1254, 1255, 1256, 1257)),
    *("iso-8859-2", "cp850", "koi8-r"),
)
_PUNCTUATION = frozenset("‘’“”„–—…«»°€\N{NO-BREAK SPACE}")


def by_agreement(data: bytes, symbols: Set[str]) -> str | None:
    """The code page that yields most of the symbols' characters; a usual one wins a tie."""
    known = set("".join(symbols))
    readings = _readings(data)
    scores = {name: len(known.intersection(reading)) for name, reading in readings.items()}
    best = max(scores.values(), default=0)
    winners = [name for name, score in scores.items() if score == best]
    winners = [name for name in winners if name in USUAL] or winners
    return winners[0] if best and len({readings[name] for name in winners}) == 1 else None


def by_spelling(data: bytes) -> str | None:
    """A usual code page, if every page that yields ordinary words yields the same ones."""
    words = b" ".join(set(re.findall(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*", data)))
    readings = _readings(data)
    possible = [name for name in readings if all(map(_is_word, words.decode(name).split(" ")))]
    if len({readings[name] for name in possible}) == 1 and possible[0] in USUAL:
        return possible[0]
    return None


def shared_characters(data: bytes, other: bytes) -> frozenset[str]:
    """The characters of `data` in the usual code page that agrees best with another legacy file.

    Empty on a tie, as when both are in one page and every byte is valid in either.
    """
    ours, theirs = _readings(data, USUAL), _readings(other, USUAL)
    overlaps = {frozenset(a) & frozenset(b) for a in ours.values() for b in theirs.values()}
    best = [found for found in overlaps if len(found) == max(map(len, overlaps))]
    return best[0] if len(best) == 1 else frozenset()


def _readings(data: bytes, names: tuple[str, ...] = USUAL + _OTHERS) -> dict[str, str]:
    """What each code page that can read the data makes of its bytes above ASCII."""
    high = bytes(sorted(byte for byte in set(data) if byte > 127))
    readings = {name: high.decode(name, errors="replace") for name in names}
    return {
        name: unicodedata.normalize("NFC", text)
        for name, text in readings.items()
        if "\N{REPLACEMENT CHARACTER}" not in text
    }


def _is_word(word: str) -> bool:
    letters = [character for character in word if character not in _PUNCTUATION]
    if not all(unicodedata.category(letter) in ("Lu", "Ll", "Lo", "Mn") for letter in letters):
        return False
    scripts = {unicodedata.name(letter).split()[0] for letter in letters}
    return len(scripts) <= 1 and not any(a.islower() and b.isupper() for a, b in pairwise(letters))
