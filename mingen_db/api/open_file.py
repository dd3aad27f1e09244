"""The commands that read a grammar. Each imports its work only when it runs."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mingen_db.api.arguments import (
    as_path,
    as_table,
    idle_options,
    output_words,
    prepared,
    words_and_table,
)
from mingen_db.api.types import Options, PathLike, Table, Words
from mingen_db.errors import GrammarFileError
from mingen_db.results import Result
from mingen_db.store import definitions, files
from mingen_db.store.catalogue import Definition, left_out
from mingen_db.store.connections import Connection, Reach
from mingen_db.store.namesakes import displaced_names

if TYPE_CHECKING:
    from pandas import DataFrame
    from pynini import Fst

    from mingen_db.analysis.own_rows import OwnRows
    from mingen_db.analysis.querying import Rows
    from mingen_db.engine.model import Model

_WORD_READING = (
    "encoding",
    "sheet",
    "header",
    "input_column",
    "mapping_column",
    "where",
    "attribute_columns",
)


@contextmanager
def open_file(grammar: PathLike) -> Iterator[OpenFile]:
    path = as_path(grammar)
    with files.reading(path) as connection:
        yield OpenFile(path, connection, path.stat())


def _for_test_file(options: Options) -> dict[str, Any]:
    from mingen_db.engine.file_reading import refuse_attributes_given_twice

    refuse_attributes_given_twice(options)
    return prepared(options)


@dataclass(frozen=True)
class OpenFile:
    path: Path
    connection: Connection
    status_when_opened: os.stat_result

    def predict(self, words: Words | PathLike | None, options: Options) -> Result:
        from mingen_db.analysis.prediction import predict

        given = _for_test_file(options)
        listed, given["input"] = words_and_table(words, given.get("input"))
        idle = idle_options(given, _WORD_READING, "input")
        source = given.pop("input")
        result = predict(self.connection, listed, source=source, **given)
        result.warnings += idle
        return self._with_weights(result)

    def rate(self, pairs: Table, options: Options, *, typed: bool) -> OwnRows:
        """With `typed`, numbers come back as numbers."""
        from mingen_db.analysis.rating import rate

        return rate(self.connection, as_table(pairs), typed=typed, **_for_test_file(options))

    def invert(self, words: Words, options: Options) -> Result:
        from mingen_db.analysis.inversion import invert

        listed, notes = output_words(words)
        result = invert(self.connection, listed, **_for_test_file(options))
        result.notes += notes
        return self._with_weights(result)

    def evaluate(self, pairs: Table, options: Options) -> Result:
        from mingen_db.studies.evaluation.evaluate import evaluate

        return evaluate(self.connection, as_table(pairs), **_for_test_file(options))

    def explain(self, word: str, options: Options) -> Result:
        from mingen_db.analysis.prediction import explain

        return self._with_weights(explain(self.connection, word, **_for_test_file(options)))

    def wugs(self, change: str, options: Options) -> Result:
        from mingen_db.analysis.wugs import wugs

        result = wugs(self.connection, change, **_for_test_file(options))
        reading = ["encoding", "sheet", "header", "where", "input_column"]
        result.warnings += idle_options(options, reading, "exclude")
        return result

    def query(self, sql: str) -> Result:
        from mingen_db.analysis.querying import as_result

        result, warnings = self._query(sql, None, as_result)
        result.warnings += warnings
        return result

    def query_frame(self, sql: str, parameters: object) -> tuple[DataFrame, list[str]]:
        """Also returns warnings. DuckDB makes the DataFrame, which is fast and keeps the types."""
        return self._query(sql, parameters, Connection.df)

    def bases(self) -> Result:
        from mingen_db.analysis.paradigms import rank_bases

        return rank_bases(self.connection)

    def induced(self) -> Result:
        """What `induce` prints."""
        return self._model.findings(self.connection)

    def report(self, output: PathLike, options: Options) -> Result:
        """The result holds only notes and warnings."""
        from mingen_db.export.report import write_report

        return write_report(self.connection, self.path, as_path(output), **_for_test_file(options))

    def export(self, to: str, output: PathLike, options: Options) -> list[str]:
        """Returns warnings for the user."""
        from mingen_db.export import INPUT_READING, export

        warnings = export(
            self.connection, self.path, to, as_path(output), **_for_test_file(options)
        )
        return warnings + idle_options(options, ["encoding", *INPUT_READING], "input")

    def transducer(self, options: Options) -> tuple[Fst, list[str]]:
        """Also returns warnings for the user."""
        from mingen_db.export.transducers import transducer

        fst, warnings = transducer(self.connection, **_for_test_file(options))
        return fst, warnings + idle_options(options, ["encoding"], "input")

    def grammar_warnings(self) -> list[str]:
        return self._model.warnings_on_grammar(self.connection)

    def summary(self) -> str:
        return self._model.summarize(self.connection, str(self.path))

    def bases_summary(self) -> str:
        from mingen_db.analysis.paradigms import summarize_bases

        return summarize_bases(self.connection, str(self.path))

    def _with_weights(self, result: Result) -> Result:
        from mingen_db.analysis.prediction import with_weighted_counts

        return with_weighted_counts(self.connection, result)

    def _query(
        self, sql: str, parameters: object, fetch: Callable[[Connection], Rows]
    ) -> tuple[Rows, list[str]]:
        from mingen_db.analysis.query_limits import check_displaced, check_left_out
        from mingen_db.analysis.querying import query

        warnings = check_left_out(sql, parameters, self._added, self._left_out)
        warnings += check_displaced(sql, parameters, self._added, self._displaced)
        return query(self.connection, sql, parameters, fetch, self._added, self._reopened), warnings

    @property
    def _model(self) -> Model:
        from mingen_db.models.registry import model_of

        return model_of(self.connection)

    @cached_property
    def _left_out(self) -> list[str]:
        return left_out(self.connection)

    @cached_property
    def _displaced(self) -> list[str]:
        return displaced_names(self.connection)

    @cached_property
    def _added(self) -> list[Definition]:
        return definitions.added_definitions(self.connection)

    def _reopened(self, reach: Reach) -> AbstractContextManager[Connection]:
        if not (self.path.exists() and os.path.samestat(self.path.stat(), self.status_when_opened)):
            raise GrammarFileError(f"{self.path} has been replaced or moved. Open it again.")
        return files.reading(self.path, reach)
