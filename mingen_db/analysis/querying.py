"""Runs a user's SQL, as long as it only reads."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any

import duckdb

from mingen_db import resources
from mingen_db.errors import QueryError
from mingen_db.results import Result
from mingen_db.store.connections import Connection

_READ_ONLY = "query only reads: give it one SELECT, DESCRIBE, SHOW, SUMMARIZE, PIVOT or EXPLAIN."

# How DuckDB's errors name what they cannot find.
_MISSING = re.compile(
    r'(?:with name|Referenced column|column named|^Binder Error: Column) "?([^"\s!]+)"?'
)


def query(connection: Connection, sql: str, parameters: Any = None) -> Result:
    with executing(connection, sql, parameters) as cursor:
        return Result([column[0] for column in cursor.description], list(cursor.fetchall()))


@contextmanager
def executing(connection: Connection, sql: str, parameters: Any = None) -> Iterator[Connection]:
    """The connection, with the query's rows ready to fetch."""
    try:
        _refuse_writing(connection, sql)
        yield connection.execute(sql, parameters)
    except duckdb.InterruptException:
        raise KeyboardInterrupt from None
    except duckdb.Error as error:
        raise QueryError(_nearest_name(connection, sql, str(error)) or str(error)) from None


def _refuse_writing(connection: Connection, sql: str) -> None:
    """The file is open read-only, but COPY and its like could still overwrite it by name."""
    from sqlglot import TokenType, tokenize
    from sqlglot.errors import TokenError

    statements = connection.extract_statements(sql)
    if len(statements) != 1:
        raise QueryError(_READ_ONLY)
    try:
        tokens = [
            token for token in tokenize(sql, "duckdb") if token.token_type != TokenType.STRING
        ]
    except TokenError as error:
        raise QueryError(f"The query cannot be read: {error}") from None
    words = [token.text.upper() for token in tokens]
    kind = statements[0].type
    if kind == duckdb.StatementType.EXPLAIN:
        explained = re.fullmatch(r"(?is)\s*explain\s+(?:analy[sz]e\s+)?(.+)", sql)
        if not explained:
            raise QueryError(_READ_ONLY)
        return _refuse_writing(connection, explained[1])
    # DuckDB runs a PIVOT as several statements, and lets a CTE hold a COPY.
    is_pivot = kind == duckdb.StatementType.MULTI and words[0] in {
        *("SELECT", "FROM", "WITH", "PIVOT", "PIVOT_WIDER", "(")
    }
    copies = re.search(r"\b(AS|MATERIALIZED)( \()+ COPY\b", " ".join(words))
    if copies or not (kind == duckdb.StatementType.SELECT or is_pivot):
        raise QueryError(_READ_ONLY)
    return None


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
