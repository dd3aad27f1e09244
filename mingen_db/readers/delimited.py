"""Split text into cells, working out the delimiter and whether quotes are only quoting."""

import csv
import io
import re
from collections import Counter
from typing import cast

from mingen_db.errors import DataError
from mingen_db.readers.grid import Grid, Row

_SAMPLE = 500
_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_DECLARED = re.compile(r'"?sep=(.)"?[\t,; ]*\n', re.IGNORECASE)


def split_text(name: str, text: str, notes: list[str], *, one_column: bool = False) -> Grid:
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
        try:
            rows, numbers = _quoted_rows(name, text, delimiter)
        except DataError:
            if delimiter != "\t":
                raise
            # TSV need not quote, and " marks stress in SAMPA.
            rows = [_unquoted(line.split("\t")) for line in lines]
    return Grid(name, cast(list[Row], rows), numbers, delimiter=delimiter or " ")


def _delimiter(lines: list[str], one_column: bool) -> str | None:
    """Each line votes for a tab if it has one, else for its first separator.

    The first, because later cells hold decimal commas and the semicolons of tags.
    """
    sample = [line for line in lines[:_SAMPLE] if line.strip()]
    votes: Counter[str] = Counter()
    for line in sample:
        if "\t" in line.strip() or line.startswith("\t"):
            votes["\t"] += 1
        elif separator := re.search("[,;|]", _QUOTED.sub("", line)):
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
            cells = [cell for row in rows for cell in row]
            if gap != " +" or sum(map(len, cells)) > 2.5 * len(cells):
                return gap
    return None


def _quoted_rows(name: str, text: str, delimiter: str) -> tuple[list[list[str]], list[int]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows, numbers, line = [], [], 1
    try:
        for row in reader:
            if _swallows_cells(row, delimiter, spans_lines=reader.line_num > line):
                raise csv.Error
            rows.append(row)
            numbers.append(line)
            line = reader.line_num + 1
    except csv.Error:
        raise DataError(
            'a quotation mark opens a cell and does not close it. If " is a symbol, '
            "separate the columns with tabs.",
            name,
            line,
        ) from None
    return rows, numbers


def _swallows_cells(row: list[str], delimiter: str, *, spans_lines: bool) -> bool:
    """Two stray quotes make a valid cell of everything between them."""
    if delimiter == "\t":
        return any("\t" in cell for cell in row)
    later_lines = (part for cell in row for part in cell.split("\n")[1:])
    return spans_lines and any(
        part.count(delimiter) >= max(1, len(row) - 1) and delimiter + " " not in part
        for part in later_lines
    )


def _unquoted(cells: list[str]) -> list[str]:
    return [
        cell.strip()[1:-1].replace('""', '"') if _QUOTED.fullmatch(cell.strip()) else cell
        for cell in cells
    ]
