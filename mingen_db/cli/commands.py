"""What each command does with its values: it calls the API, and prints the result.

A command gets its options from `mingen_db.options.commands`, by its name. They have the names of
the API's keywords, so it hands them on unchanged.
"""

from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Any

import click

from mingen_db.api import writing
from mingen_db.cli.output import show, tell, warn
from mingen_db.cli.parsing import command
from mingen_db.cli.progress import displaying

if TYPE_CHECKING:
    from mingen_db.api.open_file import OpenFile

_grammar = click.argument("grammar", type=click.Path())


def _opened(grammar: str) -> AbstractContextManager["OpenFile"]:
    """A command's help need not wait for the code that reads a file."""
    from mingen_db.api.open_file import open_file

    return open_file(grammar)


# Learn a grammar


@command(example="mingen-db example english")
@click.argument("name", default="english")
@click.argument("folder", required=False)
def example(name: str, folder: str | None) -> None:
    """Copy an example's files into FOLDER, by default ./NAME."""
    target = writing.copy_example(name, folder)
    tell([f"The example is in {target}; {target / 'README.md'} describes it."])


@command(example="mingen-db build english/lexicon.tsv -o english.duckdb")
@click.argument("lexicon")
def build(lexicon: str, output: str, **given: Any) -> None:
    """Learn a grammar from a file of word pairs.

    LEXICON is a table of inputs and outputs, a DuckDB file with one, or - for standard input.
    """
    with displaying() as display:
        writing.build(lexicon, output, display, given | {"progress": display.progress})
    with _opened(output) as file:
        warn(file.grammar_warnings())
        tell([file.summary()])


@command(example="mingen-db bases nouns.csv -o nouns.duckdb")
@click.argument("paradigms")
def bases(paradigms: str, output: str, output_format: str | None, **given: Any) -> None:
    """Learn every pair of a paradigm's cells, and rank the cells as bases.

    PARADIGMS is a wide table (a column a cell), a long one (lexeme, cell, form), a UniMorph
    file, or the JSON file or folder of a Paralex package.
    """
    with displaying() as display:
        writing.bases(paradigms, output, display, given | {"progress": display.progress})
    with _opened(output) as file:
        warn(file.grammar_warnings())
        show(file.bases(), output_format)
        tell([file.bases_summary()])


@command(example="mingen-db induce words.txt -o words.duckdb --time-limit 60")
@click.argument("words")
def induce(words: str, output: str, output_format: str | None, **given: Any) -> None:
    """Find morphemes and ordered rules in bare words, or in a table of paradigms.

    WORDS is a file, or - for standard input. With --paradigms it is a table, laid out as for
    bases. GRAMMAR keeps the best grammar so far. If the search is cut short, the same command
    resumes it.
    """
    with displaying() as display:
        writing.induce(words, output, display, given | {"progress": display.progress})
    with _opened(output) as file:
        show(file.induced(), output_format)
        tell([file.summary()])


@command(example="mingen-db rescore english.duckdb --alpha 0.75")
@_grammar
def rescore(grammar: str, **given: Any) -> None:
    """Score and prune a grammar's rules anew.

    Options left out keep their values.
    """
    with displaying() as display:
        steps = writing.rescore(grammar, given | {"progress": display.progress})
    done = f"Ran again: {', '.join(steps)}." if steps else "No setting changed."
    with _opened(grammar) as file:
        tell([done, file.summary()])


# Use it on words


@command(example="mingen-db predict english.duckdb splɪŋ glid --top 2")
@_grammar
@click.argument("words", nargs=-1, metavar="[WORD]...")
def predict(grammar: str, words: tuple[str, ...], output_format: str | None, **given: Any) -> None:
    """Inflect words: each output with its score, best first.

    With no words, inflects the test forms of the .in file that the grammar was built from.
    """
    with _opened(grammar) as file:
        show(file.predict(words or None, given), output_format)


