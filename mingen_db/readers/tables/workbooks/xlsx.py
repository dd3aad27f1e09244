"""The sheets of an xlsx workbook.

openpyxl reads these, because calamine gives errors and uncalculated formulas as empty cells.
"""

import io
from functools import partial
from typing import Any

from openpyxl import load_workbook

from mingen_db.messages import quoted
from mingen_db.readers.tables.raw_table import Row
from mingen_db.readers.tables.sources import Source
from mingen_db.readers.tables.workbooks.sheets import Sheet, uncalculated


def xlsx_sheets(source: Source) -> list[Sheet]:
    return [
        Sheet(s.title, s.sheet_state == "visible", partial(_values, s), partial(_read, source, s))
        for s in _open(source, values=True).worksheets
    ]


def _open(source: Source, *, values: bool) -> Any:
    return load_workbook(io.BytesIO(source.data), read_only=True, data_only=values)


def _values(sheet: Any) -> Any:
    # Some programs record too small a size, which would cut the table short.
    sheet.reset_dimensions()
    return sheet.iter_rows(values_only=True)


def _read(source: Source, sheet: Any) -> list[Row]:
    rows = [list(row) for row in _values(sheet)]
    if any(cell is None for row in rows for cell in row):
        _refuse_uncalculated(source, sheet)
    return rows


def _refuse_uncalculated(source: Source, sheet: Any) -> None:
    formulas = _open(source, values=False)[sheet.title]
    formulas.reset_dimensions()
    for results, cells in zip(sheet.iter_rows(), formulas.iter_rows(), strict=True):
        for result, cell in zip(results, cells, strict=True):
            if cell.data_type == "f" and result.value is None and result.data_type == "n":
                place = (cell.row - 1, cell.column - 1)
                raise uncalculated(source.name, place, f"the formula {quoted(cell.value)}")
