"""The `.in` files of Albright & Hayes's Java learner, with any of their markers left out."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

from mingen_db.errors import DataError
from mingen_db.messages import quoted, skipped
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.lexicons.forms import clean_forms
from mingen_db.readers.tables.column_names import holds_numbers, key
from mingen_db.readers.tables.decoding import refuse_lost_symbols
from mingen_db.readers.tables.headers import SAMPLE, has_header, holds_a_pair
from mingen_db.readers.tables.raw_table import RawTable, filled, text_of, texts
from mingen_db.readers.tables.sources import Source, load, unpacked_path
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


def read_learner_file(raw: RawTable, notes: list[str], header: bool | None = None) -> LearnerFile:
    sections = _sections(raw, notes)
    preamble, body = sections[""] + sections[_CATEGORIES], sections[_INPUTS]
    if not body:
        start = _first_pair(raw, sections)
        preamble, body = preamble[:start], preamble[start:]
        titles = [raw.lines[p] for p in preamble if p not in sections[_CATEGORIES]]
        if titles:
            notes.append(skipped(raw.name, titles, "above the first pair of forms"))
    tests = sections[_TESTS]
    if not tests:
        end = max((n for n, p in enumerate(body, 1) if len(filled(raw.rows[p])) > 1), default=0)
        body, tests = body[:end], body[end:]
        if tests:
            line = raw.lines[tests[0]]
            notes.append(f"{raw.name}: the single forms from line {line} on are test forms.")
    if not body:
        raise DataError(
            "has no input forms. Give each input and its output on a line, with a tab between.",
            raw.name,
        )
    table = _table(raw, body, header, notes)
    # Damage is reported where it starts, and not among the test forms.
    refuse_lost_symbols(raw.name, texts(table.column(0)), table.lines)
    test_lines = [raw.lines[p] for p in tests]
    return LearnerFile(
        table,
        _mapping(raw, preamble, sections[_CATEGORIES]),
        clean_forms(raw.name, [filled(raw.rows[p])[0] for p in tests], test_lines, notes),
        test_lines,
        [normalize(filled(raw.rows[p])[0]) for p in sections[_ILLICIT]],
    )


def _is_signed(data: bytes) -> bool:
    # Without its zero bytes, UTF-16 reads as ASCII.
    lines = data[:_HEAD_BYTES].replace(b"\0", b"").lower().splitlines()
    return any(line.lstrip(b'\xef\xbb\xbf\xff\xfe" ').startswith(_SIGNATURES) for line in lines)


def _sections(raw: RawTable, notes: list[str]) -> dict[str, list[int]]:
    """The positions of the rows under each marker; under "", those before any."""
    sections: dict[str, list[int]] = {m: [] for m in ("", _CATEGORIES, _INPUTS, _TESTS, _ILLICIT)}
    current = ""
    for position, row in enumerate(raw.rows):
        first = text_of(row[0])
        marker = _marker(raw, position)
        if marker:
            current = marker
            if marker == _CATEGORIES and len(filled(row)) > 1:
                sections[current].append(position)
        elif first.lower() == "end" and len(filled(row)) == 1 and _ends(raw, position, current):
            if rest := raw.lines[position + 1 :]:
                notes.append(skipped(raw.name, rest, 'after "end"'))
            break
        elif first.lower() == "end" and len(filled(row)) == 1 and _marker(raw, position + 1):
            notes.append(skipped(raw.name, [raw.lines[position]], 'of "end" before a marker'))
        elif current == _CATEGORIES and first and holds_a_pair(row) and not _has_inputs(raw):
            # The marker names no categories, and "Input forms:" is left out too.
            current = _INPUTS
            sections[current].append(position)
        else:
            sections[current].append(position)
    return sections


def _marker(raw: RawTable, position: int) -> str | None:
    first = text_of(raw.rows[position][0])
    is_marker = " " in first and key(first) in (_CATEGORIES, _INPUTS, _TESTS, _ILLICIT)
    return key(first) if is_marker else None


def _has_inputs(raw: RawTable) -> bool:
    return any(_marker(raw, position) == _INPUTS for position in range(len(raw.rows)))


def _ends(raw: RawTable, position: int, section: str) -> bool:
    """Among test forms, "end" is a word unless nothing follows it."""
    return section == _ILLICIT or position == len(raw.rows) - 1


def _first_pair(raw: RawTable, sections: dict[str, list[int]]) -> int:
    """Where the forms begin in a file without `Input forms:`."""
    if sections[_CATEGORIES]:
        return len(sections[""]) + 1
    rows = [texts(raw.rows[position])[:2] for position in sections[""]]
    pairs = [n for n, row in enumerate(rows) if len(row) == 2 and all(row)]
    # With commas for tabs, a line of prose has fields too.
    unspaced = (n for n in pairs if raw.delimiter == "\t" or " " not in "".join(rows[n]))
    return next(unspaced, pairs[0] if pairs else len(rows))


def _mapping(raw: RawTable, preamble: list[int], marked: list[int]) -> str | None:
    indented = [p for p in preamble if not text_of(raw.rows[p][0])]
    for position in marked[:1] or indented[-1:]:
        names = [
            normalize(field) for field in filled(raw.rows[position]) if key(field) != _CATEGORIES
        ]
        if len(names) > 2:
            raise DataError(
                f"names {len(names)} morphological categories, {quoted(', '.join(names))}. "
                "Keep the two that are the input and the output, and their two columns.",
                raw.name,
                raw.lines[position],
            )
        if len(names) == 2:
            return " → ".join(names)
    return None


def _table(raw: RawTable, body: list[int], header: bool | None, notes: list[str]) -> Table:
    rows, lines = [raw.rows[p] for p in body], [raw.lines[p] for p in body]
    width = max(2, *map(len, rows))
    names = ["input", "output", *[""] * (width - 2)]
    if header is None:
        follows_marker = body[0] > 0 and key(raw.rows[body[0] - 1][0]) == _INPUTS
        named = [key(field) for field in rows[0][:2]] == names[:2]
        pairs = replace(raw, rows=rows, lines=lines)
        header = named or (not follows_marker and has_header(pairs, 0, ()))
    if header:
        notes.append(skipped(raw.name, lines[:1], "naming the columns"))
        names[2 : len(rows[0])] = texts(rows[0])[2:]
        rows, lines = rows[1:], lines[1:]
    if not rows:
        raise DataError("there is a header and no rows below it.", raw.name)
    rows = fitted(raw, rows, lines, width)
    if width > 2 and not names[2] and holds_numbers(row[2] for row in rows[:SAMPLE]):
        names[2] = "frequency"
    return Table(raw, names, rows, lines)
