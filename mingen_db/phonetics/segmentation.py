"""The regular expression that takes one segment from an unspaced form.

Only literals, classes, `|`, `?`, `*` and plain groups are used, which RE2 and Python read alike.
"""

from collections.abc import Iterable, Set
from functools import lru_cache
from itertools import groupby

from mingen_db.phonetics.marks import COMBINING, IPA_MODIFIERS, JOINING, TIES

ONE_CHARACTER = "(?s:.)"

_IPA_ALONE = frozenset("ˈˌ.‿|‖")
_IPA_LEADING = frozenset("ⁿᵐᵑᶮᶬᶯᶰˀʰ")
_SPECIAL = frozenset(r"\.+*?()|[]{}^$-&~#")


def segment_pattern(inventory: Iterable[str] = (), *, ipa: bool = False) -> str:
    """Match the longest symbol of the inventory, or else one character, with any marks after it.

    Marks stay on their letter, so that an unlisted `ɛ̃` is reported and not read as `ɛ`.
    A mark that itself begins a symbol of the inventory starts a new segment.
    """
    symbols = set(inventory)
    initials = {symbol[0] for symbol in symbols}
    marks = COMBINING | JOINING | (IPA_MODIFIERS if ipa else frozenset())
    alone = one_of({" "} | (_IPA_ALONE if ipa else frozenset()))
    letter = "[^" + alone[1:]

    heads = _longest_first(symbols)
    if ipa and (leading := _IPA_LEADING - initials):
        heads.append(one_of(leading) + letter)
    tails = [_one_of_marks(marks - initials)]
    if ties := TIES - initials:
        tails.insert(0, one_of(ties) + letter)
    return f"(?:{'|'.join([*heads, letter])})(?:{'|'.join(tails)})*|{alone}"


def _longest_first(symbols: set[str]) -> list[str]:
    """One alternative for each first character, which keeps a chart of thousands quick."""
    several = sorted((s for s in symbols if len(s) > 1), key=lambda s: (s[0], -len(s), s))
    return [
        f"{_literal(initial)}(?:{'|'.join(_literal(symbol[1:]) for symbol in group)})"
        for initial, group in groupby(several, key=lambda symbol: symbol[0])
    ]


def one_of(characters: Set[str]) -> str:
    points = sorted(map(ord, characters))
    parts = []
    for _, run in groupby(enumerate(points), key=lambda item: item[1] - item[0]):
        first, *rest = (point for _, point in run)
        parts.append(_literal(chr(first)) + (f"-{_literal(chr(rest[-1]))}" if rest else ""))
    return f"[{''.join(parts)}]"


@lru_cache
def _one_of_marks(marks: frozenset[str]) -> str:
    """There are thousands of them, and nearly every lexicon has the same."""
    return one_of(marks)


def _literal(text: str) -> str:
    return "".join("\\" + character if character in _SPECIAL else character for character in text)
