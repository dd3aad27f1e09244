"""Parentheses in a form: an optional part, a rarer form, or a remark that is neither."""

import re
from collections.abc import Sequence, Set
from itertools import product

from mingen_db.phonetics.transcription import normalize, shared_start
from mingen_db.readers.lexicons.notation.evidence import ALIKE, Mark, Sign, bare, likeness
from mingen_db.readers.lexicons.notation.variants import SHORTEST_WORD, has_fragment
from mingen_db.readers.spacing import looks_like_segments

_PARENTHESES = re.compile(r"\(([^()]+)\)")
_AT_THE_END = re.compile(r"([^()]+)\(([^()]+)\)")
# Each optional part doubles the number of forms.
_MOST_OPTIONAL_PARTS = 4
# What dictionaries write after a form. So are an abbreviation's dot and an ending's hyphen.
_LABEL = re.compile(
    r"[cmfv]|nt|masc|fem|neut|v[it]|tr|in?tr|pl|sg|adj|noun|verb"
    r"|rare|obs|arch|archaic|dial|colloq|-.*|.*\."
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
    if not forms or has_fragment(forms, []):
        return []
    is_set_apart = " (" in text and not _is_spaced(text)
    outer, inner = map(bare, forms)
    begin_alike = len(inner) >= SHORTEST_WORD and inner[0] == outer[0]
    return forms if is_set_apart or (begin_alike and ALIKE <= likeness(*forms) < 1) else []


def _may_be_no_form(forms: list[str], relatives: Sequence[str]) -> bool:
    """An ending or a label can resemble its word by chance: ink → ink(ing), koiran(kin)."""
    outer, inner = forms
    follows_bare_stem = outer in relatives and not inner.startswith(outer)
    is_slight = len(bare(inner)) <= SHORTEST_WORD and shared_start(bare(outer), bare(inner)) < 2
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
    if len(inner) < SHORTEST_WORD or inner == outer:
        return False
    is_like_a_form = len(inner) >= len(outer) or any(likeness(inner, f) >= ALIKE for f in others)
    return inner[0] == outer[0] or (is_like_a_form and outer not in others)
