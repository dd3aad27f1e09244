"""The keywords of the functions that learn a grammar, and of `rescore`."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Annotated, TypedDict

from mingen_db.api.keywords.reading import (
    FormReading,
    Notation,
    PairReading,
    Segments,
    TableReading,
)
from mingen_db.api.types import Breakdown, Column, Metric, Model, Order, PathLike, Score, Table
from mingen_db.messages import Progress


class AnyModel(TypedDict, total=False):
    illicit: Annotated[Table | None, "The sequences that the language forbids."]
    attributes: Annotated[
        Column | Sequence[Column] | None,
        "Columns, such as gender, that rules may require a value of.",
    ]
    max_rules: Annotated[int | None, "The most rules to learn. Default: grows with the lexicon."]


class Learning(AnyModel, total=False):
    model: Annotated[
        Model | None, "The kind of rules. Default: wilson-li; albright-hayes for a .in file."
    ]
    scalar_features: Annotated[bool | None, "A class holds a range of each feature's values."]
    edge_classes: Annotated[bool | None, "A class can be tied to the word's edge."]
    positions: Annotated[bool | None, "Suffix, prefix and infix are different changes."]
    each_site: Annotated[bool | None, "Each site gives an output, instead of all at once."]
    phonology: Annotated[bool | None, "Learn repairs of the illicit sequences."]
    cross_context: Annotated[bool | None, "Try each context with the other changes of its focus."]
    licensing: Annotated[
        bool | None, "Lend a context only where the other change gives the right output."
    ]


class Scoring(TypedDict, total=False):
    score: Annotated[Score | None, "What ranks the rules."]
    alpha: Annotated[float | None, "The level of the confidence limit, from 0.5 to below 1."]
    beta: Annotated[float | None, "What the discounted score adds to scope."]
    impugn: Annotated[bool | None, "Mark down a rule whose work a narrower one does."]
    upper_alpha: Annotated[float | None, "The level for impugnment."]


class Running(TypedDict, total=False):
    threads: Annotated[int | None, "How many threads work at once. Default: one a core."]
    progress: Annotated[
        Progress | None, "Is called with a step's name, the steps done and their total."
    ]


class Memory(TypedDict, total=False):
    memory_limit: Annotated[str | None, "Spill to disk beyond this size, such as 2GB."]


class Cluster(TypedDict, total=False):
    scheduler: Annotated[str | None, "The address of a Dask scheduler to run on."]


class Batching(Running, Memory, Cluster, total=False):
    checkpoints: Annotated[PathLike | None, "A folder that keeps finished parts, to resume from."]
    part_size: Annotated[int | None, "The pairs in a part. Default: 50000."]
    max_mappings: Annotated[int | None, "The most mappings to learn. Default: 1000000."]


class RescoreKeywords(Scoring, Running, Memory, total=False):
    keep_steps: Annotated[bool | None, "Keep each step's table in the file, in schema _steps."]


class BuildKeywords(PairReading, FormReading, Learning, RescoreKeywords, total=False):
    """Those of reading a lexicon, of learning and of scoring."""


class Layout(Notation, total=False):
    lexeme_column: Annotated[Column | None, "The column that names the lexeme."]
    cell_column: Annotated[
        Column | Sequence[Column] | None,
        'In a long table, the column of cells, or several to join; "none" for a wide table.',
    ]
    form_column: Annotated[Column | None, "In a long table, the column of forms."]
    cells: Annotated[str | Sequence[str] | None, "Learn only these cells. A * stands for any text."]
    analysis: Annotated[str | None, "Of several in the column analysis_tag, the one to use."]


class BasesKeywords(TableReading, Layout, FormReading, Learning, Scoring, Batching, total=False):
    """Those of reading paradigms, of learning and of scoring."""


class CrossvalKeywords(PairReading, FormReading, Learning, Scoring, Batching, total=False):
    folds: Annotated[int | None, "The number of folds. Default: 10."]
    leave_one_out: Annotated[bool | None, "Make a fold for each lexeme."]
    fold_column: Annotated[Column | None, "Make a fold for each of this column's values."]
    lexeme_column: Annotated[
        Column | None, "Its values keep rows in one fold. Default: lexeme, or the input."
    ]
    seed: Annotated[int | None, "Shuffles the lexemes. Default: 0."]
    sizes: Annotated[
        int | str | Iterable[int] | None, "Learn from this many lexemes, for a learning curve."
    ]
    order: Annotated[Order | None, "Which lexemes a learning curve takes first. Default: random."]
    grid: Annotated[
        Mapping[str, object] | Sequence[str] | None,
        'Values of scoring options to try, such as {"alpha": [0.55, 0.75]}.',
    ]
    by: Annotated[Breakdown | Sequence[Breakdown] | None, "Give a row for each of these."]


class InduceKeywords(TableReading, Layout, Segments, Running, Cluster, total=False):
    input_column: Annotated[Column | None, "The column of words, by name or by number from 1."]
    paradigms: Annotated[bool | None, "Read a table of paradigms, in place of a list."]
    table: Annotated[str | None, "The table or view, where the paradigms are in a DuckDB file."]
    metric: Annotated[Metric | None, "How bits are counted. Default: paper, or exact for a table."]
    optional: Annotated[
        bool | None, "Whether a rule may be optional. Default: it may, in a word list."
    ]
    data_weight: Annotated[
        float | None, "The weight of the data's bits. Default: 10, or chosen if exact."
    ]
    lexicon_weight: Annotated[float | None, "The weight of the lexicon's bits. Default: 1."]
    word_boundary: Annotated[bool | None, "Let rules refer to the end of the word, #."]
    grammar: Annotated[
        PathLike | None, "A text file with a grammar to score, in place of a search."
    ]
    seed: Annotated[int | None, "Seeds the searches. Default: 0."]
    steps: Annotated[
        int | None,
        "Each search's steps. Default: 10000, or 300 for a table; no bound with time_limit.",
    ]
    time_limit: Annotated[float | None, "Stop this run after so many seconds."]
    restarts: Annotated[
        int | None, "The number of independent searches. Default: 1, or 2 for a table."
    ]
