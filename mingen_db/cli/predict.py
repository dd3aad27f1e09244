from pathlib import Path
from typing import Any

import click

from mingen_db.analysis.prediction import predict
from mingen_db.cli import options
from mingen_db.cli.output import show
from mingen_db.store.files import reading


@click.command("predict")
@options.grammar
@click.argument("words", nargs=-1, metavar="[WORD]...")
@click.option("--input", "source", metavar="FILE", help="A list of words, or - for standard input.")
@options.mapping
@click.option("--base", metavar="CELL", help="Fill paradigms from this cell, not the best base.")
@options.word_attributes
@click.option("--top", type=int, metavar="N", help="At most N outputs a word and mapping.")
@options.word_reading
@options.output_format
def command(grammar: Path, words: tuple[str, ...], output_format: str | None, **given: Any) -> None:
    """Inflect words: each output with its score, best first.

    With no words, inflects the test forms of the .in file that the grammar was built from.
    """
    with reading(grammar) as connection:
        show(predict(connection, words or None, **given), output_format)
