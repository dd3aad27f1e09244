"""The keywords of the methods that read a grammar."""

from collections.abc import Mapping, Sequence
from typing import Annotated, TypedDict

from mingen_db.api.keywords.reading import Encoding, PairReading, TableReading, WordReading
from mingen_db.api.types import Attributes, Column, Predictor, Table


class WordAttributes(TypedDict, total=False):
    attributes: Annotated[Attributes | None, 'Those of every word, such as {"gender": "f"}.']


class Asking(WordAttributes, total=False):
    mapping: Annotated[str | None, "Use this mapping alone."]


class Ranking(Asking, total=False):
    top: Annotated[int | None, "The most rows for each word and mapping."]


class AttributeColumns(TypedDict, total=False):
    attribute_columns: Annotated[
        Mapping[str, Column] | Sequence[str] | None,
        'The test file\'s column for an attribute, such as {"gender": "article"}.',
    ]


class Differences(AttributeColumns, total=False):
    rewrites: Annotated[
        Table | None, "Rewrites from the test forms' transcription to the lexicon's."
    ]


class PredictKeywords(Ranking, WordReading, Differences, total=False):
    input: Annotated[Table | None, "A file or table of further words."]
    base: Annotated[str | None, "Fill paradigms from this cell, not from the best base."]


class Rivals(TypedDict, total=False):
    rival_column: Annotated[Column | None, "The column of a choice's other form. Default: rival."]


class RateKeywords(Asking, PairReading, Differences, Rivals, total=False):
    """Those of reading pairs, and of choosing their mapping and attributes."""


class Ratings(TypedDict, total=False):
    rating_column: Annotated[Column | None, "The column of human ratings. Default: rating."]


class Responses(Ratings, Rivals, total=False):
    scale: Annotated[
        Sequence[float] | None, "The lowest and highest rating, for aic. Default: (0, 7)."
    ]
    covariates: Annotated[
        Column | Sequence[Column] | None, "Columns of further predictors, for aic."
    ]
    choice_column: Annotated[
        Column | None, "The form chosen, or the share that chose the output. Default: choice."
    ]
    counts_column: Annotated[Column | None, "How many responses gave the output."]
    rival_counts_column: Annotated[Column | None, "How many responses chose the rival."]
    log_odds_column: Annotated[Column | None, "The log odds of the output against the rival."]
    productions: Annotated[bool | None, "The outputs are forms that speakers produced."]
    predictor: Annotated[
        Predictor | None,
        "What predicts the responses. Default: score; probability for productions.",
    ]
    group_column: Annotated[Column | None, "Also measure each of this column's values apart."]


class EvaluateKeywords(Asking, PairReading, Differences, Responses, total=False):
    errors: Annotated[bool | None, "List the gold forms missed, instead of the metrics."]


class ExplainKeywords(Ranking, total=False):
    examples: Annotated[
        int | None, "The most supporting words, and exceptions, for a rule. Default: 10."
    ]


class WugsKeywords(Asking, TableReading, total=False):
    exclude: Annotated[
        Table | Sequence[Table] | None, "Files or tables of further real words to leave out."
    ]
    input_column: Annotated[
        Column | None, "Their column of words. Default: the one most like the lexicon."
    ]
    vowels: Annotated[str | None, "The vowels' features. Default: +syllabic."]
    syllables: Annotated[int | None, "The syllables of a wug. Default: the fewest that are common."]


class ReportKeywords(Asking, PairReading, Differences, Ratings, total=False):
    title: Annotated[str | None, "The page's title. Default: the grammar's name."]
    top: Annotated[int | None, "The most rules to show. Default: 5000."]
    ratings: Annotated[Table | None, "Rated pairs, to plot against the scores."]


class FstKeywords(WordAttributes, Encoding, total=False):
    input: Annotated[Table | None, "Words whose segments the transducer should also read."]


class ExportKeywords(Asking, WordReading, total=False):
    input: Annotated[
        Table | None,
        "For sum, words in place of the test forms. For fst, words whose segments to add.",
    ]
