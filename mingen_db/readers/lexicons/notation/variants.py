"""The ways to write several forms in one field."""

import re
import shlex
from collections.abc import Sequence, Set
from itertools import pairwise, product

from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.lexicons.notation.enclosures import ENCLOSURES
from mingen_db.readers.lexicons.notation.evidence import ALIKE, Mark, Sign, bare, likeness
from mingen_db.readers.lexicons.notation.gaps import is_gap
from mingen_db.readers.spacing import looks_like_segments

_PARENTHESES = re.compile(r"\(([^()]+)\)")
# Each optional part doubles the number of forms.
_MOST_OPTIONAL_PARTS = 4
_LABEL = re.compile(r"(.+)\((?:[mfnv]|nt|tr|in?tr|pl|sg|adj)\)")
_SHORTEST_WORD = 3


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
        if not _has_fragment(parts, whole_forms):
            if all(ALIKE <= likeness(*two) < 1 for two in pairwise(parts)):
                may_be_copies = is_tilde and not set(parts).isdisjoint(unmarked)
                return Sign.UNCLEAR if may_be_copies else Sign.NOTATION
            are_words = min(len(bare(part)) for part in parts) >= _SHORTEST_WORD
            if are_words and not (is_carried or is_tilde or _is_one_form(text, parts, unmarked)):
                # As in be → was/were.
                return None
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


def _has_fragment(parts: list[str], whole_forms: list[str]) -> bool:
    """Whether a part is no whole form, as in amigo/a and dreamed/-t, but not in seethed/sod."""
    if parts[0][0] != "-" and any(part[0] == "-" for part in parts):
        return True
    shortest, *_, longest = sorted(map(bare, parts), key=len)
    usual = min(map(bare, whole_forms), key=len, default=longest)
    begins_alike = len(shortest) >= _SHORTEST_WORD and shortest[0] == usual[:1]
    is_short = 2 * len(shortest) <= len(longest) and len(shortest) < ALIKE * len(usual)
    return is_short and not begins_alike


def _is_one_form(text: str, parts: list[str], relatives: Sequence[str]) -> bool:
    """Whether the text is as like a relative as any of its parts is: StOk → St/k@."""
    return any(
        likeness(text, relative) >= max(ALIKE, *(likeness(part, relative) for part in parts))
        for relative in relatives
    )


class Parentheses(Mark):
    """An optional part, as in "knit(ted)", or a rarer form, as in "dreamed (dreamt)"."""

    shown = "(…)"
    meaning = "an optional part"

    def is_listed(self, symbols: Set[str]) -> bool:
        return any(map(self.is_in, symbols))

    def is_in(self, text: str) -> bool:
        return "(" in text or ")" in text

    def weigh(self, text: str, relatives: Sequence[str]) -> Sign:
        optional = _PARENTHESES.findall(text)
        if self.is_in(_PARENTHESES.sub("", text)) or len(optional) > _MOST_OPTIONAL_PARTS:
            return Sign.SEGMENT
        if forms := _alternatives(text):
            if any(likeness(forms[1], other) >= ALIKE for other in (forms[0], *relatives)):
                return Sign.NOTATION
        elif not _is_remark(text, relatives):
            return Sign.NOTATION
        is_carried = any(f"({optional[0]})" in relative for relative in relatives)
        return Sign.SEGMENT if is_carried else Sign.UNCLEAR

    def read(self, text: str) -> list[str]:
        # The pieces alternate: outside the parentheses, inside, outside.
        pieces = _PARENTHESES.split(text, maxsplit=_MOST_OPTIONAL_PARTS)
        gap = " " if _is_spaced(text) else ""
        choices = [("", piece) if place % 2 else (piece,) for place, piece in enumerate(pieces)]
        forms = (normalize(gap.join(chosen)) for chosen in product(*choices))
        return _alternatives(text) or [form for form in forms if form]


def _is_spaced(text: str) -> bool:
    return " " in text and looks_like_segments([re.sub("[()]", " ", text)], most=1.5)


def _alternatives(text: str) -> list[str]:
    """The two forms of "went (goed)" or of "dreamed(dreamt)", if the text is like these."""
    match = re.fullmatch(r"([^()]+)\(([^()]+)\)", text)
    forms = [form.strip() for form in match.groups()] if match else []
    if not forms or not all(map(bare, forms)) or _has_fragment(forms, []):
        return []
    is_set_apart = " (" in text and not _is_spaced(text)
    return forms if is_set_apart or likeness(*forms) >= ALIKE else []


def _is_remark(text: str, relatives: Sequence[str]) -> bool:
    """As in "(se) laver", "lie(2)", "=SUM(A1)" and "Hund(m)" beside "Hunde"."""
    label = _LABEL.fullmatch(text)
    if label and all(len(label[1]) <= len(form) and form != label[1] for form in relatives):
        return True
    is_a_word = re.search(r"(^|\s)\([^()]+\)\s|\s\([^()]+\)$", text) and not _is_spaced(text)
    return bool(is_a_word or re.search(r"^=|\(\d+\)", text))


# With spaces around it, a mark is judged apart: "bO~ ~ bOn" holds two forms. "</s>" is a tag.
SEPARATORS = (
    Separator(" ~ "),
    Separator(" / "),
    Separator(";"),
    Separator(","),
    Separator("~", r"(?<! )~|~(?! )"),
    Separator("/", r"(?<![ <])/|(?<!<)/(?! )"),
)
