"""A feature table's header, and which columns hold its symbols, features and mere descriptions."""

import re

from mingen_db.errors import DataError
from mingen_db.messages import quoted, skipped
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.features.values import INTEGER, SIGNS, FeatureFields, is_value, spelled
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.raw_table import RawTable, Row, filled, text_of, texts
from mingen_db.readers.tables.table import Table, fitted

_SYMBOL_COLUMNS = ("sound_id", "segment", "seg", "phoneme", "symbol", "ipa", "phone", "sound")
_CODE_COLUMN = re.compile(r".*id|ascii|code|unicode|code_?point|unnamed_0|index|no|nr|number|")
_COUNT_COLUMN = re.compile(r"(token_|type_)?freq(uency)?|count|tokens|types")
_TEXT_COLUMN = re.compile(r"(note|comment|remark|example|description|name|label)s?|ipa")
# Whatever they hold, these describe the sounds of a Paralex package.
_PARALEX_COLUMN = re.compile(r"label|comment|tier|value|source|canonical_order|.*_id|.*_tag")


def below_header(raw: RawTable, notes: list[str]) -> Table:
    rows, lines = raw.rows, raw.lines
    header = raw.names
    columns = _value_columns(rows)
    if header is None:
        start = _header_position(raw, columns)
        if start:
            notes.append(skipped(raw.name, lines[:start], "above the table"))
        header, rows, lines = texts(rows[start]), rows[start + 1 :], lines[start + 1 :]
    if rows and _holds_short_names(rows[0], columns):
        short = ["", "", *texts(rows[0][2:])]
        header, rows, lines = _short_names(header, short), rows[1:], lines[1:]
    if not rows:
        raise DataError("there is a header and no segments below it.", raw.name)
    if all(len(row) > len(header) for row in rows) and any(filled(r[len(header) :]) for r in rows):
        # Hayes's tables and R's may leave out the field above the symbols.
        header = ["", *header]
    names = [normalize(name) for name in header]
    return Table(raw, names, fitted(raw, rows, lines, len(names)), lines)


def _value_columns(rows: list[Row]) -> list[int]:
    """The columns that show what a row is. Symbols and descriptions look like names."""
    columns = []
    for index in range(1, max(map(len, rows))):
        fields = [field for row in rows if index < len(row) and (field := spelled(row[index]))]
        values = sum(map(is_value, fields))
        # Two of the other fields may be the column's long and short names.
        if values and values >= len(fields) - values - 2:
            columns.append(index)
    return columns


def _fields(row: Row, columns: list[int]) -> list[str]:
    """What the row has in these columns, apart from blanks and NA."""
    return [field for index in columns if index < len(row) and (field := spelled(row[index]))]


def _holds_values(row: Row, columns: list[int]) -> bool:
    fields = _fields(row, columns)
    is_mostly_values = 2 * sum(map(is_value, fields)) >= len(fields) > 0
    return len(filled(row)) > 1 and ("+" in fields or "-" in fields or is_mostly_values)


def _holds_short_names(row: Row, columns: list[int]) -> bool:
    """The second row of a `.fea` file has neither a code nor a symbol."""
    has_names = bool(_fields(row, columns)) and not _holds_values(row, columns)
    return has_names and not any(map(spelled, row[:2]))


def _header_position(raw: RawTable, columns: list[int]) -> int:
    """The row above the first segment, or above the short names of a `.fea` file."""
    rows = raw.rows
    first = next((n for n, row in enumerate(rows) if _holds_values(row, columns)), 0)
    # The first segments may have no value, or only a slip. The header is the last with most names.
    candidates = [n for n in reversed(range(first)) if _names_columns(rows[n], columns)]
    above = max(candidates, key=lambda n: len(_fields(rows[n], columns)), default=None)
    if above is None:
        raise DataError(
            "this is not a feature table. Give a header of feature names, then a row for each "
            "segment: its symbol, then +, - or 0 for each feature, separated by tabs or commas.",
            raw.name,
            raw.lines[0],
        )
    has_long_names = above > 0 and len(filled(rows[above - 1])) > max(
        2, len(filled(rows[above][2:]))
    )
    return above - (has_long_names and _holds_short_names(rows[above], columns))


def _names_columns(row: Row, columns: list[int]) -> bool:
    # Without a field above the symbols, the header stops one short of the last column.
    return bool(_fields(row, columns)) or columns == [len(row)]


def _short_names(long: list[str], short: list[str]) -> list[str]:
    padded = short + [""] * len(long)
    names = [brief or full for full, brief in zip(long, padded, strict=False)]
    used = [name for name in names if name]
    return names if len(set(used)) == len(used) else long


def find_symbols(table: Table, is_fea: bool) -> int:
    keys = [key(name) for name in table.names]
    for name in _SYMBOL_COLUMNS:
        # `segment` may also name a feature.
        if name in keys and not set(map(spelled, table.column(keys.index(name)))) <= set(SIGNS):
            return keys.index(name)
    first, *rest = table.used_columns()
    has_codes = all(text_of(field).isdecimal() for field in table.column(first))
    if rest and (keys[first] == "ascii" or (has_codes and (is_fea or len(table.rows) > 10))):
        return rest[0]
    return first


def find_features(table: Table, symbol_column: int) -> FeatureFields:
    """The fields of each column but the ids and descriptions."""
    is_paralex = key(table.names[symbol_column]) == "sound_id"
    candidates = {}
    for index in table.used_columns():
        name, column = key(table.names[index]), list(map(spelled, table.column(index)))
        is_standard = is_paralex and _PARALEX_COLUMN.fullmatch(name)
        if index != symbol_column and not is_standard and not _is_description(name, column):
            candidates[index] = column
    has_signs = any("+" in column or "-" in column for column in candidates.values())
    # Numbers before the symbols are ids, unless the symbols come last. Paralex allows any order.
    has_ids_first = not is_paralex and symbol_column < table.used_columns()[-1]

    def is_feature(index: int) -> bool:
        name, values = key(table.names[index]), set(candidates[index]) - {""}
        if values & {"+", "-"}:
            return True
        if index < symbol_column and has_ids_first:
            return False
        if has_signs and values <= {"0"}:
            return True
        # A code differs from row to row, which tells `GlyphID` from `strid` and `liquid`.
        is_code = _CODE_COLUMN.fullmatch(name) and len(values) > 2 * len(table.rows) / 3 > 3
        is_count = _COUNT_COLUMN.fullmatch(name)
        return not is_code and not is_count and any(map(INTEGER.fullmatch, values))

    return {index: column for index, column in candidates.items() if is_feature(index)}


def _is_description(name: str, column: list[str]) -> bool:
    """Text may have a dash or a digit among it. A feature with a slip in it is still a feature."""
    values = [field for field in column if is_value(field)]
    others = [field for field in column if field and not is_value(field)]
    if _TEXT_COLUMN.fullmatch(name) and (others or set(values) == {"-"}):
        return True
    words = [field for field in others if any(map(str.isalpha, field))]
    if set(values) == {"-"} and (len(set(words)) > 1 or len(words) > len(values)):
        return True
    return len(set(others)) > len(values)


def check_names(table: Table, features: list[int]) -> None:
    if not features:
        raise DataError("has no column of +, - and 0, or of whole numbers.", table.name)
    seen = set()
    for index in features:
        name = table.names[index]
        if not name or name in seen:
            fault = f"repeats the name {quoted(name)}" if name else "has no name"
            raise DataError(f"column {index + 1} {fault}. Give it its own.", table.name)
        seen.add(name)
