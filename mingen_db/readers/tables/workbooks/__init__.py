"""One sheet of an xlsx, xls or ods workbook."""

import warnings

from mingen_db.errors import DataError
from mingen_db.messages import quoted, some
from mingen_db.readers.tables.raw_table import RawTable, Row, filled
from mingen_db.readers.tables.sources import Source
from mingen_db.readers.tables.workbooks.sheets import Sheet


def read_sheet(source: Source, sheet: str | int | None, notes: list[str], columns: int) -> RawTable:
    """The named sheet, or else the first visible one with that many `columns` in use."""
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions, which have no bearing on values.
            warnings.simplefilter("ignore")
            return _read(source, sheet, notes, columns)
    except (DataError, ImportError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in calamine's Rust is not an Exception.
        cause = str(error).partition("\n")[0][:200] or type(error).__name__
        raise DataError(
            f"this is not a readable .{source.format} workbook ({cause}). "
            "Save it again as .xlsx or CSV.",
            source.name,
        ) from None


def _read(source: Source, sheet: str | int | None, notes: list[str], columns: int) -> RawTable:
    sheets = _sheets(source)
    if sheet is None:
        used = [s for s in sheets if s.is_visible and _has_columns(s, 1)]
        chosen = next((s for s in used if _has_columns(s, columns)), (used or sheets)[0])
        if len(used) > 1:
            notes.append(
                f"{source.name}: read the sheet {quoted(chosen.title)}, and not "
                f"{some([quoted(s.title) for s in used if s is not chosen])}. Choose with --sheet."
            )
    else:
        chosen = _named(source, sheets, sheet)
    rows = chosen.read()
    width = max(map(len, rows), default=0)
    padded: list[Row] = [row + [None] * (width - len(row)) for row in rows]
    return RawTable(source.name, padded, list(range(1, len(rows) + 1)), sheet=chosen.title)


def _sheets(source: Source) -> list[Sheet]:
    if source.format == "xlsx":
        from mingen_db.readers.tables.workbooks.xlsx import xlsx_sheets

        return xlsx_sheets(source)
    from mingen_db.readers.tables.workbooks.xls_and_ods import calamine_sheets

    return calamine_sheets(source)


def _has_columns(sheet: Sheet, columns: int) -> bool:
    return any(len(filled(list(row))) >= columns for row in sheet.glance() if row)


def _named(source: Source, sheets: list[Sheet], wanted: str | int) -> Sheet:
    for sheet in sheets:
        if isinstance(wanted, str) and sheet.title.strip().casefold() == wanted.strip().casefold():
            return sheet
    if str(wanted).isdecimal() and 1 <= int(wanted) <= len(sheets):
        return sheets[int(wanted) - 1]
    titles = ", ".join(quoted(sheet.title) for sheet in sheets)
    raise DataError(f"has no sheet {quoted(wanted)}. Give --sheet one of {titles}.", source.name)
