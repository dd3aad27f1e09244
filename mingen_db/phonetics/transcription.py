"""How a lexicon writes its forms, so that test words are read the same way."""

import re
import sys
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

Form = tuple[str, ...]

EDGES = ("⋊", "⋉")
HANGUL = re.compile("[가-힣]")
# The letters of which Unicode composes those syllables.
JAMO = re.compile("[\u1100-\u11ff]")


@dataclass(frozen=True)
class Transcription:
    """What turns written text into segments.

    `pattern` matches one segment of an unspaced NFC form, and means the same to Python's
    `regex` and to DuckDB's RE2. `rewrites` apply in order, each in one left-to-right pass;
    then the prefix, if the form starts with it, is stripped. With `splits_syllables`, Hangul
    syllables are then taken apart.
    """

    spaced: bool
    pattern: str
    rewrites: tuple[tuple[Form, Form], ...] = ()
    input_prefix: Form = ()
    output_prefix: Form = ()
    splits_syllables: bool = False

    def split(self, text: str) -> Form:
        """The segments of normalized text, before any preprocessing."""
        segments = text.split(" ") if self.spaced and " " in text else self._segment.findall(text)
        # A large lexicon would otherwise hold millions of copies of each.
        return tuple(map(sys.intern, segments))

    def rewrite(self, form: Form) -> Form:
        for source, target in self.rewrites:
            if source[0] in form:
                form = _replace(form, source, target)
        return form

    def letters(self, form: Form) -> Form:
        """With each segment of Hangul as its letters, if syllables are taken apart."""
        if not self.splits_syllables:
            return form
        spelled = ((segment, hangul_letters(segment)) for segment in form)
        parts = (text if JAMO.match(text) else [segment] for segment, text in spelled)
        return tuple(map(sys.intern, chain.from_iterable(parts)))

    @cached_property
    def _segment(self) -> re.Pattern[str]:
        return re.compile(self.pattern)


def normalize(text: str) -> str:
    """NFC, trimmed, with one space for each run of white space."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def hangul_letters(text: str) -> str:
    """With each Hangul syllable as its two or three jamo."""
    return HANGUL.sub(lambda syllable: unicodedata.normalize("NFD", syllable[0]), text)


def without_prefix(form: Form, prefix: Form) -> Form:
    return form[len(prefix) :] if form[: len(prefix)] == prefix else form


def shared_start(one: Sequence[str], other: Sequence[str]) -> int:
    differences = (place for place, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differences, min(len(one), len(other)))


def change_between(source: Sequence[str], target: Sequence[str]) -> tuple[Form, Form]:
    """What is left of each form without the start and the end that they share."""
    start = shared_start(source, target)
    source, target = source[start:], target[start:]
    end = shared_start(source[::-1], target[::-1])
    return tuple(source[: len(source) - end]), tuple(target[: len(target) - end])


def _replace(form: Form, source: Form, target: Form) -> Form:
    result: list[str] = []
    position = 0
    while position < len(form):
        if form[position : position + len(source)] == source:
            result += target
            position += len(source)
        else:
            result.append(form[position])
            position += 1
    return tuple(result)
