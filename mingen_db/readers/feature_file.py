"""Feature tables: a row a segment, as Hayes, PHOIBLE, PanPhon and `.fea` files lay them out."""

import re
from dataclasses import dataclass

from mingen_db.errors import DataError
from mingen_db.phonetics.features import FeatureTable, Vector
from mingen_db.phonetics.transcription import EDGES, normalize
from mingen_db.readers.column_names import key
from mingen_db.readers.decoding import Decoding
from mingen_db.readers.feature_values import INTEGER, MINUS, SIGNS, read_numbers, read_signs
from mingen_db.readers.forms import refuse_lost_symbols
from mingen_db.readers.grid import Grid, Row, filled, text_of, texts
from mingen_db.readers.sources import Source
from mingen_db.readers.table import Table, fitted
from mingen_db.readers.tabular import read_grid
from mingen_db.readers.wording import counted, quoted, skipped, some

_SYMBOL_COLUMNS = ("segment", "seg", "phoneme", "symbol", "ipa", "phone", "sound", "sound_id")
_CODE_COLUMN = re.compile(r".*id|ascii|code|unicode|code_?point|unnamed_0|")
_PLACEHOLDER = "~"


@dataclass(frozen=True)
class FeatureFile:
    """`conflicts` holds the two lines of each symbol that has different rows; the first counts."""

    name: str
    table: FeatureTable
    conflicts: dict[str, tuple[int, int]]


def read_feature_file(source: Source, decoding: Decoding, notes: list[str]) -> FeatureFile:
    table = _table(read_grid(source, decoding, notes), notes)
    is_fea = source.suffix == ".fea" or key(table.names[0]) == "ascii"
    symbol_column = _symbol_column(table, is_fea)
    cells = {
        index: [text_of(cell).translate(MINUS) for cell in table.column(index)]
        for index in table.used_columns()
        if index != symbol_column
    }
    has_signs = any(cell in ("+", "-") for column in cells.values() for cell in column)
    cells = _feature_columns(table, cells, symbol_column, has_signs, notes)
    _refuse_short_rows(table, list(cells))
    if has_signs:
        columns, signed = read_signs(table, cells, notes), True
    else:
        columns, signed = read_numbers(table, cells, is_fea, notes)

    vectors: dict[str, Vector] = {}
    first_lines: dict[str, int] = {}
    conflicts = {}
    rows = zip(_symbols(table, symbol_column), zip(*columns, strict=True), table.lines, strict=True)
    for symbol, vector, line in rows:
        if symbol in EDGES or (is_fea and symbol == _PLACEHOLDER):
            continue
        first_line = first_lines.setdefault(symbol, line)
        if vectors.setdefault(symbol, vector) != vector:
            conflicts[symbol] = (first_line, line)
    names = tuple(table.names[index] for index in cells)
    return FeatureFile(source.name, FeatureTable(names, vectors, signed), conflicts)


def _table(grid: Grid, notes: list[str]) -> Table:
    rows, lines = grid.rows, grid.lines
    header = grid.names
    if header is None:
        start = _header_position(grid)
        if start:
            notes.append(skipped(grid.name, lines[:start], "above the table"))
        header, rows, lines = texts(rows[start]), rows[start + 1 :], lines[start + 1 :]
    if rows and not filled(rows[0][:2]) and not _holds_values(rows[0]):
        header, rows, lines = _short_names(header, texts(rows[0])), rows[1:], lines[1:]
    if not rows:
        raise DataError("there is a header and no segments below it.", grid.name)
    if all(len(row) > len(header) for row in rows) and any(filled(r[len(header) :]) for r in rows):
        # Hayes's tables and R's may leave out the cell above the symbols.
        header = ["", *header]
    names = [normalize(name) for name in header]
    return Table(grid, names, fitted(grid, rows, lines, len(names)), lines)


