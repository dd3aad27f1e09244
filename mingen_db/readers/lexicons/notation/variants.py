"""The marks that separate several forms in one field."""

import re
import shlex
from collections.abc import Sequence, Set
from itertools import pairwise

from mingen_db.readers.lexicons.notation.enclosures import ENCLOSURES
from mingen_db.readers.lexicons.notation.evidence import ALIKE, Mark, Sign, bare, likeness
from mingen_db.readers.lexicons.notation.gaps import is_gap

SHORTEST_WORD = 3


class Separator(Mark):
    meaning = "separating forms"

    def __init__(self, text: str, pattern: str | None = None) -> None:
        self._text, self.shown = text, f'"{text}"'
        self.option = f"--variant-separator {shlex.quote(text)}"
        self._pattern = re.compile(pattern or re.escape(text))

    def is_listed(self, symbols: Set[str]) -> bool:
        """The symbol O~ makes a segment of "~", but not of " ~ " between spaces."""
        return self._text.strip() in symbols or any(self._text in symbol for symbol in symbols)

    def is_in(self, text: str) -> bool:
        return self._text in text and len(self._parts(text)) > 1

    def read(self, text: str) -> list[str]:
        return [part for part in self._parts(text) if not is_gap(part)]

    def weigh(self, text: str, relatives: Sequence[str]) -> Sign | None:
        parts = [part for part in self._parts(text) if not (part and is_gap(part))]
        if len(parts) < 2:
            return Sign.NOTATION
        # A segment of the stem is in all of a lexeme's forms.
        unmarked = [relative for relative in relatives if self._text not in relative]
        is_carried = not unmarked and any(likeness(text, other) >= ALIKE for other in relatives)
        if not all(map(bare, parts)):
            return Sign.SEGMENT if is_carried else Sign.ENDING
        # With no spaces around it, a tilde is often a diacritic, or marks reduplication.
        is_tilde = self._text == "~"
        whole_forms = [part for relative in relatives for part in self._parts(relative)]
        if not has_fragment(parts, whole_forms):
            if all(ALIKE <= likeness(*two) < 1 for two in pairwise(parts)):
                may_be_copies = is_tilde and not set(parts).isdisjoint(unmarked)
                return Sign.UNCLEAR if may_be_copies else Sign.NOTATION
            are_words = min(len(bare(part)) for part in parts) >= SHORTEST_WORD
            if are_words and not (is_carried or is_tilde or _is_one_form(text, parts, unmarked)):
                # As in be → was/were.
                return Sign.UNCLEAR if _ends_in_a_stranger(parts, whole_forms) else None
        if is_carried:
            return Sign.SEGMENT
        return Sign.ENDING if is_tilde else Sign.UNCLEAR

    def _parts(self, text: str) -> list[str]:
        """Both "/a/, /b/" and "/a, b/" give "/a/" and "/b/"."""
        parts = [part.strip() for part in self._pattern.split(text)]
        for mark in ENCLOSURES:
            if mark.surrounds(text) and not all(map(mark.surrounds, parts)):
                inner = self._pattern.split(text[1:-1])
                return [f"{mark.opening}{part.strip()}{mark.closing}" for part in inner]
        return parts


def has_fragment(parts: list[str], whole_forms: list[str]) -> bool:
    """Whether a part is no whole form, as in amigo/a and dreamed/-t, but not in seethed/sod."""
    if parts[0][0] != "-" and any(part[0] == "-" for part in parts):
        return True
    shortest, *_, longest = sorted(map(bare, parts), key=len)
    usual = min(map(bare, whole_forms), key=len, default=longest)
    begins_alike = len(shortest) >= SHORTEST_WORD and shortest[0] == usual[:1]
    is_short = 2 * len(shortest) <= len(longest) and len(shortest) < ALIKE * len(usual)
    return is_short and not begins_alike


def _ends_in_a_stranger(parts: list[str], whole_forms: list[str]) -> bool:
    """Whether a plain form is followed by what may be an ending or a remark: Lehrer/innen."""

    def is_related(part: str) -> bool:
        return any(likeness(part, form) >= ALIKE for form in whole_forms)

    first, last = parts[0], parts[-1]
    return is_related(first) and not is_related(last) and bare(first)[0] != bare(last)[0]


def _is_one_form(text: str, parts: list[str], relatives: Sequence[str]) -> bool:
    """Whether the text is as like a relative as any of its parts is: StOk → St/k@."""
    return any(
        likeness(text, relative) >= max(ALIKE, *(likeness(part, relative) for part in parts))
        for relative in relatives
    )


# With spaces around it, a mark is judged apart: "bO~ ~ bOn" holds two forms. "</s>" is a tag.
SEPARATORS = (
    Separator(" ~ "),
    Separator(" / "),
    Separator(";"),
    Separator(","),
    Separator("~", r"(?<! )~|~(?! )"),
    Separator("/", r"(?<![ <])/|(?<!<)/(?! )"),
)
