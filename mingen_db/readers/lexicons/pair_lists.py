"""Pairs to rate or evaluate, as clean text beside the rest of their rows."""

from collections import Counter
from collections.abc import Set
from dataclasses import dataclass, replace

from mingen_db.errors import DataError
from mingen_db.messages import skipped
from mingen_db.readers.lexicons.entries import as_in_the_java_learner
from mingen_db.readers.lexicons.forms import read_forms
from mingen_db.readers.lexicons.frequencies import are_frequencies
from mingen_db.readers.lexicons.java_files import is_learner_file, read_learner_file
from mingen_db.readers.lexicons.notation import (
    Fields,
    forms_of_fields,
    with_one_pair_a_row,
)
from mingen_db.readers.lexicons.roles import find_roles, wanted_names
from mingen_db.readers.options import Column, ReadOptions
from mingen_db.readers.tables.column_names import holds_numbers
from mingen_db.readers.tables.decoding import Decoding
from mingen_db.readers.tables.numbers import Value, as_value
from mingen_db.readers.tables.reading import read_raw_table
from mingen_db.readers.tables.sources import Input, load
from mingen_db.readers.tables.table import make_table, unique_names


@dataclass(frozen=True)
class Pairs:
    """`rows` are the user's own fields, under `columns` that differ in more than case.

    A row that holds several inputs or outputs comes once for each pair of them.
    """

    name: str
    columns: list[str]
    rows: list[list[Value]]
    lines: list[int]
    inputs: list[str]
    outputs: list[str]
    mappings: list[str | None]
    notes: list[str]
    # Each column's place in the file, which may also have empty ones.
    indexes: list[int]
    # The rows that lack a form, by line. They are in none of the lists above.
    incomplete: dict[int, list[Value]]
    options: ReadOptions
    symbols: Set[str]

    def one_a_row(self, rival: int | None = None) -> "Pairs":
        """Sets aside the rows of several pairs, where a row has one rating or gets one score.

        So too those whose `rival` column holds a gap or several forms.
        """
        uses = Counter(self.lines)
        unfit = {line for line in uses if uses[line] > 1}
        why = "of several forms"
        if rival is not None and (lines := self._without_one_form(rival)):
            unfit, why = unfit | lines, "of several forms or with no rival"
        several = {n: row for n, row in zip(self.lines, self.rows, strict=True) if n in unfit}
        if not several:
            return self
        advice = "Give each form a row of its own."
        if len(several) == len(uses):
            raise DataError(f"has only rows {why}. {advice}", self.name, self.lines[0])
        kept = [place for place, line in enumerate(self.lines) if line not in several]
        return replace(
            self,
            rows=[self.rows[place] for place in kept],
            lines=[self.lines[place] for place in kept],
            inputs=[self.inputs[place] for place in kept],
            outputs=[self.outputs[place] for place in kept],
            mappings=[self.mappings[place] for place in kept],
            notes=[*self.notes, f"{skipped(self.name, list(several), why)} {advice}"],
            incomplete=self.incomplete | several,
        )

    def _without_one_form(self, column: int) -> set[int]:
        texts = [str(row[column] or "").strip() or None for row in self.rows]
        fields = Fields(self.name, [*texts, *self.inputs], self.lines * 2, self.lines * 2)
        forms = forms_of_fields(fields, self.options, self.symbols, [])
        return {fields.lines[place] for place, found in forms.items() if len(found) != 1}


def read_pairs(
    source: Input,
    *,
    encoding: str | None = None,
    symbols: Set[str] = frozenset(),
    header: bool | None = None,
    input_column: Column = None,
    output_column: Column = None,
    mapping_column: Column = None,
    sheet: str | int | None = None,
    literal: bool | None = None,
    variant_separator: str | None = None,
    lexicon_frequency: str | None = None,
) -> Pairs:
    """A table of inputs and outputs. Without a header, a lone column of numbers is `rating`.

    It is `frequency` if it is like `lexicon_frequency`, the column that a build took for that.
    """
    options = ReadOptions(
        encoding=encoding,
        header=header,
        input_column=input_column,
        output_column=output_column,
        mapping_column=mapping_column,
        sheet=sheet,
        literal=literal,
        variant_separator=variant_separator,
    )
    loaded = load(source)
    notes: list[str] = []
    raw = read_raw_table(loaded, Decoding(encoding, symbols), notes, sheet=sheet)
    if is_learner_file(loaded):
        table = read_learner_file(raw, notes, header).table
        options = as_in_the_java_learner(options)
    else:
        named = (input_column, output_column)
        table = make_table(raw, notes, header, wanted_names(options), named)
    roles = find_roles(table, options, notes, ("input", "output", "mapping"))
    forms = read_forms(with_one_pair_a_row(table, roles, options, symbols, notes), roles, notes)

    indexes, given = table.used_columns(), roles.by_index()
    numbers = [i for i in indexes if i not in given and holds_numbers(table.sample(i))]
    if not table.has_header and len(numbers) == 1 and numbers[0] > min(given):
        if lexicon_frequency and are_frequencies(forms, numbers[0], lexicon_frequency):
            role, advice = "frequency", " If it holds ratings, pass --rating-column."
        else:
            role, advice = "rating", ""
        given[numbers[0]] = role
        notes.append(f"{loaded.name}: read {table.label(numbers[0])} as the {role}.{advice}")
    rows = {
        line: [as_value(row[index]) for index in indexes]
        for line, row in zip(table.lines, table.rows, strict=True)
    }
    complete = set(forms.table.lines)
    return Pairs(
        name=loaded.name,
        columns=unique_names(table, indexes, given),
        rows=[rows[line] for line in forms.table.lines],
        lines=forms.table.lines,
        inputs=forms.inputs,
        outputs=forms.outputs,
        mappings=forms.mappings,
        notes=notes,
        indexes=indexes,
        incomplete={line: row for line, row in rows.items() if line not in complete},
        options=options,
        symbols=symbols,
    )
