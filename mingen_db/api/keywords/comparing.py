"""The keywords of `compare`."""

from collections.abc import Sequence
from typing import Annotated

from mingen_db.api.keywords.asking import AttributeColumns, Responses
from mingen_db.api.keywords.learning import AnyModel, Memory, Running
from mingen_db.api.keywords.reading import FormReading, PairReading
from mingen_db.api.types import Column, ComparisonTable, Table


class CompareKeywords(
    Responses, AttributeColumns, PairReading, FormReading, AnyModel, Running, Memory, total=False
):
    models: Annotated[
        str | Sequence[str] | None,
        "Default: wilson-li, albright-hayes, extended, analogical and blend.",
    ]
    by: Annotated[
        ComparisonTable | None, "The table to give. Default: model, or item without responses."
    ]
    seed: Annotated[int | None, "Seeds the bootstrap. Default: 0."]
    sensitivity: Annotated[float | None, "Lower makes analogy heed only near words. Default: 0.4."]
    insertion_cost: Annotated[float | None, "That of an insertion or a deletion. Default: 0.6."]
    distance_exponent: Annotated[float | None, "The power of the distance. Default: 1."]
    neighbours: Annotated[int | None, 'How many by="neighbour" lists for a wug. Default: 5.']
    mapping: Annotated[str | None, "Use this mapping for every wug."]
    responses_sheet: Annotated[str | int | None, "The worksheet of the responses."]
    responses_header: Annotated[bool | None, "Whether their first row names the columns."]
    responses_input_column: Annotated[Column | None, "Their column of wugs."]
    responses_output_column: Annotated[Column | None, "Their column of outputs."]
    responses_mapping_column: Annotated[
        Column | Sequence[Column] | None,
        "Their column that names the mappings, or several to join.",
    ]
    responses_where: Annotated[str | None, "Take the responses that meet this condition in SQL."]
    responses_rewrites: Annotated[Table | None, "Rewrites into the lexicon's transcription."]
