"""The options that say how a lexicon is read."""

from __future__ import annotations

import codecs
import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from mingen_db.errors import UsageError
from mingen_db.messages import flag
from mingen_db.readers.tables.sources import Source

if TYPE_CHECKING:
    from pandas import DataFrame

SEGMENT_CEILING = 50_000
_A_COLUMN = "a name, or a number counted from 1"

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
    max_form_length: int = 200
    max_segments: int = 10_000

    def __post_init__(self) -> None:
        check_encoding(self.encoding)
        for name in ("spaced", "split_marks", "header", "literal"):
            self._require(name, isinstance(getattr(self, name), bool | None), "True or False")
        for name in ("input_column", "output_column", "frequency_column", "weight_column", "sheet"):
            value = getattr(self, name)
            self._require(name, value is None or _is_column(value), _A_COLUMN)
        self._make_columns("mapping_column")
        for name in ("rewrites", "illicit"):
            value = getattr(self, name)
            self._require(name, value is None or _is_table(value), "a file or a DataFrame")
        for name in ("strip_output_prefix", "strip_input_prefix"):
            value = getattr(self, name)
            self._require(name, value is None or _is_text(value), "one or more segments")
        is_meaning = self.minus_one in (None, "minus", "unspecified")
        self._require("minus_one", is_meaning, "minus or unspecified")
        self._require("table", self.table is None or _is_text(self.table), "a name")
        is_condition = _is_text(self.where) and not re.search("[\0\ud800-\udfff]", str(self.where))
        self._require("where", self.where is None or is_condition, "a condition in SQL")
        separator = self.variant_separator
        is_separator = separator is None or (isinstance(separator, str) and separator != "")
        self._require("variant_separator", is_separator, "some text, or none")
        self._require(
            "features",
            isinstance(self.features, Source | None) or _is_table(self.features),
            "a file, a DataFrame, ipa or none",
        )
        self._require("max_form_length", _is_count(self.max_form_length), "1 or more")
        self._require(
            "max_segments",
            _is_count(self.max_segments) and self.max_segments <= SEGMENT_CEILING,
            f"from 1 to {SEGMENT_CEILING:,}",
        )
        for name in ("drop", "drop_tag"):
            self._make_tuple(name)
        for pattern in self.drop:
            try:
                re.compile(pattern)
            except re.error as error:
                raise UsageError(
                    f"--drop {pattern!r} is not a regular expression: {error}. "
                    "Put a backslash before a bracket or another symbol that is meant literally."
                ) from None

    def _require(self, name: str, valid: bool, expected: str) -> None:
        if not valid:
            raise UsageError(f"{flag(name)} must be {expected}, not {getattr(self, name)!r}.")

    def _make_columns(self, name: str) -> None:
        """A list of one column is that column, and an empty list is none."""
        columns = each_column(getattr(self, name))
        self._require(name, all(map(_is_column, columns)), _A_COLUMN)
        object.__setattr__(self, name, columns if len(columns) > 1 else next(iter(columns), None))

    def _make_tuple(self, name: str) -> None:
        """A lone string is one pattern, not a pattern a character."""
        value = getattr(self, name)
        items = (value,) if isinstance(value, str) else () if value is None else value
        valid = isinstance(items, tuple | list) and all(isinstance(i, str) and i for i in items)
        self._require(name, valid, "text that is not empty")
        object.__setattr__(self, name, tuple(items))


def each_column(given: Columns) -> tuple[str | int, ...]:
    return tuple(given) if isinstance(given, tuple | list) else () if given is None else (given,)


def check_encoding(encoding: str | None) -> None:
    if encoding is None:
        return
    try:
        codecs.lookup(encoding)
        "a".encode(encoding)  # Refuses codecs such as base64 that are not for text.
    except (LookupError, TypeError, ValueError):
        raise UsageError(
            f"--encoding {encoding!r} is not a known encoding. "
            "Usual ones are utf-8, utf-16, windows-1252 and mac-roman."
        ) from None


def _is_column(value: object) -> bool:
    return _is_count(value) or (_is_text(value) and value != "0")


def _is_count(value: object) -> bool:
    return isinstance(value, int) and not isinstance(value, bool) and value >= 1


def _is_table(value: object) -> bool:
    return isinstance(value, Path) or _is_text(value) or hasattr(value, "columns")


def _is_text(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip())
