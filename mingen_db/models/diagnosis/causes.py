"""The things that keep pairs from sharing a change, each with its remedy."""

import re
import shlex
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from difflib import Match, SequenceMatcher
from typing import NamedTuple

from mingen_db.messages import quoted, some
from mingen_db.models.diagnosis.changes import NEARLY_ALL, are_scattered
from mingen_db.phonetics.transcription import Form, change_between
from mingen_db.readers.lexicons.lexicon import Lexeme

_SAMPLE = 1000
# Fewer pairs than this, in a lexicon or in a mapping, may well have a change each by chance.
_FEW_PAIRS = 5
# A symbol belongs to one column if it is this many times commoner there.
_LOPSIDED = 20
_TAG = re.compile(r"<[^<>]+>")


class Finding(NamedTuple):
    cause: str
    example: Lexeme


@dataclass(frozen=True)
class _Column:
    """The inputs set against the outputs, or the other way round."""

    name: str
    other_name: str
    forms: list[Form]
    others: list[Form]
    pairs: Sequence[Lexeme]
    spaced: bool

    def where(self, holds: Callable[[Form, Form], object]) -> list[Lexeme]:
        rows = zip(self.pairs, self.forms, self.others, strict=True)
        return [pair for pair, form, other in rows if holds(form, other)]

    def is_nearly_all(self, found: Sequence[object]) -> bool:
        return len(found) >= NEARLY_ALL * len(self.pairs)

    def every(self, found: Sequence[object]) -> str:
        return f"{'Every' if len(found) == len(self.pairs) else 'Nearly every'} {self.name}"

    def own_symbols(self) -> list[str]:
        """Those that recur here and that the other column lacks, commonest first."""
        here, there = (Counter(s for form in c for s in form) for c in (self.forms, self.others))
        return [s for s, count in here.most_common() if count > max(1, _LOPSIDED * there[s])]

    def would_share_changes(self, forms: list[Form]) -> bool:
        return not are_scattered([("", *pair) for pair in zip(forms, self.others, strict=True)])


def difference_in_writing(
    pairs: Sequence[Lexeme], spaced: bool, *, changes_one_site: bool
) -> Finding | None:
    """What one column has throughout and the other lacks.

    That may be a prefix, which is worth naming only as the half of a circumfix that a classic
    model cannot learn.
    """
    pairs = _sample(pairs)
    inputs, outputs = [pair.input for pair in pairs], [pair.output for pair in pairs]
    columns = (
        _Column("input", "output", inputs, outputs, pairs, spaced),
        _Column("output", "input", outputs, inputs, pairs, spaced),
    )
    checks = [_capitals, _spacing, _tags, _marks, *([_prefixes] if changes_one_site else [])]
    findings = (check(column) for check in checks for column in columns if len(pairs) > 1)
    return next(filter(None, findings), None) or _transcription(*columns)


def limit_of_classic_rules(pairs: Sequence[Lexeme]) -> Finding | None:
    """Why pairs that are written alike still share no change."""
    if len(pairs) < _FEW_PAIRS:
        return None
    mappings = len({pair.mapping for pair in pairs})
    if mappings > 1 and len(pairs) < _FEW_PAIRS * mappings:
        cause = (
            f"Each of the {mappings:,} mappings is learned alone, from {len(pairs) / mappings:.1f} "
            "pairs on average. Add more lexemes, or let --model extended pool the mappings."
        )
        return Finding(cause, pairs[0])
    pairs = _sample(pairs)
    likeness = [(pair, _matcher(pair.input, pair.output)) for pair in pairs]
    unrelated = [pair for pair, matcher in likeness if matcher.ratio() < 0.4]
    if 2 * len(unrelated) > len(pairs):
        cause = (
            "The two forms of a row have little in common. Check --input-column and "
            "--output-column, and that neither column was sorted or shifted on its own."
        )
        return Finding(cause, unrelated[0])
    copying = list(filter(_copies, pairs))
    if 2 * len(copying) > len(pairs):
        cause = "Most outputs copy a part of their input, which no rule of this model can do."
        return Finding(f"{cause} Try --model extended.", copying[0])
    divided = [pair for pair, matcher in likeness if len(matcher.get_opcodes()) > 2]
    if 2 * len(divided) > len(pairs):
        cause = (
            "Most pairs differ inside the word or at both its ends, and a rule of this model "
            "makes one change in one place. Try --model extended."
        )
        return Finding(cause, divided[0])
    return None


def _copies(pair: Lexeme) -> bool:
    removed, added = change_between(pair.input, pair.output)
    return not removed and _matcher(pair.input, added).find_longest_match().size > 1


