"""Joins the grammars of a batch's parts into one."""

from collections.abc import Iterable

from mingen_db import resources
from mingen_db.store import files
from mingen_db.store.connections import Connection


def merge(connection: Connection, parts: Iterable[bytes]) -> None:
    """Fills a grammar that has no mappings yet. `parts` are files, and are gone through twice."""
    connection.execute(resources.read_sql("studies/merge/begin"))
    _with_each(connection, parts, "studies/merge/gather")
    connection.execute(resources.read_sql("studies/merge/number"))
    _with_each(connection, parts, "studies/merge/append")
    connection.execute(resources.read_sql("studies/merge/finish"))


def _with_each(connection: Connection, parts: Iterable[bytes], sql: str) -> None:
    with files.scratch_folder() as folder:
        path = folder / "part.duckdb"
        for part in parts:
            path.write_bytes(part)
            connection.execute("ATTACH ? AS part (TYPE duckdb, READ_ONLY)", [str(path)])
            connection.execute(resources.read_sql(sql))
            connection.execute("DETACH part")
