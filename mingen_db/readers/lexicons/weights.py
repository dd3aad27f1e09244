"""A lexicon's column of weights, such as the shares of a word's variants."""

import math

from mingen_db.errors import DataError
from mingen_db.messages import quoted
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.numbers import as_numbers, is_missing, is_number
from mingen_db.readers.tables.table import Table

# Sums of weights are exact decimals, which must not overflow.
_HEAVIEST = 10**12
_USUAL_NAMES = ("weight", "weights", "share", "proportion", "probability")


def read_weights(table: Table, index: int | None) -> list[float | None]:
    if index is None:
        return [None] * len(table.rows)
    fields, label = table.column(index), table.label(index)
    for field, line in zip(fields, table.lines, strict=True):
        if is_missing(field):
            cause = f"{label} has no weight here. Fill it in: 1 counts as a whole lexeme."
            raise DataError(cause, table.name, line)
        if not is_number(field):
            raise DataError(f"the weight {quoted(field)} is not a number.", table.name, line)
    numbers = as_numbers(fields)
    if numbers is None:
        place = next((i for i, field in enumerate(fields) if "," in str(field)), 0)
        raise DataError(
            f"the weight {quoted(fields[place])} leaves it open whether a comma marks decimals or "
            "thousands. Write the column with decimal points and nothing between thousands.",
            table.name,
            table.lines[place],
        )
    weights = [float(number or 0) for number in numbers]
    for weight, line in zip(weights, table.lines, strict=True):
        if not 0 <= weight <= _HEAVIEST:
            cause = f"the weight {weight:g} is not from 0 to {_HEAVIEST:,}."
            raise DataError(cause, table.name, line)
    if not any(weights):
        raise DataError(f"every weight in {label} is 0, so there is nothing to learn.", table.name)
    return list(weights)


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
