"""The types of the API's keywords. `mingen_db.options` declares all else about them.

A function takes `**options: Unpack[SomeKeywords]`, which editors and mypy spell out. `checked` does
the same for `help()` and `inspect.signature`, and refuses any other keyword. None always stands for
the default.
"""

import inspect
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import wraps
from inspect import Parameter
from typing import Any, Literal, TypedDict, TypeVar, cast, get_args

from mingen_db.api.types import (
    Attributes,
    Breakdown,
    Column,
    ComparisonTable,
    Metric,
    MinusOne,
    Model,
    Order,
    PathLike,
    Predictor,
    Score,
    Table,
)
from mingen_db.errors import UsageError
from mingen_db.interrupts import Interruptible
from mingen_db.messages import Progress
from mingen_db.options.commands import UNLISTED, options_of
from mingen_db.options.declarations import Option

Function = TypeVar("Function", bound=Callable[..., Any])

# The one keyword that is no option of a command.
_PROGRESS = "Is called with a step's name, the steps done and their total."


def checked(function: Function) -> Function:
    """Makes an unknown keyword a UsageError, and lists the known ones in the signature.

    The declared options' descriptions are added to the docstring's last section, which is `Args:`.
    Every public call passes through here, so this is also where Ctrl-C becomes KeyboardInterrupt.
    """
    signature = inspect.signature(function)
    parameters = [p for p in signature.parameters.values() if p.kind is not Parameter.VAR_KEYWORD]
    docstring = inspect.cleandoc(function.__doc__ or "")
    unlisted: Sequence[Option] = ()
    if options := signature.parameters.get("options"):
        (keywords,) = get_args(options.annotation)
        parameters += [
            Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=kind)
            for name, kind in keywords.__annotations__.items()
        ]
        command = "export" if function.__name__ == "to_fst" else function.__name__
        docstring = _with_descriptions(docstring, parameters, options_of(command))
        unlisted = UNLISTED.get(command, ())
    known = [parameter.name for parameter in parameters if parameter.name != "self"]
    allowed = {*known, *(option.name for option in unlisted)}

    @wraps(function)
    def call(*arguments: Any, **options: Any) -> Any:
        if unknown := [name for name in options if name not in allowed]:
            title = function.__qualname__.removesuffix(".__init__")
            raise UsageError(" ".join(_refusal(title, name, known) for name in unknown))
        with Interruptible():
            return function(*arguments, **options)

    call.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    call.__doc__ = docstring
    return cast(Function, call)


def _with_descriptions(
    docstring: str, parameters: list[Parameter], options: Mapping[str, Option]
) -> str:
    """A parameter that the docstring describes itself is left at that."""
    lines = [docstring] if "Args:" in docstring else [docstring, "", "Args:"]
    for name in (p.name for p in parameters if f"\n    {p.name}: " not in docstring):
        if option := options.get(name):
            lines.append(f"    {name}: {_description(option)}")
        elif name == "progress":
            lines.append(f"    {name}: {_PROGRESS}")
    return "\n".join(lines)


def _description(option: Option) -> str:
    sentences, kind = [option.description], option.kind
    if kind.choices:
        sentences.append(f"The choices: {', '.join(kind.choices())}.")
    if option.in_python:
        sentences.append(f"Write it as {option.in_python}.")
    elif kind.is_repeated:
        sentences.append("May be a list.")
    return " ".join(sentences)


def _refusal(title: str, name: str, known: Collection[str]) -> str:
    refusal = f"{title} has no option {name}."
    if name.startswith("no_") and name[3:] in known:
        return f"{refusal} Did you mean {name[3:]}=False?"
    if nearest := get_close_matches(name.lower(), known, n=1):
        return f"{refusal} Did you mean {nearest[0]}?"
    if nearest := get_close_matches(name.lower(), known, n=3, cutoff=0):
        return f"{refusal} The nearest: {', '.join(nearest)}."
    return f"{refusal} It takes none."


# Reading a table


class Encoding(TypedDict, total=False):
    encoding: str | None


class Selecting(Encoding, total=False):
    where: str | None


class TableReading(Selecting, total=False):
    sheet: str | int | None
    header: bool | None


class WordReading(TableReading, total=False):
    input_column: Column | None
    mapping_column: Column | Sequence[Column] | None


class Notation(TypedDict, total=False):
    literal: bool | None
    variant_separator: str | None


class PairReading(WordReading, Notation, total=False):
    output_column: Column | None


class Segments(TypedDict, total=False):
    features: Table | Literal["ipa", "none"] | None
    minus_one: MinusOne | None
    spaced: bool | None


class FormReading(Segments, total=False):
    table: str | None
    frequency_column: Column | None
    weight_column: Column | None
    split_marks: bool | None
    rewrites: Table | None
    strip_output_prefix: str | None
    strip_input_prefix: str | None
    drop: str | Sequence[str] | None
    drop_tag: str | Sequence[str] | None
    max_form_length: int | None
    max_segments: int | None


