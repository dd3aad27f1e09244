"""The fields of a feature table: signs, whole numbers, or signs with a scale among them."""

import re

from mingen_db.errors import DataError
from mingen_db.messages import counted, once, quoted
from mingen_db.readers.tables.numbers import MISSING
from mingen_db.readers.tables.raw_table import text_of
from mingen_db.readers.tables.table import Table

# Each feature's column by its place in the table, as `spelled` gives it.
FeatureFields = dict[int, list[str]]
Values = list[int | None]

MINUS = str.maketrans(dict.fromkeys("−–—‐‑", "-"))
SIGNS = {"+": 1, "-": 0, "0": None, "": None, "±": None}
INTEGER = re.compile(r"[-+]?[0-9]{1,9}(\.0)?")
_CONTOUR = re.compile(r"[-+0](, ?[-+0])+")


def spelled(field: object) -> str:
    """One spelling for each value: `−1.0` is `-1`, and R's `NA` is empty."""
    text = text_of(field).translate(MINUS)
    if INTEGER.fullmatch(text):
        return str(int(float(text)))
    return "" if text in MISSING else text


def is_value(field: str) -> bool:
    return bool(field and (field in SIGNS or INTEGER.fullmatch(field) or _CONTOUR.fullmatch(field)))


def read_values(
    table: Table, fields: FeatureFields, is_fea: bool, notes: list[str]
) -> tuple[list[Values], bool]:
    """Each feature's values, and whether the table is one of signs."""
    # A stray sign among numbers is a slip, and must not change what -1 and 0 mean elsewhere.
    has_signs = any(
        0 < column.count("+") + column.count("-") >= len(_numbers(column))
        for column in fields.values()
    )
    if not has_signs or (is_fea and any(map(_numbers, fields.values()))):
        return _read_numbers(table, fields, is_fea, notes)
    readings: dict[str, dict[str, str]] = {}
    columns = [_among_signs(table, index, column, readings) for index, column in fields.items()]
    for alike in readings.values():
        notes += once(alike, "feature")
    if contours := sum(bool(_CONTOUR.fullmatch(c)) for column in fields.values() for c in column):
        notes.append(f"{table.name}: {counted(contours, 'contour')} such as +,- read as no value.")
    return columns, True


def _numbers(column: list[str]) -> list[int]:
    """Those that no column of signs has, which is all but 0."""
    return [int(field) for field in column if field != "0" and INTEGER.fullmatch(field)]


def _among_signs(
    table: Table, index: int, column: list[str], readings: dict[str, dict[str, str]]
) -> Values:
    written, numbers = set(column), set(_numbers(column))
    meanings, expected, reading = SIGNS, "+, - or 0", None
    if max(numbers, default=0) > 1:
        meanings = _scale(written, numbers)
        expected = "the whole of this scale in numbers from 0 up"
        reading = "a scale, with " + ", ".join(_scale_readings(written, meanings))
    elif numbers and not written & {"+", "-"}:
        meanings = SIGNS | {"1": 1, "-1": 0, "0": None if -1 in numbers else 0}
        reading = f"signs, with {_sign_reading(-1 in numbers)}"
    for field, line in zip(column, table.lines, strict=True):
        if field not in meanings and not _CONTOUR.fullmatch(field):
            raise _bad_value(table, index, line, field, expected)
    if reading:
        label = table.label(index)
        readings.setdefault(reading, {})[label] = f"{table.name}: read {label} as {reading}."
    return [meanings.get(field) for field in column]


def _scale(written: set[str], numbers: set[int]) -> dict[str, int | None]:
    """`-` and `+` are the points 0 and 1, and no two spellings share a point."""
    meanings = SIGNS | {"-1": None, "0": 0} | {str(n): n for n in numbers if n > 0}
    if {"-", "0"} <= written:
        # In `- 0 + 2` the 0 is that of the other signs. In `- 0 1 2` the dash marks a blank.
        meanings["0" if "+" in written else "-"] = None
    if "1" in written:
        del meanings["+"]
    return meanings


def _scale_readings(written: set[str], meanings: dict[str, int | None]) -> list[str]:
    doubtful = [field for field in ("-1", "-", "0", "+") if field in written and field in meanings]
    readings = [
        f"{field} as {'no value' if meanings[field] is None else f'the point {meanings[field]}'}"
        for field in doubtful
    ]
    return readings or ["its numbers as the points"]


def _sign_reading(has_minus_one: bool) -> str:
    return "1 as +, -1 as - and 0 as no value" if has_minus_one else "1 as + and 0 as -"


def _read_numbers(
    table: Table, fields: FeatureFields, is_fea: bool, notes: list[str]
) -> tuple[list[Values], bool]:
    for index, column in fields.items():
        for field, line in zip(column, table.lines, strict=True):
            if field and not (INTEGER.fullmatch(field) and int(field) >= -1):
                raise _bad_value(table, index, line, field, "a whole number, -1 or more")
    columns = [[int(field) if field else None for field in column] for column in fields.values()]
    values = {value for column in columns for value in column if value is not None}
    signed = not is_fea and values <= {-1, 0, 1}
    meanings: dict[int | None, int | None] = {-1: None}
    if signed and -1 in values:
        meanings = {-1: 0, 0: None}
    if signed:
        notes.append(f"{table.name}: read {_sign_reading(-1 in values)}.")
    elif not is_fea:
        notes.append(f"{table.name}: read numbers as points on a scale, and -1 as no value.")
    return [[meanings.get(value, value) for value in column] for column in columns], signed


def _bad_value(table: Table, index: int, line: int, field: str, expected: str) -> DataError:
    return DataError(
        f"{quoted(field)} is not a value of {table.label(index)}. Write {expected}.",
        table.name,
        line,
    )
