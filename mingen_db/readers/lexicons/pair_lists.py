"""Pairs to rate or evaluate, as clean text beside the rest of their rows."""

from collections import Counter
from collections.abc import Mapping, Set
from dataclasses import dataclass, replace
from itertools import repeat
from typing import Any

from mingen_db.errors import DataError
from mingen_db.messages import quoted, skipped, some
from mingen_db.readers.lexicons.entries import as_in_the_java_learner
from mingen_db.readers.lexicons.forms import clean_forms, read_forms
from mingen_db.readers.lexicons.java_files import is_learner_file, read_learner_file
from mingen_db.readers.lexicons.notation import (
    Fields,
    forms_of_fields,
    with_one_pair_a_row,
    without_enclosures,
)
from mingen_db.readers.lexicons.retranscription import Retranscription
from mingen_db.readers.lexicons.roles import (
    Remembered,
    attribute_indexes,
    find_roles,
    remembered_header,
    wanted_names,
    with_joined_mapping,
)
from mingen_db.readers.lexicons.weights import are_frequencies
from mingen_db.readers.options import Column, ReadOptions
from mingen_db.readers.tables.column_names import holds_numbers, key
from mingen_db.readers.tables.conditions import rows_where
from mingen_db.readers.tables.decoding import Decoding
from mingen_db.readers.tables.numbers import Value, as_value, is_missing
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
    # The places in `columns` of the input and the output, and of what --attribute-column names.
    input_place: int
    output_place: int
    attribute_places: dict[str, int]
    retranscription: Retranscription | None

    def place_of(self, wanted: Column, option: str) -> int:
        """Finds a column by its name, or by its number in the file."""
        exact = [i for i, name in enumerate(self.columns) if name == str(wanted).strip()]
        alike = [i for i, name in enumerate(self.columns) if key(name) == key(wanted) != ""]
        numbered = [i for i, index in enumerate(self.indexes) if str(index + 1) == str(wanted)]
        if len(matches := exact or alike or numbered) == 1:
            return matches[0]
        raise DataError(
            f"has no one column {quoted(wanted)}. Give {option} the name or number of one of "
            f"{some([quoted(name) for name in self.columns], 20)}.",
            self.name,
        )

    def named_columns(self) -> dict[str, list[Value]]:
        places = {name.lower(): place for place, name in enumerate(self.columns)}
        places |= self.attribute_places
        return {name: [row[place] for row in self.rows] for name, place in places.items()}

    def further_forms(self, column: int, notes: list[str]) -> list[str]:
        """Another column of outputs, such as the rivals, read as the outputs were."""
        forms = clean_forms(self.name, [row[column] for row in self.rows], self.lines, notes)
        forms = without_enclosures(forms, self.symbols, [])
        if self.retranscription is None:
            return forms
        rewritten = self.retranscription.apply(list(zip(forms, repeat(self.name), self.lines)), [])
        return [old if is_missing(old) else new for old, new in zip(forms, rewritten, strict=True)]

    def one_a_row(self, rival: int | None = None) -> "Pairs":
        """Sets aside the rows of several pairs, where a row has one rating or gets one score.

        So too those whose `rival` column holds a gap or several forms.
        """
        uses = Counter(self.lines)
        unfit = {line for line in uses if uses[line] > 1}
        why = "of several forms"
        if rival is not None and (lines := self.without_one_form(rival)):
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

    def without_one_form(self, column: int) -> set[int]:
        """The lines on which a column of forms holds a gap or several."""
        texts = [str(row[column] or "").strip() or None for row in self.rows]
        fields = Fields(self.name, [*texts, *self.inputs], self.lines * 2, self.lines * 2)
        forms = forms_of_fields(fields, self.options, self.symbols, [])
        return {fields.lines[place] for place, found in forms.items() if len(found) != 1}


def read_pairs(
    source: Input,
    *,
    symbols: Set[str] = frozenset(),
    remembered: Remembered | None = None,
    attribute_columns: Mapping[str, Column] | None = None,
    retranscription: Retranscription | None = None,
    lexicon_frequency: str | None = None,
    may_hold_ratings: bool = True,
    **reading: Any,
) -> Pairs:
    """A table of inputs and outputs. Without a header, a lone column of numbers is `rating`.

    It is `frequency` if it is like `lexicon_frequency`, the column that a build took for that.
    `reading` holds ReadOptions.
    """
    options = ReadOptions(**reading)
    loaded = load(source)
    notes: list[str] = []
    raw = read_raw_table(loaded, Decoding(options.encoding, symbols), notes, sheet=options.sheet)
    if is_learner_file(loaded):
        table = read_learner_file(raw, notes, options.header).table
        options = as_in_the_java_learner(options)
    else:
        named = (options.input_column, options.output_column)
        wanted = wanted_names(options) or remembered_header(remembered, ["input", "output"])
        table = make_table(raw, notes, options.header, wanted, named)
    attributes = attribute_indexes(table, attribute_columns)
    sought = ("input", "output", "mapping")
    roles = find_roles(table, options, notes, sought, remembered, attributes.values())
    used = {*table.used_columns(), *roles.by_index(), *roles.joined, *attributes.values()}
    table, roles = with_joined_mapping(table, roles, remembered)
    assert roles.output is not None
    table = rows_where(table, options.where, notes, roles.by_index())
    forms = read_forms(with_one_pair_a_row(table, roles, options, symbols, notes), roles, notes)
    written = forms.inputs + forms.outputs
    if retranscription:
        placed = zip(written, repeat(loaded.name), forms.table.lines * 2)
        written = retranscription.apply(list(placed), notes)

    indexes, given = sorted(used), roles.by_index()
    free = [i for i in indexes if i not in (*given, *roles.joined, *attributes.values())]
    numbers = [i for i in free if holds_numbers(table.sample(i))] if may_hold_ratings else []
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
        inputs=written[: len(forms.inputs)],
        outputs=written[len(forms.inputs) :],
        mappings=forms.mappings,
        notes=notes,
        indexes=indexes,
        incomplete={line: row for line, row in rows.items() if line not in complete},
        options=options,
        symbols=symbols,
        input_place=indexes.index(roles.input),
        output_place=indexes.index(roles.output),
        attribute_places={name: indexes.index(index) for name, index in attributes.items()},
        retranscription=retranscription,
    )
