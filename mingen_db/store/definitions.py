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


def _definitions(kind: str, is_extended: bool) -> dict[str, str]:
    own = f"{'extended' if is_extended else 'classic'}/{'predict' if kind == 'macros' else kind}"
    return _read(f"shared/{kind}") | _read(own)


def fingerprint() -> str:
    """Differs when a release changes a view or a macro."""
    folders = ["shared/macros", "shared/views"]
    folders += [f"{m}/{kind}" for m in ("classic", "extended") for kind in ("predict", "views")]
    texts = [text for folder in folders for text in _read(folder).values()]
    return hashlib.sha256("".join(texts).encode()).hexdigest()


def is_current(connection: Connection) -> bool:
    return bool(first_row(connection, "SELECT definitions FROM _store.format")[0] == fingerprint())


def install(connection: Connection) -> None:
    """Replaces any earlier views and macros. The file must hold its transcription."""
    comments = tomllib.loads((resources.SQL / "shared/comments.toml").read_text(encoding="utf-8"))
    pattern, vowels = first_row(connection, "SELECT pattern, vowels FROM _store.transcription")
    # DuckDB compiles a regular expression again for every row unless it is a constant.
    vowel_class = "NULL::VARCHAR" if vowels is None else quote_text(vowels)
    statements = [
        f"CREATE OR REPLACE MACRO _store.segment_pattern() AS {quote_text(pattern)}",
        f"CREATE OR REPLACE MACRO _store.vowels() AS {vowel_class}",
    ]
    macros = _definitions("macros", vowels is not None)
    calls = {name: re.findall(r"_store\.(\w+)\(", sql) for name, sql in macros.items()}
    callees = {name: sorted(set(calls[name]) & macros.keys() - {name}) for name in macros}
    statements += [macros[name] for name in TopologicalSorter(callees).static_order()]
    for name, text in comments["macros"].items():
        statements.append(f"COMMENT ON MACRO TABLE main.{name} IS {quote_text(text)}")
    for view, sql in _definitions("views", vowels is not None).items():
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
        "UPDATE _store.format SET definitions = ?, identity = ?", [fingerprint(), identity]
    )
    connection.commit()
