"""Installs the views and macros that let a file work without this package."""

import hashlib
import re
import tomllib
from graphlib import TopologicalSorter

from mingen_db import resources
from mingen_db.store.connections import Connection, first_row, quote_name, quote_text

_SETTINGS = "SELECT name, value FROM _store.settings ORDER BY name"


def _read(folder: str) -> dict[str, str]:
    paths = sorted((resources.SQL / folder).glob("*.sql"))
    return {path.stem: resources.read_sql(f"{folder}/{path.stem}") for path in paths}


def fingerprint() -> str:
    """Differs when a release changes a view or a macro."""
    texts = [*_read("macros").values(), *_read("views").values()]
    return hashlib.sha256("".join(texts).encode()).hexdigest()


def is_current(connection: Connection) -> bool:
    return bool(first_row(connection, "SELECT surface FROM _store.format")[0] == fingerprint())


def install(connection: Connection) -> None:
    """Replaces any earlier views and macros. The file must hold its transcription."""
    comments = tomllib.loads((resources.SQL / "comments.toml").read_text(encoding="utf-8"))
    (pattern,) = first_row(connection, "SELECT pattern FROM _store.transcription")
    # DuckDB compiles a regular expression again for every row unless it is a constant.
    statements = [f"CREATE OR REPLACE MACRO _store.segment_pattern() AS {quote_text(pattern)}"]
    macros = _read("macros")
    calls = {name: re.findall(r"_store\.(\w+)\(", sql) for name, sql in macros.items()}
    callees = {name: sorted(set(calls[name]) & macros.keys() - {name}) for name in macros}
    statements += [macros[name] for name in TopologicalSorter(callees).static_order()]
    for name, text in comments["macros"].items():
        statements.append(f"COMMENT ON MACRO TABLE main.{name} IS {quote_text(text)}")
    for view, sql in _read("views").items():
        statements.append(f"CREATE OR REPLACE VIEW main.{view} AS\n{sql}")
        statements.append(f"COMMENT ON VIEW main.{view} IS {quote_text(comments['views'][view])}")
        described = comments["columns"][view]
        if view == "lexemes":
            extras = connection.execute("FROM _store.lexeme_extras LIMIT 0").description[1:]
            described |= {column[0]: "A column of the lexicon's own." for column in extras}
        statements += [
            f"COMMENT ON COLUMN main.{view}.{quote_name(column)} IS {quote_text(text)}"
            for column, text in described.items()
        ]
    identity = hashlib.sha256(repr(connection.execute(_SETTINGS).fetchall()).encode()).hexdigest()
    connection.begin()
    for statement in statements:
        connection.execute(statement.replace("(GRAMMAR_IDENTITY)", f"('{identity}')"))
    connection.execute(
        "UPDATE _store.format SET surface = ?, identity = ?", [fingerprint(), identity]
    )
    connection.commit()
