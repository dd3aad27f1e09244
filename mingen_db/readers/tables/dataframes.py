"""Sources whose columns come with names and types: DataFrames and Parquet files."""

import math
from pathlib import Path

from mingen_db.errors import DataError
from mingen_db.readers.tables.raw_table import RawTable, Row
from mingen_db.readers.tables.sources import Source

_READ_PARQUET = "FROM read_parquet(?, binary_as_string = true, hive_partitioning = false)"


def read_frame(source: Source) -> RawTable:
    """An index that has a name or holds text is a column; columns 0, 1, ... have no names."""
    frame = source.frame
    assert frame is not None
    numbered = all(isinstance(label, int) for label in frame.columns.tolist())
    if any(frame.index.names) or frame.index.inferred_type == "string":
        frame = frame.reset_index(allow_duplicates=True)
    fields = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    rows = [[plain(field) for field in row] for row in fields]
    names = None if numbered else [str(label) for label in frame.columns]
    return RawTable(source.name, rows, list(range(1, len(rows) + 1)), names, typed=True)


def read_parquet(source: Source) -> RawTable:
    import tempfile

    import duckdb

    # A copy serves standard input too, and DuckDB would take a [ or * in a name for a pattern.
    with tempfile.TemporaryDirectory() as folder, duckdb.connect() as connection:
        copy = Path(folder, "table.parquet")
        copy.write_bytes(source.data)
        try:
            result = connection.execute(_READ_PARQUET, [str(copy)])
            names = [column[0] for column in result.description]
            records = result.fetchall()
        except duckdb.Error as error:
            cause = str(error).replace(str(copy), source.name)
            raise DataError(
                f"this is not a readable Parquet file ({cause}). Write it again.", source.name
            ) from None
    rows: list[Row] = [[plain(field) for field in record] for record in records]
    # pandas stores its row numbers under this name.
    if names[-1] == "__index_level_0__" and all(isinstance(row[-1], int) for row in rows):
        names, rows = names[:-1], [row[:-1] for row in rows]
    return RawTable(source.name, rows, list(range(1, len(rows) + 1)), names, typed=True)


def plain(field: object) -> object:
    """Python's own value for a NumPy scalar, and None for NaN."""
    if getattr(field, "ndim", None) == 0 and hasattr(field, "item"):
        field = field.item()
    return None if isinstance(field, float) and math.isnan(field) else field
