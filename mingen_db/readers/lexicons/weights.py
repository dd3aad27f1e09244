"""How much a lexicon's rows count: token frequencies, and weights such as shares of variants."""

import math
from collections.abc import Iterable

from mingen_db.errors import DataError
from mingen_db.messages import quoted
from mingen_db.readers.lexicons.forms import Forms
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.number_columns import read_numbers
from mingen_db.readers.tables.numbers import as_numbers, could_be_thousands, is_missing, is_number
from mingen_db.readers.tables.table import Table

# The tops of the usual scales for ratings.
_LIKERT, _SLIDER = 10, 100

# Sums of weights are exact decimals, which must not overflow.
_HEAVIEST = 10**12
_USUAL_NAMES = ("weight", "weights", "share", "proportion", "probability")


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


def read_weights(table: Table, index: int | None) -> list[float | None]:
    if index is None:
        return [None] * len(table.rows)
    label = table.label(index)
    weights = read_numbers(table.name, label, table.column(index), table.lines)
    for place, line in enumerate(table.lines):
        if place not in weights:
            cause = f"{label} has no weight here. Fill it in: 1 counts as a whole lexeme."
            raise DataError(cause, table.name, line)
        if not 0 <= weights[place] <= _HEAVIEST:
            cause = f"the weight {weights[place]:g} is not from 0 to {_HEAVIEST:,}."
            raise DataError(cause, table.name, line)
    if not any(weights.values()):
        raise DataError(f"every weight in {label} is 0, so there is nothing to learn.", table.name)
    return list(weights.values())


def notes_on_weights(lexicon: Lexicon, *, uses_frequencies: bool) -> list[str]:
    """Says what the weights amount to, or that numbers which look like weights are not used."""
    rows = lexicon.lexemes
    if rows[0].weight is not None:
        total = math.fsum(row.weight or 0 for row in rows)
        return [
            f"{lexicon.name}: the weights of its {len(rows):,} forms add up to {total:,.6g}. "
            "A weight of 1 counts as one lexeme."
        ]
    column = next((name for name in lexicon.extras if key(name) in _USUAL_NAMES), None)
    if column is None and not uses_frequencies and _has_doubtful_frequencies(lexicon):
        column = lexicon.settings["frequency_column"]
    if column is None:
        return []
    label = column if column.isdecimal() else quoted(column)
    return [
        f"{lexicon.name}: the score ignores column {label}, and counts each row once. If it holds "
        f"the shares of variants, pass --weight-column {label}."
    ]


def _has_doubtful_frequencies(lexicon: Lexicon) -> bool:
    """Whether their column has no name, or gives the variants of an input different numbers."""
    column = lexicon.settings.get("frequency_column")
    if column is None or lexicon.is_learner_file:
        return False
    words = {(row.mapping, row.input) for row in lexicon.lexemes}
    numbered = {(row.mapping, row.input, row.frequency) for row in lexicon.lexemes}
    return column.isdecimal() or len(numbered) > len(words)