def _sample(pairs: Sequence[Lexeme]) -> Sequence[Lexeme]:
    return pairs[:: 1 + len(pairs) // _SAMPLE]


def _matcher(one: Form, other: Form) -> SequenceMatcher[str]:
    return SequenceMatcher(None, one, other, autojunk=False)


def _capitals(column: _Column) -> Finding | None:
    def differs_in_case(form: Form, other: Form) -> bool:
        # Inside a word, as in SAMPA, a capital is meant as another sound.
        return form[0].lower() == other[0] != form[0]

    # A prefix or a changed first letter hides the difference in some pairs.
    found = column.where(differs_in_case)
    if 2 * len(found) <= len(column.pairs):
        return None
    cause = (
        f"The {column.name}s have capitals where the {column.other_name}s have none, and a "
        "capital is another segment. Write both columns in the same case."
    )
    return Finding(cause, found[0])


def _spacing(column: _Column) -> Finding | None:
    found = column.where(lambda form, other: 3 * form.count(" ") >= len(form) and " " not in other)
    if not column.is_nearly_all(found):
        return None
    cause = (
        f"The {column.name}s have spaces between their segments, and the {column.other_name}s "
        "have none. Give both the same spacing, or pass --spaced."
    )
    return Finding(cause, found[0])


def _tags(column: _Column) -> Finding | None:
    def tags_of(form: Form) -> list[str]:
        return _TAG.findall("".join(form))

    found = column.where(lambda form, other: tags_of(form) and not tags_of(other))
    tags = Counter(tag for form in column.forms for tag in tags_of(form))
    listed = [tag for tag, _ in tags.most_common()]
    # Angle brackets around each word are no tags.
    if column.is_nearly_all(found) and len(listed) < len(found):
        return _removable(column, "tags", listed, found)
    return None


def _marks(column: _Column) -> Finding | None:
    """Stress marks, boundaries, or a tag such as FEM among spaced segments."""
    marks = [s for s in column.own_symbols() if not s.isalpha() or not s.islower() or len(s) > 3]
    found = column.where(lambda form, _: not set(form).isdisjoint(marks))
    unmarked = [tuple(s for s in form if s not in marks) for form in column.forms]
    if column.is_nearly_all(found) and column.would_share_changes(unmarked):
        return _removable(column, "symbols", marks, found)
    return None


def _removable(column: _Column, kind: str, symbols: list[str], found: list[Lexeme]) -> Finding:
    cause = (
        f"{column.every(found)} has {kind} that the {column.other_name}s lack: "
        f"{some([quoted(symbol) for symbol in symbols], 8)}. Remove them from the file"
    )
    if " " not in symbols[0]:
        cause += f", or with --rewrites and a line such as {symbols[0]} -> ∅ for each"
    advice = " A tag that rules should see belongs in a column of its own, for --attribute."
    return Finding(f"{cause}.{advice if kind == 'tags' else ''}", found[0])


def _prefixes(column: _Column) -> Finding | None:
    """A few beginnings, such as "to " or "der " and "die ", before what the two forms share."""
    stems: list[Match] = [
        _matcher(form, other).find_longest_match()
        for form, other in zip(column.forms, column.others, strict=True)
    ]
    starts = [form[: stem.a] for form, stem in zip(column.forms, stems, strict=True)]
    common = Counter(filter(None, starts)).most_common(_FEW_PAIRS)
    prefixes = [prefix for prefix, count in common if count > max(1, len(starts) // _LOPSIDED)]
    found = [pair for pair, start in zip(column.pairs, starts, strict=True) if start in prefixes]
    if not column.is_nearly_all(found):
        return None
    written = [(" " if column.spaced else "").join(prefix) for prefix in prefixes]
    option = f" with --strip-{column.name}-prefix {shlex.quote(written[0])}"
    cause = (
        f"{column.every(found)} begins with {' or '.join(map(quoted, written))}, which its "
        f"{column.other_name} lacks, and a rule of this model changes only one place. Remove "
        f"that{option if len(written) == 1 else ' from the file'}, or try --model extended."
    )
    return Finding(cause, found[0])


def _transcription(inputs: _Column, outputs: _Column) -> Finding | None:
    ours, theirs = inputs.own_symbols(), outputs.own_symbols()
    own = {*ours, *theirs}

    def stem_differs(form: Form, other: Form) -> bool:
        """An ending may have segments of its own, so only the start of each form counts."""
        size = min(len(form), len(other)) - 1
        return not own.isdisjoint(form[:size] + other[:size])

    found = inputs.where(stem_differs)
    is_ample = len(inputs.pairs) >= _FEW_PAIRS and ours and theirs and len(own) >= _FEW_PAIRS
    if not is_ample or 2 * len(found) <= len(inputs.pairs):
        return None
    cause = (
        f"The columns seem to be in different transcriptions: the inputs alone use {some(ours, 8)}"
        f", and the outputs alone {some(theirs, 8)}. Choose two columns that are written alike, "
        "or bring them together with --rewrites."
    )
    return Finding(cause, found[0])
