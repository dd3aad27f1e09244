"""Tells a wide table of paradigms from a long one, and gives either a row for each form."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches

from mingen_db.errors import DataError, UsageError
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.frequencies import read_frequencies
from mingen_db.readers.grid import Grid, Row, text_of
from mingen_db.readers.options import Column, ReadOptions, flag
from mingen_db.readers.paradigm_columns import GAPS, Columns, find_columns, paradigm_table
from mingen_db.readers.table import Table
from mingen_db.readers.wording import at_lines, counted, quoted, some

# The columns of a LongTable, before its attributes.
LEXEME, CELL, FORM = range(3)

_WIDE_SEPARATORS = "[/;]"

# Columns that describe lexemes in another table: by name, each lexeme's value.
Described = Mapping[str, Mapping[str, object]]


@dataclass(frozen=True)
class ParadigmOptions:
    """The keywords of `bases` that say how paradigms are laid out, and which cells count."""

    lexeme_column: Column = None
    cell_column: Column = None
    form_column: Column = None
    cells: tuple[str, ...] = ()
    variant_separator: str | None = None

    def __post_init__(self) -> None:
        for name, column in self.columns().items():
            if column == "" or isinstance(column, bool) or not isinstance(column, str | int | None):
                raise UsageError(f"--{name}-column must be a name or a number, not {column!r}.")
        cells = (self.cells,) if isinstance(self.cells, str) else self.cells
        if not isinstance(cells, tuple | list) or not all(isinstance(c, str) for c in cells):
            raise UsageError(f"cells must be a list of names, not {cells!r}.")
        object.__setattr__(self, "cells", tuple(cells))
        if not isinstance(self.variant_separator, str | None) or self.variant_separator == "":
            raise UsageError(f"{flag('variant_separator')} must be some text, or none.")

    def columns(self) -> dict[str, Column]:
        return {"lexeme": self.lexeme_column, "cell": self.cell_column, "form": self.form_column}


@dataclass(frozen=True)
class LongTable:
    """`attributes` are columns of the table by name, and `frequencies` go by line."""

    table: Table
    attributes: dict[str, int]
    frequencies: dict[int, float | None]
    settings: dict[str, str | None]


def as_long(
    grid: Grid,
    reading: ReadOptions,
    options: ParadigmOptions,
    attributes: tuple[str, ...],
    described: Described,
    notes: list[str],
) -> LongTable:
    """Gaps and the cells that were not chosen are left out."""
    wanted = options.columns() | {"frequency": reading.frequency_column}
    table = paradigm_table(grid, reading.header, wanted, notes)
    own = {name.lower(): index for index, name in enumerate(table.names)}
    names = [name for name in dict.fromkeys(map(str.lower, attributes)) if name != "lexeme"]
    for name in names:
        if name not in own and name not in described:
            known = some([*filter(None, table.names), *described], 20) or "none with a name"
            raise UsageError(
                f"--attribute {name}: {table.name} has no such column. It has {known}."
            )
    taken = [own[name] for name in names if name in own]
    # A wildcard ranges over the cells, and must not take in a gloss or a gender.
    has_wildcard = any("*" in cell for cell in options.cells)
    columns = find_columns(table, wanted, taken, bool(options.cells) and not has_wildcard, notes)
    slots = list(_slots(table, columns))
    chosen = _chosen(list(dict.fromkeys(cell for _, cell, _ in slots)), options.cells, table.name)
    lexemes = _lexemes(table, columns)
    separator = _separator(options, columns)

    rows: list[Row] = []
    lines: list[int] = []
    gaps: Counter[str] = Counter()
    divided: list[int] = []
    for place, cell, written in slots:
        if cell not in chosen:
            continue
        row, line, lexeme = table.rows[place], table.lines[place], lexemes[place]
        variants = [written]
        is_gap = text_of(written) in GAPS
        if separator and not is_gap and isinstance(written, str) and re.search(separator, written):
            variants = [v for v in re.split(separator, written) if v.strip()] or [""]
            divided.append(line)
        values = [row[own[n]] if n in own else described[n].get(lexeme) for n in names]
        for form in variants:
            if text_of(form) in GAPS:
                gaps[text_of(form)] += 1
            else:
                rows.append([lexeme, cell, form, *values])
                lines.append(line)
    if not rows:
        raise DataError("every cell is empty or defective. Check the columns.", table.name)
    notes += _remarks(table.name, gaps, divided, options)
    frequencies = read_frequencies(table, columns.frequency)
    return LongTable(
        Table(grid, ["lexeme", "cell", "form", *names], rows, lines),
        {name: index for index, name in enumerate(names, start=FORM + 1)},
        dict(zip(table.lines, frequencies, strict=True)),
        _settings(table, columns, options),
    )


def _slots(table: Table, columns: Columns) -> Iterator[tuple[int, str, object]]:
    """Each row's position, with each cell that it fills and what is written there."""
    for place, row in enumerate(table.rows):
        if columns.cell is None:
            yield from ((place, table.names[index], row[index]) for index in columns.forms)
            continue
        if table.grid.delimiter and None in (row[columns.cell], row[columns.forms[0]]):
            raise DataError(
                f"{quoted(row[0])} stops short of its cell or its form. Separate the columns as "
                "on the other lines, or remove the line.",
                table.name,
                table.lines[place],
            )
        yield place, normalize(text_of(row[columns.cell])), row[columns.forms[0]]


