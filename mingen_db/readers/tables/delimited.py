"""Splits text into fields.

It works out the delimiter, and whether a " encloses a field or is a symbol, such as X-SAMPA's mark
of stress.
"""

import csv
import io
import re
from collections import Counter
from itertools import zip_longest
from typing import cast

from mingen_db.errors import DataError
from mingen_db.readers.tables.numbers import is_number
from mingen_db.readers.tables.raw_table import RawTable, Row

_SAMPLE = 500
_DECLARED = re.compile(r'"?sep=(.)"?[\t,; ]*\n', re.IGNORECASE)

_QUOTED = r'"(?:[^"]|"")*"'
# R's write.table puts a backslash before a " within a field.
_QUOTED_BY_R = r'"(?:[^"]|(?<=\\)")*"'
# Two stress marks, as in "wO:k,"wO:kt, do not enclose a field, because the second ends none.
_ENCLOSED = re.compile(
    rf"(?<![^,;|]) *{_QUOTED} *(?![^,;|])|(?<![^ ,;|])(?!. ){_QUOTED}(?<![,;|].)(?![^ ,;|])"
)
# In a feature table, the symbol is followed by values alone, and may follow its code.
_FEATURE_ROW = re.compile(r'(?:\d+\t)?"[^\t"]*(?:\t[-+−]?\d?){2,}(?<!\t)\t*')

_Rows = list[list[str]]


def split_text(name: str, text: str, notes: list[str], *, one_column: bool = False) -> RawTable:
    """With `one_column`, the text may be a plain list, and a stray comma is no delimiter."""
    if declared := _DECLARED.match(text):
        text = text[declared.end() - 1 :]
    lines = text.removesuffix("\n").split("\n")
    delimiter = declared[1] if declared else _delimiter(lines, one_column)
    numbers = list(range(1, len(lines) + 1))
    if delimiter is None:
        gap = None if one_column else _gap(lines)
        if gap:
            notes.append(f"{name} has no tabs or commas, so its columns were split at spaces.")
        rows = [re.split(gap, line.strip()) if gap else _unquoted([line]) for line in lines]
    elif '"' not in text:
        rows = [line.split(delimiter) for line in lines]
    else:
        rows, numbers = _split_with_quotes(name, lines, delimiter, notes)
    return RawTable(name, cast(list[Row], rows), numbers, delimiter=delimiter or " ")


def _delimiter(lines: list[str], one_column: bool) -> str | None:
    """Each line votes for a tab if it has one, else for its first separator.

    The first, because later fields hold decimal commas and the semicolons of tags.
    """
    sample = [line for line in lines[:_SAMPLE] if line.strip()]
    votes: Counter[str] = Counter()
    for line in sample:
        if "\t" in line.strip() or line.startswith("\t"):
            votes["\t"] += 1
        elif separator := re.search("[,;|]", _without_quoted_fields(line)):
            votes[separator[0]] += 1
        elif "\t" in line:
            votes["\t"] += 1
    if not votes:
        return None
    winner = max("\t,;|", key=votes.__getitem__)
    if one_column and winner != "\t" and votes[winner] * 2 <= len(sample):
        return "\t" if votes["\t"] else None
    return winner


def _gap(lines: list[str]) -> str | None:
    """What parts columns that were typed with spaces, where it cannot be parting segments."""
    sample = [line.strip() for line in lines if line.strip()]
    for gap in (" {2,}", " +"):
        rows = [re.split(gap, line) for line in sample]
        if len({len(row) for row in rows}) == 1 and len(rows[0]) > 1:
            fields = [field for row in rows for field in row]
            if gap != " +" or sum(map(len, fields)) > 2.5 * len(fields):
                return gap
    return None


def _split_with_quotes(
    name: str, lines: list[str], delimiter: str, notes: list[str]
) -> tuple[_Rows, list[int]]:
    """The rows and their line numbers. The rules of CSV hold wherever they give an even table."""
    rows, numbers, broken_line = _as_csv(lines, delimiter)
    if not broken_line and not _may_have_joined_fields(rows, delimiter):
        return rows, numbers
    each_line = list(range(1, len(lines) + 1))
    if broken_line and delimiter == "\t":
        # TSV need not quote.
        return [_unquoted(line.split("\t")) for line in lines], each_line
    marked = _as_marked(lines, delimiter)
    if _quotes_are_symbols(marked):
        notes.append(f'{name}: " was read as a symbol where it does not enclose a field.')
        return [_unquoted(row) for row in marked], each_line
    if broken_line := broken_line or _line_with_moved_number(rows, numbers, delimiter):
        raise DataError(
            'a quotation mark opens a field and does not close it. If " is a symbol, '
            "separate the columns with tabs.",
            name,
            broken_line,
        )
    return rows, numbers


