"""One sheet of an Excel workbook."""

import io
import warnings
from typing import Any

from mingen_db.errors import DataError
from mingen_db.readers.grid import Grid, Row, filled
from mingen_db.readers.sources import Source
from mingen_db.readers.wording import quoted, some


def read_sheet(source: Source, sheet: str | int | None, notes: list[str], columns: int) -> Grid:
    """The named sheet, or else the first visible one with that many `columns` in use."""
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions, which have no bearing on values.
            warnings.simplefilter("ignore")
            return _read(source, sheet, notes, columns)
    except DataError:
        raise
    except Exception as error:  # zipfile, XML and openpyxl's own errors share no base class.
        raise DataError(
            f"this is not a readable .xlsx workbook ({error}). Save it again as .xlsx or CSV.",
            source.name,
        ) from None


def _read(source: Source, sheet: str | int | None, notes: list[str], columns: int) -> Grid:
    sheets = _open(source, values=True).worksheets
    if sheet is None:
        used = [s for s in sheets if s.sheet_state == "visible" and any(map(filled, _values(s)))]
        wide = (s for s in used if any(len(filled(row)) >= columns for row in _values(s)))
        chosen = next(wide, (used or sheets)[0])
        if len(used) > 1:
            notes.append(
                f"{source.name}: read the sheet {quoted(chosen.title)}, and not "
                f"{some([quoted(s.title) for s in used if s is not chosen])}. Choose with --sheet."
            )
    else:
        chosen = _named(source, sheets, sheet)
    rows = [list(row) for row in _values(chosen)]
    if any(cell is None for row in rows for cell in row):
        _refuse_uncalculated(source, chosen)
    width = max(map(len, rows), default=0)
    padded: list[Row] = [row + [None] * (width - len(row)) for row in rows]
    return Grid(source.name, padded, list(range(1, len(rows) + 1)), sheet=chosen.title)


def _open(source: Source, *, values: bool) -> Any:
    from openpyxl import load_workbook

    return load_workbook(io.BytesIO(source.data), read_only=True, data_only=values)


def _values(sheet: Any) -> Any:
    # Some programs record too small a size, which would cut the table short.
    sheet.reset_dimensions()
    return sheet.iter_rows(values_only=True)


def _named(source: Source, sheets: list[Any], wanted: str | int) -> Any:
    for sheet in sheets:
        if isinstance(wanted, str) and sheet.title.strip().casefold() == wanted.strip().casefold():
            return sheet
    if str(wanted).isdecimal() and 1 <= int(wanted) <= len(sheets):
        return sheets[int(wanted) - 1]
    titles = ", ".join(quoted(sheet.title) for sheet in sheets)
    raise DataError(f"has no sheet {quoted(wanted)}. Give --sheet one of {titles}.", source.name)


def _refuse_uncalculated(source: Source, sheet: Any) -> None:
    """A formula that no spreadsheet has calculated would pass for an empty cell."""
    formulas = _open(source, values=False)[sheet.title]
    formulas.reset_dimensions()
    for results, cells in zip(sheet.iter_rows(), formulas.iter_rows(), strict=True):
        for result, cell in zip(results, cells, strict=True):
            if cell.data_type == "f" and result.value is None and result.data_type == "n":
                raise DataError(
                    f"cell {cell.coordinate} holds the formula {quoted(cell.value)} and no value. "
                    "Open and save the workbook in a spreadsheet, or store the cell as text.",
                    source.name,
                    cell.row,
                )
