"""What a grammar brings to the reading of a test file, which may differ from its lexicon."""

import json
from collections.abc import Collection, Mapping, Sequence, Set
from typing import Any

from mingen_db.errors import UsageError
from mingen_db.messages import quoted
from mingen_db.phonetics.transcription import Transcription
from mingen_db.readers.lexicons.retranscription import Retranscription
from mingen_db.readers.lexicons.rewrites import read_rewrites
from mingen_db.readers.lexicons.roles import Remembered
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.decoding import Decoding
from mingen_db.readers.tables.joined_labels import LabelPart
from mingen_db.readers.tables.sources import load
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings

# Such as {"gender": "article"} or ["gender=article"].
AttributeColumns = Mapping[str, str | int] | Sequence[str] | None


def remembered_columns(connection: Connection) -> Remembered:
    settings = read_settings(connection)
    extras = connection.execute("FROM _store.lexeme_extras LIMIT 0").description
    by_role = {
        role: name
        for role in ("input", "output", "mapping")
        if (name := settings.get(f"{role}_column")) and not name.isdecimal()
    }
    parts = [LabelPart(*part) for part in json.loads(settings.get("mapping_parts") or "[]")]
    joined = json.loads(by_role.pop("mapping")) if parts else []
    others = (column[0].removeprefix("given_") for column in extras)
    return Remembered(by_role, {key(name) for name in (*by_role.values(), *others)}, joined, parts)


def columns_of_attributes(given: AttributeColumns, known: Collection[str]) -> dict[str, str | int]:
    """`known` are the names of the grammar's attributes."""
    columns = _by_name("--attribute-column", given)
    if columns and not known:
        raise UsageError("--attribute-column must be left out: the grammar has no attributes.")
    if any(name not in known or column in ("", None) for name, column in columns.items()):
        names = " or ".join(sorted(set(known)))
        raise UsageError(f"--attribute-column must be NAME=COLUMN, where NAME is {names}.")
    return columns


def refuse_attributes_given_twice(options: Mapping[str, Any]) -> None:
    values = _by_name("--attribute", options.get("attributes"))
    columns = _by_name("--attribute-column", options.get("attribute_columns"))
    if twice := sorted(values.keys() & columns.keys()):
        raise UsageError(f"Give {twice[0]} with --attribute or with --attribute-column, not both.")


def _by_name(option: str, given: Any) -> dict[str, Any]:
    if isinstance(given, Mapping):
        pairs = list(given.items())
    else:
        texts = given if isinstance(given, list | tuple) else [] if given is None else [given]
        pairs = [str(text).partition("=")[::2] for text in texts]
    values: dict[str, Any] = {}
    for written, value in pairs:
        name = str(written).strip().lower()
        if str(earlier := values.setdefault(name, value)).strip() != str(value).strip():
            raise UsageError(
                f"{option} takes one value for {name}, and was given {quoted(earlier)}, "
                f"{quoted(value)}."
            )
    return values


def retranscription(
    connection: Connection, source: Any, options: ReadOptions, symbols: Set[str], notes: list[str]
) -> Retranscription | None:
    """The rewrites that the options name, for the forms of `source`."""
    if options.rewrites is None:
        return None
    if all(isinstance(given, str) and given == "-" for given in (options.rewrites, source)):
        raise UsageError("Only one input can come from standard input. Give the other as a file.")
    decoding = Decoding(symbols=symbols, fallback=options.encoding)
    spaced, pattern, alphabet = first_row(
        connection, "SELECT spaced, pattern, alphabet FROM _store.transcription"
    )
    return Retranscription(
        read_rewrites(load(options.rewrites), decoding, notes),
        Transcription(spaced, pattern),
        frozenset(alphabet),
        is_ipa=read_settings(connection).get("features") == "ipa",
    )
