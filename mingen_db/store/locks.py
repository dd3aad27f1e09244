"""Keeps writers out of a file for as long as one reader needs it."""

import os
import struct
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

# A lock may be released as Python exits, when nothing can be imported any more.
if sys.platform != "win32":
    import fcntl


@contextmanager
def read_lock(path: Path) -> Iterator[None]:
    """Holds a lock that lasts whatever else this process does with the file.

    DuckDB takes a POSIX lock, which belongs to the process and is lost as soon as the process
    closes the same file anywhere else. The locks used here belong to one open file instead, and
    DuckDB's writers respect them. On Windows, DuckDB's own lock is already of that kind.
    """
    if sys.platform == "win32":
        yield
        return
    owner = os.getpid()
    with path.open("rb") as file:
        _set_lock(file, is_held=True)
        try:
            yield
        finally:
            # Closing would not do, since a forked process has the same open file.
            if os.getpid() == owner:
                _set_lock(file, is_held=False)


def _set_lock(file: BinaryIO, *, is_held: bool) -> None:
    if sys.platform == "win32":
        return
    # Some network file systems have no locks.
    with suppress(OSError):
        if sys.platform == "linux":
            kind = fcntl.F_RDLCK if is_held else fcntl.F_UNLCK
            # The fields of `struct flock`: type, whence, start, length (0 is all) and pid.
            fcntl.fcntl(file, fcntl.F_OFD_SETLK, struct.pack("hhqqi0q", kind, 0, 0, 0, 0))
        else:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB if is_held else fcntl.LOCK_UN)
