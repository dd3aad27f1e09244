"""Test words and rated pairs, as clean text for a grammar to segment."""

from collections.abc import Set
from dataclasses import dataclass, field

from mingen_db.errors import DataError
from mingen_db.readers.column_names import holds_numbers
from mingen_db.readers.decoding import Decoding
from mingen_db.readers.forms import read_forms
from mingen_db.readers.learner_file import is_learner_file, read_learner_file
from mingen_db.readers.lexicon import Cell
from mingen_db.readers.numbers import typed_column
from mingen_db.readers.options import Column, ReadOptions
from mingen_db.readers.roles import find_roles, wanted_names
from mingen_db.readers.sources import Input, load
from mingen_db.readers.table import make_table, unique_names
from mingen_db.readers.tabular import read_grid

__all__ = ["Pairs", "WordList", "read_pairs", "read_words", "typed_column"]


@dataclass(frozen=True)
class WordList:
    """Words in the order given, duplicates too. A mapping is None where the list names none."""

    name: str
    words: list[str]
    lines: list[int]
    mappings: list[str | None]
    notes: list[str]
    named_columns: dict[str, list[Cell]] = field(default_factory=dict)


@dataclass(frozen=True)
class Pairs:
    """`rows` are the user's own cells, under `columns` that differ in more than case."""

    name: str
    columns: list[str]
    rows: list[list[Cell]]
    lines: list[int]
    inputs: list[str]
    outputs: list[str]
    mappings: list[str | None]
    notes: list[str]
    # Each column's place in the file, which may also have empty ones.
    indexes: list[int]
    # The rows that lack a form, by line. They are in none of the lists above.
    incomplete: dict[int, list[Cell]]


def read_words(
    source: Input,
    *,
    encoding: str | None = None,
    symbols: Set[str] = frozenset(),
    header: bool | None = None,
    input_column: Column = None,
    mapping_column: Column = None,
    sheet: str | int | None = None,
) -> WordList:
    """One word a line, a table's input column, or the test forms of a `.in` file.

    `symbols`, the grammar's inventory, settle a legacy encoding.
    """
    options = ReadOptions(
        encoding=encoding,
        header=header,
        input_column=input_column,
        mapping_column=mapping_column,
        sheet=sheet,
    )
    loaded = load(source)
    notes: list[str] = []
    is_learners = is_learner_file(loaded)
    decoding = Decoding(encoding, symbols)
    grid = read_grid(loaded, decoding, notes, sheet=sheet, one_column=not is_learners)
    if is_learners:
        file = read_learner_file(grid, notes)
        if not file.test_forms:
            raise DataError('has no test forms. List them under "Test forms:".', loaded.name)
        unnamed: list[str | None] = [None] * len(file.test_forms)
        return WordList(loaded.name, file.test_forms, file.test_lines, unnamed, notes)
    table = make_table(grid, notes, header, wanted_names(options))
    forms = read_forms(table, find_roles(table, options, notes, ("input", "mapping")), notes)
    named = {
        name: [_cell(value) for value in forms.table.column(index)]
        for index, name in enumerate(table.names)
        if name
    }
    return WordList(loaded.name, forms.inputs, forms.table.lines, forms.mappings, notes, named)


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
) -> Pairs:
    """A table of inputs and outputs. Without a header, a lone column of numbers is `rating`."""
    options = ReadOptions(
        encoding=encoding,
        header=header,
        input_column=input_column,
        output_column=output_column,
        mapping_column=mapping_column,
        sheet=sheet,
    )
    loaded = load(source)
    notes: list[str] = []
    grid = read_grid(loaded, Decoding(encoding, symbols), notes, sheet=sheet)
    if is_learner_file(loaded):
        table = read_learner_file(grid, notes, header).table
    else:
        table = make_table(grid, notes, header, wanted_names(options))
    roles = find_roles(table, options, notes, ("input", "output", "mapping"))
    forms = read_forms(table, roles, notes)

    indexes, given = table.used_columns(), roles.by_index()
    numbers = [i for i in indexes if i not in given and holds_numbers(table.sample(i))]
    if not table.has_header and len(numbers) == 1 and numbers[0] > min(given):
        given[numbers[0]] = "rating"
        notes.append(f"{loaded.name}: read {table.label(numbers[0])} as the rating.")
    complete = set(forms.table.lines)
    return Pairs(
        name=loaded.name,
        columns=unique_names(table, indexes, given),
        rows=[[_cell(row[index]) for index in indexes] for row in forms.table.rows],
        lines=forms.table.lines,
        inputs=forms.inputs,
        outputs=forms.outputs,
        mappings=forms.mappings,
        notes=notes,
        indexes=indexes,
        incomplete={
            line: [_cell(row[index]) for index in indexes]
            for line, row in zip(table.lines, table.rows, strict=True)
            if line not in complete
        },
    )


def _cell(value: object) -> Cell:
    return value if value is None or isinstance(value, str | int | float) else str(value)
