"""gzip, bzip2 and xz, told by their first bytes."""

import io
import re
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from mingen_db.errors import DataError

SUFFIXES = (".gz", ".bz2", ".xz")

_STARTS = {
    "gzip": re.compile(rb"\x1f\x8b"),
    # A word may begin with BZh, so the mark of the first block, or of the end, must follow.
    "bzip2": re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)"),
    "xz": re.compile(rb"\xfd7zXZ\0"),
}
# A web server may compress a file that is compressed already.
_LAYERS = 2


def unpacked(name: str, data: bytes) -> bytes:
    """The content of a compressed file, and any other file as it is."""
    for _ in range(_LAYERS):
        kind = next((kind for kind, start in _STARTS.items() if start.match(data)), None)
        if kind is None:
            break
        data = _unpack(name, kind, data)
    return data


def unpacked_path(path: Path) -> Path:
    """`words.in` for `words.in.gz`."""
    return path.with_suffix("") if path.suffix.lower() in SUFFIXES else path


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
