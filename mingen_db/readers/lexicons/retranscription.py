"""`--rewrites` for a test file: from its own transcription into the lexicon's."""

import re
from collections.abc import Sequence, Set
from dataclasses import dataclass
from functools import cached_property

from mingen_db.errors import DataError
from mingen_db.messages import counted, quoted
from mingen_db.phonetics.segmentation import segment_pattern
from mingen_db.phonetics.transcription import Transcription, normalize
from mingen_db.readers.lexicons.rewrites import Rewrites

# A form, with its file and its line unless it was typed.
Placed = tuple[str, str | None, int | None]


@dataclass(frozen=True)
class Retranscription:
    """`lexicon` and `alphabet` say how the grammar will split what comes out."""

    rewrites: Rewrites
    lexicon: Transcription
    alphabet: Set[str]
    is_ipa: bool

    @cached_property
    def symbols(self) -> Set[str]:
        """Those that a rewrite names, which are therefore segments and not notation."""
        return {symbol for old, _ in self.rewrites for symbol in old}

    def apply(self, forms: Sequence[Placed], notes: list[str]) -> list[str]:
        rewritten = {form: self._rewritten(form) for form in {form for form, _, _ in forms}}
        for form, name, line in forms:
            if form and not rewritten[form]:
                raise DataError(f"--rewrites leaves nothing of {quoted(form)}.", name, line)
        changed = sum(rewritten[form] != form for form, _, _ in forms)
        notes.append(f"--rewrites changed {changed:,} of {counted(len(forms), 'form')}.")
        return [rewritten[form] for form, _, _ in forms]

    @cached_property
    def _own(self) -> Transcription:
        pattern = segment_pattern({*self.symbols, *self.alphabet}, ipa=self.is_ipa)
        return Transcription(" " not in self.alphabet, pattern, self.rewrites)

    def _rewritten(self, form: str) -> str:
        before = self._own.split(normalize(form))
        after = self._own.rewrite(before)
        if after == before:
            return form
        # Without spaces the grammar joins a and ɪ, from "aI", into its own segment aɪ.
        joined = normalize("".join(after))
        parted = {"".join(new) for _, new in self.rewrites if len(new) > 1}
        needs_spaces = " " in form or not parted.isdisjoint(
            re.findall(self.lexicon.pattern, joined)
        )
        return normalize(" ".join(after)) if self.lexicon.spaced and needs_spaces else joined
