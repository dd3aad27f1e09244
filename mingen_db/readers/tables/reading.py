"""The one way in for every table: lexicons, word lists, ratings, features and rewrites."""

from dataclasses import replace

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import skipped
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.tables.decoding import Decoding
from mingen_db.readers.tables.formats import read_rows
from mingen_db.readers.tables.raw_table import RawTable, filled
from mingen_db.readers.tables.sources import Source


def read_raw_table(
    source: Source,
    decoding: Decoding,
    notes: list[str],
    *,
    sheet: str | int | None = None,
    one_column: bool = False,
) -> RawTable:
    """The rows that hold anything."""
    _check_sheet(source, sheet)
    if source.format == "duckdb":
        raise DataError(
            "this is a DuckDB file, which can only be the lexicon of build, bases, crossval or "
            "compare. Save its table with COPY ... TO 'table.parquet', and give that.",
            source.name,
        )
    raw = read_rows(source, decoding, notes, sheet=sheet, one_column=one_column)
    return without_empty_rows(raw, notes)


def read_training_table(
    source: Source, options: ReadOptions, decoding: Decoding, notes: list[str]
) -> RawTable:
    """The table that a grammar is learned from, which may also be in a DuckDB file."""
    sheet, table = options.sheet, options.table
    if table is not None and source.format != "duckdb":
        raise UsageError(f"--table is for DuckDB files, and {source.name} is not one.")
    _check_sheet(source, sheet)
    raw = read_rows(source, decoding, notes, sheet=sheet, table=table, where=options.where)
    return without_empty_rows(raw, notes)


def _check_sheet(source: Source, sheet: str | int | None) -> None:
    if sheet is not None and not source.is_workbook:
        raise UsageError(
            f"--sheet is for xlsx, xls and ods workbooks, and {source.name} is not one."
        )


def without_empty_rows(raw: RawTable, notes: list[str]) -> RawTable:
    # The first field nearly always settles it, and is far quicker to look at than the row.
    empty = {
        line
        for line, row in zip(raw.lines, raw.rows, strict=True)
        if not (row and isinstance(row[0], str) and row[0].strip()) and not filled(row)
    }
    if len(empty) == len(raw.rows):
        raise DataError("there are no rows to read. Check that this is the right file.", raw.name)
    if not empty:
        return raw
    rows = [row for line, row in zip(raw.lines, raw.rows, strict=True) if line not in empty]
    lines = [line for line in raw.lines if line not in empty]
    if within := sorted(line for line in empty if line < lines[-1]):
        notes.append(skipped(raw.name, within, "with nothing in any field"))
    return replace(raw, rows=rows, lines=lines)
