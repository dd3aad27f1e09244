"""The Python API: a twin of the command line that returns DataFrames."""

from __future__ import annotations

import logging
import os
import warnings
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from mingen_db.analysis import paradigms, prediction, querying, rating
from mingen_db.analysis.repairs import harmful_repairs
from mingen_db.analysis.requests import GivenAttributes
from mingen_db.errors import GrammarFileError, MingenWarning, UsageError
from mingen_db.results import Result
from mingen_db.store import files
from mingen_db.store.connections import Connection

if TYPE_CHECKING:
    from pandas import DataFrame
    from pynini import Fst

PathLike = str | os.PathLike[str]

_log = logging.getLogger("mingen_db")


class Grammar:
    """A grammar file, open for reading. Use it in a `with` block, or call `close`.

    `notes` holds what the build or the latest call had to say about how it read its input.
    """

    def __init__(self, path: PathLike) -> None:
        self.path = Path(path).absolute()
        self.notes: list[str] = []
        self._scratch = ExitStack()
        self._file = ExitStack()
        self._open_connection: Connection | None = None
        self._open()

    def predict(
        self,
        words: str | Iterable[str] | DataFrame | None = None,
        *,
        input: PathLike | DataFrame | None = None,
        mapping: str | None = None,
        base: str | None = None,
        attributes: GivenAttributes = None,
        top: int | None = None,
        **reading: Any,
    ) -> DataFrame:
        """Each word's outputs, best first. `input` is a file or a DataFrame of further words."""
        if hasattr(words, "columns") or isinstance(words, os.PathLike):
            if input is not None:
                raise UsageError("Give one table of words, not two.")
            words, input = None, words
        return self._frame(
            prediction.predict(
                self._connection,
                words,
                source=input,
                mapping=mapping,
                base=base,
                attributes=attributes,
                top=top,
                **reading,
            )
        )

    def rate(
        self, pairs: PathLike | DataFrame, *, mapping: str | None = None, **reading: Any
    ) -> DataFrame:
        """The pairs, in order and with their own columns, plus score, probability and rule_id."""
        result, lines = rating.rate(self._connection, pairs, mapping=mapping, typed=True, **reading)
        frame = self._frame(result).astype({"rule_id": "Int64"})
        if isinstance(pairs, str | os.PathLike):
            return frame
        # A DataFrame keeps its own types, index and empty rows. A row's line is its place.
        added = frame[rating.ADDED_COLUMNS].set_axis(lines).reindex(range(1, len(pairs) + 1))
        own = pairs.set_axis(rating.renamed(list(pairs.columns)), axis="columns")
        return own.assign(**{name: added[name].array for name in rating.ADDED_COLUMNS})

    def invert(
        self,
        words: str | Iterable[str],
        *,
        mapping: str | None = None,
        attributes: GivenAttributes = None,
        top: int | None = None,
    ) -> DataFrame:
        """The inputs that could give each word, best first, in the columns of `predict`."""
        from mingen_db.analysis.inversion import invert

        return self._frame(
            invert(self._connection, words, mapping=mapping, attributes=attributes, top=top)
        )

    def evaluate(self, pairs: PathLike | DataFrame, **options: Any) -> DataFrame:
        """Metrics against gold forms, ratings or choices, with the options of the command."""
        from mingen_db.studies.evaluation.evaluate import evaluate

        frame = self._frame(evaluate(self._connection, pairs, **options))
        return frame.astype({"value": float} if "value" in frame else {"rule_id": "Int64"})

    def bases(self) -> DataFrame:
        """The cells of a grammar of paradigms, with their metrics, best base first."""
        return self._frame(paradigms.rank_bases(self._connection))

    def query(self, sql: str, parameters: Any = None) -> DataFrame:
        """Runs one statement that only reads. `parameters` fill its `?` or `$name`."""
        with querying.executing(self._connection, sql, parameters) as cursor:
            return cursor.df()

    def export(self, to: str, output: PathLike, *, force: bool = False, **options: Any) -> Path:
        """Writes the grammar in another format. The options are those of `mingen-db export`."""
        from mingen_db.export import export

        self._warn(export(self._connection, self.path, to, Path(output), force=force, **options))
        return Path(output)

    def explain(self, word: str, **options: Any) -> DataFrame:
        """Each output with its rule, support and exceptions. Options as in `mingen-db explain`."""
        from mingen_db.analysis.explanation import explain

        frame = self._frame(explain(self._connection, word, **options))
        counts = ("rule_id", "hits", "scope", "impugned_by")
        return frame.astype({name: "Int64" for name in counts if name in frame})

    def wugs(self, change: str, **options: Any) -> DataFrame:
        """Made-up hits and near misses of a change. Options as in `mingen-db wugs`."""
        from mingen_db.analysis.wugs import wugs

        return self._frame(wugs(self._connection, change, **options))

    def report(self, output: PathLike, *, force: bool = False, **options: Any) -> Path:
        """Writes one HTML page that works offline. Options as in `mingen-db report`."""
        from mingen_db.export.report import write_report

        told = write_report(self._connection, self.path, Path(output), force=force, **options)
        self._tell(told.notes)
        self._warn(told.warnings)
        return Path(output)

    def to_fst(
        self,
        mapping: str | None = None,
        *,
        attributes: GivenAttributes = None,
        input: PathLike | DataFrame | None = None,
        encoding: str | None = None,
    ) -> Fst:
        """A mapping as a Pynini transducer. `input` holds words whose segments it should read."""
        from mingen_db.export.fst.transducers import transducer

        fst, messages = transducer(
            self._connection, mapping=mapping, attributes=attributes, input=input, encoding=encoding
        )
        self._warn(messages)
        return fst

    def rescore(self, **options: Any) -> Self:
        """Changes the scoring options in the file, without learning again."""
        from mingen_db.models.building import rescore_file

        self._file.close()
        try:
            rescore_file(self.path, **options)
        finally:
            self._open()
        return self

    def close(self) -> None:
        self._file.close()
        self._scratch.close()
        self._open_connection = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Grammar({str(self.path)!r})"

    def _open(self) -> None:
        self._open_connection = None
        self._open_connection = self._file.enter_context(files.reading(self.path))

    @property
    def _connection(self) -> Connection:
        if self._open_connection is None:
            raise GrammarFileError(f"{self.path} has been closed. Open it again.")
        return self._open_connection

    def _frame(self, result: Result) -> DataFrame:
        self._tell(result.notes)
        self._warn(result.warnings, depth=4)
        return result.to_frame()

    def _warn(self, messages: list[str], depth: int = 3) -> None:
        for message in messages:
            warnings.warn(message, MingenWarning, stacklevel=depth)

    def _tell(self, notes: list[str]) -> None:
        self.notes = notes
        for note in notes:
            _log.warning(note)


