"""A table of pairs with its notation read, so that each row holds one input and one output."""

from collections.abc import Set
from dataclasses import replace
from itertools import product

from mingen_db.errors import DataError
from mingen_db.messages import skipped
from mingen_db.readers.lexicons.notation.fields import Fields, forms_of_fields
from mingen_db.readers.lexicons.roles import Roles
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.tables.raw_table import Row
from mingen_db.readers.tables.table import Table


def with_one_pair_a_row(
    table: Table, roles: Roles, options: ReadOptions, symbols: Set[str], notes: list[str]
) -> Table:
    """A row is repeated for each of its inputs with each of its outputs. One with a gap goes."""
    assert roles.output is not None
    columns = (roles.input, roles.output)
    cells = [row[column] for row in table.rows for column in columns]
    texts = [cell.strip() or None if isinstance(cell, str) else None for cell in cells]
    if texts.count("NA") == 1 and (place := texts.index("NA")) % 2 == 0:
        # A single NA among the inputs is a word if its output so much as begins like it.
        texts[place] = None if (texts[place + 1] or "").upper().startswith("N") else "NA"
    lines = [line for line in table.lines for _ in columns]
    forms = forms_of_fields(Fields(table.name, texts, lines, lines), options, symbols, notes)
    if not forms:
        return table
    rows: list[Row] = []
    kept, gaps = [], []
    for number, (row, line) in enumerate(zip(table.rows, table.lines, strict=True)):
        inputs, outputs = (
            forms.get(place, [cells[place]]) for place in (2 * number, 2 * number + 1)
        )
        if not inputs or not outputs:
            gaps.append(line)
        for pair in product(inputs, outputs):
            chosen = dict(zip(columns, pair, strict=True))
            rows.append([chosen.get(index, cell) for index, cell in enumerate(row)])
            kept.append(line)
    if not rows:
        raise DataError("every row has a gap for a form. Check the columns.", table.name, gaps[0])
    if gaps:
        notes.append(skipped(table.name, gaps, "with a gap"))
    return replace(table, rows=rows, lines=kept)
