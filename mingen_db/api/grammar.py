"""An open grammar, whose methods are the twins of the commands that read one."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Self, Unpack

from mingen_db import interrupts
from mingen_db.api import keywords, writing
from mingen_db.api.arguments import as_path, as_table
from mingen_db.api.frames import on_own_table
from mingen_db.api.handle import Handle, in_turn
from mingen_db.api.keywords import checked
from mingen_db.api.notebook import summary_html
from mingen_db.api.telling import tell, warn
from mingen_db.api.types import ExportFormat, PathLike, Table, Words
from mingen_db.results import Result

if TYPE_CHECKING:
    from pandas import DataFrame
    from pynini import Fst


class Grammar(Handle):
    """A grammar file, open for reading. Use it in a `with` block, or call `close`.

    A table may be a path, a pandas or Polars DataFrame, an Arrow table or a DuckDB relation.
    Threads may share a Grammar, and their calls take turns. It is pickled as its path.

    Attributes:
        path: The file.
    """

    @checked
    def __init__(self, path: PathLike) -> None:
        """Opens a grammar file for reading.

        Args:
            path: The file.
        """
        super().__init__(as_path(path).absolute())
        self._open()

    @checked
    @in_turn
    def predict(
        self, words: Words | PathLike | None = None, **options: Unpack[keywords.PredictKeywords]
    ) -> "DataFrame":
        """Gives each word's outputs, best first.

        Args:
            words: One word, several, or a table. Default: the test forms of a .in file.
        """
        return self._frame(self._file.predict(words, options))

    @checked
    @in_turn
    def rate(self, pairs: Table, **options: Unpack[keywords.RateKeywords]) -> "DataFrame":
        """Gives the pairs back in order, with their own columns, score, probability and rule_id.

        Rows with a rival also get rival_score and share.

        Args:
            pairs: A file or table of inputs and outputs.
        """
        file, table = self._file, as_table(pairs)
        result = file.rate(table, options, typed=True)
        return on_own_table(self._frame(result).astype({"rule_id": "Int64"}), result, table)

    @checked
    @in_turn
    def invert(self, words: Words, **options: Unpack[keywords.Ranking]) -> "DataFrame":
        """Gives the inputs that could yield each word, best first, in the columns of `predict`.

        Args:
            words: One word, several, or a table with one column or with a column `output`.
        """
        return self._frame(self._file.invert(words, options))

    @checked
    @in_turn
    def evaluate(self, pairs: Table, **options: Unpack[keywords.EvaluateKeywords]) -> "DataFrame":
        """Measures the grammar. A metric that cannot be computed is NaN.

        Args:
            pairs: A file or table of gold forms, ratings, forced choices or productions.
        """
        frame = self._frame(self._file.evaluate(pairs, options))
        return frame.astype({"value": float} if "value" in frame else {"rule_id": "Int64"})

    @checked
    @in_turn
    def explain(self, word: str, **options: Unpack[keywords.ExplainKeywords]) -> "DataFrame":
        """Gives each output of a word with its rule, support and exceptions.

        An induced grammar gives the word's derivation instead, and takes no keywords.

        Args:
            word: The one word to explain.
        """
        frame = self._frame(self._file.explain(word, options))
        whole_numbers = ("rule_id", "hits", "scope", "impugned_by")
        return frame.astype({name: "Int64" for name in whole_numbers if name in frame})

    @checked
    @in_turn
    def wugs(self, change: str, **options: Unpack[keywords.WugsKeywords]) -> "DataFrame":
        """Makes up words that a change's rules just cover, or just miss.

        Args:
            change: The change, such as "ɪ -> ʌ" or "∅ -> d".
        """
        return self._frame(self._file.wugs(change, options))

    @checked
    @in_turn
    def bases(self) -> "DataFrame":
        """Gives the cells of a grammar of paradigms, with their metrics, best base first."""
        return self._frame(self._file.bases())

    @checked
    @in_turn
    def query(
        self, sql: str, parameters: Sequence[object] | Mapping[str, object] | None = None
    ) -> "DataFrame":
        """Runs one statement that only reads.

        Args:
            sql: The statement.
            parameters: The values of its `?` or `$name`.
        """
        frame, warnings = self._file.query_frame(sql, parameters)
        warn(warnings)
        return frame

    @checked
    @in_turn
    def report(
        self, output: PathLike, *, force: bool = False, **options: Unpack[keywords.ReportKeywords]
    ) -> Path:
        """Writes one HTML page that works offline, and returns its path.

        Args:
            output: The file to write.
        """
        self._tell(self._file.report(output, {"force": force, **options}))
        return as_path(output)

    @checked
    @in_turn
    def export(
        self,
        to: ExportFormat,
        output: PathLike,
        *,
        force: bool = False,
        **options: Unpack[keywords.ExportKeywords],
    ) -> Path:
        """Writes the grammar in another format, and returns the path.

        Args:
            to: The format.
            output: The file to write, or the folder for parquet.
        """
        warn(self._file.export(to, output, {"force": force, **options}))
        return as_path(output)

    @checked
    @in_turn
    def to_fst(self, mapping: str | None = None, **options: Unpack[keywords.FstKeywords]) -> "Fst":
        """Gives a mapping as a Pynini transducer.

        Args:
            mapping: The one to give, of several.
        """
        fst, warnings = self._file.transducer({"mapping": mapping, **options})
        warn(warnings)
        return fst

    @checked
    @in_turn
    def rescore(self, **options: Unpack[keywords.RescoreKeywords]) -> Self:
        """Changes the scores in the file, without learning again. Options left out are kept."""
        self._refuse_if_closed()
        self._release()
        writing.rescore(self.path, options)
        self._open()
        return self

    @checked
    @in_turn
    def close(self) -> None:
        """Closes the file, and removes it if it is temporary."""
        with interrupts.held():
            self._is_closed = True
            self._release()
            self._scratch.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Grammar({str(self.path)!r})"

    @in_turn
    def _repr_html_(self) -> str:
        return summary_html(self.path, None if self._is_closed else self._file)

    def _tell(self, result: Result) -> None:
        self._of_thread.notes = result.notes
        tell(result.notes)
        warn(result.warnings)

    def _frame(self, result: Result) -> "DataFrame":
        self._tell(result)
        return result.to_frame()
