"""The text of a table's forms and tags: cleaned, and refused where it is already damaged."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace

from mingen_db.errors import DataError
from mingen_db.messages import at_lines, code_points, counted, quoted, skipped
from mingen_db.phonetics.transcription import EDGES, normalize
from mingen_db.readers.lexicons.roles import Roles
from mingen_db.readers.spacing import INVISIBLE, tidy
from mingen_db.readers.tables.column_names import holds_ud_features
from mingen_db.readers.tables.decoding import refuse_lost_symbols
from mingen_db.readers.tables.table import Table

_CONTROL = re.compile("[\x00-\x08\x0e-\x1b\x7f\ud800-\udfff]")
_SPREADSHEET_ERRORS = frozenset(
    {"#NAME?", "#REF!", "#VALUE!", "#N/A", "#DIV/0!", "#NUM!", "#NULL!"}
)


@dataclass(frozen=True)
class Forms:
    """The rows that have their forms, as a table and as text. A word list has no `outputs`."""

    table: Table
    inputs: list[str]
    outputs: list[str]
    mappings: list[str | None]

    def keeping(self, positions: Sequence[int]) -> "Forms":
        table = self.table
        rows, lines = [table.rows[p] for p in positions], [table.lines[p] for p in positions]
        return Forms(
            replace(table, rows=rows, lines=lines),
            [self.inputs[p] for p in positions],
            [self.outputs[p] for p in positions] if self.outputs else [],
            [self.mappings[p] for p in positions],
        )


def read_forms(table: Table, roles: Roles, notes: list[str]) -> Forms:
    """Rows with an empty form are skipped and reported, as a paradigm may have gaps."""
    inputs = _form_column(table, roles.input, "input", notes)
    outputs = [] if roles.output is None else _form_column(table, roles.output, "output", notes)
    mappings: list[str | None] = [None] * len(inputs)
    if roles.mapping is not None:
        tags = ["" if field is None else str(field) for field in table.column(roles.mapping)]
        # UD's _ may have been left out.
        blank = "_" if "" in tags and holds_ud_features(table.sample(roles.mapping)) else None
        mappings = [tag or blank for tag in _normalized(table.name, tags, table.lines, notes)]
    forms = Forms(table, inputs, outputs, mappings)
    if all(inputs) and all(outputs):
        return forms
    whole = [bool(text and (not outputs or outputs[p])) for p, text in enumerate(inputs)]
    if not any(whole):
        raise DataError("every row lacks a form. Check the columns.", table.name, table.lines[0])
    gaps = [line for line, is_whole in zip(table.lines, whole, strict=True) if not is_whole]
    note = skipped(table.name, gaps, "with an empty form")
    if table.raw.typed and table.raw.table is None:
        note += ' pandas reads the words "NA" and "null" as empty unless keep_default_na=False.'
    notes.append(note)
    return forms.keeping([position for position, is_whole in enumerate(whole) if is_whole])


def clean_forms(
    name: str, fields: Sequence[object], lines: Sequence[int], notes: list[str]
) -> list[str]:
    """Trimmed NFC text, with one space for each run of white space."""
    written = [field for field in fields if isinstance(field, str)]
    if len(written) < len(fields):
        written = _as_text(name, fields, lines, notes)
    forms = _normalized(name, written, lines, notes)
    refuse_lost_symbols(name, forms, lines)
    joined = " ".join(forms)
    suspect = any(edge in joined for edge in EDGES) or _CONTROL.search(joined)
    if suspect or not _SPREADSHEET_ERRORS.isdisjoint(forms) or "\n" in "".join(written):
        for form, field, line in zip(forms, written, lines, strict=True):
            if fault := _fault(form, field):
                raise DataError(fault, name, line)
    return forms


def _form_column(table: Table, index: int, role: str, notes: list[str]) -> list[str]:
    fields = table.column(index)
    if table.raw.delimiter and None in fields:
        position = fields.index(None)
        raise DataError(
            f"{quoted(table.rows[position][0])} has no field for the {role}. "
            "Separate the columns as on the other lines, or remove the line.",
            table.name,
            table.lines[position],
        )
    return clean_forms(table.name, fields, table.lines, notes)


def _as_text(
    name: str, fields: Sequence[object], lines: Sequence[int], notes: list[str]
) -> list[str]:
    numbers = []
    for field, line in zip(fields, lines, strict=True):
        if type(field) is int:
            numbers.append(line)
        elif field is not None and not isinstance(field, str):
            raise DataError(
                f"the form {quoted(field)} is stored as {type(field).__name__}, not as text, so "
                "its spelling is lost. Make the column text and enter the form again.",
                name,
                line,
            )
    if numbers:
        notes.append(
            f"{name}: {counted(len(numbers), 'form')} stored as a number may have lost leading "
            f"zeros ({at_lines(numbers)})."
        )
    return ["" if field is None else str(field) for field in fields]


def _normalized(name: str, fields: list[str], lines: Sequence[int], notes: list[str]) -> list[str]:
    joined = " ".join(fields)
    if INVISIBLE.search(joined):
        marked = [
            line for line, field in zip(lines, fields, strict=True) if INVISIBLE.search(field)
        ]
        notes.append(f"{name}: removed invisible formatting characters ({at_lines(marked)}).")
        return [tidy(field) for field in fields]
    # One look at the whole column spares a clean file the work on each field.
    is_tidy = joined.isprintable() and "  " not in f" {joined} "
    if is_tidy and unicodedata.is_normalized("NFC", joined):
        return fields
    return [normalize(field) for field in fields]


def _fault(form: str, field: str) -> str | None:
    if control := _CONTROL.search(form):
        return f"a form holds the control character {code_points(control[0])}. Remove it."
    if any(edge in form for edge in EDGES):
        return f"{quoted(form)} holds ⋊ or ⋉, which stand for the edges of a word. Remove them."
    if form in _SPREADSHEET_ERRORS:
        return (
            f"{form} is a spreadsheet's error, not a form. A form that starts with -, + or = is "
            "taken for a formula: make the column text and enter the form again."
        )
    if "\n" in field.strip():
        return f"{quoted(form)} runs over several lines. Give each form a row of its own."
    return None
