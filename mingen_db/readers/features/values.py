"""The fields of a feature table: signs, whole numbers, or signs with a scale among them."""

import re

from mingen_db.errors import DataError
from mingen_db.messages import counted, once, quoted
from mingen_db.readers.tables.column_names import key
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
# What the numbers stand for, by the meaning of -1. A table that lacks it is under None.
_SIGN_READINGS: dict[str | None, tuple[dict[int, int | None], str]] = {
    None: ({1: 1, 0: 0}, "1 as + and 0 as -"),
    "minus": ({1: 1, -1: 0, 0: None}, "1 as +, -1 as - and 0 as no value"),
    "unspecified": ({1: 1, 0: 0, -1: None}, "1 as +, 0 as - and -1 as no value"),
}
# Features that have a minus in nearly every system, and ones that often have only a plus.
_BINARY = re.compile(r"syl|cons(?!tr)|son|voc|voi|cont(?!our)|approx")
_PRIVATIVE = re.compile(r"lab|cor|dors|phar|rad|nas|lat|round|spread|constr|asp|[sc]g$|long|stress")


def spelled(field: object) -> str:
    """One spelling for each value: `−1.0` is `-1`, and R's `NA` is empty."""
    text = text_of(field).translate(MINUS)
    if INTEGER.fullmatch(text):
        return str(int(float(text)))
    return "" if text in MISSING else text


def is_value(field: str) -> bool:
    return bool(field and (field in SIGNS or INTEGER.fullmatch(field) or _CONTOUR.fullmatch(field)))


def read_values(
    table: Table, fields: FeatureFields, is_fea: bool, notes: list[str], minus_one: str | None
) -> tuple[list[Values], bool]:
    """Each feature's values, and whether the table is one of signs."""
    # A stray sign among numbers is a slip, and must not change what -1 and 0 mean elsewhere.
    has_signs = any(
        0 < column.count("+") + column.count("-") >= len(_numbers(column))
        for column in fields.values()
    )
    if not has_signs or (is_fea and any(map(_numbers, fields.values()))):
        return _read_numbers(table, fields, is_fea, notes, minus_one)
    readings: dict[str, dict[str, str]] = {}
    columns = [
        _among_signs(table, index, column, readings, minus_one) for index, column in fields.items()
    ]
    for alike in readings.values():
        notes += once(alike, "feature")
    if contours := sum(bool(_CONTOUR.fullmatch(c)) for column in fields.values() for c in column):
        notes.append(f"{table.name}: {counted(contours, 'contour')} such as +,- read as no value.")
    return columns, True


def _numbers(column: list[str]) -> list[int]:
    """Those that no column of signs has, which is all but 0."""
    return [int(field) for field in column if field != "0" and INTEGER.fullmatch(field)]


def _among_signs(
    table: Table,
    index: int,
    column: list[str],
    readings: dict[str, dict[str, str]],
    minus_one: str | None,
) -> Values:
    written, numbers = set(column), set(_numbers(column))
    meanings, expected, reading = SIGNS, "+, - or 0", None
    if max(numbers, default=0) > 1:
        meanings = _scale(written, numbers)
        expected = "the whole of this scale in numbers from 0 up"
        reading = "a scale, with " + ", ".join(_scale_readings(written, meanings))
    elif numbers and not written & {"+", "-"}:
        # In the columns beside this one, 0 is no value.
        signs, words = _SIGN_READINGS[(minus_one or "minus") if -1 in numbers else None]
        meanings = SIGNS | {str(number): value for number, value in signs.items()}
        reading = f"signs, with {words}"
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


def _meaning_of_minus_one(table: Table, fields: FeatureFields) -> str:
    """A column that has only 0 or only -1 beside its 1s shows which of the two is minus."""
    if not any("0" in column for column in fields.values()):
        return "minus"
    shown = [
        (key(table.names[index]), "minus" if "-1" in column else "unspecified")
        for index, column in fields.items()
        if "1" in column and ("0" in column) != ("-1" in column)
    ]
    meanings = {meaning for name, meaning in shown if _BINARY.match(name)}
    # The usual custom needs only those features. The other must hold throughout.
    if meanings != {"minus"}:
        meanings = {meaning for name, meaning in shown if not _PRIVATIVE.match(name)}
    if len(meanings) != 1:
        raise DataError(
            "cannot tell whether -1 or 0 stands for minus. Pass --minus-one minus if 0 is no "
            "value, or --minus-one unspecified if 0 is minus, as in Qumin's tables.",
            table.name,
            next(n for n, *row in zip(table.lines, *fields.values(), strict=True) if "-1" in row),
        )
    return meanings.pop()


def _read_numbers(
    table: Table, fields: FeatureFields, is_fea: bool, notes: list[str], minus_one: str | None
) -> tuple[list[Values], bool]:
    for index, column in fields.items():
        for field, line in zip(column, table.lines, strict=True):
            if field and not (INTEGER.fullmatch(field) and int(field) >= -1):
                raise _bad_value(table, index, line, field, "a whole number, -1 or more")
    columns = [[int(field) if field else None for field in column] for column in fields.values()]
    values = {value for column in columns for value in column if value is not None}
    signed = not is_fea and values <= {-1, 0, 1}
    meanings: dict[int, int | None] = {-1: None}
    if signed:
        meaning = (minus_one or _meaning_of_minus_one(table, fields)) if -1 in values else None
        meanings, words = _SIGN_READINGS[meaning]
        advice = (
            " Change this with --minus-one." if meaning and 0 in values and not minus_one else ""
        )
        notes.append(f"{table.name}: read {words}.{advice}")
    elif minus_one == "minus" and -1 in values:
        cause = "its numbers are points on a scale, where -1 is no value. Leave out --minus-one."
        raise DataError(cause, table.name)
    elif not is_fea:
        notes.append(f"{table.name}: read numbers as points on a scale, and -1 as no value.")
    return [[v if v is None else meanings.get(v, v) for v in column] for column in columns], signed


def _bad_value(table: Table, index: int, line: int, field: str, expected: str) -> DataError:
    return DataError(
        f"{quoted(field)} is not a value of {table.label(index)}. Write {expected}.",
        table.name,
        line,
    )
