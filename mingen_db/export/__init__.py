"""Writes a grammar in other programs' formats."""

from inspect import signature
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from mingen_db.errors import UsageError
from mingen_db.models.registry import model_of
from mingen_db.options.commands import options_of
from mingen_db.options.kinds import is_left_out
from mingen_db.readers.lexicons.word_lists import Selection
from mingen_db.store import files
from mingen_db.store.connections import Connection

# Each format's function: write(connection, path, *, force, ...) -> warnings.
WRITERS = {
    "fst": "mingen_db.export.transducers:write_far",
    "sum": "mingen_db.export.java_layouts:write_sum",
    "rules": "mingen_db.export.java_layouts:write_rules",
    "parquet": "mingen_db.export.parquet:write_parquet",
    "grammar": "mingen_db.export:write_text",
}
# These say how to read --input, and travel with it.
INPUT_READING = ("sheet", "header", "where", "input_column", "mapping_column")


def export(
    connection: Connection, grammar: Path, to: str, path: Path, *, force: bool, **options: Any
) -> list[str]:
    """Returns warnings for the user. An option that is None counts as left out."""
    if path.resolve() == grammar.resolve():
        raise UsageError(f"{path} is the grammar itself. Name another file to write.")
    words = options.get("input")
    if isinstance(words, str | Path) and path.resolve() == Path(words).resolve():
        raise UsageError(f"{path} is one of the inputs. Name another file to write.")
    reading = {name: options.pop(name, None) for name in INPUT_READING}
    reading = {name: value for name, value in reading.items() if not is_left_out(value)}
    if words is not None and reading:
        options["input"] = Selection(words, reading)
    write = resolve_name(WRITERS[to])
    given = {name: value for name, value in options.items() if not is_left_out(value)}
    for name in given.keys() - signature(write).parameters.keys():
        raise UsageError(f"{options_of('export')[name].flag} does not apply to --to {to}.")
    warnings: list[str] = write(connection, path, force=force, **given)
    return warnings


def write_text(connection: Connection, path: Path, *, force: bool) -> list[str]:
    """An induced grammar in the notation that `induce --grammar` reads."""
    model = model_of(connection)
    model.require("export to grammar")
    text = model.as_text(connection)
    with files.writing(path, force=force) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")
    return []
