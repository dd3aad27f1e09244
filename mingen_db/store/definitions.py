"""Installs the views and macros that let a file work without this package."""

import hashlib
import re
import tomllib
from graphlib import TopologicalSorter

from mingen_db import resources
from mingen_db.errors import GrammarFileError
from mingen_db.store.connections import Connection, first_row, quote_name, quote_text

_SETTINGS = "SELECT name, value FROM _store.settings ORDER BY name"


def _definitions(sql_folder: str) -> tuple[dict[str, str], dict[str, str]]:
    """The macros and the views, by name: the shared ones, and a model's own."""
    macros, views = (
        {name: resources.read_sql(file) for name, file in resources.sql_files(*folders).items()}
        for folders in (
            ("shared/macros", f"{sql_folder}/predict"),
            ("shared/views", f"{sql_folder}/views"),
        )
    )
    return macros, views


def fingerprint(sql_folder: str) -> str:
    """Differs when a release changes a view or a macro."""
    texts = [text for named in _definitions(sql_folder) for text in named.values()]
    return hashlib.sha256("".join(texts).encode()).hexdigest()


def stored_folder(connection: Connection) -> str:
    """The folder of sql/ that the file's own views and macros came from."""
    (folder,) = first_row(connection, "SELECT sql_folder FROM _store.format")
    if folder not in {path.parent.name for path in resources.SQL.glob("*/predict")}:
        raise GrammarFileError(f"This release has no model {folder}. Upgrade mingen-db.")
    return str(folder)


def is_current(connection: Connection) -> bool:
    (stored,) = first_row(connection, "SELECT definitions FROM _store.format")
    return bool(stored == fingerprint(stored_folder(connection)))


def install(connection: Connection, sql_folder: str) -> None:
    """Replaces any earlier views and macros. The file must hold its transcription."""
    comments = tomllib.loads((resources.SQL / "shared/comments.toml").read_text(encoding="utf-8"))
    pattern, vowels = first_row(connection, "SELECT pattern, vowels FROM _store.transcription")
    # DuckDB compiles a regular expression again for every row unless it is a constant.
    vowel_class = "NULL::VARCHAR" if vowels is None else quote_text(vowels)
    statements = [
        f"CREATE OR REPLACE MACRO _store.segment_pattern() AS {quote_text(pattern)}",
        f"CREATE OR REPLACE MACRO _store.vowels() AS {vowel_class}",
    ]
    macros, views = _definitions(sql_folder)
    calls = {name: re.findall(r"_store\.(\w+)\(", sql) for name, sql in macros.items()}
    callees = {name: sorted(set(calls[name]) & macros.keys() - {name}) for name in macros}
    statements += [macros[name] for name in TopologicalSorter(callees).static_order()]
    for name, text in comments["macros"].items():
        statements.append(f"COMMENT ON MACRO TABLE main.{name} IS {quote_text(text)}")
    for view, sql in views.items():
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
        "UPDATE _store.format SET definitions = ?, identity = ?, sql_folder = ?",
        [fingerprint(sql_folder), identity, sql_folder],
    )
    connection.commit()
