"""Keeps writers out of a file for as long as one reader needs it."""

import struct
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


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
    import fcntl

    with path.open("rb") as file:
        # Some network file systems have no locks.
        with suppress(OSError):
            if sys.platform == "linux":
                # The fields of `struct flock`: type, whence, start, length (0 is all) and pid.
                whole_file = struct.pack("hhqqi0q", fcntl.F_RDLCK, 0, 0, 0, 0)
                fcntl.fcntl(file, fcntl.F_OFD_SETLK, whole_file)
            else:
                fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        yield