def _unquoted(fields: list[str]) -> list[str]:
    return [_unquoted_field(field) if '"' in field else field for field in fields]


def _without_quoted_fields(line: str) -> str:
    return _ENCLOSED.sub("", line) if '"' in line else line


def _unquoted_field(field: str) -> str:
    for pattern, escaped in ((_QUOTED, '""'), (_QUOTED_BY_R, '\\"')):
        if re.fullmatch(pattern, field.strip()):
            return field.strip()[1:-1].replace(escaped, '"')
    return field


def _as_csv(lines: list[str], delimiter: str) -> tuple[_Rows, list[int], int | None]:
    """The rows, their lines, and the line at which the rules of CSV fail, if they do."""
    text = io.StringIO("\n".join(lines) + "\n")
    reader = csv.reader(text, delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: _Rows = []
    numbers, line = [], 1
    try:
        for row in reader:
            if _swallows_fields(row, delimiter, spans_lines=reader.line_num > line):
                raise csv.Error
            rows.append(row)
            numbers.append(line)
            line = reader.line_num + 1
    except csv.Error:
        return [], [], line
    return rows, numbers, None


def _swallows_fields(row: list[str], delimiter: str, *, spans_lines: bool) -> bool:
    """Two stray quotes make a valid field of everything between them."""
    if delimiter == "\t":
        return any("\t" in field for field in row)
    later_lines = (part for field in row for part in field.split("\n")[1:])
    return spans_lines and any(
        part.count(delimiter) >= max(1, len(row) - 1) and delimiter + " " not in part
        for part in later_lines
    )


def _may_have_joined_fields(rows: _Rows, delimiter: str) -> bool:
    width = _usual_width(rows)
    uneven = (row for row in rows if len(row) != width)
    return any(delimiter in field or "\n" in field for row in uneven for field in row)


def _line_with_moved_number(rows: _Rows, numbers: list[int], delimiter: str) -> int | None:
    """Among rows such as `ka,kat,1`, the row `"pa,pat",2` would have 2 for its output."""
    width = _usual_width(rows)
    full = [row for row in rows if len(row) == width]
    for row, line in zip(rows, numbers, strict=True):
        ends_early = 1 < len(row) < width and is_number(row[-1]) and delimiter in "".join(row[:-1])
        if ends_early and not any(is_number(other[len(row) - 1]) for other in full):
            return line
    return None


def _usual_width(rows: _Rows) -> int:
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths, key=widths.__getitem__, default=1)


def _as_marked(lines: list[str], delimiter: str) -> _Rows:
    """Each line's fields, with their quotes. Quotes hide a delimiter only in a line too long."""
    end = re.escape(delimiter)
    field = re.compile(f"( *{_QUOTED} *|[^{end}]*){end}")
    rows = [field.findall(line + delimiter) for line in lines]
    width = _usual_width(rows)
    return [
        line.split(delimiter) if line.count(delimiter) + 1 == width else row
        for line, row in zip(lines, rows, strict=True)
    ]


def _quotes_are_symbols(rows: _Rows) -> bool:
    """Every column in which a " opens a field and does not close it must use it as a symbol."""
    rows = [[field.strip() for field in row] for row in rows if "".join(row).strip()]
    width = _usual_width(rows)
    # Such a line may end a quoted field that runs over several lines.
    if any(len(row) < width and any(map(_only_closes, row)) for row in rows):
        return False
    opened = [c for c in zip_longest(*rows, fillvalue="") if any(map(_only_opens, c))]
    return bool(opened) and all(_uses_symbol(column, rows) for column in opened)


def _uses_symbol(column: tuple[str, ...], rows: _Rows) -> bool:
    """A slip is rare.

    A symbol is in most fields, within a form, in two fields of one row, or has its own features.
    """
    if any(map(_is_enclosed, column[1:])):
        return False
    if sum(map(_is_marked, column)) > max(1, len(column) / 2):
        return True
    return any(
        (_is_marked(field) and (field[0] != '"' or sum(map(_is_marked, row)) > 1))
        or (_only_opens(field) and _FEATURE_ROW.fullmatch("\t".join(row)))
        for field, row in zip(column, rows, strict=True)
    )


def _only_opens(field: str) -> bool:
    return field.startswith('"') and not _is_enclosed(field)


def _only_closes(field: str) -> bool:
    return field.endswith('"') and not _is_enclosed(field)


def _is_enclosed(field: str) -> bool:
    return len(field) > 1 and field[0] == field[-1] == '"'


def _is_marked(field: str) -> bool:
    """A last " shows nothing, as it may close a field."""
    return '"' in field[:-1] and field[-1] != '"'
