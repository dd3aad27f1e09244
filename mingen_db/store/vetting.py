"""Checks that a file is a grammar of this release, and makes a copy into one if it is not."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from mingen_db.errors import GrammarFileError
from mingen_db.store import default_base, definitions, migrations
from mingen_db.store.catalogue import Definition, stored_definitions
from mingen_db.store.connections import Connection, Reach, confined, first_row, not_a_grammar
from mingen_db.store.damage import damaged
from mingen_db.store.namesakes import namesakes

# The file that this process wrote last, until it is opened. Every build opens its file at once.
_just_written: dict[Path, tuple[int, ...]] = {}


def note_written(path: Path) -> None:
    _just_written.clear()
    _just_written[path.resolve()] = _stamp(path)


def is_just_written(path: Path) -> bool:
    """Such a file needs no check, which would add a twentieth to the time of a build."""
    stamp = _just_written.pop(path.resolve(), None)
    return path.exists() and stamp == _stamp(path) and not log_of(path).exists()


def _stamp(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


@contextmanager
def checked(
    path: Path, folder: Path, reach: Reach = ()
) -> Iterator[tuple[Connection, list[Definition]]]:
    """A confined connection to a grammar of a known format, and the definitions in it."""
    if not path.exists():
        raise GrammarFileError(f"{path} does not exist.")
    if not path.is_file():
        raise not_a_grammar(path)
    with confined(path, folder, reach) as connection:
        stored = stored_definitions(connection)
        for definition in stored:
            if (definition.schema.lower(), definition.kind) == ("_store", "VIEW"):
                raise damaged(path, f"it has a view {definition.name} among its tables")
        try:
            version = migrations.stored_format(connection)
        except (duckdb.CatalogException, duckdb.BinderException, IndexError):
            raise not_a_grammar(path) from None
        if version > migrations.current_format():
            raise GrammarFileError(
                f"{path} has format {version}, from a newer mingen-db; this release reads formats "
                f"up to {migrations.current_format()}. Upgrade mingen-db."
            )
        if first_row(connection, "SELECT count(*) FROM _store.transcription") != (1,):
            raise damaged(path, "its tables were altered")
        yield connection, stored


def is_current(connection: Connection, stored: list[Definition]) -> bool:
    return (
        not any(definition.hides_built_in for definition in stored)
        and migrations.stored_format(connection) == migrations.current_format()
        and definitions.are_ours(connection, stored)
    )


def log_of(path: Path) -> Path:
    """Where DuckDB keeps changes that it has not yet written to the file."""
    path = path.resolve()
    return path.with_name(path.name + ".wal")


@contextmanager
def copied(path: Path, copy: Path) -> Iterator[Connection]:
    shutil.copyfile(path, copy)
    if log_of(path).exists():
        shutil.copyfile(log_of(path), log_of(copy))
    with confined(copy, copy.parent, read_only=False) as connection:
        yield connection


def upgrade(
    connection: Connection, stored: list[Definition]
) -> tuple[str | None, list[Definition]]:
    """Gives a copy the current format and our definitions.

    Returns the base that it had, and what of the user's had to make way.
    """
    for definition in stored:
        if definition.hides_built_in or definition.schema == "_store":
            definition.drop(connection)
    base = default_base.stored_base(connection)
    version = migrations.stored_format(connection)
    migrations.migrate(connection, version)
    displaced = namesakes(connection, stored, version)
    for own in displaced:
        own.drop(connection)
    definitions.install(connection, definitions.stored_folder(connection))
    default_base.renew_base(connection)
    return base, displaced
