"""A lexicon's column of weights, such as the shares of a word's variants."""

import math

from mingen_db.errors import DataError
from mingen_db.messages import quoted
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.number_columns import read_numbers
from mingen_db.readers.tables.table import Table

# Sums of weights are exact decimals, which must not overflow.
_HEAVIEST = 10**12
_USUAL_NAMES = ("weight", "weights", "share", "proportion", "probability")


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
