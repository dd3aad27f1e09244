"""Finds the row that names a feature table's columns."""

from mingen_db.errors import DataError
from mingen_db.messages import skipped
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.features.values import is_value, spelled
from mingen_db.readers.tables.raw_table import RawTable, Row, filled, texts
from mingen_db.readers.tables.table import Table, fitted


def below_header(raw: RawTable, notes: list[str]) -> Table:
    rows, lines = raw.rows, raw.lines
    header = raw.names
    columns = _value_columns(rows)
    if header is None:
        start = _header_position(raw, columns)
        if start:
            notes.append(skipped(raw.name, lines[:start], "above the table"))
        header, rows, lines = texts(rows[start]), rows[start + 1 :], lines[start + 1 :]
    if rows and _holds_short_names(rows[0], columns):
        short = ["", "", *texts(rows[0][2:])]
        header, rows, lines = _short_names(header, short), rows[1:], lines[1:]
    if not rows:
        raise DataError("there is a header and no segments below it.", raw.name)
    if all(len(row) > len(header) for row in rows) and any(filled(r[len(header) :]) for r in rows):
        # Hayes's tables and R's may leave out the field above the symbols.
        header = ["", *header]
    names = [normalize(name) for name in header]
    return Table(raw, names, fitted(raw, rows, lines, len(names)), lines)


def _value_columns(rows: list[Row]) -> list[int]:
    """The columns that show what a row is. Symbols and descriptions look like names."""
    columns = []
    for index in range(1, max(map(len, rows))):
        fields = [field for row in rows if index < len(row) and (field := spelled(row[index]))]
        values = sum(map(is_value, fields))
        # Two of the other fields may be the column's long and short names.
        if values and values >= len(fields) - values - 2:
            columns.append(index)
    return columns


def _fields(row: Row, columns: list[int]) -> list[str]:
    """What the row has in these columns, apart from blanks and NA."""
    return [field for index in columns if index < len(row) and (field := spelled(row[index]))]


def _holds_values(row: Row, columns: list[int]) -> bool:
    fields = _fields(row, columns)
    is_mostly_values = 2 * sum(map(is_value, fields)) >= len(fields) > 0
    return len(filled(row)) > 1 and ("+" in fields or "-" in fields or is_mostly_values)


def _holds_short_names(row: Row, columns: list[int]) -> bool:
    """The second row of a `.fea` file has neither a code nor a symbol."""
    has_names = bool(_fields(row, columns)) and not _holds_values(row, columns)
    return has_names and not any(map(spelled, row[:2]))


def _header_position(raw: RawTable, columns: list[int]) -> int:
    """The row above the first segment, or above the short names of a `.fea` file."""
    rows = raw.rows
    first = next((n for n, row in enumerate(rows) if _holds_values(row, columns)), 0)
    # The first segments may have no value, or only a slip. The header is the last with most names.
    candidates = [n for n in reversed(range(first)) if _names_columns(rows[n], columns)]
    above = max(candidates, key=lambda n: len(_fields(rows[n], columns)), default=None)
    if above is None:
        raise DataError(
            "this is not a feature table. Give a header of feature names, then a row for each "
            "segment: its symbol, then +, - or 0 for each feature, separated by tabs or commas.",
            raw.name,
            raw.lines[0],
        )
    has_long_names = above > 0 and len(filled(rows[above - 1])) > max(
        2, len(filled(rows[above][2:]))
    )
    return above - (has_long_names and _holds_short_names(rows[above], columns))


def _names_columns(row: Row, columns: list[int]) -> bool:
    # Without a field above the symbols, the header stops one short of the last column.
    return bool(_fields(row, columns)) or columns == [len(row)]


def _short_names(long: list[str], short: list[str]) -> list[str]:
    padded = short + [""] * len(long)
    names = [brief or full for full, brief in zip(long, padded, strict=False)]
    used = [name for name in names if name]
    return names if len(set(used)) == len(used) else long
