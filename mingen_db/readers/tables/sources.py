"""A file, standard input or a DataFrame, read once. gzip, bzip2 and xz are unpacked."""

from __future__ import annotations

import hashlib
import io
import os
import re
import sys
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from mingen_db.errors import DataError, UsageError
from mingen_db.readers.tables.formats import DATABASE_HEAD, Format, format_of, is_database

if TYPE_CHECKING:
    from pandas import DataFrame

Input: TypeAlias = "str | os.PathLike[str] | DataFrame"

_COMPRESSED_SUFFIXES = (".gz", ".bz2", ".xz")

_COMPRESSED_STARTS = {
    "gzip": re.compile(rb"\x1f\x8b"),
    # A word may begin with BZh, so the mark of the first block, or of the end, must follow.
    "bzip2": re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)"),
    "xz": re.compile(rb"\xfd7zXZ\0"),
}
# A web server may compress a file that is compressed already.
_COMPRESSION_LAYERS = 2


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
    format: Format = "text"
    stored: bytes | None = None

    @property
    def is_workbook(self) -> bool:
        return self.format in ("xlsx", "xls", "ods")

    @property
    def is_text(self) -> bool:
        return self.format == "text"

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
            for packing in ("", *_COMPRESSED_SUFFIXES)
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
    return Source(frame_name, frame=source, format="dataframe")


def _from_bytes(name: str, stored: bytes, path: Path | None = None) -> Source:
    data = _unpacked(name, stored)
    return Source(name, data, path, format=format_of(name, data), stored=stored)


def _standard_input() -> Source:
    # A notebook's standard input has no bytes beneath it.
    stream = getattr(sys.stdin, "buffer", None)
    return _from_bytes("standard input", stream.read() if stream else sys.stdin.read().encode())


def _file(path: Path) -> Source:
    try:
        with path.open("rb") as file:
            head = file.read(DATABASE_HEAD)
            if is_database(head) and path.is_file():
                return Source(path.name, path=path, format="duckdb")
            return _from_bytes(path.name, head + file.read(), path)
    except FileNotFoundError:
        raise DataError(
            "there is no such file. Check the name and the folder.", str(path)
        ) from None
    except IsADirectoryError:
        raise DataError("this is a folder. Name a file in it.", str(path)) from None
    except OSError as error:
        raise DataError(f"cannot be read: {error.strerror}.", str(path)) from None


def _unpacked(name: str, data: bytes) -> bytes:
    """The content of a compressed file, and any other file as it is."""
    for _ in range(_COMPRESSION_LAYERS):
        kind = next((kind for kind, start in _COMPRESSED_STARTS.items() if start.match(data)), None)
        if kind is None:
            break
        data = _unpack(name, kind, data)
    return data


def unpacked_path(path: Path) -> Path:
    """`words.in` for `words.in.gz`."""
    return path.with_suffix("") if path.suffix.lower() in _COMPRESSED_SUFFIXES else path


def _unpack(name: str, kind: str, data: bytes) -> bytes:
    import bz2
    import gzip
    import lzma

    try:
        if kind == "gzip":
            return gzip.GzipFile(fileobj=io.BytesIO(data)).read()
        return _streams(data, bz2.BZ2Decompressor if kind == "bzip2" else lzma.LZMADecompressor)
    except EOFError:
        fault = "cut short"
    except (OSError, zlib.error, lzma.LZMAError):
        fault = "damaged"
    raise DataError(f"this {kind} file is {fault}. Download or compress it again.", name)


def _streams(data: bytes, decompressor: Callable[[], Any]) -> bytes:
    """bz2.decompress and lzma.decompress would drop a damaged second stream without a word."""
    parts = []
    while data:
        stream = decompressor()
        parts.append(stream.decompress(data))
        if not stream.eof:
            raise EOFError
        data = stream.unused_data.lstrip(b"\0")
    return b"".join(parts)