@command(example="mingen-db rate english.duckdb pairs.csv")
@_grammar
@click.argument("pairs")
def rate(grammar: str, pairs: str, output_format: str | None, **given: Any) -> None:
    """Add the grammar's score to each row of a file of pairs.

    A row with a rival also gets that form's score, and the output's share of the two.
    """
    with _opened(grammar) as file:
        show(file.rate(pairs, given, typed=False), output_format)


@command(example="mingen-db invert english.duckdb splʌŋ")
@_grammar
@click.argument("words", nargs=-1, required=True, metavar="WORD...")
def invert(grammar: str, words: tuple[str, ...], output_format: str | None, **given: Any) -> None:
    """Find the inputs that could give each word, best first."""
    with _opened(grammar) as file:
        show(file.invert(words, given), output_format)


@command(example='mingen-db wugs english.duckdb --change "ɪ -> ʌ"')
@_grammar
def wugs(grammar: str, change: str, output_format: str | None, **given: Any) -> None:
    """Make up words that a change's rules just cover, or just miss."""
    with _opened(grammar) as file:
        show(file.wugs(change, given), output_format)


# Look into it


@command(example="mingen-db explain english.duckdb splɪŋ")
@_grammar
@click.argument("word")
def explain(grammar: str, word: str, output_format: str | None, **given: Any) -> None:
    """Show the rule behind each output of a word, with its support and exceptions.

    For a grammar of slots, show each output in glossed morphs, with the reasons for each.
    For an induced grammar, show the word's derivation rule by rule.
    """
    with _opened(grammar) as file:
        show(file.explain(word, given), output_format)


@command(example='mingen-db query english.duckdb "SELECT notation, score FROM rules LIMIT 5"')
@_grammar
@click.argument("sql")
def query(grammar: str, sql: str, output_format: str | None) -> None:
    """Run one SQL statement that only reads.

    The statement "SHOW TABLES" lists the views.
    """
    with _opened(grammar) as file:
        show(file.query(sql), output_format)


@command(example="mingen-db report english.duckdb -o english.html")
@_grammar
def report(grammar: str, output: str, **given: Any) -> None:
    """Write one HTML page about a grammar, which works offline."""
    with _opened(grammar) as file:
        told = file.report(output, given)
    tell(told.notes)
    warn(told.warnings)
    tell([f"Wrote {output}. Open it in a browser."])


@command(example="mingen-db export english.duckdb --to parquet -o tables")
@_grammar
def export(grammar: str, to: str, output: str, **given: Any) -> None:
    """Write a grammar in another program's format."""
    with _opened(grammar) as file:
        warn(file.export(to, output, given))


# Measure it


@command(example="mingen-db evaluate english.duckdb ratings.csv --scale 1 7")
@_grammar
@click.argument("pairs", metavar="FILE")
def evaluate(grammar: str, pairs: str, output_format: str | None, **given: Any) -> None:
    """Measure a grammar against gold forms, ratings, forced choices or productions."""
    with _opened(grammar) as file:
        show(file.evaluate(pairs, given), output_format)


@command(example="mingen-db compare english/lexicon.tsv ratings.csv --scale 1 7 -o models.html")
@click.argument("lexicon")
@click.argument("responses")
def compare(
    lexicon: str, responses: str, output: str | None, output_format: str | None, **given: Any
) -> None:
    """Learn several models, and set each against the responses to a wug test.

    RESPONSES holds ratings, forced choices or productions. For a bare list of pairs, gives each
    model's scores.
    """
    with displaying() as display:
        given["progress"] = display.progress
        result = writing.compare(lexicon, responses, output, display, given, typed=False)
    show(result, output_format)
    tell([] if output is None else [f"Wrote {output}. Open it in a browser."])


@command(example="mingen-db crossval english/lexicon.tsv --folds 5 --by fold")
@click.argument("lexicon")
def crossval(lexicon: str, output_format: str | None, **given: Any) -> None:
    """Measure accuracy on lexemes held out from learning."""
    with displaying() as display:
        result = writing.crossval(lexicon, display, given | {"progress": display.progress})
    show(result, output_format)
