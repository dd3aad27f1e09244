"""Settle how a lexicon is transcribed, and turn its entries into lexemes."""

from collections.abc import Set
from dataclasses import dataclass, replace
from itertools import repeat

from mingen_db.errors import DataError
from mingen_db.messages import at_lines, counted, flag, quoted
from mingen_db.phonetics.segmentation import ONE_CHARACTER, segment_pattern
from mingen_db.phonetics.transcription import (
    HANGUL,
    JAMO,
    Form,
    Transcription,
    normalize,
    without_prefix,
)
from mingen_db.readers.lexicons.entries import Entries
from mingen_db.readers.lexicons.inventory import OverLimitError
from mingen_db.readers.lexicons.lexicon import Lexeme
from mingen_db.readers.lexicons.rewrites import Rewrites
from mingen_db.readers.options import ReadOptions


@dataclass(frozen=True)
class Segmenter:
    """`symbols` are those of the user's feature table."""

    entries: Entries
    options: ReadOptions
    spaced: bool
    rewrites: Rewrites
    symbols: Set[str]

    def segment(self, notes: list[str], *, ipa: bool) -> tuple[Transcription, list[Lexeme]]:
        forms = self.entries.forms
        plain = Transcription(
            self.spaced, self._pattern(ipa), self.rewrites, splits_syllables=self._splits(ipa)
        )
        transcription = replace(
            plain,
            input_prefix=_prefix(self.options.strip_input_prefix, plain),
            output_prefix=_prefix(self.options.strip_output_prefix, plain),
        )
        inputs, outputs = (
            list(map(plain.split, forms.inputs)),
            list(map(plain.split, forms.outputs)),
        )
        if self.spaced:
            self._note_unspaced(inputs, outputs, notes)
        if self.rewrites:
            before = inputs + outputs
            inputs, outputs = list(map(plain.rewrite, inputs)), list(map(plain.rewrite, outputs))
            changed = sum(a != b for a, b in zip(before, inputs + outputs, strict=True))
            notes.append(f"The rewrites changed {counted(changed, 'form')}.")
        # A paradigm's forms are listed once, and each serves as both.
        outputs, written_outputs = outputs or inputs, forms.outputs or forms.inputs
        inputs = _stripped(inputs, transcription.input_prefix, "strip_input_prefix", notes)
        outputs = _stripped(outputs, transcription.output_prefix, "strip_output_prefix", notes)
        self._check_lengths(inputs, forms.inputs)
        self._check_lengths(outputs, written_outputs)
        lexemes = map(
            Lexeme,
            forms.table.lines,
            self.entries.mappings,
            map(plain.letters, inputs),
            map(plain.letters, outputs),
            forms.inputs,
            written_outputs,
            self.entries.frequencies,
            self.entries.weights or repeat(None),
        )
        return transcription, list(lexemes)

    def _splits(self, ipa: bool) -> bool:
        """Whether Hangul is read as letters. Spaces or a feature table can make syllables the
        segments instead."""
        if ipa or self.spaced or not self.options.split_syllables:
            return False
        listed = "".join(self.symbols)
        if listed and (HANGUL.search(listed) or not JAMO.search(listed)):
            return False
        forms = self.entries.forms
        return any(map(HANGUL.search, forms.inputs + forms.outputs))

    def _pattern(self, ipa: bool) -> str:
        """One pattern splits the training forms and, later, the test words."""
        inventory = set(self.symbols).union(*(source for source, _ in self.rewrites))
        by_character = self.entries.learner_file or (self.options.split_marks and not self.symbols)
        if self.spaced:
            forms = self.entries.forms
            inventory.update(" ".join(f for f in forms.inputs + forms.outputs if " " in f).split())
            inventory.update(*(target for _, target in self.rewrites))
        elif by_character and not ipa and all(len(s) == 1 for s in inventory):
            return ONE_CHARACTER
        return segment_pattern(inventory, ipa=ipa)

    def _note_unspaced(self, inputs: list[Form], outputs: list[Form], notes: list[str]) -> None:
        forms = self.entries.forms
        rows = zip(
            forms.table.lines * 2, forms.inputs + forms.outputs, inputs + outputs, strict=False
        )
        if split := [row for row in rows if " " not in row[1] and len(row[2]) > 1]:
            _, written, segments = split[0]
            notes.append(
                f"{forms.table.name}: split {counted(len(split), 'form')} written without spaces, "
                f"such as {quoted(written)} into {quoted(' '.join(segments))} "
                f"({at_lines(sorted({line for line, _, _ in split}))})."
            )

    def _check_lengths(self, forms: list[Form], written: list[str]) -> None:
        table, limit = self.entries.forms.table, self.options.max_form_length
        for form, text, line in zip(forms, written, table.lines, strict=True):
            if not form:
                raise DataError(
                    f"preprocessing leaves nothing of {quoted(text)}. Leave the row out with "
                    "--drop, or change the rewrites or the prefix.",
                    table.name,
                    line,
                )
            if len(form) > limit:
                raise OverLimitError(
                    f"{quoted(text)} has {len(form):,} segments, over the limit of {limit:,}.",
                    "If it is one form, raise the limit with --max-form-length.",
                    table.name,
                    line,
                )


def _prefix(text: str | None, transcription: Transcription) -> Form:
    """A prefix is written as it stands after the rewrites."""
    if text is None:
        return ()
    form = transcription.split(normalize(text))
    # In "to walk" the space is part of the prefix.
    return (*form, " ") if text.endswith(" ") and not transcription.spaced else form


def _stripped(forms: list[Form], prefix: Form, option: str, notes: list[str]) -> list[Form]:
    if not prefix:
        return forms
    count = sum(form[: len(prefix)] == prefix for form in forms)
    notes.append(f"{flag(option)} took {quoted(' '.join(prefix))} from {counted(count, 'form')}.")
    return [without_prefix(form, prefix) for form in forms]
