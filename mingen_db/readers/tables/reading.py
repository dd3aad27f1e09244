"""The one way in for every table: lexicons, word lists, ratings, features and rewrites."""

from dataclasses import replace

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import skipped
from mingen_db.readers.tables.dataframes import read_frame, read_parquet
from mingen_db.readers.tables.decoding import Decoding, decode
from mingen_db.readers.tables.delimited import split_text
from mingen_db.readers.tables.raw_table import Grid, filled
from mingen_db.readers.tables.sources import Source
from mingen_db.readers.tables.workbooks.reading import read_sheet


def read_grid(
    source: Source,
    decoding: Decoding,
    notes: list[str],
    *,
    sheet: str | int | None = None,
    one_column: bool = False,
) -> Grid:
    """The rows that hold anything. The kind of file is told from its content, not its name."""
    if sheet is not None and not source.is_workbook:
        raise UsageError(
            f"--sheet is for xlsx, xls and ods workbooks, and {source.name} is not one."
        )
    if source.frame is not None:
        grid = read_frame(source.name, source.frame)
    elif source.is_workbook:
        grid = read_sheet(source, sheet, notes, columns=1 if one_column else 2)
    elif source.is_parquet:
        grid = read_parquet(source)
    else:
        text, encoding = decode(source, decoding, notes)
        grid = split_text(source.name, text, notes, one_column=one_column)
        grid = replace(grid, encoding=encoding)
    return _without_empty_rows(grid, notes)


def _without_empty_rows(grid: Grid, notes: list[str]) -> Grid:
    # The first cell nearly always settles it, and is far quicker to look at than the row.
    empty = {
        line
        for line, row in zip(grid.lines, grid.rows, strict=True)
        if not (row and isinstance(row[0], str) and row[0].strip()) and not filled(row)
    }
    if len(empty) == len(grid.rows):
        raise DataError("there are no rows to read. Check that this is the right file.", grid.name)
    if not empty:
        return grid
    rows = [row for line, row in zip(grid.lines, grid.rows, strict=True) if line not in empty]
    lines = [line for line in grid.lines if line not in empty]
    if within := sorted(line for line in empty if line < lines[-1]):
        notes.append(skipped(grid.name, within, "with nothing in any cell"))
    return replace(grid, rows=rows, lines=lines)
