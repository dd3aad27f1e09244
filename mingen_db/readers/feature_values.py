"""The cells of a feature table: signs, or whole numbers. `cells` holds each feature's column."""

import re

from mingen_db.errors import DataError
from mingen_db.readers.table import Table
from mingen_db.readers.wording import counted, quoted

MINUS = str.maketrans(dict.fromkeys("−–—‐‑", "-"))
SIGNS = {"+": 1, "-": 0, "0": None, "": None, "NA": None, "±": None}
INTEGER = re.compile(r"[-+]?[0-9]{1,9}(\.0)?")
_CONTOUR = re.compile(r"[-+0](, ?[-+0])+")


def read_signs(
    table: Table, cells: dict[int, list[str]], notes: list[str]
) -> list[list[int | None]]:
    contours = 0
    for index, column in cells.items():
        for cell, line in zip(column, table.lines, strict=True):
            if cell not in SIGNS:
                if not _CONTOUR.fullmatch(cell):
                    raise _bad_value(table, index, line, cell, "+, - or 0")
                contours += 1
    if contours:
        notes.append(f"{table.name}: {counted(contours, 'contour')} such as +,- read as no value.")
    return [[SIGNS.get(cell) for cell in column] for column in cells.values()]


def read_numbers(
    table: Table, cells: dict[int, list[str]], is_fea: bool, notes: list[str]
) -> tuple[list[list[int | None]], bool]:
    """The values, and whether they are signs rather than points on a scale."""
    for index, column in cells.items():
        for cell, line in zip(column, table.lines, strict=True):
            if cell not in ("", "NA") and not (INTEGER.fullmatch(cell) and float(cell) >= -1):
                raise _bad_value(table, index, line, cell, "a whole number, -1 or more")
    columns = [[None if c in ("", "NA") else int(float(c)) for c in x] for x in cells.values()]
    values = {value for column in columns for value in column if value is not None}
    signed = not is_fea and values <= {-1, 0, 1}
    meanings: dict[int | None, int | None] = {-1: None}
    if signed and -1 in values:
        meanings, reading = {-1: 0, 0: None}, "1 as +, -1 as - and 0 as no value"
    elif signed:
        reading = "1 as + and 0 as -"
    else:
        reading = "numbers as points on a scale, and -1 as no value"
    if not is_fea:
        notes.append(f"{table.name}: read {reading}.")
    return [[meanings.get(value, value) for value in column] for column in columns], signed


def _bad_value(table: Table, index: int, line: int, cell: str, expected: str) -> DataError:
    return DataError(
        f"{quoted(cell)} is not a value of {table.label(index)}. Write {expected}.",
        table.name,
        line,
    )
