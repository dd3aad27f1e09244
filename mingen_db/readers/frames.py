"""Sources whose columns come with names and types: DataFrames and Parquet files."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from mingen_db.errors import DataError
from mingen_db.readers.grid import Grid, Row
from mingen_db.readers.sources import Source

if TYPE_CHECKING:
    from pandas import DataFrame


def read_frame(name: str, frame: DataFrame) -> Grid:
    """An index that has a name or holds text is a column; columns 0, 1, ... have no names."""
    numbered = all(isinstance(label, int) for label in frame.columns.tolist())
    if any(frame.index.names) or frame.index.inferred_type == "string":
        frame = frame.reset_index(allow_duplicates=True)
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    rows = [[_plain(cell) for cell in row] for row in cells]
    names = None if numbered else [str(label) for label in frame.columns]
    return Grid(name, rows, list(range(1, len(rows) + 1)), names, typed=True)


def read_parquet(source: Source) -> Grid:
    import pyarrow
    from pyarrow import parquet

    try:
        table = parquet.ParquetFile(pyarrow.BufferReader(source.data)).read()
    except (pyarrow.ArrowException, OSError) as error:
        raise DataError(
            f"this is not a readable Parquet file ({error}). Write it again.", source.name
        ) from None
    # pandas stores its row numbers under such a name.
    kept = [
        (field.name, column.to_pylist())
        for field, column in zip(table.schema, table.columns, strict=True)
        if not (field.name.startswith("__index_level_") and pyarrow.types.is_integer(field.type))
    ]
    rows: list[Row] = [
        [_plain(cell) for cell in row] for row in zip(*(cells for _, cells in kept), strict=True)
    ]
    names = [name for name, _ in kept]
    return Grid(source.name, rows, list(range(1, len(rows) + 1)), names, typed=True)


def _plain(cell: object) -> object:
    """Python's own value for a NumPy scalar, and None for NaN."""
    if getattr(cell, "ndim", None) == 0 and hasattr(cell, "item"):
        cell = cell.item()
    return None if isinstance(cell, float) and math.isnan(cell) else cell
