"""Which columns of a feature table hold the symbols, the features, and mere descriptions."""

import re

from mingen_db.errors import DataError
from mingen_db.messages import quoted
from mingen_db.readers.features.values import INTEGER, SIGNS, FeatureFields, is_value, spelled
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.raw_table import text_of
from mingen_db.readers.tables.table import Table

_SYMBOL_COLUMNS = ("sound_id", "segment", "seg", "phoneme", "symbol", "ipa", "phone", "sound")
_CODE_COLUMN = re.compile(r".*id|ascii|code|unicode|code_?point|unnamed_0|index|no|nr|number|")
_COUNT_COLUMN = re.compile(r"(token_|type_)?freq(uency)?|count|tokens|types")
_TEXT_COLUMN = re.compile(r"(note|comment|remark|example|description|name|label)s?|ipa")
# Whatever they hold, these describe the sounds of a Paralex package.
_PARALEX_COLUMN = re.compile(r"label|comment|tier|value|source|canonical_order|.*_id|.*_tag")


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
