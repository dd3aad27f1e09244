"""Each kind of notation: how to tell it from a segment in one field, and how to read it.

They are gaps, the slashes or brackets around a transcription, the separators between several forms,
and parentheses.
"""

import re
import shlex
from collections.abc import Sequence, Set
from itertools import pairwise, product

from mingen_db.messages import quoted
from mingen_db.phonetics.transcription import normalize, shared_start
from mingen_db.readers.lexicons.notation.evidence import ALIKE, Mark, Sign, bare, likeness
from mingen_db.readers.spacing import looks_like_segments

# Paralex's two marks, and a spreadsheet's for a failed lookup. No alphabet spells a word so.
SURE_GAPS = frozenset({"", "#DEF#", "#MISSING#", "#N/A"})
_GAP = re.compile(r"[-‐‑‒–—―−]{1,3}|NA|<NA>|[nN]/[aA]|n\.a\.")

_SHORTEST_WORD = 3

_PARENTHESES = re.compile(r"\(([^()]+)\)")
_AT_THE_END = re.compile(r"([^()]+)\(([^()]+)\)")
# Each optional part doubles the number of forms.
_MOST_OPTIONAL_PARTS = 4
# What dictionaries write after a form. So are an abbreviation's dot and an ending's hyphen.
_LABEL = re.compile(
    r"[cmfv]|nt|masc|fem|neut|v[it]|tr|in?tr|pl|sg|adj|noun|verb"
    r"|rare|obs|arch|archaic|dial|colloq|-.*|.*\."
)


def is_gap(text: str) -> bool:
    return text in SURE_GAPS or _GAP.fullmatch(text) is not None


class Gap(Mark):
    """One way to write a gap. It is a word if it is inflected like one, as in NA → NAs."""

    meaning = "a gap"

    def __init__(self, text: str) -> None:
        self._text, self.shown = text, f'"{text}"'

    def is_listed(self, symbols: Set[str]) -> bool:
        # A lexicon with hyphenated words may still write its gaps with a dash.
        return False

    def is_in(self, text: str) -> bool:
        return text == self._text

    def weigh(self, text: str, relatives: Sequence[str]) -> Sign | None:
        if not relatives:
            return None
        if not text.isalpha() or not all(form.startswith(text) for form in relatives):
            return Sign.NOTATION
        # NAs is a form of NA. NAME may be a word in capitals whose other form is missing.
        return Sign.UNCLEAR if any(map(str.isupper, relatives)) else Sign.ENDING

    def read(self, text: str) -> list[str]:
        return []


class Enclosure(Mark):
    """The slashes of "/wɔk/", or the brackets of "[wɔk]"."""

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


class Separator(Mark):
    """What parts several forms in one field, as in "dreamed/dreamt"."""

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


def _has_fragment(parts: list[str], whole_forms: list[str]) -> bool:
    """Whether a part is no whole form, as in amigo/a and dreamed/-t, but not in seethed/sod."""
    if parts[0][0] != "-" and any(part[0] == "-" for part in parts):
        return True
    shortest, *_, longest = sorted(map(bare, parts), key=len)
    usual = min(map(bare, whole_forms), key=len, default=longest)
    begins_alike = len(shortest) >= _SHORTEST_WORD and shortest[0] == usual[:1]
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


class Parentheses(Mark):
    """An optional part, as in "knit(ted)", or a rarer form, as in "dreamed (dreamt)"."""

    shown = "(…)"
    meaning = "an optional part or a second form"

    def is_listed(self, symbols: Set[str]) -> bool:
        return any(map(self.is_in, symbols))

    def is_in(self, text: str) -> bool:
        return "(" in text or ")" in text

    def weigh(self, text: str, relatives: Sequence[str]) -> Sign:
        optional = _PARENTHESES.findall(text)
        if self.is_in(_PARENTHESES.sub("", text)) or len(optional) > _MOST_OPTIONAL_PARTS:
            return Sign.SEGMENT
        if forms := _alternatives(text):
            is_alike = any(likeness(forms[1], other) >= ALIKE for other in (forms[0], *relatives))
            if is_alike and (" (" in text or not _may_be_no_form(forms, relatives)):
                return Sign.NOTATION
        elif not (_is_remark(text) or _may_be_no_ending(text, relatives)):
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


def _outer_and_inner(text: str) -> list[str]:
    """The two parts of a text that ends in its only parentheses, and else none."""
    match = _AT_THE_END.fullmatch(text)
    parts = [part.strip() for part in match.groups()] if match else []
    return parts if all(map(bare, parts)) else []


def _alternatives(text: str) -> list[str]:
    """The two forms of "went (goed)" or of "dived(dove)", but none for "wed(ded)"."""
    forms = _outer_and_inner(text)
    if not forms or _has_fragment(forms, []):
        return []
    is_set_apart = " (" in text and not _is_spaced(text)
    outer, inner = map(bare, forms)
    begin_alike = len(inner) >= _SHORTEST_WORD and inner[0] == outer[0]
    return forms if is_set_apart or (begin_alike and ALIKE <= likeness(*forms) < 1) else []


def _may_be_no_form(forms: list[str], relatives: Sequence[str]) -> bool:
    """An ending or a label can resemble its word by chance: ink → ink(ing), koiran(kin)."""
    outer, inner = forms
    follows_bare_stem = outer in relatives and not inner.startswith(outer)
    is_slight = len(bare(inner)) <= _SHORTEST_WORD and shared_start(bare(outer), bare(inner)) < 2
    return follows_bare_stem or is_slight or bool(_LABEL.fullmatch(inner))


def _is_remark(text: str) -> bool:
    """As in "(se) laver", "lie(2)" and "=SUM(A1)"."""
    is_a_word = re.search(r"(^|\s)\([^()]+\)\s|\s\([^()]+\)$", text) and not _is_spaced(text)
    return bool(is_a_word or re.search(r"^=|\(\d+\)", text))


def _may_be_no_ending(text: str, relatives: Sequence[str]) -> bool:
    """Whether the last part may be a label, as in "Hund(m)", or a form, as in "was(were)"."""
    if not (parts := _outer_and_inner(text)):
        return False
    outer, inner = parts
    is_label = _LABEL.fullmatch(inner) and not _is_spaced(text)
    if is_label or (inner.isupper() and inner.isalpha() and outer[1:].islower()):
        return True
    outer, inner, *others = map(bare, (outer, inner, *relatives))
    if inner == "n":
        # It is the neuter in Haus(n) → Häuser, and an ending in Herr → Herr(n) and eimi → esti(n).
        return any(len(outer) < len(form) and likeness(outer, form) > 0 for form in others)
    if len(inner) < _SHORTEST_WORD or inner == outer:
        return False
    is_like_a_form = len(inner) >= len(outer) or any(likeness(inner, f) >= ALIKE for f in others)
    return inner[0] == outer[0] or (is_like_a_form and outer not in others)
