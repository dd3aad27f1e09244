"""A lexicon's column of token frequencies."""

import math
from collections.abc import Iterable

from mingen_db.errors import DataError
from mingen_db.messages import quoted
from mingen_db.readers.lexicons.forms import Forms
from mingen_db.readers.tables.numbers import as_numbers, could_be_thousands, is_missing, is_number
from mingen_db.readers.tables.table import Table

# The tops of the usual scales for ratings.
_LIKERT, _SLIDER = 10, 100


def read_frequencies(
    table: Table, index: int | None, *, has_option: bool = True
) -> list[float | None]:
    """`has_option` says whether the command takes --frequency-column."""
    if index is None:
        return [None] * len(table.rows)
    fields = table.column(index)
    otherwise = "pass --frequency-column none" if has_option else "remove the column"

    def refuse_any(faults: Iterable[bool], cause: str) -> None:
        for fault, field, line in zip(faults, fields, table.lines, strict=False):
            if fault:
                raise DataError(
                    f"the frequency {quoted(field)} {cause}, or {otherwise}.",
                    table.name,
                    line,
                )

    numbers = as_numbers(fields) or []
    # 1.234 is suspect beside whole numbers, or among the semicolons of a European locale.
    may_be_counts = table.raw.delimiter == ";" or any(isinstance(n, int) for n in numbers)
    if not numbers or (may_be_counts and could_be_thousands(fields)):
        refuse_any(
            (not is_number(field) and not is_missing(field) for field in fields),
            "is not a number. Correct it",
        )
        refuse_any(
            (isinstance(field, str) and ("," in field or "." in field) for field in fields),
            "may hold a decimal mark or a thousands separator. Write the column without "
            "thousands separators, and any fraction with more or fewer than three places",
        )
    refuse_any(
        (number is not None and not 0 <= number < math.inf for number in numbers),
        "is not a count. Correct it",
    )
    return [None if number is None else float(number) for number in numbers]


def are_frequencies(forms: Forms, index: int, lexicon_column: str) -> bool:
    """Whether a test file's unnamed column of numbers is like the lexicon's, and no ratings."""
    numbers = [n for n in as_numbers(forms.table.column(index)) or () if n is not None]
    greatest = max(numbers, default=0)
    are_whole = all(float(number).is_integer() for number in numbers)
    if lexicon_column != str(index + 1):
        return are_whole and greatest > _SLIDER
    # Rated pairs set several outputs of one input side by side, and need only three columns.
    has_rivals = len(set(zip(forms.inputs, forms.mappings, strict=True))) <= len(forms.inputs) / 2
    return greatest > _SLIDER or (
        are_whole and not has_rivals and (greatest > _LIKERT or index > 2)
    )
