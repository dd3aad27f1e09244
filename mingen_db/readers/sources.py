"""A file, standard input or a DataFrame, read once."""

from __future__ import annotations

import hashlib
import os
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from mingen_db.errors import DataError, UsageError

if TYPE_CHECKING:
    from pandas import DataFrame

Input: TypeAlias = "str | os.PathLike[str] | DataFrame"

_UNREADABLE = {
    b"\xd0\xcf\x11\xe0": "an old (.xls) or password-protected Office file. Save it as .xlsx",
    b"\x1f\x8b": "compressed with gzip. Unpack it first",
    b"%PDF-": "a PDF. Give the table as TSV, CSV, xlsx or Parquet",
    b"{\\rtf": "rich text (RTF). Save it as plain text",
}


@dataclass(frozen=True)
class Source:
    """`name` is for messages and settings, and holds no directory."""

    name: str
    data: bytes = b""
    path: Path | None = None
    frame: DataFrame | None = None

    @property
    def is_workbook(self) -> bool:
        return self.data.startswith(b"PK\x03\x04")

    @property
    def is_parquet(self) -> bool:
        return self.data.startswith(b"PAR1") and b"\0" in self.data

    @property
    def is_text(self) -> bool:
        return self.frame is None and not self.is_workbook and not self.is_parquet

    @property
    def suffix(self) -> str:
        return self.path.suffix.lower() if self.path else ""

    def sha256(self) -> str:
        if self.frame is None:
            return hashlib.sha256(self.data).hexdigest()
        table = self.frame.to_csv(lineterminator="\n")
        return hashlib.sha256(table.encode(errors="backslashreplace")).hexdigest()

    def beside(self, suffix: str) -> Source | None:
        """The file of the same name with another suffix, if there is one."""
        if self.path is None or self.suffix == suffix:
            return None
        paths = (self.path.with_suffix(spelling) for spelling in (suffix, suffix.upper()))
        return next((load(path) for path in paths if path.is_file()), None)


def load(source: Input | Source, frame_name: str = "the DataFrame") -> Source:
    if isinstance(source, Source):
        return source
    if isinstance(source, str | os.PathLike):
        loaded = _standard_input() if source == "-" else _file(Path(source))
        for start, kind in _UNREADABLE.items():
            if loaded.data.startswith(start):
                raise DataError(f"this is {kind}.", loaded.name)
        return loaded
    if not hasattr(source, "iloc") or not hasattr(source, "columns"):
        raise UsageError(f"Expected a path or a pandas DataFrame, not {type(source).__name__}.")
    return Source(frame_name, frame=source)


def _standard_input() -> Source:
    # A notebook's standard input has no bytes beneath it.
    stream = getattr(sys.stdin, "buffer", None)
    return Source("standard input", stream.read() if stream else sys.stdin.read().encode())


def _file(path: Path) -> Source:
    path = Path(os.path.expanduser(path))  # noqa: PTH111 (Path's raises on "~$book.xlsx")
    try:
        return Source(path.name, path.read_bytes(), path)
    except FileNotFoundError:
        raise DataError(
            "there is no such file. Check the name and the folder.", str(path)
        ) from None
    except IsADirectoryError:
        raise DataError("this is a folder. Name a file in it.", str(path)) from None
    except OSError as error:
        raise DataError(f"cannot be read: {error.strerror}.", str(path)) from None
