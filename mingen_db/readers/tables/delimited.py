"""Split text into fields, working out the delimiter."""

import re
from collections import Counter
from typing import cast

from mingen_db.readers.tables.quoting import split_with_quotes, unquoted, without_quoted_fields
from mingen_db.readers.tables.raw_table import RawTable, Row

_SAMPLE = 500
_DECLARED = re.compile(r'"?sep=(.)"?[\t,; ]*\n', re.IGNORECASE)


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
        rows = [re.split(gap, line.strip()) if gap else unquoted([line]) for line in lines]
    elif '"' not in text:
        rows = [line.split(delimiter) for line in lines]
    else:
        rows, numbers = split_with_quotes(name, lines, delimiter, notes)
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
        elif separator := re.search("[,;|]", without_quoted_fields(line)):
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
