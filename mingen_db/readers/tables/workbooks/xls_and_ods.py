"""The sheets of an xls or ods workbook, with the values that they would have in an xlsx one."""

import datetime
import io
import os
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from mingen_db import interrupts
from mingen_db.readers.tables.formats import PROTECTED, refusal
from mingen_db.readers.tables.raw_table import Row
from mingen_db.readers.tables.sources import Source
from mingen_db.readers.tables.workbooks import ods_cells, xls_cells
from mingen_db.readers.tables.workbooks.sheets import Sheet

# Spreadsheets keep 15 digits.
_LARGEST_WHOLE_NUMBER = 10**15

_STANDARD_ERROR = 2
_one_at_a_time = threading.Lock()


def calamine_sheets(source: Source) -> list[Sheet]:
    # Given a stream, calamine would say only that it cannot tell the format.
    if source.format == "xls" and xls_cells.is_encrypted(source):
        raise refusal(source.name, PROTECTED)
    (xls_cells if source.format == "xls" else ods_cells).check_extents(source)
    with _panics_unprinted():
        book = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
    return [
        Sheet(
            sheet.name,
            sheet.visible == SheetVisibleEnum.Visible,
            partial(_values, book, position),
            partial(_read, source, book, position),
        )
        for position, sheet in enumerate(book.sheets_metadata)
        if sheet.typ == SheetTypeEnum.WorkSheet
    ]


def _values(book: CalamineWorkbook, position: int) -> list[Row]:
    with _panics_unprinted():
        rows = book.get_sheet_by_index(position).to_python(skip_empty_area=False)
    return [[_plain(cell) for cell in row] for row in rows]


def _read(source: Source, book: CalamineWorkbook, position: int) -> list[Row]:
    """calamine gives an error as an empty cell, so such cells are looked up in the file."""
    rows = _values(book, position)
    missed = xls_cells.missed_cells if source.format == "xls" else ods_cells.missed_cells
    for (row, column), value in missed(source, position):
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([None] * (column + 1 - len(rows[row])))
        rows[row][column] = value
    return rows


def _plain(cell: object) -> object:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < _LARGEST_WHOLE_NUMBER:
        return int(cell)
    if type(cell) is datetime.date:
        return datetime.datetime.combine(cell, datetime.time())
    return None if cell == "" else cell


@contextmanager
def _panics_unprinted() -> Iterator[None]:
    """Keeps the report of a panic in calamine's Rust from the user, who gets an error of ours.

    Rust writes to standard error itself. Unless it panics, what came there is passed on.
    """
    with _one_at_a_time, interrupts.held(), ExitStack() as stack:
        try:
            real = stack.enter_context(os.fdopen(os.dup(_STANDARD_ERROR), "wb"))
            spool = stack.enter_context(tempfile.TemporaryFile())
        except OSError:  # There may be no standard error, or nowhere to keep it.
            spool = None
        if spool is None:
            yield
            return
        os.dup2(spool.fileno(), _STANDARD_ERROR)
        try:
            yield
        finally:
            os.dup2(real.fileno(), _STANDARD_ERROR)
            spool.seek(0)
            if b"panicked at" not in (written := spool.read()):
                real.write(written)
