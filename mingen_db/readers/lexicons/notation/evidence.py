"""Whether a mark is notation or a segment, from what each field that holds it suggests."""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence, Set
from difflib import SequenceMatcher
from enum import Enum, auto
from typing import NamedTuple

# Two forms that share this much are taken for forms of one word.
ALIKE = 0.6
# Evidence is taken for chance where the other side has this many times as much.
_OVERWHELMING = 10
# Where these are segments, so may any other mark be.
_OTHER_PUNCTUATION = re.compile(r'[<>=&$@\\{}"`|^%]')


class Sign(Enum):
    """What one field suggests, here for a slash."""

    NOTATION = auto()  # dream → dreamed/dreamt
    SEGMENT = auto()  # k/nn → k/nnt, where it is in the stem
    ENDING = auto()  # kan → kan/, which is a suffix or a slip
    UNCLEAR = auto()  # amigo → amigos/as, where one part is no whole form


class Mark(ABC):
    """One piece of notation. `meaning` completes the sentence "it was read as"."""

    shown: str
    meaning: str
    # The option that makes it notation, whatever the evidence.
    option = "--no-literal"

    @abstractmethod
    def is_listed(self, symbols: Set[str]) -> bool:
        """Whether a feature table or a grammar with these symbols makes it a segment."""

    @abstractmethod
    def is_in(self, text: str) -> bool: ...

    @abstractmethod
    def weigh(self, text: str, relatives: Sequence[str]) -> Sign | None:
        """`relatives` are other forms of the same lexeme. None says that it could be either."""

    @abstractmethod
    def read(self, text: str) -> list[str]:
        """The forms that the text stands for, if the mark is notation."""


class Witness(NamedTuple):
    """A text that holds a mark."""

    text: str
    lexeme: Hashable
    relatives: Sequence[str]


def weigh_all(mark: Mark, witnesses: Sequence[Witness]) -> list[Sign | None]:
    """The sign of each, seen beside all the others."""
    signs = [mark.weigh(text, relatives) for text, _, relatives in witnesses]
    undecided = {w.text: w.lexeme for w, sign in zip(witnesses, signs, strict=True) if sign is None}
    owned = {(part, lexeme) for text, lexeme in undecided.items() for part in mark.read(text)}
    parts = Counter(part for part, _ in owned)
    for place, (text, *_) in enumerate(witnesses):
        # A part that different words share is an affix or a remark, and no form.
        if signs[place] is None and any(parts[part] > 1 for part in mark.read(text)):
            signs[place] = Sign.UNCLEAR
        if signs[place] is Sign.UNCLEAR and _OTHER_PUNCTUATION.search(text):
            signs[place] = Sign.ENDING
    return signs


def is_notation(signs: Iterable[Sign | None]) -> bool | None:
    """None where the evidence is thin or points both ways."""
    count = Counter(signs)
    in_favour = count[Sign.NOTATION]
    against = count[Sign.SEGMENT] + count[Sign.ENDING] + count[Sign.UNCLEAR]
    if not against:
        return True
    if against >= _OVERWHELMING * in_favour and against > count[Sign.UNCLEAR]:
        return False
    if in_favour >= _OVERWHELMING * against and not count[Sign.SEGMENT]:
        return True
    return None


def bare(text: str) -> str:
    """Without what would make a form seem longer than it is."""
    return text.replace(" ", "").strip("/[]").lower()


def likeness(one: str, other: str) -> float:
    """From 0, for forms with no segment in common, to 1."""
    return SequenceMatcher(None, bare(one), bare(other), autojunk=False).ratio()
