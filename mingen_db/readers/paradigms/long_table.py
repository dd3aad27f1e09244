"""Tells a wide table of paradigms from a long one, and gives either a row for each form."""

import json
import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from difflib import get_close_matches
from itertools import compress

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import counted, quoted, skipped, some
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.lexicons.mappings import usual_spellings
from mingen_db.readers.lexicons.notation import Fields, forms_of_fields, is_gap
from mingen_db.readers.lexicons.weights import read_frequencies, read_weights
from mingen_db.readers.options import Column, ReadOptions, each_column
from mingen_db.readers.paradigms.columns import Columns, Wanted, find_columns, paradigm_table
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.conditions import rows_where
from mingen_db.readers.tables.joined_labels import joined_labels
from mingen_db.readers.tables.labels import lacks_labels
from mingen_db.readers.tables.numbers import is_missing
from mingen_db.readers.tables.raw_table import RawTable, Row, text_of, texts
from mingen_db.readers.tables.table import Table, unique_names
from mingen_db.readers.tags import Names

# The columns of a LongTable, before its attributes.
LEXEME, CELL, FORM = range(3)

# Where more rows than this lack a lexeme, it is written only on the first row of each.
_MOST_WITHOUT_LEXEME = 1 / 3

# Columns that describe lexemes in another table: by name, each lexeme's value.
Described = Mapping[str, Mapping[str, object]]
Tags = frozenset[str]


@dataclass(frozen=True)
class ParadigmOptions:
    """The keywords of `bases` that say how paradigms are laid out, and which cells count."""

    lexeme_column: Column = None
    cell_column: Column | tuple[str | int, ...] = None
    form_column: Column = None
    cells: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        parts = each_column(self.cell_column)
        if len(parts) > 1 and any(key(part) == "none" for part in parts):
            raise UsageError("Give --cell-column either none or columns, not both.")


@dataclass(frozen=True)
class LongTable:
    """`attributes` are columns of the table by name, and the numbers go by line."""

    table: Table
    attributes: dict[str, int]
    frequencies: dict[int, float | None]
    weights: dict[int, float | None]
    settings: dict[str, str | None]
    column_numbers: dict[str, int]
    # In the order of the table, which a gap in its first row does not change.
    cells: list[str]
    # The table as it was written, with no name for the columns of the cell.
    written: Table

    def tags(self, names: Collection[str]) -> dict[int, Tags]:
        """By line, the tags in the column with one of these names, where it has any."""
        index = next((i for i, name in enumerate(self.written.names) if key(name) in names), None)
        if index is None:
            return {}
        fields = texts(self.written.column(index))
        tags = {
            text: split_tags(text)
            for text in set(fields)
            if not is_missing(text) and not is_gap(text)
        }
        lines = zip(self.written.lines, fields, strict=True)
        return {line: tags[text] for line, text in lines if tags.get(text)}


def split_tags(text: str) -> Tags:
    # Paralex joins tags with |, and its examples with a semicolon.
    return Tags(filter(None, map(normalize, re.split("[|;]", text))))


