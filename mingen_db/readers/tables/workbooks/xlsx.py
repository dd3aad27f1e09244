"""The sheets of an xlsx workbook.

openpyxl reads these, because calamine gives errors and uncalculated formulas as empty cells.
"""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

from openpyxl import load_workbook

from mingen_db.messages import quoted
from mingen_db.readers.tables.raw_table import Row
from mingen_db.readers.tables.sources import Source
from mingen_db.readers.tables.workbooks.sheets import Extent, Sheet, uncalculated

_MOST_ROWS = 2**20


def xlsx_sheets(source: Source) -> list[Sheet]:
    return [
        Sheet(
            s.title,
            s.sheet_state == "visible",
            partial(_values, source, s),
            partial(_read, source, s),
        )
        for s in _open(source, values=True).worksheets
    ]


def _open(source: Source, *, values: bool) -> Any:
    return load_workbook(io.BytesIO(source.data), read_only=True, data_only=values)


def _values(source: Source, sheet: Any) -> Iterator[Row]:
    return (row for row, _ in _rows(source, sheet))


def _rows(source: Source, sheet: Any) -> Iterator[tuple[Row, bool]]:
    """Each row up to its last value, and whether a cell has none, as a formula may not."""
    # Some programs record too small a size, which would cut the table short.
    sheet.reset_dimensions()
    extent = Extent(source.name, sheet.title)
    for number, cells in enumerate(sheet.iter_rows(values_only=True)):
        # openpyxl makes up every row that the file skips, however many.
        if number >= _MOST_ROWS and not cells:
            raise extent.damaged()
        row, gaps = list(cells), cells.count(None)
        while row and row[-1] is None:
            row.pop()
        if row:
            extent.add((number, len(row) - 1), len(cells) - gaps)
        yield row, gaps > 0


def _read(source: Source, sheet: Any) -> list[Row]:
    rows = list(_rows(source, sheet))
    if any(has_gaps for _, has_gaps in rows):
        _refuse_uncalculated(source, sheet)
    while rows and not rows[-1][0]:
        rows.pop()
    return [row for row, _ in rows]


def _refuse_uncalculated(source: Source, sheet: Any) -> None:
    formulas = _open(source, values=False)[sheet.title]
    formulas.reset_dimensions()
    for results, cells in zip(sheet.iter_rows(), formulas.iter_rows(), strict=True):
        for result, cell in zip(results, cells, strict=True):
            if cell.data_type == "f" and result.value is None and result.data_type == "n":
                place = (cell.row - 1, cell.column - 1)
                raise uncalculated(source.name, place, f"the formula {quoted(cell.value)}")
