"""Says why a lexicon gives nothing to generalize.

The usual cause is that its two columns are written differently throughout. With "Walk" for the
input and "walked" for the output, the change is the whole word, and no other pair shares it.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from mingen_db.messages import quoted, some
from mingen_db.phonetics.transcription import Form, change_between
from mingen_db.readers.lexicons.lexicon import Lexeme, Lexicon
from mingen_db.readers.tables.numbers import Value

_NEARLY_ALL = 0.8
_SAMPLE = 1000
# Fewer pairs than this, in a lexicon or in a mapping, may well have a change each by chance.
FEW_PAIRS = 5
# A symbol belongs to one column if it is this many times commoner there.
LOPSIDED = 20
_TAG = re.compile(r"<[^<>]+>")
_SCATTERED = "nearly every pair is its own change"


class Finding(NamedTuple):
    cause: str
    example: Lexeme


@dataclass(frozen=True)
class Side:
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
        return len(found) >= _NEARLY_ALL * len(self.pairs)

    def every(self, found: Sequence[object]) -> str:
        return f"{'Every' if len(found) == len(self.pairs) else 'Nearly every'} {self.name}"

    def own_symbols(self) -> list[str]:
        """Those that recur here and that the other column lacks, commonest first."""
        here, there = (Counter(s for form in c for s in form) for c in (self.forms, self.others))
        return [s for s, count in here.most_common() if count > max(1, LOPSIDED * there[s])]

    def would_share_changes(self, forms: list[Form]) -> bool:
        return not _are_scattered([("", *pair) for pair in zip(forms, self.others, strict=True)])


def diagnose(
    lexicon: Lexicon,
    *,
    keeps_rules: bool = True,
    checks: Sequence[Callable[[Side], Finding | None]] = (),
    limit: Callable[[Sequence[Lexeme]], Finding | None] | None = None,
) -> list[str]:
    """A note on the cause, if nearly every pair is its own change or no rule is kept.

    A model may add `checks` for further differences between the columns. Its `limit` says why
    pairs that are written alike still share no change.
    """
    pairs = _distinct(lexicon.lexemes)
    is_scattered = _are_scattered([(pair.mapping, pair.input, pair.output) for pair in pairs])
    if keeps_rules and not is_scattered:
        return []
    finding = _difference_in_writing(pairs, lexicon.transcription.spaced, checks)
    if limit and is_scattered:
        finding = finding or limit(pairs)
    if finding:
        return [_note(lexicon, _SCATTERED if is_scattered else "no rule is kept", finding)]
    if keeps_rules:
        return []
    return [f"{lexicon.name}: too few pairs share a change to support a rule. Add more lexemes."]


def diagnose_paradigms(lexicon: Lexicon) -> list[str]:
    """A note on the first cell that is written differently from the best-filled one."""
    cells: dict[str, dict[Value, Lexeme]] = defaultdict(dict)
    for form, lexeme in zip(lexicon.lexemes, lexicon.extras["lexeme"], strict=True):
        cells[form.mapping].setdefault(lexeme, form)
    source = max(cells, key=lambda cell: len(cells[cell]))
    inputs = cells.pop(source)
    for target, outputs in cells.items():
        pairs = _distinct(
            replace(form, input=inputs[lexeme].input, written_input=inputs[lexeme].written_input)
            for lexeme, form in outputs.items()
            if lexeme in inputs
        )
        if _are_scattered([(target, pair.input, pair.output) for pair in pairs]) and (
            finding := _difference_in_writing(pairs, lexicon.transcription.spaced, ())
        ):
            return [_note(lexicon, f"from {source} to {target}, {_SCATTERED}", finding)]
    return []


def _note(lexicon: Lexicon, symptom: str, finding: Finding) -> str:
    cause, pair = finding
    example = f"{quoted(pair.written_input)} → {quoted(pair.written_output)} (line {pair.line})"
    return f"{lexicon.name}: {symptom}, as in {example}. {cause}"


def _distinct(pairs: Iterable[Lexeme]) -> list[Lexeme]:
    first: dict[tuple[str, Form, Form], Lexeme] = {}
    for pair in pairs:
        first.setdefault((pair.mapping, pair.input, pair.output), pair)
    return list(first.values())


def _are_scattered(pairs: Sequence[tuple[str, Form, Form]]) -> bool:
    """Whether there are nearly as many changes as pairs. Each pair comes with its mapping."""
    changes = set()
    for number, (mapping, source, target) in enumerate(pairs, start=1):
        changes.add((mapping, change_between(source, target)))
        if number - len(changes) > (1 - _NEARLY_ALL) * len(pairs):
            return False
    return len(pairs) > 1


def _difference_in_writing(
    pairs: Sequence[Lexeme], spaced: bool, further: Sequence[Callable[[Side], Finding | None]]
) -> Finding | None:
    """What one column has throughout and the other lacks."""
    pairs = sample(pairs)
    inputs, outputs = [pair.input for pair in pairs], [pair.output for pair in pairs]
    columns = (
        Side("input", "output", inputs, outputs, pairs, spaced),
        Side("output", "input", outputs, inputs, pairs, spaced),
    )
    checks = [_capitals, _spacing, _tags, _marks, *further]
    findings = (check(column) for check in checks for column in columns if len(pairs) > 1)
    return next(filter(None, findings), None) or _transcription(*columns)


def sample(pairs: Sequence[Lexeme]) -> Sequence[Lexeme]:
    return pairs[:: 1 + len(pairs) // _SAMPLE]


def _capitals(column: Side) -> Finding | None:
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


def _spacing(column: Side) -> Finding | None:
    found = column.where(lambda form, other: 3 * form.count(" ") >= len(form) and " " not in other)
    if not column.is_nearly_all(found):
        return None
    cause = (
        f"The {column.name}s have spaces between their segments, and the {column.other_name}s "
        "have none. Give both the same spacing, or pass --spaced."
    )
    return Finding(cause, found[0])


def _tags(column: Side) -> Finding | None:
    def tags_of(form: Form) -> list[str]:
        return _TAG.findall("".join(form))

    found = column.where(lambda form, other: tags_of(form) and not tags_of(other))
    tags = Counter(tag for form in column.forms for tag in tags_of(form))
    listed = [tag for tag, _ in tags.most_common()]
    # Angle brackets around each word are no tags.
    if column.is_nearly_all(found) and len(listed) < len(found):
        return _removable(column, "tags", listed, found)
    return None


def _marks(column: Side) -> Finding | None:
    """Stress marks, boundaries, or a tag such as FEM among spaced segments."""
    marks = [s for s in column.own_symbols() if not s.isalpha() or not s.islower() or len(s) > 3]
    found = column.where(lambda form, _: not set(form).isdisjoint(marks))
    unmarked = [tuple(s for s in form if s not in marks) for form in column.forms]
    if column.is_nearly_all(found) and column.would_share_changes(unmarked):
        return _removable(column, "symbols", marks, found)
    return None


def _removable(column: Side, kind: str, symbols: list[str], found: list[Lexeme]) -> Finding:
    cause = (
        f"{column.every(found)} has {kind} that the {column.other_name}s lack: "
        f"{some([quoted(symbol) for symbol in symbols], 8)}. Remove them from the file"
    )
    if " " not in symbols[0]:
        cause += f", or with --rewrites and a line such as {symbols[0]} -> ∅ for each"
    advice = " A tag that rules should see belongs in a column of its own, for --attribute."
    return Finding(f"{cause}.{advice if kind == 'tags' else ''}", found[0])


def _transcription(inputs: Side, outputs: Side) -> Finding | None:
    ours, theirs = inputs.own_symbols(), outputs.own_symbols()
    own = {*ours, *theirs}

    def stem_differs(form: Form, other: Form) -> bool:
        """An ending may have segments of its own, so only the start of each form counts."""
        size = min(len(form), len(other)) - 1
        return not own.isdisjoint(form[:size] + other[:size])

    found = inputs.where(stem_differs)
    is_ample = len(inputs.pairs) >= FEW_PAIRS and ours and theirs and len(own) >= FEW_PAIRS
    if not is_ample or 2 * len(found) <= len(inputs.pairs):
        return None
    cause = (
        f"The columns seem to be in different transcriptions: the inputs alone use {some(ours, 8)}"
        f", and the outputs alone {some(theirs, 8)}. Choose two columns that are written alike, "
        "or bring them together with --rewrites."
    )
    return Finding(cause, found[0])
