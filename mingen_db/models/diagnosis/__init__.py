"""Says why a lexicon gives nothing to generalize.

The usual cause is that its two columns are written differently throughout. With "Walk" for the
input and "walked" for the output, the change is the whole word, and no other pair shares it.
"""

from collections import defaultdict
from dataclasses import replace

from mingen_db.messages import quoted
from mingen_db.models.diagnosis.causes import Finding, difference_in_writing, limit_of_classic_rules
from mingen_db.models.diagnosis.changes import are_scattered, distinct
from mingen_db.readers.lexicons.lexicon import Lexeme, Lexicon
from mingen_db.readers.tables.numbers import Value

_SCATTERED = "nearly every pair is its own change"


def diagnose(lexicon: Lexicon, *, changes_one_site: bool, keeps_rules: bool = True) -> list[str]:
    """A note on the cause, if nearly every pair is its own change or no rule is kept."""
    pairs = distinct(lexicon.lexemes)
    is_scattered = are_scattered([(pair.mapping, pair.input, pair.output) for pair in pairs])
    if keeps_rules and not is_scattered:
        return []
    finding = difference_in_writing(
        pairs, lexicon.transcription.spaced, changes_one_site=changes_one_site
    )
    if changes_one_site and is_scattered:
        finding = finding or limit_of_classic_rules(pairs)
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
        pairs = distinct(
            replace(form, input=inputs[lexeme].input, written_input=inputs[lexeme].written_input)
            for lexeme, form in outputs.items()
            if lexeme in inputs
        )
        if are_scattered([(target, pair.input, pair.output) for pair in pairs]) and (
            finding := difference_in_writing(
                pairs, lexicon.transcription.spaced, changes_one_site=False
            )
        ):
            return [_note(lexicon, f"from {source} to {target}, {_SCATTERED}", finding)]
    return []


def _note(lexicon: Lexicon, symptom: str, finding: Finding) -> str:
    cause, pair = finding
    example = f"{quoted(pair.written_input)} → {quoted(pair.written_output)} (line {pair.line})"
    return f"{lexicon.name}: {symptom}, as in {example}. {cause}"
