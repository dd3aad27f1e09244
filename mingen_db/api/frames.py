"""Turns other libraries' tables into pandas DataFrames, which the readers take, and back.

Values pass through Python's own types. The libraries' `to_pandas` would make floats of whole
numbers with a null among them, and Polars's needs PyArrow.
"""

import sys
from typing import TYPE_CHECKING, Any

from mingen_db.errors import DataError
from mingen_db.results import Result

if TYPE_CHECKING:
    from duckdb import DuckDBPyRelation
    from pandas import DataFrame


def from_other_library(given: Any) -> Any:
    """A DataFrame for a table, and a list for a Series or an array. Anything else is unchanged."""
    if _is_a(given, "duckdb", "DuckDBPyRelation"):
        return _from_relation(given)
    if _is_a(given, "polars", "LazyFrame"):
        given = given.collect()
    if _is_a(given, "polars", "DataFrame"):
        return Result(given.columns, given.rows()).to_frame()
    if _is_a(given, "polars", "Series") or _is_a(given, "pandas", "Series"):
        return given.to_list()
    if hasattr(given, "iloc"):
        return given
    if _is_a(given, "pyarrow", "Table") or _is_a(given, "pyarrow", "RecordBatch"):
        columns = (column.to_pylist() for column in given.columns)
        return Result(given.schema.names, list(zip(*columns, strict=True))).to_frame()
    if hasattr(given, "to_pylist"):
        return given.to_pylist()
    if hasattr(given, "__arrow_c_stream__"):
        return _from_stream(given)
    return given


def on_own_table(frame: "DataFrame", result: Result, table: Any) -> "DataFrame":
    """Where `result` gives back the rows of a DataFrame, they keep their types and their index."""
    from mingen_db.analysis.own_rows import OwnRows, renamed

    if not isinstance(result, OwnRows) or not hasattr(table, "iloc"):
        return frame
    # A row's line is its place. Empty rows have no line in the result, and are kept too.
    lines = result.lines if result.is_selection else range(1, len(table) + 1)
    added = frame[result.added].set_axis(result.lines).reindex(lines)
    own: DataFrame = table.iloc[[line - 1 for line in lines]]
    own = own.set_axis(renamed(list(table.columns), result.added), axis="columns")
    return own.assign(**{name: added[name].array for name in result.added})


def _is_a(given: object, library: str, kind: str) -> bool:
    """A library that nobody has imported has made no objects, so it is not imported here."""
    return isinstance(given, getattr(sys.modules.get(library), kind, ()))


def _from_stream(given: Any) -> Any:
    import duckdb

    # DuckDB would ask the object for its stream several times, and some can give it only once.
    stream = given.__arrow_c_stream__()
    with duckdb.connect() as connection:
        try:
            return _from_relation(connection.from_arrow(stream))
        except duckdb.Error as error:
            raise DataError(f"cannot be read: {error}", "the Arrow stream") from None


def _from_relation(relation: "DuckDBPyRelation") -> Any:
    import duckdb

    try:
        return Result(relation.columns, list(relation.fetchall())).to_frame()
    except duckdb.Error as error:
        raise DataError(f"cannot be read: {error}", "the table") from None
