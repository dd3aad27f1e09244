"""A folder of finished results, each named after all that went into it."""

import hashlib
import io
import os
import pickle
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

import duckdb

from mingen_db import resources
from mingen_db.errors import MingenError

_DIGEST_SIZE = hashlib.sha256().digest_size


@cache
def code_fingerprint() -> str:
    """Differs between two installations whose results could differ."""
    package = Path(resources.__file__).parent
    # A wheel has the examples' scripts inside the package, and a checkout does not.
    modules = (path for path in package.rglob("*.py") if resources.EXAMPLES not in path.parents)
    paths = [
        *sorted(modules, key=Path.as_posix),
        *sorted(resources.SQL.rglob("*.sql"), key=Path.as_posix),
        *sorted(resources.MIGRATIONS.glob("*.sql")),
    ]
    texts = [duckdb.__version__, *(path.read_text(encoding="utf-8") for path in paths)]
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()


class _Identity(pickle.Pickler):
    """Pickles what a result depends on. A class opts out with `affects_results = False`.

    So a rerun with other threads or memory still resumes.
    """

    def persistent_id(self, value: object) -> str | None:
        return None if getattr(type(value), "affects_results", True) else ""


def _digest(value: object) -> bytes:
    stream = io.BytesIO()
    pickler = _Identity(stream, protocol=5)
    # Without its memo, a pickle does not depend on which equal objects are also identical.
    pickler.fast = True
    pickler.dump(value)
    return hashlib.sha256(stream.getvalue()).digest()


class Checkpoints:
    """Results by the number of their task. A file that was cut short or changed is no result."""

    def __init__(self, folder: Path, work: object, tasks: Sequence[object]) -> None:
        self.folder = folder
        common = code_fingerprint().encode() + _digest(work)
        names = (hashlib.sha256(common + _digest(task)).hexdigest()[:32] for task in tasks)
        self._paths = [folder / f"{number}-{name}.part" for number, name in enumerate(names)]
        self._made_folder = not folder.exists()
        self._found_empty = folder.is_dir() and not any(folder.iterdir())
        try:
            folder.mkdir(exist_ok=True)
        except OSError as error:
            raise self._unwritable(error) from None

    def read(self, number: int) -> bytes | None:
        try:
            data = self._paths[number].read_bytes()
        except FileNotFoundError:
            return None
        digest, result = data[:_DIGEST_SIZE], data[_DIGEST_SIZE:]
        return result if hashlib.sha256(result).digest() == digest else None

    def save(self, number: int, result: bytes) -> None:
        try:
            # Another batch that shares the folder removes it on finding it empty.
            self.folder.mkdir(exist_ok=True)
            with self._paths[number].open("wb") as file:
                file.write(hashlib.sha256(result).digest())
                file.write(result)
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise self._unwritable(error) from None

    def remove(self) -> None:
        """Removes this batch's results, and the folder if nothing else is in it."""
        for path in self._paths:
            path.unlink(missing_ok=True)
        # One that was empty from the start is the user's own.
        if not self._found_empty:
            with suppress(OSError):
                self.folder.rmdir()

    def tidy(self) -> None:
        """Leaves no empty folder behind a batch that failed before its first result."""
        if self._made_folder:
            with suppress(OSError):
                self.folder.rmdir()

    def _unwritable(self, error: OSError) -> MingenError:
        return MingenError(
            f"Finished parts cannot be kept in {self.folder}: {error.strerror}. "
            "Name another folder with --checkpoints."
        )
