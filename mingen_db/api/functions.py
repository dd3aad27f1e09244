"""The functions that learn or open a grammar, each the twin of a command."""

from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar, Unpack

from mingen_db.api import keywords, writing
from mingen_db.api.arguments import as_table
from mingen_db.api.frames import on_own_table
from mingen_db.api.grammar import Grammar
from mingen_db.api.keywords import checked
from mingen_db.api.telling import Logged, warn
from mingen_db.api.types import Options, PathLike, Table, Words
from mingen_db.messages import Listener
from mingen_db.store.files import scratch_folder

if TYPE_CHECKING:
    from pandas import DataFrame

Source = TypeVar("Source")


@checked
def build(
    lexicon: Table,
    output: PathLike | None = None,
    *,
    force: bool = False,
    **options: Unpack[keywords.BuildKeywords],
) -> Grammar:
    """Learns a grammar from pairs of words, and opens it.

    Args:
        lexicon: A file, a pandas or Polars DataFrame, an Arrow table or a DuckDB relation.
        output: The file to write. Default: a temporary one, removed when the grammar is closed.
    """
    return _written(writing.build, lexicon, output, {"force": force, **options})


@checked
def bases(
    paradigms: Table,
    output: PathLike | None = None,
    *,
    force: bool = False,
    **options: Unpack[keywords.BasesKeywords],
) -> Grammar:
    """Learns every pair of cells, and opens the grammar. Its method `bases` ranks the cells.

    Args:
        paradigms: A wide or a long table, a UniMorph file or a Paralex package.
        output: The file to write. Default: a temporary one, removed when the grammar is closed.
    """
    return _written(writing.bases, paradigms, output, {"force": force, **options})


@checked
def induce(
    words: Table | Words,
    output: PathLike | None = None,
    *,
    force: bool = False,
    **options: Unpack[keywords.InduceKeywords],
) -> Grammar:
    """Finds morphemes and ordered rules in words or paradigms, or scores a grammar, and opens it.

    Args:
        words: A file, a table or a list of words; or with `paradigms`, what `bases` takes.
        output: The file to write. Default: a temporary one, removed when the grammar is closed.
    """
    if (
        options.get("paradigms")
        and options.get("grammar") is None
        and options.get("threads") is None
    ):
        # A table has several searches by default, and a further process would run a script anew.
        options["threads"] = 1
    return _written(writing.induce, words, output, {"force": force, **options})


@checked
def crossval(lexicon: Table, **options: Unpack[keywords.CrossvalKeywords]) -> "DataFrame":
    """Measures accuracy on lexemes held out from learning.

    Args:
        lexicon: A file, a pandas or Polars DataFrame, an Arrow table or a DuckDB relation.
    """
    result = writing.crossval(lexicon, Logged(), options)
    warn(result.warnings)
    return result.to_frame()


@checked
def compare(
    lexicon: Table,
    responses: Table,
    output: PathLike | None = None,
    *,
    force: bool = False,
    **options: Unpack[keywords.CompareKeywords],
) -> "DataFrame":
    """Learns several models, and sets each against the responses to a wug test.

    Args:
        lexicon: A file or table to learn from. The keywords of `build` say how to read it.
        responses: Ratings, forced choices or productions; or bare pairs, to get just the scores.
        output: An HTML page to write, with a plot for each model.
    """
    listener, table = Logged(), as_table(responses)
    given = {"force": force, **options}
    result = writing.compare(lexicon, table, output, listener, given, typed=True)
    listener.tell(result.notes)
    warn(result.warnings)
    frame = on_own_table(result.to_frame(), result, table)
    return (
        frame.astype({"value": float}) if result.columns == ["model", "metric", "value"] else frame
    )


@checked
def open(path: PathLike) -> Grammar:
    """Opens a grammar for reading.

    Args:
        path: The file.
    """
    return Grammar(path)


@checked
def copy_example(name: str = "english", folder: PathLike | None = None) -> Path:
    """Copies a shipped example's files, and returns their folder. It overwrites no file.

    Args:
        name: The example.
        folder: Where to write. Default: a folder of the example's name, in the current one.
    """
    return writing.copy_example(name, folder)


def _written(
    write: Callable[[Source, PathLike, Listener, Options], None],
    source: Source,
    output: PathLike | None,
    options: Options,
) -> Grammar:
    """Opens the grammar that `write` makes, with the notes that it told."""
    listener = Logged()
    with ExitStack() as scratch:
        if output is None:
            output = scratch.enter_context(scratch_folder()) / "grammar.duckdb"
        write(source, output, listener, options)
        grammar = Grammar(output)
        grammar._scratch = scratch.pop_all()
    grammar.notes = listener.notes
    warn(grammar._file.grammar_warnings())
    return grammar
