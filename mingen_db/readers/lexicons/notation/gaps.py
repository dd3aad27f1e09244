"""What stands where a form is missing."""

import re
from collections.abc import Sequence, Set

from mingen_db.readers.lexicons.notation.evidence import Mark, Sign

# Paralex's two marks, and a spreadsheet's for a failed lookup. No alphabet spells a word so.
SURE_GAPS = frozenset({"", "#DEF#", "#MISSING#", "#N/A"})
_GAP = re.compile(r"[-‐‑‒–—―−]{1,3}|NA|<NA>|[nN]/[aA]|n\.a\.")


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