def as_long(
    raw: RawTable,
    reading: ReadOptions,
    options: ParadigmOptions,
    attributes: Sequence[str | int],
    described: Described,
    symbols: Set[str],
    notes: list[str],
    *,
    in_pairs: bool = True,
) -> LongTable:
    """Gaps and the cells that were not chosen are left out. `symbols` are known segments."""
    wanted = _wanted(reading, options)
    table = paradigm_table(raw, reading.header, wanted, notes)
    own = _attribute_columns(table, attributes, described)
    names = list(own)
    taken = [index for index in own.values() if index is not None]
    columns = find_columns(table, wanted, taken, options.cells, notes, in_pairs=in_pairs)
    unnamed = ["" if index in columns.cell else name for index, name in enumerate(table.names)]
    as_written = replace(table, names=unnamed)
    table = rows_where(table, reading.where, notes, columns.by_index())
    if columns.cell:
        table = _with_lexemes(table, columns, notes)
        if not reading.literal:
            table = _without_na(table, columns.cell, notes)
    slots = list(_slots(table, columns))
    lexemes = _lexemes(table, columns)
    spellings = [cell for _, cell, _ in slots]
    # Each column of a wide table is a cell of its own.
    renamed = usual_spellings(table.name, spellings, notes) if columns.cell else {}
    names_of = {cell: renamed.get(cell, cell) for cell in spellings}
    in_order = list(dict.fromkeys(names_of.values()))
    chosen = _chosen(names_of, options.cells, table.name)
    slots = [(n, names_of[cell], form) for n, cell, form in slots if names_of[cell] in chosen]
    fields = Fields(
        table.name,
        [text_of(written) if isinstance(written, str | None) else None for *_, written in slots],
        [table.lines[place] for place, *_ in slots],
        [lexemes[place] for place, *_ in slots],
    )
    forms = forms_of_fields(fields, reading, symbols, notes)

    rows: list[Row] = []
    lines: list[int] = []
    for number, (place, cell, written) in enumerate(slots):
        row, lexeme = table.rows[place], lexemes[place]
        values = [described[n].get(lexeme) if i is None else row[i] for n, i in own.items()]
        for form in forms.get(number, [written]):
            rows.append([lexeme, cell, form, *values])
            lines.append(table.lines[place])
    if not rows:
        raise DataError("every cell is empty or defective. Check the columns.", table.name)
    if gaps := Counter(fields.texts[number] for number, found in forms.items() if not found):
        kinds = ", ".join(f"{count:,} {quoted(g) if g else 'empty'}" for g, count in gaps.items())
        notes.append(f"{table.name}: {counted(gaps.total(), 'gap')} in the paradigms ({kinds}).")
    frequencies = read_frequencies(table, columns.frequency, has_option=in_pairs)
    # A gap needs no weight.
    filled = _keeping(table, set(lines))
    return LongTable(
        Table(raw, ["lexeme", "cell", "form", *names], rows, lines),
        {name: index for index, name in enumerate(names, start=FORM + 1)},
        dict(zip(table.lines, frequencies, strict=True)),
        dict(zip(filled.lines, read_weights(filled, columns.weight), strict=True)),
        _settings(table, columns, options),
        {name: index + 1 for name, index in own.items() if index is not None},
        in_order,
        as_written,
    )


def _wanted(reading: ReadOptions, options: ParadigmOptions) -> Wanted:
    given = {
        "lexeme": options.lexeme_column,
        "cell": options.cell_column,
        "form": options.form_column,
        "frequency": reading.frequency_column,
        "weight": reading.weight_column,
    }
    return {
        role: [column for column in dict.fromkeys(each_column(columns)) if column is not None]
        for role, columns in given.items()
    }


def _attribute_columns(
    table: Table, attributes: Sequence[str | int], described: Described
) -> dict[str, int | None]:
    """Each attribute's column by its name in lower case, or None if `described` has it."""
    names = [name.lower() for name in unique_names(table, list(range(len(table.names))), {})]
    found: dict[str, int | None] = {}
    for name in (str(attribute).lower() for attribute in attributes):
        if name in names:
            found[name] = names.index(name)
        elif name.isdecimal() and 1 <= int(name) <= len(names):
            found[names[int(name) - 1]] = int(name) - 1
        elif name in described or name == "lexeme":
            found[name] = None
        else:
            known = some([*filter(None, table.names), *described], 20) or "none with a name"
            raise UsageError(
                f"--attribute {name}: {table.name} has no such column. It has {known}."
            )
    found.pop("lexeme", None)
    return found


def _keeping(table: Table, lines: Set[int]) -> Table:
    kept = [line in lines for line in table.lines]
    return replace(
        table, rows=list(compress(table.rows, kept)), lines=list(compress(table.lines, kept))
    )


