"""Feature tables: a row a segment, as Hayes, PHOIBLE, PanPhon and `.fea` files lay them out."""

from dataclasses import dataclass

from mingen_db.errors import DataError
from mingen_db.messages import counted, quoted, some
from mingen_db.phonetics.features import FeatureTable, Vector
from mingen_db.phonetics.transcription import EDGES, normalize
from mingen_db.readers.features.layout import below_header, check_names, find_features, find_symbols
from mingen_db.readers.features.values import read_values
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.decoding import Decoding, refuse_lost_symbols
from mingen_db.readers.tables.raw_table import text_of
from mingen_db.readers.tables.reading import read_raw_table
from mingen_db.readers.tables.sources import Source
from mingen_db.readers.tables.table import Table

_PLACEHOLDER = "~"


@dataclass(frozen=True)
class FeatureFile:
    """`conflicts` holds the two lines of each symbol that has different rows; the first counts."""

    name: str
    table: FeatureTable
    conflicts: dict[str, tuple[int, int]]


def read_feature_file(
    source: Source, decoding: Decoding, notes: list[str], minus_one: str | None = None
) -> FeatureFile:
    table = below_header(read_raw_table(source, decoding, notes), notes)
    is_fea = source.suffix == ".fea" or key(table.names[0]) == "ascii"
    symbol_column = find_symbols(table, is_fea)
    fields = find_features(table, symbol_column)
    check_names(table, list(fields))
    others = [index for index in table.used_columns() if index not in (symbol_column, *fields)]
    if ignored := [table.label(index) for index in others if table.names[index] != "ASCII"]:
        notes.append(f"{table.name}: not read as features: {some(ignored, 12)}.")
    _refuse_short_rows(table, list(fields))
    columns, signed = read_values(table, fields, is_fea, notes, minus_one)

    vectors: dict[str, Vector] = {}
    first_lines: dict[str, int] = {}
    conflicts = {}
    rows = zip(_symbols(table, symbol_column), zip(*columns, strict=True), table.lines, strict=True)
    for symbol, vector, line in rows:
        if symbol in EDGES:
            continue
        first_line = first_lines.setdefault(symbol, line)
        if vectors.setdefault(symbol, vector) != vector:
            conflicts[symbol] = (first_line, line)
    names = tuple(table.names[index] for index in fields)
    placeholder = None
    if is_fea:
        placeholder = vectors.pop(_PLACEHOLDER, None)
        conflicts.pop(_PLACEHOLDER, None)
    features = FeatureTable(names, vectors, signed, placeholder=placeholder)
    return FeatureFile(source.name, features, conflicts)


def _symbols(table: Table, index: int) -> list[str]:
    symbols = [normalize(text_of(field)) for field in table.column(index)]
    refuse_lost_symbols(table.name, symbols, table.lines)
    for symbol, line in zip(symbols, table.lines, strict=True):
        if not symbol:
            raise DataError("this row has no symbol. Give it one, or remove it.", table.name, line)
        if " " in symbol:
            raise DataError(
                f"the symbol {quoted(symbol)} holds a space. Give each symbol a row of its own.",
                table.name,
                line,
            )
    return symbols


def _refuse_short_rows(table: Table, indexes: list[int]) -> None:
    """A missing field shifts the rest, unless the table leaves fields blank by custom."""
    if not table.raw.delimiter or any(row[i] == "" for row in table.rows for i in indexes):
        return
    for row, line in zip(table.rows, table.lines, strict=True):
        if row[indexes[-1]] is None:
            given = counted(sum(row[index] is not None for index in indexes), "value")
            raise DataError(
                f"has {given} for {counted(len(indexes), 'feature')}. Fill in the rest.",
                table.name,
                line,
            )
