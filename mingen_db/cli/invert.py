from pathlib import Path
from typing import Any

import click

from mingen_db.analysis.inversion import invert
from mingen_db.cli import options
from mingen_db.cli.output import show
from mingen_db.store.files import reading


@click.command("invert")
@options.grammar
@click.argument("words", nargs=-1, required=True, metavar="WORD...")
@options.mapping
@options.word_attributes
@click.option("--top", type=int, metavar="N", help="At most N inputs a word and mapping.")
@options.output_format
def command(grammar: Path, words: tuple[str, ...], output_format: str | None, **given: Any) -> None:
    """Find the inputs that could give each word, best first."""
    with reading(grammar) as connection:
        show(invert(connection, words, **given), output_format)
