"""Turns other libraries' tables into pandas DataFrames, which the readers take.

Values pass through Python's own types. The libraries' `to_pandas` would make floats of whole
numbers with a null among them, and Polars's needs PyArrow.
"""

import sys
from typing import Any

import duckdb

from mingen_db.errors import DataError
from mingen_db.results import Result


def from_other_library(given: Any) -> Any:
    """A DataFrame for a table, and a list for a Series or an array. Anything else is unchanged."""
    if isinstance(given, duckdb.DuckDBPyRelation):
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


def _is_a(given: object, library: str, kind: str) -> bool:
    """A library that nobody has imported has made no objects, so it is not imported here."""
    return isinstance(given, getattr(sys.modules.get(library), kind, ()))


def _from_stream(given: Any) -> Any:
    # DuckDB would ask the object for its stream several times, and some can give it only once.
    stream = given.__arrow_c_stream__()
    with duckdb.connect() as connection:
        try:
            return _from_relation(connection.from_arrow(stream))
        except duckdb.Error as error:
            raise DataError(f"cannot be read: {error}", "the Arrow stream") from None


def _from_relation(relation: duckdb.DuckDBPyRelation) -> Any:
    try:
        return Result(relation.columns, list(relation.fetchall())).to_frame()
    except duckdb.Error as error:
        raise DataError(f"cannot be read: {error}", "the table") from None
