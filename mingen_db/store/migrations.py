"""Brings a file from any earlier format to the current one."""

from pathlib import Path

from mingen_db import resources
from mingen_db.store.connections import Connection, first_row


def migration_files() -> list[Path]:
    """In order: the nth takes format n - 1 to format n."""
    return sorted(resources.MIGRATIONS.glob("[0-9]*.sql"))


def current_format() -> int:
    return len(migration_files())


def migrate(connection: Connection, version: int) -> None:
    """Runs the migrations after `version`, which is 0 for an empty file. Each is all or nothing."""
    for number, path in enumerate(migration_files()[version:], start=version + 1):
        connection.begin()
        try:
            connection.execute(path.read_text(encoding="utf-8"))
            connection.execute("UPDATE _store.format SET version = ?", [number])
        except BaseException:
            connection.rollback()
            raise
        connection.commit()


def stored_format(connection: Connection) -> int:
    return int(first_row(connection, "SELECT version FROM _store.format")[0])
