"""Opens grammar files for reading, and writes them whole or not at all."""

import errno
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb

from mingen_db.errors import GrammarFileError
from mingen_db.store import default_base, definitions, migrations
from mingen_db.store.connections import Connection, LockedError, connect, not_a_grammar


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="mingen-db-", ignore_cleanup_errors=True) as folder:
        yield Path(folder)


@contextmanager
def reading(path: Path) -> Iterator[Connection]:
    """A read-only connection. An earlier release's file is read through an upgraded copy."""
    with scratch_folder() as folder:
        connection = _open_checked(path, folder)
        try:
            if not _is_current(connection):
                base = default_base.stored_base(connection)
                connection.close()
                copy = folder / "upgraded.duckdb"
                with _explained(path):
                    _upgraded_copy(path, copy).close()
                connection = connect(copy, folder / "spill", read_only=True)
                default_base.remember_base(connection, base)
            yield connection
        finally:
            connection.close()


@contextmanager
def creating(path: Path, *, force: bool) -> Iterator[Connection]:
    """A connection to an empty grammar, which becomes `path` if the block succeeds."""
    check_target(path, force=force)
    with _explained(path), scratch_folder() as folder:
        draft = folder / "draft.duckdb"
        with connect(draft, folder / "spill", read_only=False) as connection:
            migrations.migrate(connection, 0)
            yield connection
            connection.execute("CHECKPOINT grammar")
        check_target(path, force=force)
        _publish(draft, path)


@contextmanager
def editing(path: Path) -> Iterator[Connection]:
    """A connection to an upgraded copy, which replaces `path` if the block succeeds."""
    with _explained(path), scratch_folder() as folder:
        _open_checked(path, folder).close()
        if not os.access(path, os.W_OK):
            raise GrammarFileError(f"{path} is read-only.")
        before = path.stat().st_mtime_ns
        draft = folder / "draft.duckdb"
        with _upgraded_copy(path, draft) as connection:
            yield connection
            connection.execute("CHECKPOINT grammar")
        check_target(path, force=True)
        if path.stat().st_mtime_ns != before:
            raise GrammarFileError(f"{path} was changed by another program meanwhile. Try again.")
        shutil.copymode(path, draft)
        _publish(draft, path)


@contextmanager
def writing(path: Path, *, force: bool) -> Iterator[Path]:
    """A path at which to write any other file, which becomes `path` if the block succeeds."""
    check_target(path, force=force)
    with _explained(path), scratch_folder() as folder:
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


def _open_checked(path: Path, folder: Path) -> Connection:
    if not path.exists():
        raise GrammarFileError(f"{path} does not exist.")
    if not path.is_file():
        raise not_a_grammar(path)
    connection = connect(path, folder / "spill", read_only=True)
    try:
        version = migrations.stored_format(connection)
    except (duckdb.CatalogException, duckdb.BinderException, IndexError):
        connection.close()
        raise not_a_grammar(path) from None
    except duckdb.Error as error:
        connection.close()
        raise GrammarFileError(f"{path} is damaged: {error}") from None
    if version > migrations.current_format():
        connection.close()
        raise GrammarFileError(
            f"{path} has format {version}, from a newer mingen-db; this release reads formats "
            f"up to {migrations.current_format()}. Upgrade mingen-db."
        )
    return connection


def _is_current(connection: Connection) -> bool:
    is_latest = migrations.stored_format(connection) == migrations.current_format()
    return is_latest and definitions.is_current(connection)


def _log_of(path: Path) -> Path:
    """Where DuckDB keeps changes that it has not yet written to the file."""
    path = path.resolve()
    return path.with_name(path.name + ".wal")


def _upgraded_copy(path: Path, copy: Path) -> Connection:
    shutil.copyfile(path, copy)
    if _log_of(path).exists():
        shutil.copyfile(_log_of(path), _log_of(copy))
    connection = connect(copy, copy.parent / "spill", read_only=False)
    try:
        if not _is_current(connection):
            migrations.migrate(connection, migrations.stored_format(connection))
            definitions.install(connection, definitions.stored_folder(connection))
            default_base.renew_base(connection)
    except BaseException:
        connection.close()
        raise
    return connection


def _publish(draft: Path, path: Path) -> None:
    replace_file(draft, path)
    _log_of(path).unlink(missing_ok=True)


def replace_file(draft: Path, path: Path) -> None:
    """Moves a finished file into place in one step, from any file system."""
    path = path.resolve()
    try:
        draft.replace(path)
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        # Copies that a killed process left behind go first.
        for stale in path.parent.iterdir():
            if stale.name.startswith(f".{path.name}.") and stale.suffix == ".part":
                with suppress(OSError):
                    stale.unlink()
        part = path.with_name(f".{path.name}.{os.getpid()}.part")
        try:
            with draft.open("rb") as source, part.open("wb") as target:
                shutil.copyfileobj(source, target)
                target.flush()
                os.fsync(target.fileno())
            shutil.copymode(draft, part)
            part.replace(path)
        finally:
            part.unlink(missing_ok=True)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    """Turns a full disk or a refused write into a message."""
    try:
        yield
    except duckdb.OutOfMemoryException:
        raise GrammarFileError(
            f"{path} was left as it was, because memory ran out. Raise --memory-limit."
        ) from None
    except (
        OSError,
        duckdb.IOException,
        duckdb.TransactionException,
        duckdb.FatalException,
    ) as error:
        cause = error.strerror if isinstance(error, OSError) else str(error)
        raise GrammarFileError(
            f"{path} was left as it was, because writing failed: {cause}. Check the space and "
            f"permissions in its folder and in {tempfile.gettempdir()} (TMPDIR sets another)."
        ) from None
