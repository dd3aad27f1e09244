"""The values of the options that say how a lexicon is read, once they have been checked."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from mingen_db.options.declarations import MAX_FORM_LENGTH, MAX_SEGMENTS
from mingen_db.readers.tables.sources import Source

if TYPE_CHECKING:
    from pandas import DataFrame

Column = str | int | None
# Several columns that together hold one label, as person and number may.
Columns = Column | tuple[str | int, ...]


@dataclass(frozen=True)
class ReadOptions:
    """Each field is a keyword of `build` and a flag of the same name; None means "work it out".

    A column or a sheet is a name or a number counted from 1.
    """

    features: str | Path | Source | DataFrame | None = None
    minus_one: str | None = None
    encoding: str | None = None
    spaced: bool | None = None
    split_marks: bool | None = None
    # Whether a Hangul syllable is read as its letters. The model decides this, not the user.
    split_syllables: bool | None = None
    header: bool | None = None
    literal: bool | None = None
    variant_separator: str | None = None
    input_column: Column = None
    output_column: Column = None
    mapping_column: Columns = None
    frequency_column: Column = None
    weight_column: Column = None
    where: str | None = None
    sheet: str | int | None = None
    table: str | None = None
    rewrites: str | Path | DataFrame | None = None
    strip_output_prefix: str | None = None
    strip_input_prefix: str | None = None
    drop: tuple[str, ...] = ()
    drop_tag: tuple[str, ...] = ()
    illicit: str | Path | DataFrame | None = None
    max_form_length: int = MAX_FORM_LENGTH.default
    max_segments: int = MAX_SEGMENTS.default


def each_column(given: Columns) -> tuple[str | int, ...]:
    return tuple(given) if isinstance(given, tuple | list) else () if given is None else (given,)
