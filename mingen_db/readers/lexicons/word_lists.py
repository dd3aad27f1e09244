"""Test words, as clean text for a grammar to segment."""

from collections.abc import Set
from dataclasses import dataclass, field

from mingen_db.errors import DataError
from mingen_db.readers.lexicons.forms import read_forms
from mingen_db.readers.lexicons.java_files import is_learner_file, read_learner_file
from mingen_db.readers.lexicons.notation import (
    without_enclosures,
)
from mingen_db.readers.lexicons.roles import find_roles, wanted_names
from mingen_db.readers.options import Column, ReadOptions
from mingen_db.readers.tables.decoding import Decoding
from mingen_db.readers.tables.numbers import Value, as_value
from mingen_db.readers.tables.reading import read_raw_table
from mingen_db.readers.tables.sources import Input, load
from mingen_db.readers.tables.table import make_table


@dataclass(frozen=True)
class WordList:
    """Words in the order given, duplicates too. A mapping is None where the list names none."""

    name: str
    words: list[str]
    lines: list[int]
    mappings: list[str | None]
    notes: list[str]
    named_columns: dict[str, list[Value]] = field(default_factory=dict)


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
    raw = read_raw_table(loaded, decoding, notes, sheet=sheet, one_column=not is_learners)
    if is_learners:
        file = read_learner_file(raw, notes)
        if not file.test_forms:
            raise DataError('has no test forms. List them under "Test forms:".', loaded.name)
        unnamed: list[str | None] = [None] * len(file.test_forms)
        return WordList(loaded.name, file.test_forms, file.test_lines, unnamed, notes)
    table = make_table(raw, notes, header, wanted_names(options), (input_column,))
    forms = read_forms(table, find_roles(table, options, notes, ("input", "mapping")), notes)
    named = {
        name: [as_value(value) for value in forms.table.column(index)]
        for index, name in enumerate(table.names)
        if name
    }
    words = without_enclosures(forms.inputs, symbols, notes)
    return WordList(loaded.name, words, forms.table.lines, forms.mappings, notes, named)
