"""Opens grammar files for reading, and writes them whole or not at all."""

import os
import shutil
import struct
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

import duckdb

from mingen_db import interrupts
from mingen_db.errors import GrammarFileError, UsageError
from mingen_db.store import default_base, migrations, vetting
from mingen_db.store.catalogue import Definition, remember_hiding
from mingen_db.store.connections import (
    Connection,
    LockedError,
    Reach,
    confined,
    connect,
    quote_name,
)
from mingen_db.store.damage import damage_explained, is_corruption
from mingen_db.store.namesakes import remember_displaced
from mingen_db.store.replacing import replace_file

# A lock may be released as Python exits, when nothing can be imported any more.
if sys.platform != "win32":
    import fcntl


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="mingen-db-", ignore_cleanup_errors=True) as folder:
        yield Path(folder)


@contextmanager
def reading(path: Path, reach: Reach = ()) -> Iterator[Connection]:
    """A read-only connection that runs only our own views and macros.

    A file from an earlier release, or one whose definitions were edited, is read through a copy
    that has been brought up to date.
    """
    with scratch_folder() as folder, damage_explained(path), ExitStack() as lock:
        if vetting.is_just_written(path):
            with confined(path, folder, reach) as connection, _read_lock(path):
                yield connection
            return
        with vetting.checked(path, folder, reach) as (connection, stored):
            lock.enter_context(_read_lock(path))
            if vetting.is_current(connection, stored):
                yield connection
                return
        copy = folder / "upgraded.duckdb"
        with write_errors_explained(path), vetting.copied(path, copy) as connection:
            base, displaced = vetting.upgrade(connection, stored)
        with confined(copy, folder, reach) as connection:
            default_base.remember_base(connection, base)
            remember_hiding(connection, stored)
            remember_displaced(connection, displaced)
            yield connection


@contextmanager
def creating(path: Path, *, force: bool) -> Iterator[Connection]:
    """A connection to an empty grammar, which becomes `path` if the block succeeds."""
    check_target(path, force=force)
    with write_errors_explained(path), scratch_folder() as folder:
        draft = folder / "draft.duckdb"
        with _empty_grammar(draft) as connection:
            yield connection
            connection.execute("CHECKPOINT grammar")
        check_target(path, force=force)
        _publish(draft, path)


@contextmanager
def temporary() -> Iterator[Connection]:
    """A connection to an empty grammar that lasts only as long as the block."""
    with scratch_folder() as folder, _empty_grammar(folder / "draft.duckdb") as connection:
        connection.execute("PRAGMA disable_checkpoint_on_shutdown")
        yield connection


@contextmanager
def _empty_grammar(path: Path) -> Iterator[Connection]:
    with connect(path, path.parent / "spill", read_only=False) as connection:
        migrations.migrate(connection, 0)
        yield connection


@contextmanager
def editing(path: Path) -> Iterator[Connection]:
    """A connection to an upgraded copy, which replaces `path` if the block succeeds."""
    with write_errors_explained(path), scratch_folder() as folder, damage_explained(path):
        with vetting.checked(path, folder) as (connection, stored):
            is_current = vetting.is_current(connection, stored)
            before = path.stat().st_mtime_ns
        if not os.access(path, os.W_OK):
            raise GrammarFileError(f"{path} is read-only.")
        # The upgrade would drop it, and it may be the user's own work.
        if hiding := next((d for d in stored if d.hides_built_in), None):
            raise GrammarFileError(
                f"{path} was left as it was, because its {hiding.name} hides DuckDB's own of that "
                f"name. Remove it in DuckDB first: DROP {hiding.kind} {quote_name(hiding.name)}"
            )
        draft = folder / "draft.duckdb"
        with vetting.copied(path, draft) as connection:
            if not is_current:
                _, displaced = vetting.upgrade(connection, stored)
                _refuse_to_lose(path, displaced)
            yield connection
            connection.execute("CHECKPOINT grammar")
        check_target(path, force=True)
        if path.stat().st_mtime_ns != before:
            raise GrammarFileError(f"{path} was changed by another program meanwhile. Try again.")
        shutil.copymode(path, draft)
        _publish(draft, path)


def _refuse_to_lose(path: Path, displaced: list[Definition]) -> None:
    if displaced:
        drops = "; ".join(f"DROP {own.kind} {quote_name(own.name)}" for own in displaced)
        raise GrammarFileError(
            f"{path} was left as it was, because mingen-db needs a name that you have used in it. "
            f"In DuckDB, save yours under another name, and then run: {drops}"
        )


@contextmanager
def writing(path: Path, *, force: bool) -> Iterator[Path]:
    """A path at which to write any other file, which becomes `path` if the block succeeds."""
    check_target(path, force=force)
    with write_errors_explained(path), scratch_folder() as folder:
        draft = folder / "draft"
        yield draft
        replace_file(draft, path)


def check_target(path: Path, *, force: bool) -> None:
    """Refuses a path that a new file should not or could not take."""
    if path.is_dir():
        raise GrammarFileError(f"{path} is a folder. Name a file to write.")
    if not path.parent.is_dir():
        raise GrammarFileError(f"{path} cannot be written: there is no folder {path.parent}.")
    if not path.exists():
        return
    if not path.is_file():
        raise GrammarFileError(f"{path} is not an ordinary file. Name a file to write.")
    if not force:
        raise GrammarFileError(f"{path} exists. Give --force to replace it.")
    with scratch_folder() as folder:
        try:
            connect(path, folder, read_only=True).close()
        except LockedError:
            raise
        except GrammarFileError:
            pass  # It is no database, so nobody can be writing to it as one.


def refuse_own_input(path: Path, inputs: list[Any]) -> None:
    for given in inputs:
        if isinstance(given, str | Path) and _are_one_file(Path(given), path):
            raise UsageError(f"{path} is one of the inputs. Name another file to write.")


def _are_one_file(one: Path, other: Path) -> bool:
    """On macOS, names that differ in case are one file too."""
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return one.resolve() == other.resolve()


def _publish(draft: Path, path: Path) -> None:
    earlier = path.stat() if path.exists() else None
    try:
        replace_file(draft, path)
    finally:
        # The earlier file's log must not outlive it, even if Ctrl-C came just after the renaming.
        with interrupts.held():
            if path.exists() and not (earlier and os.path.samestat(earlier, path.stat())):
                vetting.log_of(path).unlink(missing_ok=True)
                vetting.note_written(path)


@contextmanager
def write_errors_explained(path: Path) -> Iterator[None]:
    """Turns a full disk or a refused write into a message."""
    try:
        yield
    except duckdb.OutOfMemoryException:
        raise GrammarFileError(
            f"{path} was left as it was, because memory ran out. Close other programs, or raise "
            "the memory limit if you set one."
        ) from None
    except (
        OSError,
        duckdb.IOException,
        duckdb.TransactionException,
        duckdb.FatalException,
    ) as error:
        if is_corruption(error):
            raise
        cause = error.strerror if isinstance(error, OSError) else str(error)
        raise GrammarFileError(
            f"{path} was left as it was, because writing failed: {cause}. Check the space and "
            f"permissions in its folder and in {tempfile.gettempdir()} (TMPDIR sets another)."
        ) from None


@contextmanager
def _read_lock(path: Path) -> Iterator[None]:
    """Keeps writers out, with a lock that lasts whatever else this process does with the file.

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
