"""Test words and rated pairs, as text for the grammar to segment."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mingen_db.readers.lexicon import Cell
from mingen_db.readers.prepare import rows_of


@dataclass(frozen=True)
class WordList:
    name: str
    words: list[str]
    lines: list[int]
    mappings: list[str | None]
    notes: list[str]


@dataclass(frozen=True)
class Pairs:
    name: str
    columns: list[str]
    rows: list[list[Cell]]
    lines: list[int]
    inputs: list[str]
    outputs: list[str]
    mappings: list[str | None]
    notes: list[str]


def read_words(source: Any, **_: Any) -> WordList:
    rows = [(n, r[0]) for n, r in enumerate(rows_of(source), 1) if r[0] not in ("", "input")]
    return WordList(str(source), [w for _, w in rows], [n for n, _ in rows], [None] * len(rows), [])


def read_pairs(source: Any, **_: Any) -> Pairs:
    columns, *rows = rows_of(source)
    return Pairs(
        Path(source).name if isinstance(source, str | Path) else "the DataFrame",
        columns,
        [list(row) for row in rows],
        list(range(2, len(rows) + 2)),
        [row[0] for row in rows],
        [row[1] for row in rows],
        [None] * len(rows),
        [],
    )


def typed_column(values: list[Any]) -> list[Cell]:
    try:
        return [float(value) for value in values]
    except (TypeError, ValueError):
        return list(values)
