"""Runs a user's SQL, as long as it only reads."""

import re
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, suppress
from difflib import get_close_matches
from typing import TypeVar

import duckdb

from mingen_db import resources
from mingen_db.analysis.query_limits import reach_of, refuse_writing
from mingen_db.errors import QueryError
from mingen_db.results import Result
from mingen_db.store.catalogue import Definition
from mingen_db.store.connections import Connection, Reach
from mingen_db.store.damage import is_corruption

Rows = TypeVar("Rows")

# How DuckDB's errors name what they cannot find.
_MISSING = re.compile(
    r'(?:with name|Referenced column|column named|^Binder Error: Column) "?([^"\s!]+)"?'
)


def as_result(cursor: Connection) -> Result:
    return Result([column[0] for column in cursor.description], list(cursor.fetchall()))


def query(
    connection: Connection,
    sql: str,
    parameters: object,
    fetch: Callable[[Connection], Rows],
    added: Sequence[Definition],
    reopen: Callable[[Reach], AbstractContextManager[Connection]],
) -> Rows:
    """`connection` can reach no file, so a query that needs one gets another from `reopen`."""
    try:
        refuse_writing(connection, sql)
        reach = reach_of(sql, parameters, added)
        with suppress(duckdb.PermissionException):
            return fetch(connection.execute(sql, parameters))
        with reopen(reach) as wider:
            try:
                return fetch(wider.execute(sql, parameters))
            except duckdb.Error as error:
                # Its catalogue errors are about the user's SQL, and not damage to the file.
                raise _explained(connection, sql, error) from None
    except duckdb.Error as error:
        raise _explained(connection, sql, error) from None


def _explained(connection: Connection, sql: str, error: duckdb.Error) -> Exception:
    if is_corruption(error):
        return error
    if isinstance(error, duckdb.PermissionException):
        refusal = str(error).partition(" - ")[0].removeprefix("Permission Error: ")
        return QueryError(
            f"{refusal}. A query that uses a view or macro that someone added to the grammar "
            "reads only the files that the query itself names, each in quotes and in full."
        )
    return QueryError(_nearest_name(connection, sql, str(error)) or str(error))


def _nearest_name(connection: Connection, sql: str, message: str) -> str | None:
    """DuckDB's own suggestions range over its whole catalogue, so ours come first."""
    missing = _MISSING.search(message)
    if not missing:
        return None
    name = missing[1].rpartition(".")[2]
    names = connection.execute(resources.read_sql("commands/names")).fetchall()
    if message.startswith("Catalog Error: Table Function"):
        kind, known = "macro", {name for owner, name in names if owner is None}
    elif message.startswith("Catalog Error: Table"):
        kind, known = "view", {owner for owner, _ in names if owner}
    elif message.startswith("Binder Error"):
        views = _views_in(sql)
        kind, known = "column", {name for owner, name in names if owner in views}
        known |= set(re.findall(r'"(?:\w+\.)?(\w+)"', message.partition("Candidate bindings")[2]))
    else:
        return None
    nearest = get_close_matches(name.lower(), sorted(known), n=1, cutoff=0.5)
    if nearest and nearest[0] != name.lower():
        return f"There is no {kind} {name}. Did you mean {nearest[0]}?"
    if kind == "view":
        return f"There is no view {name}. The views are {', '.join(sorted(known))}."
    return None


def _views_in(sql: str) -> set[str]:
    from sqlglot import exp, parse_one
    from sqlglot.errors import SqlglotError

    try:
        return {table.name.lower() for table in parse_one(sql, "duckdb").find_all(exp.Table)}
    except SqlglotError:
        return set()
