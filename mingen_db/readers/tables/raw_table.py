"""Rows of fields as a source holds them, before anything is known of their meaning."""

import hashlib
import json
from dataclasses import dataclass

Row = list[object]


@dataclass(frozen=True)
class RawTable:
    """`lines` gives each row's line in a text file, or its number in any other source.

    A DataFrame, a Parquet file or a `table` of a DuckDB file is `typed`, and has `names` for its
    columns.
    """

    name: str
    rows: list[Row]
    lines: list[int]
    names: list[str] | None = None
    typed: bool = False
    delimiter: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    table: str | None = None

    def sha256(self) -> str:
        return hashlib.sha256(json.dumps([self.names, self.rows], default=str).encode()).hexdigest()


def text_of(field: object) -> str:
    return "" if field is None else str(field).strip()


def texts(row: Row) -> list[str]:
    return [text_of(field) for field in row]


def filled(row: Row) -> list[str]:
    return [text for text in texts(row) if text]