def _header_position(grid: Grid) -> int:
    """The row above the first that holds values, or above the short names of a `.fea` file."""
    first = next((n for n, row in enumerate(grid.rows) if _holds_values(row)), None)
    if not first:
        raise DataError(
            "this is not a feature table. Give a header of feature names, then a row for each "
            "segment: its symbol, then +, - or 0 for each feature, separated by tabs or commas.",
            grid.name,
            grid.lines[0],
        )
    above = grid.rows[first - 1]
    has_short_names = (
        first > 1
        and not filled(above[:2])
        and len(filled(grid.rows[first - 2])) > len(filled(above)) > 0
        and len(filled(grid.rows[first - 2])) > 2
    )
    return first - 2 if has_short_names else first - 1


def _holds_values(row: Row) -> bool:
    cells = [cell.translate(MINUS) for cell in filled(row[1:])]
    values = sum(cell in ("+", "-") or INTEGER.fullmatch(cell) is not None for cell in cells)
    return len(filled(row)) > 1 and ("+" in cells or "-" in cells or 2 * values >= len(cells) > 0)


def _short_names(long: list[str], short: list[str]) -> list[str]:
    padded = short + [""] * len(long)
    names = [brief or full for full, brief in zip(long, padded, strict=False)]
    used = [name for name in names if name]
    return names if len(set(used)) == len(used) else long


def _symbol_column(table: Table, is_fea: bool) -> int:
    keys = [key(name) for name in table.names]
    for name in _SYMBOL_COLUMNS:
        # `segment` may also name a feature.
        if name in keys and not set(texts(table.column(keys.index(name)))) <= set(SIGNS):
            return keys.index(name)
    first, *rest = table.used_columns()
    has_codes = all(text_of(cell).isdecimal() for cell in table.column(first))
    if rest and (keys[first] == "ascii" or (has_codes and (is_fea or len(table.rows) > 10))):
        return rest[0]
    return first


def _symbols(table: Table, index: int) -> list[str]:
    symbols = [normalize(text_of(cell)) for cell in table.column(index)]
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


def _feature_columns(
    table: Table, cells: dict[int, list[str]], symbol_column: int, has_signs: bool, notes: list[str]
) -> dict[int, list[str]]:
    """Leave out ids and descriptions. A column with any sign in it is a feature."""

    def is_feature(index: int) -> bool:
        values = set(cells[index]) - {"", "NA"}
        if values & {"+", "-"} or (has_signs and values <= {"0"} and index > symbol_column):
            return True
        is_code = _CODE_COLUMN.fullmatch(key(table.names[index]))
        # A code differs from row to row, which tells `GlyphID` from `strid` and `liquid`.
        if index < symbol_column or (is_code and len(values) > 2 * len(table.rows) / 3 > 3):
            return False
        return any(map(INTEGER.fullmatch, values))

    features = {index: column for index, column in cells.items() if is_feature(index)}
    if not features:
        raise DataError("has no column of +, - and 0, or of whole numbers.", table.name)
    if ignored := [
        table.label(i) for i in cells if i not in features and table.names[i] != "ASCII"
    ]:
        notes.append(f"{table.name}: not read as features: {some(ignored, 12)}.")
    seen = set()
    for index in features:
        name = table.names[index]
        if not name or name in seen:
            fault = f"repeats the name {quoted(name)}" if name else "has no name"
            raise DataError(f"column {index + 1} {fault}. Give it its own.", table.name)
        seen.add(name)
    return features


def _refuse_short_rows(table: Table, indexes: list[int]) -> None:
    """A missing cell shifts the rest, unless the table leaves cells blank by custom."""
    if not table.grid.delimiter or any(row[i] == "" for row in table.rows for i in indexes):
        return
    for row, line in zip(table.rows, table.lines, strict=True):
        if row[indexes[-1]] is None:
            given = counted(sum(row[index] is not None for index in indexes), "value")
            raise DataError(
                f"has {given} for {counted(len(indexes), 'feature')}. Fill in the rest.",
                table.name,
                line,
            )
