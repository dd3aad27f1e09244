"""The slashes or brackets around a transcription."""

from collections.abc import Sequence, Set

from mingen_db.messages import quoted
from mingen_db.readers.lexicons.notation.evidence import Mark, Sign
from mingen_db.readers.lexicons.notation.gaps import is_gap


class Enclosure(Mark):
    meaning = "enclosing a form"

    def __init__(self, opening: str, closing: str) -> None:
        self.opening, self.closing = opening, closing
        self.shown = f"{opening}…{closing}"

    def is_listed(self, symbols: Set[str]) -> bool:
        return any(map(self.is_in, symbols))

    def is_in(self, text: str) -> bool:
        # The slash of a tag such as </s> encloses nothing.
        text = text.replace("</", "")
        return self.opening in text or self.closing in text

    def surrounds(self, text: str) -> bool:
        return text[:1] == self.opening and text[-1:] == self.closing and bool(text[1:-1].strip())

    def weigh(self, text: str, relatives: Sequence[str]) -> Sign:
        is_whole = self.surrounds(text) and not self.is_in(text[1:-1])
        return Sign.NOTATION if is_whole else Sign.SEGMENT

    def read(self, text: str) -> list[str]:
        return [text[1:-1].strip() if self.surrounds(text) else text]


ENCLOSURES = (Enclosure("/", "/"), Enclosure("[", "]"))


def without_enclosures(words: Sequence[str], symbols: Set[str], notes: list[str]) -> list[str]:
    """For a list of single words. A mark stays if it is among the `symbols` or inside any word."""
    words = list(words)
    for mark in ENCLOSURES:
        marked = [word for word in words if mark.is_in(word) and not is_gap(word)]
        is_notation = all(mark.weigh(word, ()) is Sign.NOTATION for word in marked)
        if marked and is_notation and not mark.is_listed(symbols):
            notes.append(f"{mark.shown} was read as {mark.meaning}, as in {quoted(marked[0])}.")
            words = [mark.read(word)[0] for word in words]
    return words
