"""The keywords of the methods that read a grammar."""

from collections.abc import Sequence
from typing import Annotated, TypedDict

from mingen_db.api.keywords.reading import Encoding, PairReading, WordReading
from mingen_db.api.types import Attributes, Column, Table


class WordAttributes(TypedDict, total=False):
    attributes: Annotated[Attributes | None, 'Those of every word, such as {"gender": "f"}.']


class Asking(WordAttributes, total=False):
    mapping: Annotated[str | None, "Use this mapping alone."]


class Ranking(Asking, total=False):
    top: Annotated[int | None, "The most rows for each word and mapping."]


class PredictKeywords(Ranking, WordReading, total=False):
    input: Annotated[Table | None, "A file or table of further words."]
    base: Annotated[str | None, "Fill paradigms from this cell, not from the best base."]


class RateKeywords(Asking, PairReading, total=False):
    """Those of reading pairs, and of choosing their mapping and attributes."""


class Ratings(RateKeywords, total=False):
    rating_column: Annotated[Column | None, "The column of human ratings. Default: rating."]


class EvaluateKeywords(Ratings, total=False):
    errors: Annotated[bool | None, "List the gold forms missed, instead of the metrics."]
    scale: Annotated[
        Sequence[float] | None, "The lowest and highest rating, for aic. Default: (0, 7)."
    ]
    covariates: Annotated[
        Column | Sequence[Column] | None, "Columns of further predictors, for aic."
    ]
    rival_column: Annotated[Column | None, "The column of a choice's other form. Default: rival."]
    choice_column: Annotated[
        Column | None, "The form chosen, or the share that chose the output. Default: choice."
    ]
    group_column: Annotated[Column | None, "Also measure each of this column's values apart."]


class ExplainKeywords(Ranking, total=False):
    examples: Annotated[
        int | None, "The most supporting words, and exceptions, for a rule. Default: 10."
    ]


class WugsKeywords(Asking, Encoding, total=False):
    exclude: Annotated[
        Table | Sequence[Table] | None, "Files or tables of further real words to leave out."
    ]
    vowels: Annotated[str | None, "The vowels' features. Default: +syllabic."]
    syllables: Annotated[int | None, "The syllables of a wug. Default: the fewest that are common."]


class ReportKeywords(Ratings, total=False):
    title: Annotated[str | None, "The page's title. Default: the grammar's name."]
    top: Annotated[int | None, "The most rules to show. Default: 5000."]
    ratings: Annotated[Table | None, "Rated pairs, to plot against the scores."]


class FstKeywords(WordAttributes, Encoding, total=False):
    input: Annotated[Table | None, "Words whose segments the transducer should also read."]


class ExportKeywords(Asking, Encoding, total=False):
    input: Annotated[
        Table | None,
        "For sum, words in place of the test forms. For fst, words whose segments to add.",
    ]
