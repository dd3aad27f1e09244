"""Test words, as clean text for a grammar to segment."""

from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from typing import Any

from mingen_db.errors import DataError, UsageError
from mingen_db.readers.lexicons.forms import read_forms
from mingen_db.readers.lexicons.java_files import is_learner_file, read_learner_file
from mingen_db.readers.lexicons.notation import (
    without_enclosures,
)
from mingen_db.readers.lexicons.roles import (
    Remembered,
    attribute_indexes,
    find_roles,
    remembered_header,
    wanted_names,
    with_joined_mapping,
)
from mingen_db.readers.options import Column, ReadOptions
from mingen_db.readers.tables.conditions import rows_where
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


@dataclass(frozen=True)
class Selection:
    """A table with its --where, for code that hands a source on without its options."""

    source: Input
    where: str


def read_words(
    source: "Input | Selection",
    *,
    symbols: Set[str] = frozenset(),
    remembered: Remembered | None = None,
    attribute_columns: Mapping[str, Column] | None = None,
    **reading: Any,
) -> WordList:
    """One word a line, a table's input column, or the test forms of a `.in` file.

    `symbols`, the grammar's inventory, settle a legacy encoding. `reading` holds ReadOptions.
    """
    if isinstance(source, Selection):
        reading["where"] = source.where
        source = source.source
    options = ReadOptions(**reading)
    loaded = load(source)
    notes: list[str] = []
    is_learners = is_learner_file(loaded)
    decoding = Decoding(options.encoding, symbols)
    raw = read_raw_table(loaded, decoding, notes, sheet=options.sheet, one_column=not is_learners)
    if is_learners:
        if options.where or attribute_columns:
            raise UsageError(
                f"--where and --attribute-column need a table, and the test forms of {loaded.name} "
                "are not one."
            )
        file = read_learner_file(raw, notes)
        if not file.test_forms:
            raise DataError('has no test forms. List them under "Test forms:".', loaded.name)
        unnamed: list[str | None] = [None] * len(file.test_forms)
        return WordList(loaded.name, file.test_forms, file.test_lines, unnamed, notes)
    wanted = wanted_names(options) or remembered_header(remembered, ["input"])
    table = make_table(raw, notes, options.header, wanted, (options.input_column,))
    attributes = attribute_indexes(table, attribute_columns)
    roles = find_roles(table, options, notes, ("input", "mapping"), remembered, attributes.values())
    indexes = {name.lower(): index for index, name in enumerate(table.names) if name} | attributes
    table, roles = with_joined_mapping(table, roles, remembered)
    forms = read_forms(rows_where(table, options.where, notes, roles.by_index()), roles, notes)
    named = {name: list(map(as_value, forms.table.column(i))) for name, i in indexes.items()}
    words = without_enclosures(forms.inputs, symbols, notes)
    return WordList(loaded.name, words, forms.table.lines, forms.mappings, notes, named)
