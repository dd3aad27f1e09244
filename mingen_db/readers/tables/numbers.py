"""Numbers as spreadsheets write them, with a decimal point or a decimal comma."""

import math
import re
import sys
import unicodedata
from collections.abc import Sequence

# What one field of a table holds, once its column has a type.
Value = str | int | float | bool | None
Number = int | float

# Only in a column of numbers. Among forms these are words.
MISSING = frozenset({"", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL"})

_LARGEST_INTEGER = 2**63 - 1
_EXACT_IN_FLOAT = 2**53
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，－", "0123456789.,-")
_SPACES = " \N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}'’"


def _number_pattern(decimal: str, group: str) -> re.Pattern[str]:
    whole = f"0|[1-9][0-9]{{0,30}}|[1-9][0-9]{{0,2}}(?:[{group}{_SPACES}][0-9]{{3}}){{1,9}}"
    return re.compile(
        f"([-−]?)({whole}|(?=[{decimal}]))(?:[{decimal}]([0-9]+))?([eE][-+][0-9]{{1,3}})?"
    )


_POINT = _number_pattern(".", ",")
_COMMA = _number_pattern(",", ".")


def typed_column(values: Sequence[object], *, parse: bool = True) -> list[Value]:
    """The values as one type: numbers if nothing is lost by it, else text. Empty is None.

    `007` stays text, and so does a column in which `1,234` could be read either way.
    Without `parse`, text stays text.
    """
    kinds = {type(value) for value in values if value is not None}
    if kinds == {bool}:
        return [None if value is None else bool(value) for value in values]
    if (parse or str not in kinds) and (numbers := as_numbers(values)) is not None:
        present = [number for number in numbers if number is not None]
        integers = [abs(number) for number in present if isinstance(number, int)]
        if present and len(integers) == len(present) and max(integers) <= _LARGEST_INTEGER:
            return list(numbers)
        if present and max(integers, default=0) <= _EXACT_IN_FLOAT:
            return [None if number is None else float(number) for number in numbers]
    return [
        None if value is None else unicodedata.normalize("NFC", str(value).strip()) or None
        for value in values
    ]


def as_numbers(values: Sequence[object]) -> list[Number | None] | None:
    """The column as numbers, if it can be read so in just one way. `1.234` has a point."""
    with_point = _column(values, _POINT)
    if with_point is None:
        return _column(values, _COMMA)
    has_comma = any(isinstance(value, str) and "," in value for value in values)
    return None if has_comma and _column(values, _COMMA) is not None else with_point


def is_number(value: object) -> bool:
    return _number(value, _POINT) is not None or _number(value, _COMMA) is not None


def is_missing(value: object) -> bool:
    return value is None or (isinstance(value, str) and value.strip() in MISSING)


def could_be_thousands(values: Sequence[object]) -> bool:
    """Whether the column's points could all be marking thousands."""
    has_point = any(isinstance(value, str) and "." in value for value in values)
    return has_point and _column(values, _COMMA) not in (None, _column(values, _POINT))


def _column(values: Sequence[object], pattern: re.Pattern[str]) -> list[Number | None] | None:
    numbers: list[Number | None] = []
    for value in values:
        number = _number(value, pattern)
        if number is None and not is_missing(value):
            return None
        numbers.append(number)
    return numbers


def _number(value: object, pattern: re.Pattern[str]) -> Number | None:
    if isinstance(value, bool) or value is None:
        return None
    if isinstance(value, int | float):
        # A workbook or a DataFrame can hold a whole number that no float can.
        return None if isinstance(value, int) and abs(value) > sys.float_info.max else value
    match = pattern.fullmatch(str(value).strip().translate(_FULL_WIDTH))
    if match is None:
        return None
    minus, whole, fraction, exponent = match.groups()
    digits = ("-" if minus else "") + "".join(filter(str.isdigit, whole))
    if fraction is None and exponent is None:
        return int(digits)
    number = float(f"{digits}.{fraction or 0}{exponent or ''}")
    return number if math.isfinite(number) else None


def as_value(field: object) -> Value:
    """A date, or anything else that is neither text nor a number, becomes text."""
    return field if field is None or isinstance(field, str | int | float) else str(field)
