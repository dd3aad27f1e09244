"""The ways to write several forms in one field."""

import re
from collections.abc import Sequence, Set
from itertools import pairwise, product
from statistics import fmean

from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.lexicons.notation.enclosures import ENCLOSURES
from mingen_db.readers.lexicons.notation.evidence import ALIKE, Mark, Sign, bare, likeness
from mingen_db.readers.lexicons.notation.gaps import is_gap
from mingen_db.readers.spacing import looks_like_segments

_PARENTHESES = re.compile(r"\(([^()]+)\)")
# Each optional part doubles the number of forms.
_MOST_OPTIONAL_PARTS = 4


class Separator(Mark):
    meaning = "separating forms"

    def __init__(self, text: str, pattern: str | None = None) -> None:
        self._text, self.shown = text, f'"{text}"'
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
        is_carried = any(
            self._text in relative and likeness(text, relative) >= ALIKE for relative in relatives
        )
        if not all(map(bare, parts)):
            return Sign.SEGMENT if is_carried else Sign.ENDING
        whole_forms = [part for relative in relatives for part in self._parts(relative)]
        if not _has_fragment(parts, whole_forms):
            if all(ALIKE <= likeness(*two) < 1 for two in pairwise(parts)):
                return Sign.NOTATION
            if not is_carried and not _is_one_form(text, parts, relatives):
                # As in be → was/were.
                return None
        if is_carried:
            return Sign.SEGMENT
        # Inside a form, a tilde is far more often nasalization or reduplication than a slip.
        return Sign.ENDING if self._text == "~" else Sign.UNCLEAR

    def _parts(self, text: str) -> list[str]:
        """Both "/a/, /b/" and "/a, b/" give "/a/" and "/b/"."""
        parts = [part.strip() for part in self._pattern.split(text)]
        for mark in ENCLOSURES:
            if mark.surrounds(text) and not all(map(mark.surrounds, parts)):
                inner = self._pattern.split(text[1:-1])
                return [f"{mark.opening}{part.strip()}{mark.closing}" for part in inner]
        return parts


def _has_fragment(parts: list[str], whole_forms: list[str]) -> bool:
    """Whether a part is too short to be a form, as in amigo/a and dreamed/-t."""
    sizes = [len(bare(part)) for part in parts]
    usual = min((len(bare(form)) for form in whole_forms), default=max(sizes))
    is_affix = any(part[0] == "-" for part in parts[1:]) and parts[0][0] != "-"
    return is_affix or (2 * min(sizes) <= max(sizes) and min(sizes) < ALIKE * usual)


def _is_one_form(text: str, parts: list[str], relatives: Sequence[str]) -> bool:
    """Whether the text is more like a relative as a whole than in its parts: StOk → St/k@."""
    return any(
        likeness(text, relative) > max(ALIKE, fmean(likeness(part, relative) for part in parts))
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
        if _alternatives(text):
            return Sign.NOTATION
        is_a_word = re.search(r"(^|\s)\([^()]+\)\s|\s\([^()]+\)$", text) and not _is_spaced(text)
        is_code = any(map(str.isdecimal, optional)) or text.startswith("=")
        if not is_a_word and not is_code:
            return Sign.NOTATION
        # As in "dreamt (rare)", "lie(2)", "=SUM(A1)" and "(se) laver".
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
    match = re.fullmatch(r"([^()]+) \(([^()]+)\)", text)
    forms = [form.strip() for form in match.groups()] if match else []
    return forms if forms and likeness(*forms) >= ALIKE and not _has_fragment(forms, []) else []


# With spaces around it, a mark is judged apart: "bO~ ~ bOn" holds two forms. "</s>" is a tag.
SEPARATORS = (
    Separator(" ~ "),
    Separator(" / "),
    Separator(";"),
    Separator(","),
    Separator("~", r"(?<! )~|~(?! )"),
    Separator("/", r"(?<![ <])/|(?<!<)/(?! )"),
)
