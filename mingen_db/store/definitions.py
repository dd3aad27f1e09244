"""The views and macros that let a file work without this package: installs and checks them."""

import hashlib
import re
import tomllib
from collections.abc import Iterable
from graphlib import TopologicalSorter

from mingen_db import resources
from mingen_db.errors import GrammarFileError
from mingen_db.store.catalogue import Definition, stored_definitions
from mingen_db.store.connections import Connection, first_row, quote_name, quote_text

_SETTINGS = "SELECT name, value FROM _store.settings ORDER BY name"
# Only the bits of a word list are in _store.mdl_bits, and only the exact metric has fractions.
_BITS_TYPE = """SELECT if(count(*) > 0, 'DOUBLE', 'INTEGER')
    FROM _store.mdl_bits, _store.settings WHERE name = 'metric' AND value = 'exact'"""

_MACRO = re.compile(
    r"^CREATE OR REPLACE MACRO (?P<schema>\w+)\.\w+\((?P<parameters>.*?)\)\s+AS\s+"
    r"(?P<table>TABLE\b)?(?P<body>.*)",
    re.DOTALL | re.MULTILINE,
)

# A query needs our definitions as DuckDB prints them just after the opening of its file did.
_last_printed: dict[tuple[str, ...], list[str]] = {}


def stored_folder(connection: Connection) -> str:
    """The folder of sql/ that the file's own views and macros came from."""
    (folder,) = first_row(connection, "SELECT sql_folder FROM _store.format")
    if folder not in {path.parent.name for path in resources.SQL.glob("*/predict")}:
        raise GrammarFileError(f"This release has no model {folder}. Upgrade mingen-db.")
    return str(folder)


def install(connection: Connection, sql_folder: str) -> None:
    """Replaces any earlier views and macros. The file must hold its transcription."""
    identity = hashlib.sha256(repr(connection.execute(_SETTINGS).fetchall()).encode()).hexdigest()
    comments = tomllib.loads((resources.SQL / "shared/comments.toml").read_text(encoding="utf-8"))
    macros = _macros(connection, sql_folder, identity)
    calls = {name: re.findall(r"_store\.(\w+)\(", sql) for name, sql in macros.items()}
    callees = {name: sorted(set(calls[name]) & macros.keys() - {name}) for name in macros}
    statements = [macros[name] for name in TopologicalSorter(callees).static_order()]
    for name, text in comments["macros"].items():
        if name in macros:
            statements.append(f"COMMENT ON MACRO TABLE main.{name} IS {quote_text(text)}")
    for view, sql in _views(sql_folder).items():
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
    connection.begin()
    for statement in statements:
        connection.execute(statement)
    connection.execute(
        "UPDATE _store.format SET identity = ?, sql_folder = ?", [identity, sql_folder]
    )
    connection.commit()


def are_ours(connection: Connection, stored: Iterable[Definition]) -> bool:
    """Whether the file's own views and macros are word for word those of this release.

    A hash in the file could not tell, since whoever edits a macro can leave the hash alone.
    """
    ours = _as_printed(connection)
    # DuckDB keeps the kinds apart, so a user's view `rate` can stand beside our macro.
    names = {(own.kind, own.schema, own.name) for own in ours}
    return ours == {
        d for d in stored if d.schema == "_store" or (d.kind, d.schema, d.name) in names
    }


def added_definitions(connection: Connection) -> list[Definition]:
    """The views and macros that someone has put in the file beside ours."""
    ours = _as_printed(connection)
    return [stored for stored in stored_definitions(connection) if stored not in ours]


def public_names(connection: Connection) -> set[tuple[str, str]]:
    """The kind and name of each view and macro that `install` puts in the schema main."""
    folder = stored_folder(connection)
    macros = _macros(connection, folder, "")
    return {("VIEW", name) for name in _views(folder)} | {
        ("MACRO TABLE", name) for name, sql in macros.items() if f" MACRO main.{name}(" in sql
    }


def _texts(*folders: str) -> dict[str, str]:
    return {name: resources.read_sql(file) for name, file in resources.sql_files(*folders).items()}


def _views(sql_folder: str) -> dict[str, str]:
    """The SELECT of each view, by name: the shared ones, and a model's own."""
    return _texts("shared/views", f"{sql_folder}/views")


def _macros(connection: Connection, sql_folder: str, identity: str) -> dict[str, str]:
    """The statement that makes each macro for this grammar, by name."""
    pattern, vowels = first_row(connection, "SELECT pattern, vowels FROM _store.transcription")
    # DuckDB compiles a regular expression again for every row unless it is a constant.
    constants = {
        "segment_pattern": quote_text(pattern),
        "vowels": "NULL::VARCHAR" if vowels is None else quote_text(vowels),
        # The type of a view's column cannot follow the rows of a table, but it can follow a macro.
        "zero_bits": f"0::{first_row(connection, _BITS_TYPE)[0]}",
    }
    folders = [f"{sql_folder}/predict"]
    if (resources.SQL / sql_folder / "invert").is_dir():
        folders += ["shared/invert", f"{sql_folder}/invert"]
    # A model's own macro replaces a shared one of the same name.
    texts = _texts("shared/macros") | _texts(*folders)
    return {
        name: f"CREATE OR REPLACE MACRO _store.{name}() AS {text}"
        for name, text in constants.items()
    } | {
        name: sql.replace("(GRAMMAR_IDENTITY)", f"({quote_text(identity)})")
        for name, sql in texts.items()
    }


def _as_printed(connection: Connection) -> set[Definition]:
    """What `stored_definitions` gives for a file in which this release has installed them."""
    folder = stored_folder(connection)
    (identity,) = first_row(connection, "SELECT identity FROM _store.format")
    views = _views(folder)
    macros = {
        name: next(_MACRO.finditer(sql))
        for name, sql in _macros(connection, folder, str(identity)).items()
    }
    selects = [m["body"] if m["table"] else f"SELECT {m['body']}" for m in macros.values()]
    printed = iter(_reprinted(connection, (*views.values(), *selects)))
    ours = {
        Definition("VIEW", "main", name, (), f"CREATE VIEW {name} AS {next(printed)};")
        for name in views
    }
    for (name, macro), body in zip(macros.items(), printed, strict=True):
        parameters = tuple(re.findall(r"(?:^|,)\s*(\w+)", macro["parameters"]))
        if macro["table"]:
            ours.add(Definition("MACRO TABLE", macro["schema"], name, parameters, body))
        else:
            body = body.removeprefix("SELECT ")
            ours.add(Definition("MACRO", macro["schema"], name, parameters, body))
    return ours


def _reprinted(connection: Connection, selects: tuple[str, ...]) -> list[str]:
    if (printed := _last_printed.get(selects)) is None:
        reprint = "SELECT json_deserialize_sql(json_serialize_sql(unnest(?)))"
        printed = [text for (text,) in connection.execute(reprint, [list(selects)]).fetchall()]
        _last_printed.clear()
        _last_printed[selects] = printed
    return printed
