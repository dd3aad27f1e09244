"""A file, standard input or a DataFrame, read once."""

from __future__ import annotations

import hashlib
import os
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from mingen_db.errors import DataError, UsageError
from mingen_db.readers.tables.compression import SUFFIXES, unpacked, unpacked_path
from mingen_db.readers.tables.file_kinds import DATABASE_HEAD, Kind, is_database, kind_of

if TYPE_CHECKING:
    from pandas import DataFrame

Input: TypeAlias = "str | os.PathLike[str] | DataFrame"


@dataclass(frozen=True)
class Source:
    """`name` is for messages and settings, and holds no directory.

    `data` is unpacked, and `stored` is the file as it came. A DuckDB file has neither, as only
    one of its tables is wanted.
    """

    name: str
    data: bytes = b""
    path: Path | None = None
    frame: DataFrame | None = None
    kind: Kind = "text"
    stored: bytes | None = None

    @property
    def is_workbook(self) -> bool:
        return self.kind in ("xlsx", "xls", "ods")

    @property
    def is_parquet(self) -> bool:
        return self.kind == "parquet"

    @property
    def is_text(self) -> bool:
        return self.frame is None and self.kind == "text"

    @property
    def suffix(self) -> str:
        """`.in` for both `words.in` and `words.in.gz`."""
        return unpacked_path(self.path).suffix.lower() if self.path else ""

    def sha256(self) -> str:
        if self.frame is None:
            return hashlib.sha256(self.stored or self.data).hexdigest()
        table = self.frame.to_csv(lineterminator="\n")
        return hashlib.sha256(table.encode(errors="backslashreplace")).hexdigest()

    def beside(self, suffix: str) -> Source | None:
        """The file of the same name with another suffix, if any. A compressed one comes second."""
        if self.path is None or self.suffix == suffix:
            return None
        paths = (
            unpacked_path(self.path).with_suffix(spelling)
            for packing in ("", *SUFFIXES)
            for spelling in (suffix + packing, suffix.upper() + packing, (suffix + packing).upper())
        )
        return next((load(path) for path in paths if path.is_file()), None)


def load(source: Input | Source, frame_name: str = "the DataFrame") -> Source:
    if isinstance(source, Source):
        return source
    if isinstance(source, str | os.PathLike):
        return _standard_input() if source == "-" else _file(Path(source))
    if not hasattr(source, "iloc") or not hasattr(source, "columns"):
        raise UsageError(
            "Expected a path, a pandas or Polars DataFrame, an Arrow table or a DuckDB relation, "
            f"not {type(source).__name__}."
        )
    return Source(frame_name, frame=source)


def _from_bytes(name: str, stored: bytes, path: Path | None = None) -> Source:
    data = unpacked(name, stored)
    return Source(name, data, path, kind=kind_of(name, data), stored=stored)


def _standard_input() -> Source:
    # A notebook's standard input has no bytes beneath it.
    stream = getattr(sys.stdin, "buffer", None)
    return _from_bytes("standard input", stream.read() if stream else sys.stdin.read().encode())


def _file(path: Path) -> Source:
    try:
        with path.open("rb") as file:
            head = file.read(DATABASE_HEAD)
            if is_database(head) and path.is_file():
                return Source(path.name, path=path, kind="duckdb")
            return _from_bytes(path.name, head + file.read(), path)
    except FileNotFoundError:
        raise DataError(
            "there is no such file. Check the name and the folder.", str(path)
        ) from None
    except IsADirectoryError:
        raise DataError("this is a folder. Name a file in it.", str(path)) from None
    except OSError as error:
        raise DataError(f"cannot be read: {error.strerror}.", str(path)) from None