def _with_lexemes(table: Table, columns: Columns, notes: list[str]) -> Table:
    """A long table without the few rows that name no lexeme, and so belong to no paradigm."""
    assert columns.lexeme is not None
    names, forms = (texts(table.column(index)) for index in (columns.lexeme, columns.forms[0]))
    nameless = set(filter(is_gap, set(names)))
    for name in nameless - {""}:
        # NA is a lexeme like any other if its forms are "na", "nas" and so on.
        own = [form for lexeme, form in zip(names, forms, strict=True) if lexeme == name]
        if len(own) > 1 and all(name.lower() in form.lower().replace(" ", "") for form in own):
            nameless.remove(name)
    lines = [line for line, name in zip(table.lines, names, strict=True) if name in nameless]
    if not lines:
        return table
    if len(lines) > _MOST_WITHOUT_LEXEME * len(names):
        cause = f"this form has no lexeme, like {len(lines):,} of the {len(names):,} rows."
        raise DataError(f"{cause} Fill it in on every row.", table.name, lines[0])
    return _without(table, [name in nameless for name in names], "with no lexeme", notes)


def _without_na(table: Table, cell: list[int], notes: list[str]) -> Table:
    """R writes NA for a missing cell. Beside another column's value, it is just left out."""
    lacking = [index for index in cell if lacks_labels(texts(table.column(index)))]
    if not lacking:
        return table

    def has_only_na(row: Row) -> bool:
        given = {index: text for index in cell if (text := text_of(row[index]))}
        return bool(given) and all(i in lacking and text == "NA" for i, text in given.items())

    unnamed = list(map(has_only_na, table.rows))
    return _without(table, unnamed, "with NA for a cell", notes) if any(unnamed) else table


def _without(table: Table, unwanted: list[bool], why: str, notes: list[str]) -> Table:
    notes.append(skipped(table.name, list(compress(table.lines, unwanted)), why))
    return _keeping(table, set(table.lines).difference(compress(table.lines, unwanted)))


def _slots(table: Table, columns: Columns) -> Iterator[tuple[int, str, object]]:
    """Each row's position, with each cell that it fills and what is written there."""
    cells = joined_labels(table, columns.cell) if columns.cell else []
    for place, row in enumerate(table.rows):
        if not columns.cell:
            yield from ((place, table.names[index], row[index]) for index in columns.forms)
            continue
        if table.raw.delimiter and any(row[i] is None for i in (*columns.cell, *columns.forms)):
            raise DataError(
                f"{quoted(row[0])} stops short of its cell or its form. Separate the columns as "
                "on the other lines, or remove the line.",
                table.name,
                table.lines[place],
            )
        yield place, cells[place], row[columns.forms[0]]


def _lexemes(table: Table, columns: Columns) -> list[str]:
    """Each row of a wide table is a lexeme of its own, whatever it is called."""
    fields = [None] * len(table.rows) if columns.lexeme is None else table.column(columns.lexeme)
    names = [normalize(text_of(field)) for field in fields]
    if columns.cell:
        return names
    uses = Counter(names)
    return [
        f"line {line}" if not name else f"{name} (line {line})" if uses[name] > 1 else name
        for name, line in zip(names, table.lines, strict=True)
    ]


def _chosen(names_of: Mapping[str, str], patterns: tuple[str, ...], name: str) -> set[str]:
    cells = list(dict.fromkeys(names_of.values()))
    chosen = set() if patterns else set(cells)
    for pattern in map(normalize, patterns):
        wanted = re.compile(".*".join(map(re.escape, pattern.split("*"))))
        found = Names(cells).find(pattern)
        matches = [found] if found else [names_of[own] for own in names_of if wanted.fullmatch(own)]
        if not matches:
            nearest = ", ".join(get_close_matches(pattern, cells, n=5, cutoff=0))
            raise UsageError(f"--cell {pattern}: {name} has no such cell. The nearest: {nearest}.")
        chosen.update(matches)
    return chosen


def _settings(table: Table, columns: Columns, options: ParadigmOptions) -> dict[str, str | None]:
    cell = [table.names[index] or index + 1 for index in columns.cell]
    indexes = {
        "lexeme_column": columns.lexeme,
        "cell_column": columns.cell[0] if cell else None,
        "form_column": columns.forms[0] if cell else None,
        "frequency_column": columns.frequency,
        "weight_column": columns.weight,
    }
    return {
        **{n: None if i is None else table.names[i] or str(i + 1) for n, i in indexes.items()},
        **({"cell_column": json.dumps(cell, ensure_ascii=False)} if len(cell) > 1 else {}),
        "header": json.dumps(table.has_header),
        "cells": json.dumps(options.cells, ensure_ascii=False) if options.cells else None,
    }