def _lexemes(table: Table, columns: Columns) -> list[str]:
    """Each row of a wide table is a lexeme of its own, whatever it is called."""
    cells = [None] * len(table.rows) if columns.lexeme is None else table.column(columns.lexeme)
    names = [normalize(text_of(cell)) for cell in cells]
    if columns.cell is not None:
        if "" in names:
            line = table.lines[names.index("")]
            raise DataError("this form has no lexeme. Fill it in on every row.", table.name, line)
        return names
    uses = Counter(names)
    return [
        f"line {line}" if not name else f"{name} (line {line})" if uses[name] > 1 else name
        for name, line in zip(names, table.lines, strict=True)
    ]


def _chosen(cells: list[str], patterns: tuple[str, ...], name: str) -> set[str]:
    chosen = set() if patterns else set(cells)
    for pattern in map(normalize, patterns):
        wanted = re.compile(".*".join(map(re.escape, pattern.split("*"))))
        matches = [pattern] if pattern in cells else list(filter(wanted.fullmatch, cells))
        if not matches:
            nearest = ", ".join(get_close_matches(pattern, cells, n=5, cutoff=0))
            raise UsageError(f"--cell {pattern}: {name} has no such cell. The nearest: {nearest}.")
        chosen.update(matches)
    return chosen


def _separator(options: ParadigmOptions, columns: Columns) -> str | None:
    if options.variant_separator is None:
        return _WIDE_SEPARATORS if columns.cell is None else None
    return None if options.variant_separator == "none" else re.escape(options.variant_separator)


def _remarks(
    name: str, gaps: Counter[str], divided: list[int], options: ParadigmOptions
) -> Iterator[str]:
    if gaps:
        kinds = ", ".join(f"{count:,} {quoted(g) if g else 'empty'}" for g, count in gaps.items())
        yield f"{name}: {counted(gaps.total(), 'gap')} in the paradigms ({kinds})."
    if divided and options.variant_separator is None:
        yield (
            f"{name}: / and ; were read as separating forms ({at_lines(sorted(set(divided)))}). "
            "If they are segments, pass --variant-separator none."
        )


def _settings(table: Table, columns: Columns, options: ParadigmOptions) -> dict[str, str | None]:
    is_long = columns.cell is not None
    indexes = {
        "lexeme_column": columns.lexeme,
        "cell_column": columns.cell,
        "form_column": columns.forms[0] if is_long else None,
        "frequency_column": columns.frequency,
    }
    return {
        **{n: None if i is None else table.names[i] or str(i + 1) for n, i in indexes.items()},
        "header": json.dumps(table.has_header),
        "cells": json.dumps(options.cells, ensure_ascii=False) if options.cells else None,
        "variant_separator": options.variant_separator,
    }
