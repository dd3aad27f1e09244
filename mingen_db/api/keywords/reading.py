"""The keywords that say how a table is read."""

from collections.abc import Sequence
from typing import Annotated, Literal, TypedDict

from mingen_db.api.types import Column, MinusOne, Table


class Encoding(TypedDict, total=False):
    encoding: Annotated[str | None, "That of the text files that are read, such as windows-1252."]


class Selecting(Encoding, total=False):
    where: Annotated[str | None, "Take the rows that meet this condition in SQL."]


class TableReading(Selecting, total=False):
    sheet: Annotated[str | int | None, "The worksheet of a workbook, by name or by number from 1."]
    header: Annotated[bool | None, "Whether the first row names the columns."]


class WordReading(TableReading, total=False):
    input_column: Annotated[Column | None, "The column of inputs, by name or by number from 1."]
    mapping_column: Annotated[
        Column | Sequence[Column] | None,
        "The column whose values name the mappings, or several to join.",
    ]


class Notation(TypedDict, total=False):
    literal: Annotated[bool | None, "Read forms as written, with no variants, gaps or marks."]
    variant_separator: Annotated[str | None, 'What parts several forms in a field, or "none".']


class PairReading(WordReading, Notation, total=False):
    output_column: Annotated[Column | None, "The column of outputs, by name or by number from 1."]


class Segments(TypedDict, total=False):
    features: Annotated[
        Table | Literal["ipa", "none"] | None,
        "The segments' features. Default: chosen from the input.",
    ]
    minus_one: Annotated[MinusOne | None, "What -1 means in a feature table of 1, 0 and -1."]
    spaced: Annotated[bool | None, "Whether spaces separate segments."]


class FormReading(Segments, total=False):
    table: Annotated[str | None, "The table or view, where the input is a DuckDB file."]
    frequency_column: Annotated[Column | None, "The column of token frequencies."]
    weight_column: Annotated[Column | None, "What each row counts for, such as a variant's share."]
    split_marks: Annotated[bool | None, "Without features, whether a combining mark is a segment."]
    rewrites: Annotated[Table | None, "Ordered segment rewrites for every form."]
    strip_output_prefix: Annotated[str | None, "A prefix to remove from the outputs."]
    strip_input_prefix: Annotated[str | None, "A prefix to remove from the inputs."]
    drop: Annotated[
        str | Sequence[str] | None, "Leave out rows whose forms match these regular expressions."
    ]
    drop_tag: Annotated[str | Sequence[str] | None, "Leave out rows with these tags."]
    max_form_length: Annotated[int | None, "The most segments in a form. Default: 200."]
    max_segments: Annotated[int | None, "The most segments in the inventory. Default: 10000."]
