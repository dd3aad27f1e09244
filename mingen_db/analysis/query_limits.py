"""What a user's SQL may do: read the grammar and the files that it names, and write nothing."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path

import duckdb

from mingen_db.errors import QueryError
from mingen_db.messages import some
from mingen_db.store.catalogue import Definition
from mingen_db.store.connections import Connection, Reach

_READ_ONLY = "query only reads: give it one SELECT, DESCRIBE, SHOW, SUMMARIZE, PIVOT or EXPLAIN."

# These table functions run SQL that they get as a value, which cannot be checked beforehand.
_RUNS_SQL = re.compile(r"query|json_execute_serialized_sql|\w+_external_resource\w*")
# These take a table by a name that the query may compute.
_TAKE_NAMES = {"query_table", "histogram", "histogram_values"}


def refuse_writing(connection: Connection, sql: str) -> None:
    """The file is open read-only, but COPY and its like could still overwrite it by name."""
    statements = connection.extract_statements(sql)
    if len(statements) != 1:
        raise QueryError(_READ_ONLY)
    words = [token.upper() for token in _tokens(sql)]
    kind = statements[0].type
    if kind == duckdb.StatementType.EXPLAIN:
        explained = re.fullmatch(r"(?is)\s*explain\s+(?:analy[sz]e\s+)?(.+)", sql)
        if not explained:
            raise QueryError(_READ_ONLY)
        return refuse_writing(connection, explained[1])
    # DuckDB runs a PIVOT as several statements, and lets a CTE hold a COPY.
    is_pivot = kind == duckdb.StatementType.MULTI and words[0] in {
        *("SELECT", "FROM", "WITH", "PIVOT", "PIVOT_WIDER", "(")
    }
    # With strings and quoted names masked, `SELECT 'AS (COPY'` does not match: it is `SELECT _`.
    unquoted = " ".join(word if re.fullmatch(r"\w+|\(", word) else "_" for word in words)
    copies = re.search(r"\b(AS|MATERIALIZED)( \()+ COPY\b", unquoted)
    if copies or not (kind == duckdb.StatementType.SELECT or is_pivot):
        raise QueryError(_READ_ONLY)
    if function := _unchecked_call(sql):
        raise QueryError(f"query only reads, and cannot tell what {function}() would run.")
    return None


def reach_of(sql: str, parameters: object, added: Sequence[Definition]) -> Reach:
    """The files that a query may read. `added` are the views and macros that are not ours.

    If it uses none of those, any file that it asks for is the user's own choice. Otherwise it
    gets only the files that it spells out, so that `FROM notes` cannot read the user's mail.
    """
    used = _used(added, sql, parameters)
    if not used:
        return "any"
    for definition in used:
        if function := _unchecked_call(definition.body):
            raise QueryError(
                f"query only reads, and cannot tell what {definition.name} would run: someone "
                f"added it to the grammar, and it calls {function}()."
            )
    return list(filter(_is_file, [*map(_unquoted, _tokens(sql)), *_texts_in(parameters)]))


def check_left_out(
    sql: str, parameters: object, added: Sequence[Definition], left_out: Sequence[str]
) -> list[str]:
    """The user's own macro `entropy`, say, is left out, and DuckDB's would answer in its place.

    Returns a warning if the query names it, and raises if an added definition may need it.
    """
    for definition in _used(added, sql, parameters) if left_out else ():
        if needed := _called(left_out, definition.body):
            raise QueryError(
                f"{definition.name} needs the grammar's own {some(needed)}, which would hide "
                "DuckDB's and so is not used. Give it another name."
            )
    meant = _called(left_out, sql)
    warning = f"The grammar's own {some(meant)} would hide DuckDB's, and was not used. Rename it."
    return [warning] if meant else []


def check_displaced(
    sql: str, parameters: object, added: Sequence[Definition], displaced: Sequence[str]
) -> list[str]:
    """As `check_left_out`, where our view or macro would answer in place of the user's own."""
    for definition in _used(added, sql, parameters) if displaced else ():
        if needed := _named(displaced, definition.body):
            raise QueryError(
                f"{definition.name} needs your own {some(needed)}, which is not used, since "
                "mingen-db now has one of that name. Give yours another."
            )
    meant = _named(displaced, " ".join([sql, *_texts_in(parameters)]))
    warning = f"Your own {some(meant)} was not used: mingen-db now has one of that name. Rename it."
    return [warning] if meant else []


def _named(names: Sequence[str], sql: str) -> list[str]:
    """A name that ends in () counts only where it is called."""
    return [
        name
        for name in names
        if (_called([name[:-2]], sql) if name.endswith("()") else name.lower() in _words(sql))
    ]


def _used(added: Sequence[Definition], sql: str, parameters: object) -> list[Definition]:
    """Those that the query may reach: by naming them, or by naming one that does."""
    used: list[Definition] = []
    words = _words(*_tokens(sql), *_texts_in(parameters)) if added else set()
    while new := [
        d for d in added if d not in used and (_words(d.name) <= words or words & _TAKE_NAMES)
    ]:
        used += new
        words |= _words(*(definition.body for definition in new))
    return used


def _called(names: Sequence[str], sql: str) -> list[str]:
    return [name for name in names if re.search(rf'(?i)(?<!\w){re.escape(name)}"?\s*\(', sql)]


def _tokens(sql: str) -> list[str]:
    """By DuckDB's own lexer, so that no way of quoting can hide a word. Comments are left out."""
    encoded = sql.encode()
    # It gives only the byte at which each token starts.
    starts = pairwise([*duckdb.tokenize(sql), (len(encoded), None)])
    return [
        encoded[start:end].decode().strip()
        for (start, kind), (end, _) in starts
        if kind != duckdb.token_type.comment
    ]


def _unchecked_call(sql: str) -> str | None:
    tokens = _tokens(sql)
    for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        # In `WITH query(a) AS …` and `… AS query(a)`, it is a table's name with its columns.
        is_call = after.startswith("(") and before.upper() not in ("WITH", "RECURSIVE", "AS")
        if is_call and _RUNS_SQL.fullmatch(name := _unquoted(token).lower()):
            return name
    return None


def _unquoted(token: str) -> str:
    quote = token[:1]
    return token[1:-1].replace(2 * quote, quote) if quote in ("'", '"') else token


def _words(*texts: str) -> set[str]:
    return set(re.findall(r"\w+", " ".join(texts).lower()))


def _texts_in(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, Mapping | list | tuple):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _texts_in(item)


def _is_file(text: str) -> bool:
    try:
        return Path(text).expanduser().is_file()
    except (OSError, RuntimeError):  # It is too long for a name, or is ~ with an unknown user.
        return False
