"""A table or a view in a DuckDB file, which is only ever opened for reading."""

import re
from itertools import pairwise

import duckdb

from mingen_db import resources
from mingen_db.errors import DataError, GrammarFileError, UsageError
from mingen_db.messages import quoted, some
from mingen_db.readers.tables import conditions
from mingen_db.readers.tables.conditions import PLACE
from mingen_db.readers.tables.dataframes import plain
from mingen_db.readers.tables.raw_table import RawTable, Row
from mingen_db.readers.tables.sources import Source
from mingen_db.store.connections import confined, quote_name
from mingen_db.store.damage import is_corruption
from mingen_db.store.files import scratch_folder

Relation = duckdb.DuckDBPyRelation
# A schema, and a table or view in it.
Name = tuple[str, str]

_RESERVED = ("", "main", "memory", "system", "temp")
_VERDICT = '" verdict"'


def read_database(
    source: Source, wanted: str | None, condition: str | None, notes: list[str]
) -> RawTable:
    """DuckDB itself tests the condition, so the rows that fail it never fill the memory.

    A row's line is its place in the whole table.
    """
    assert source.path is not None
    # A view may name its own database, which DuckDB calls after the file.
    database = source.name.partition(".")[0]
    database += "_db" if database.lower() in _RESERVED else ""
    shown = wanted
    try:
        with scratch_folder() as folder, confined(source.path, folder, name=database) as connection:
            names = connection.execute(resources.read_sql("commands/corpus_tables")).fetchall()
            schema, name = _choose(source.name, names, wanted, notes)
            shown = _shown((schema, name))
            table = connection.sql(f"FROM {'.'.join(map(quote_name, (database, schema, name)))}")
            numbered = table.select(f"row_number() OVER () AS {PLACE}, *")
            lines, rows = _rows(source.name, numbered.set_alias(name), condition, notes)
            return RawTable(source.name, rows, lines, table.columns, typed=True, table=shown)
    except (duckdb.InterruptException, duckdb.OutOfMemoryException):
        raise
    except GrammarFileError as error:
        raise DataError(str(error)) from None
    except duckdb.Error as error:
        raise DataError(_cause(str(shown), error), source.name) from None


def _cause(table: str, error: duckdb.Error) -> str:
    if is_corruption(error):
        return "this file is damaged: it was cut short or its bytes were changed. Copy it again."
    if isinstance(error, duckdb.PermissionException):
        return (
            f"{quoted(table)} reads another file, which is not allowed here. Store its rows "
            "with CREATE TABLE ... AS, or give that file itself."
        )
    return f"{quoted(table)} cannot be read: " + str(error).partition("\n")[0]


def _shown(name: Name) -> str:
    return name[1] if name[0] == "main" else ".".join(name)


def _choose(file: str, names: list[Name], wanted: str | None, notes: list[str]) -> Name:
    """As in SQL, case is ignored. A bare name is sought in the schema main, and then in all."""
    if not names:
        raise DataError("this DuckDB file has no tables. Check that it is the right file.", file)
    listing = some([_shown(name) for name in names], 20)
    if wanted is None:
        if len(names) > 1:
            raise UsageError(f"{file} is a DuckDB file. Choose one with --table: {listing}.")
        notes.append(f"{file}: read its only table, {quoted(listing)}.")
        return names[0]
    spellings = {wanted.casefold(), wanted.replace('"', "").casefold()}
    for spell in (_shown, ".".join, lambda name: name[1]):
        found = [name for name in names if spell(name).casefold() in spellings]
        if len(found) == 1:
            return found[0]
        if found:
            raise UsageError(
                f"--table {quoted(wanted)} could be {' or '.join(map('.'.join, found))} in "
                f"{file}. Give one of these."
            )
    raise UsageError(f"--table {quoted(wanted)}: {file} has no such table. It has {listing}.")


def _rows(
    file: str, numbered: Relation, condition: str | None, notes: list[str]
) -> tuple[list[int], list[Row]]:
    fields = [_field(*column) for column in zip(numbered.columns, numbered.types, strict=True)]
    if condition is None:
        found = numbered.select(*fields).fetchall()
    else:
        ((count,),) = numbered.aggregate("count(*)").fetchall()
        with conditions.errors_explained(file, numbered.columns[1:], condition):
            tested = numbered.select(*fields, duckdb.SQLExpression(condition).alias(" verdict"))
            conditions.require_verdicts(tested.types[len(fields) :], condition)
            found = (
                tested.filter(_VERDICT).select(f"* EXCLUDE ({_VERDICT})").order(PLACE).fetchall()
            )
            # With unnest, a row is taken once for each item of its list that meets the condition.
            if any(row[0] == following[0] for row, following in pairwise(found)):
                raise conditions.not_a_verdict(condition)
            unknown = tested.filter(f"{_VERDICT} IS NULL").select(PLACE).order(PLACE)
            # An array, since these may be most of a large corpus.
            (undecided,) = unknown.fetchnumpy().values()
        if count:
            notes += conditions.notes_on_selection(file, condition, len(found), count, undecided)
    return [row[0] for row in found], [list(map(plain, row[1:])) for row in found]


def _field(column: str, kind: object) -> duckdb.Expression:
    """Python's decimals would be parsed as text, and its time zones need another package."""
    cast = "::DOUBLE" if str(kind).startswith("DECIMAL") and str(kind).endswith(")") else ""
    # A float would round an id of more than 15 digits.
    cast = "::HUGEINT" if re.fullmatch(r"DECIMAL\((1[6-9]|[23].),0\)", str(kind)) else cast
    cast = "::VARCHAR" if "TIME ZONE" in str(kind) else cast
    return duckdb.SQLExpression(quote_name(column) + cast).alias(column)