def build(
    lexicon: PathLike | DataFrame,
    output: PathLike | None = None,
    *,
    force: bool = False,
    **options: Any,
) -> Grammar:
    """Learns a grammar and opens it. The options are those of `mingen-db build`.

    Without `output` the file is temporary, and is removed when the grammar is closed.
    """
    from mingen_db.models.building import build_file

    return _written(partial(build_file, lexicon, force=force, **options), output)


def bases(
    paradigms: PathLike | DataFrame,
    output: PathLike | None = None,
    *,
    force: bool = False,
    **options: Any,
) -> Grammar:
    """Learns every pair of cells and opens the grammar, whose `bases` method ranks the cells.

    The options are those of `mingen-db bases`. Without `output` the file is temporary.
    """
    from mingen_db.studies.bases import bases_file

    return _written(partial(bases_file, paradigms, force=force, **options), output)


def crossval(lexicon: PathLike | DataFrame, **options: Any) -> DataFrame:
    """Accuracy on held-out lexemes. The options are those of `mingen-db crossval`."""
    from mingen_db.studies.crossval import crossval

    result = crossval(lexicon, **options)
    for note in result.notes:
        _log.warning(note)
    for message in result.warnings:
        warnings.warn(message, MingenWarning, stacklevel=2)
    return result.to_frame()


def induce(
    words: PathLike | DataFrame | Iterable[str],
    output: PathLike | None = None,
    *,
    force: bool = False,
    **options: Any,
) -> Grammar:
    """Finds morphemes and ordered rules in bare words, or scores a `grammar`, and opens the file.

    The options are those of `mingen-db induce`. Without `output` the file is temporary.
    """
    from mingen_db.models.induction.inducing import induce_file

    told: list[str] = []

    def tell(notes: Iterable[str]) -> None:
        for note in notes:
            told.append(note)
            _log.warning(note)

    grammar = _written(partial(induce_file, words, tell=tell, force=force, **options), output)
    grammar.notes = told
    return grammar


def _written(write: Callable[[Path], list[str] | None], output: PathLike | None) -> Grammar:
    with ExitStack() as scratch:
        if output is None:
            output = scratch.enter_context(files.scratch_folder()) / "grammar.duckdb"
        notes = write(Path(output)) or []
        grammar = Grammar(output)
        grammar._scratch = scratch.pop_all()
    grammar._tell(notes)
    grammar._warn(harmful_repairs(grammar._connection), depth=4)
    return grammar


def open(path: PathLike) -> Grammar:
    """Opens a grammar file for reading."""
    return Grammar(path)
