"""The types of the API's arguments. None of them needs pandas, Polars or PyArrow imported."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, Protocol, TypeAlias


class Frame(Protocol):
    """A pandas or Polars DataFrame, a LazyFrame, an Arrow table or a DuckDB relation."""

    @property
    def columns(self) -> Any: ...


class ArrowStream(Protocol):
    """Anything that offers the Arrow C stream, such as a RecordBatchReader or a Series."""

    def __arrow_c_stream__(self, requested_schema: Any = None) -> Any: ...


class ArrowArray(Protocol):
    """One column of Arrow values."""

    def to_pylist(self) -> list[Any]: ...


PathLike: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = PathLike | Frame | ArrowStream | ArrowArray
Words: TypeAlias = str | Iterable[str] | Frame | ArrowStream | ArrowArray
# A name, or a number counted from 1.
Column: TypeAlias = str | int
# Such as {"gender": "f"} or ["gender=f"].
Attributes: TypeAlias = Mapping[str, object] | Sequence[str]
# A command's options, under the names of the API's keywords. None stands for the default.
Options: TypeAlias = Mapping[str, Any]

# These two only help editors and mypy. What a call takes is up to the registry of models.
Model: TypeAlias = Literal["wilson-li", "albright-hayes", "extended", "slots"]
Score: TypeAlias = Literal[
    "confidence",
    "reliability",
    "discounted",
    "type-frequency",
    "token-frequency",
    "length-weighted",
    "probability",
]

MinusOne: TypeAlias = Literal["minus", "unspecified"]
Metric: TypeAlias = Literal["paper", "exact"]
Order: TypeAlias = Literal["random", "frequency"]
Breakdown: TypeAlias = Literal["fold", "mapping", "word", "output"]
Predictor: TypeAlias = Literal["score", "probability"]
ComparisonTable: TypeAlias = Literal["model", "item", "neighbour"]
ExportFormat: TypeAlias = Literal["fst", "sum", "rules", "parquet", "grammar"]
