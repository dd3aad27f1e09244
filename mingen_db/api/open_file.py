"""The commands that read a grammar. Each imports its work only when it runs."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterator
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


def _prepared(command: str, options: Options, unread: Collection[str] = ()) -> dict[str, Any]:
    from mingen_db.engine.file_reading import refuse_attributes_given_twice

    refuse_attributes_given_twice(options)
    return prepared(command, options, unread)


@dataclass(frozen=True)
class OpenFile:
    path: Path
    connection: Connection
    status_when_opened: os.stat_result

    def predict(self, words: Words | PathLike | None, options: Options) -> Result:
        from mingen_db.analysis.prediction import predict

        listed, table = words_and_table(words, options.get("input"))
        options = {**options, "input": table}
        idle = idle_options("predict", options, _WORD_READING, "input")
        # The encoding is also that of the rewrites.
        given = _prepared("predict", options, idle.keys() - {"encoding"})
        source = given.pop("input")
        result = predict(self.connection, listed, source=source, **given)
        result.warnings += idle.values()
        return self._with_weights(result)

    def rate(self, pairs: Table, options: Options, *, typed: bool) -> OwnRows:
        """With `typed`, numbers come back as numbers."""
        from mingen_db.analysis.rating import rate

        return rate(self.connection, as_table(pairs), typed=typed, **_prepared("rate", options))

    def invert(self, words: Words, options: Options) -> Result:
        from mingen_db.analysis.inversion import invert

        listed, notes = output_words(words)
        result = invert(self.connection, listed, **_prepared("invert", options))
        result.notes += notes
        return self._with_weights(result)

    def evaluate(self, pairs: Table, options: Options) -> Result:
        from mingen_db.studies.evaluation.evaluate import evaluate

        return evaluate(self.connection, as_table(pairs), **_prepared("evaluate", options))

    def explain(self, word: str, options: Options) -> Result:
        from mingen_db.analysis.prediction import explain

        return self._with_weights(explain(self.connection, word, **_prepared("explain", options)))

    def wugs(self, change: str, options: Options) -> Result:
        from mingen_db.analysis.wugs import wugs

        reading = ["encoding", "sheet", "header", "where", "input_column"]
        idle = idle_options("wugs", options, reading, "exclude")
        result = wugs(self.connection, change, **_prepared("wugs", options, idle))
        result.warnings += idle.values()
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

        given = _prepared("report", options)
        return write_report(self.connection, self.path, as_path(output), **given)

    def export(self, to: str, output: PathLike, options: Options) -> list[str]:
        """Returns warnings for the user."""
        from mingen_db.export import INPUT_READING, export

        idle = idle_options("export", options, ["encoding", *INPUT_READING], "input")
        given = _prepared("export", {"to": to, **options}, idle)
        return [*export(self.connection, self.path, path=as_path(output), **given), *idle.values()]

    def transducer(self, options: Options) -> tuple[Fst, list[str]]:
        """Also returns warnings for the user."""
        from mingen_db.export.transducers import transducer

        idle = idle_options("export", options, ["encoding"], "input")
        fst, warnings = transducer(self.connection, **_prepared("export", options, idle))
        return fst, [*warnings, *idle.values()]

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
