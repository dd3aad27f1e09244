"""The `.in` files of Albright & Hayes's Java learner, with any of their markers left out."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

from mingen_db.errors import DataError
from mingen_db.messages import quoted, skipped
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.lexicons.forms import clean_forms
from mingen_db.readers.tables.column_names import holds_numbers, key
from mingen_db.readers.tables.compression import unpacked_path
from mingen_db.readers.tables.decoding import refuse_lost_symbols
from mingen_db.readers.tables.headers import SAMPLE, has_header, holds_a_pair
from mingen_db.readers.tables.raw_table import Grid, filled, text_of, texts
from mingen_db.readers.tables.sources import Source, load
from mingen_db.readers.tables.table import Table, fitted

_CATEGORIES, _INPUTS, _TESTS = "morphological_categories", "input_forms", "test_forms"
_ILLICIT = "illicit_sequences"
_SIGNATURES = (b"phonological learner file", b"input forms:")
_HEAD_BYTES = 4096


@dataclass(frozen=True)
class LearnerFile:
    """`illicit` holds each sequence as written."""

    table: Table
    mapping: str | None
    test_forms: list[str]
    test_lines: list[int]
    illicit: list[str]


def is_learner_file(source: object) -> bool:
    """Whether a path ends in `.in` or `.in.gz`, or begins as such files do. Reads no stream."""
    if isinstance(source, Source):
        return source.is_text and (source.suffix == ".in" or _is_signed(source.data))
    if not isinstance(source, str | os.PathLike) or source == "-":
        return False
    path = Path(source)
    if unpacked_path(path).suffix.lower() == ".in":
        return True
    try:
        return path.is_file() and is_learner_file(load(path))
    except (DataError, OSError):
        return False


def read_learner_file(grid: Grid, notes: list[str], header: bool | None = None) -> LearnerFile:
    sections = _sections(grid, notes)
    preamble, body = sections[""] + sections[_CATEGORIES], sections[_INPUTS]
    if not body:
        start = _first_pair(grid, sections)
        preamble, body = preamble[:start], preamble[start:]
        titles = [grid.lines[p] for p in preamble if p not in sections[_CATEGORIES]]
        if titles:
            notes.append(skipped(grid.name, titles, "above the first pair of forms"))
    tests = sections[_TESTS]
    if not tests:
        end = max((n for n, p in enumerate(body, 1) if len(filled(grid.rows[p])) > 1), default=0)
        body, tests = body[:end], body[end:]
        if tests:
            line = grid.lines[tests[0]]
            notes.append(f"{grid.name}: the single forms from line {line} on are test forms.")
    if not body:
        raise DataError(
            "has no input forms. Give each input and its output on a line, with a tab between.",
            grid.name,
        )
    table = _table(grid, body, header, notes)
    # Damage is reported where it starts, and not among the test forms.
    refuse_lost_symbols(grid.name, texts(table.column(0)), table.lines)
    test_lines = [grid.lines[p] for p in tests]
    return LearnerFile(
        table,
        _mapping(grid, preamble, sections[_CATEGORIES]),
        clean_forms(grid.name, [filled(grid.rows[p])[0] for p in tests], test_lines, notes),
        test_lines,
        [normalize(filled(grid.rows[p])[0]) for p in sections[_ILLICIT]],
    )


def _is_signed(data: bytes) -> bool:
    # Without its zero bytes, UTF-16 reads as ASCII.
    lines = data[:_HEAD_BYTES].replace(b"\0", b"").lower().splitlines()
    return any(line.lstrip(b'\xef\xbb\xbf\xff\xfe" ').startswith(_SIGNATURES) for line in lines)


def _sections(grid: Grid, notes: list[str]) -> dict[str, list[int]]:
    """The positions of the rows under each marker; under "", those before any."""
    sections: dict[str, list[int]] = {m: [] for m in ("", _CATEGORIES, _INPUTS, _TESTS, _ILLICIT)}
    current = ""
    for position, row in enumerate(grid.rows):
        first = text_of(row[0])
        marker = _marker(grid, position)
        if marker:
            current = marker
            if marker == _CATEGORIES and len(filled(row)) > 1:
                sections[current].append(position)
        elif first.lower() == "end" and len(filled(row)) == 1 and _ends(grid, position, current):
            if rest := grid.lines[position + 1 :]:
                notes.append(skipped(grid.name, rest, 'after "end"'))
            break
        elif first.lower() == "end" and len(filled(row)) == 1 and _marker(grid, position + 1):
            notes.append(skipped(grid.name, [grid.lines[position]], 'of "end" before a marker'))
        elif current == _CATEGORIES and first and holds_a_pair(row) and not _has_inputs(grid):
            # The marker names no categories, and "Input forms:" is left out too.
            current = _INPUTS
            sections[current].append(position)
        else:
            sections[current].append(position)
    return sections


def _marker(grid: Grid, position: int) -> str | None:
    first = text_of(grid.rows[position][0])
    is_marker = " " in first and key(first) in (_CATEGORIES, _INPUTS, _TESTS, _ILLICIT)
    return key(first) if is_marker else None


def _has_inputs(grid: Grid) -> bool:
    return any(_marker(grid, position) == _INPUTS for position in range(len(grid.rows)))


def _ends(grid: Grid, position: int, section: str) -> bool:
    """Among test forms, "end" is a word unless nothing follows it."""
    return section == _ILLICIT or position == len(grid.rows) - 1


def _first_pair(grid: Grid, sections: dict[str, list[int]]) -> int:
    """Where the forms begin in a file without `Input forms:`."""
    if sections[_CATEGORIES]:
        return len(sections[""]) + 1
    rows = [texts(grid.rows[position])[:2] for position in sections[""]]
    pairs = [n for n, row in enumerate(rows) if len(row) == 2 and all(row)]
    # With commas for tabs, a line of prose has cells too.
    unspaced = (n for n in pairs if grid.delimiter == "\t" or " " not in "".join(rows[n]))
    return next(unspaced, pairs[0] if pairs else len(rows))


def _mapping(grid: Grid, preamble: list[int], marked: list[int]) -> str | None:
    indented = [p for p in preamble if not text_of(grid.rows[p][0])]
    for position in marked[:1] or indented[-1:]:
        names = [
            normalize(cell) for cell in filled(grid.rows[position]) if key(cell) != _CATEGORIES
        ]
        if len(names) > 2:
            raise DataError(
                f"names {len(names)} morphological categories, {quoted(', '.join(names))}. "
                "Keep the two that are the input and the output, and their two columns.",
                grid.name,
                grid.lines[position],
            )
        if len(names) == 2:
            return " → ".join(names)
    return None


def _table(grid: Grid, body: list[int], header: bool | None, notes: list[str]) -> Table:
    rows, lines = [grid.rows[p] for p in body], [grid.lines[p] for p in body]
    width = max(map(len, rows))
    names = ["input", "output", *[""] * (width - 2)]
    if header is None:
        follows_marker = body[0] > 0 and key(grid.rows[body[0] - 1][0]) == _INPUTS
        named = [key(cell) for cell in rows[0][:2]] == names[:2]
        pairs = replace(grid, rows=rows, lines=lines)
        header = named or (not follows_marker and has_header(pairs, 0, ()))
    if header:
        notes.append(skipped(grid.name, lines[:1], "naming the columns"))
        names[2 : len(rows[0])] = texts(rows[0])[2:]
        rows, lines = rows[1:], lines[1:]
    if not rows:
        raise DataError("there is a header and no rows below it.", grid.name)
    rows = fitted(grid, rows, lines, width)
    if width > 2 and not names[2] and holds_numbers(row[2] for row in rows[:SAMPLE]):
        names[2] = "frequency"
    return Table(grid, names, rows, lines)