# Learning


class AnyModel(TypedDict, total=False):
    illicit: Table | None
    attributes: Column | Sequence[Column] | None
    max_rules: int | None


class Learning(AnyModel, total=False):
    model: Model | None
    scalar_features: bool | None
    edge_classes: bool | None
    positions: bool | None
    each_site: bool | None
    phonology: bool | None
    cross_context: bool | None
    licensing: bool | None


class Scoring(TypedDict, total=False):
    score: Score | None
    alpha: float | None
    beta: float | None
    impugn: bool | None
    upper_alpha: float | None


class Running(TypedDict, total=False):
    threads: int | None
    progress: Progress | None


class Memory(TypedDict, total=False):
    memory_limit: str | None


class Cluster(TypedDict, total=False):
    scheduler: str | None


class Batching(Running, Memory, Cluster, total=False):
    checkpoints: PathLike | None
    part_size: int | None
    max_mappings: int | None


class RescoreKeywords(Scoring, Running, Memory, total=False):
    keep_steps: bool | None


class BuildKeywords(PairReading, FormReading, Learning, RescoreKeywords, total=False):
    """Those of reading a lexicon, of learning and of scoring."""


class Layout(Notation, total=False):
    lexeme_column: Column | None
    cell_column: Column | Sequence[Column] | None
    form_column: Column | None
    cells: str | Sequence[str] | None
    analysis: str | None


class BasesKeywords(TableReading, Layout, FormReading, Learning, Scoring, Batching, total=False):
    """Those of reading paradigms, of learning and of scoring."""


class CrossvalKeywords(PairReading, FormReading, Learning, Scoring, Batching, total=False):
    folds: int | None
    leave_one_out: bool | None
    fold_column: Column | None
    lexeme_column: Column | None
    seed: int | None
    sizes: int | str | Iterable[int] | None
    order: Order | None
    grid: Mapping[str, object] | Sequence[str] | None
    by: Breakdown | Sequence[Breakdown] | None


class InduceKeywords(TableReading, Layout, Segments, Running, Cluster, total=False):
    input_column: Column | None
    paradigms: bool | None
    table: str | None
    metric: Metric | None
    optional: bool | None
    data_weight: float | None
    lexicon_weight: float | None
    word_boundary: bool | None
    grammar: PathLike | None
    seed: int | None
    steps: int | None
    time_limit: float | None
    restarts: int | None


# Using a grammar


class WordAttributes(TypedDict, total=False):
    attributes: Attributes | None


class Asking(WordAttributes, total=False):
    mapping: str | None


class Ranking(Asking, total=False):
    top: int | None


class AttributeColumns(TypedDict, total=False):
    attribute_columns: Mapping[str, Column] | Sequence[str] | None


class Differences(AttributeColumns, total=False):
    rewrites: Table | None


class PredictKeywords(Ranking, WordReading, Differences, total=False):
    input: Table | None
    base: str | None


class Rivals(TypedDict, total=False):
    rival_column: Column | None


class RateKeywords(Asking, PairReading, Differences, Rivals, total=False):
    """Those of reading pairs, and of choosing their mapping and attributes."""


class Ratings(TypedDict, total=False):
    rating_column: Column | None


class Responses(Ratings, Rivals, total=False):
    scale: Sequence[float] | None
    covariates: Column | Sequence[Column] | None
    choice_column: Column | None
    counts_column: Column | None
    rival_counts_column: Column | None
    log_odds_column: Column | None
    productions: bool | None
    predictor: Predictor | None
    group_column: Column | None


class EvaluateKeywords(Asking, PairReading, Differences, Responses, total=False):
    errors: bool | None


class ExplainKeywords(Ranking, total=False):
    examples: int | None


class WugsKeywords(Asking, TableReading, total=False):
    exclude: Table | Sequence[Table] | None
    input_column: Column | None
    vowels: str | None
    syllables: int | None


class ReportKeywords(Asking, PairReading, Differences, Ratings, total=False):
    title: str | None
    top: int | None
    ratings: Table | None


class FstKeywords(WordAttributes, Encoding, total=False):
    input: Table | None


class ExportKeywords(Asking, WordReading, total=False):
    input: Table | None


class CompareKeywords(
    Responses, AttributeColumns, PairReading, FormReading, AnyModel, Running, Memory, total=False
):
    models: str | Sequence[str] | None
    by: ComparisonTable | None
    seed: int | None
    sensitivity: float | None
    insertion_cost: float | None
    distance_exponent: float | None
    neighbours: int | None
    mapping: str | None
    responses_sheet: str | int | None
    responses_header: bool | None
    responses_input_column: Column | None
    responses_output_column: Column | None
    responses_mapping_column: Column | Sequence[Column] | None
    responses_where: str | None
    responses_rewrites: Table | None
