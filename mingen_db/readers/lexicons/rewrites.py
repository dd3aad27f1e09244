"""A file of ordered segment rewrites: `aɪ -> a ɪ` on each line, or a table of two columns."""

import re

from mingen_db.errors import DataError
from mingen_db.messages import once, quoted
from mingen_db.phonetics.transcription import Form
from mingen_db.readers.lexicons.forms import clean_forms
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.decoding import Decoding, decode
from mingen_db.readers.tables.raw_table import filled, texts
from mingen_db.readers.tables.reading import read_raw_table
from mingen_db.readers.tables.sources import Source

Rewrites = tuple[tuple[Form, Form], ...]

_ARROW = re.compile(r"->|→|(?<!\S)>(?!\S)")
_HEADERS = (["from", "to"], ["old", "new"], ["source", "target"], ["input", "output"])
_NOTHING = "∅"


def read_rewrites(source: Source, decoding: Decoding, notes: list[str]) -> Rewrites:
    rewrites = []
    cleaned: dict[str, str] = {}
    for line, sides in _sides(source, decoding, notes):
        # `#` is also a segment, so a line that rewrites it is not a comment.
        if sides[0].lstrip().startswith("#") and not (len(sides) == 2 and _is_short(sides[0])):
            continue
        if len(sides) != 2:
            raise DataError(
                f"{quoted(' '.join(sides))} is not one rewrite. Write the old segments, -> and "
                f"the new ones, with spaces between segments, and {_NOTHING} to delete.",
                source.name,
                line,
            )
        own: list[str] = []
        old, new = (_segments(side) for side in clean_forms(source.name, sides, [line] * 2, own))
        if own:
            cleaned[str(line)] = " ".join(own)
        if not old:
            raise DataError("the left side is empty. Name a segment.", source.name, line)
        if "/" in new and any(set(segment) == {"_"} for segment in new):
            raise DataError(
                "a rewrite takes no context after /. Write the context on both sides, as in "
                "n k -> ŋ k.",
                source.name,
                line,
            )
        rewrites.append((old, new))
    notes += once(cleaned, "line")
    if not rewrites:
        raise DataError("holds no rewrite. Write one a line, as in aɪ -> a ɪ.", source.name)
    return tuple(rewrites)


def _sides(source: Source, decoding: Decoding, notes: list[str]) -> list[tuple[int, list[str]]]:
    if source.is_text:
        text, _ = decode(source, decoding, notes)
        if _ARROW.search(text):
            lines = enumerate(text.split("\n"), 1)
            return [(number, _ARROW.split(line)) for number, line in lines if line.strip()]
    raw = read_raw_table(source, decoding, [])
    rows = [
        (line, texts(row[:2]) + filled(row[2:]))
        for line, row in zip(raw.lines, raw.rows, strict=True)
    ]
    return rows[1:] if [key(field) for field in rows[0][1]] in _HEADERS else rows


def _is_short(side: str) -> bool:
    return all(len(piece) <= 3 for piece in side.split())


def _segments(side: str) -> Form:
    return () if side == _NOTHING else tuple(side.split())
