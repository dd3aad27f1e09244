"""A column that must hold numbers, such as ratings or weights."""

import math
from collections.abc import Sequence

from mingen_db.errors import DataError
from mingen_db.messages import quoted
from mingen_db.readers.tables.numbers import as_numbers, is_missing, is_number

# As R and pandas write them.
_INFINITE = {"inf": math.inf, "+inf": math.inf, "-inf": -math.inf}


def read_numbers(
    name: str,
    label: str,
    fields: Sequence[object],
    lines: Sequence[int],
    *,
    may_be_infinite: bool = False,
) -> dict[int, float]:
    """By place, for the fields with a value. `name` is the file's, and `label` the column's."""
    if may_be_infinite:
        fields = [_INFINITE.get(str(field).strip().lower(), field) for field in fields]
    for field, line in zip(fields, lines, strict=True):
        is_infinite = isinstance(field, float) and math.isinf(field) and not may_be_infinite
        if is_infinite or not (is_missing(field) or is_number(field)):
            raise DataError(f"{quoted(field)} in {label} is not a number.", name, line)
    values = as_numbers(fields)
    if values is None:
        place = next((i for i, field in enumerate(fields) if "," in str(field)), 0)
        raise DataError(
            f"{quoted(fields[place])} in {label} leaves it open whether a comma marks decimals or "
            "thousands. Write the column with decimal points and nothing between thousands.",
            name,
            lines[place],
        )
    return {place: float(value) for place, value in enumerate(values) if value is not None}
