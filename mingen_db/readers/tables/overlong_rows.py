"""Rows with more fields than their table has columns: notes at the end, or a stray delimiter."""

import re
from collections.abc import Callable, Collection, Sequence

from mingen_db.errors import DataError
from mingen_db.messages import at_lines, counted, quoted
from mingen_db.readers.tables.column_names import MAPPING, holds_numbers, holds_tags, is_tag, key
from mingen_db.readers.tables.headers import related
from mingen_db.readers.tables.numbers import is_number
from mingen_db.readers.tables.raw_table import RawTable, Row, filled, texts

# Whether a field is of the kind that a column holds.
Fits = Callable[[str], bool]

# As in 4,5 and 1,200.5.
_SPLIT_NUMBER = re.compile(r"[-+−]?\d+,(?:\d+|\d{3}\.\d+)")


def without_further_fields(
    raw: RawTable,
    names: list[str],
    rows: list[Row],
    lines: list[int],
    forms: Sequence[str | int],
    notes: list[str],
) -> list[Row]:
    """`forms` are the columns that the user named. Raises for a row that may have shifted."""
    width = len(names)
    long = {n: row for n, row in zip(lines, rows, strict=True) if filled(row[width:])}
    if not long:
        return rows
    indexes = [index for column in forms if (index := _index(names, column)) is not None]
    others = [texts(row) for line, row in zip(lines, rows, strict=True) if line not in long]
    kinds = {
        index: fits
        for index in range(width)
        if index not in indexes and (fits := _kind([c for r in others for c in r[index:][:1] if c]))
    }
    mappings = [index for index, name in enumerate(names) if key(name) in MAPPING]
    for line, row in long.items():
        fields = texts(row)
        # Two stray quotes may have joined two rows.
        spans_lines = any("\n" in str(field) for field in row)
        # A column that does not exist has an error of its own.
        if len(indexes) == len(forms) and (
            spans_lines
            or _splits_a_number(fields, width, raw.delimiter)
            or _may_have_shifted(fields, width, indexes, mappings, kinds)
        ):
            raise DataError(
                f"has {counted(len(fields), 'field')} in a table of {counted(width, 'column')}, "
                "and a stray separator may have moved the fields that are read. Remove it, "
                "quote the field, or name every column in a header.",
                raw.name,
                line,
            )
    example = filled(next(iter(long.values()))[width:])[0]
    notes.append(
        f"{raw.name}: ignored the fields after column {width}, such as {quoted(example)}, in "
        f"{counted(len(long), 'row')} ({at_lines(list(long))})."
    )
    return [row[:width] for row in rows]


def _index(names: list[str], column: str | int) -> int | None:
    keys = [key(name) for name in names]
    if isinstance(column, str) and key(column) and key(column) in keys:
        return keys.index(key(column))
    is_position = str(column).isdecimal() and 1 <= int(column) <= len(names)
    return int(column) - 1 if is_position else None


def _kind(fields: list[str]) -> Fits | None:
    """Numbers, tags and a few recurring labels can be known again. Free text cannot."""
    if holds_numbers(fields):
        return is_number
    if holds_tags(fields):
        return is_tag
    labels = set(fields)
    return labels.__contains__ if 0 < 2 * len(labels) <= len(fields) else None


def _splits_a_number(fields: list[str], width: int, delimiter: str | None) -> bool:
    pairs = (",".join(fields[index : index + 2]) for index in range(width))
    return delimiter == "," and any(map(_SPLIT_NUMBER.fullmatch, pairs))


def _may_have_shifted(
    fields: list[str],
    width: int,
    forms: list[int],
    mappings: Collection[int],
    kinds: dict[int, Fits],
) -> bool:
    in_place = [index for index, fits in kinds.items() if fits(fields[index])]
    for index in kinds.keys() - in_place:
        if any(map(kinds[index], fields[index + 1 :][: len(fields) - width])):
            return True
    last = max((*forms, *mappings))
    # Nothing has moved before a field that is in its place.
    settled = max(in_place, default=-1)
    if settled >= last:
        return False
    # The separator may be in a gloss that stands before a form.
    if any(index not in (*forms, *mappings) for index in range(settled + 1, last)):
        return True
    return _form_has_moved([fields[index] for index in sorted(forms)], fields[max(forms) + 1])


def _form_has_moved(forms: list[str], after: str) -> bool:
    """As in `walk,,walked`, in `wa,lk,walked` and in `walk, to,walked`."""
    if not all(forms):
        return True
    first, last, after = (field.replace(" ", "") for field in (forms[0], forms[-1], after))
    if len(forms) == 1:
        return False
    is_split = after.startswith(first + last)
    return is_split or (not related(first, last) and len(first) > 2 and after[:3] == first[:3])
