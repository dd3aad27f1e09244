from pathlib import Path
from typing import Any

import click

from mingen_db.analysis.wugs import wugs
from mingen_db.cli import options
from mingen_db.cli.output import show
from mingen_db.store.files import reading


@click.command("wugs")
@options.grammar
@click.option("--change", required=True, metavar='"A -> B"', help='Such as "ɪ -> ʌ" or "∅ -> d".')
@click.option("--exclude", metavar="FILE", multiple=True, help="Further real words to leave out.")
@click.option("--vowels", metavar="VALUES", help="The vowels' features. Default: +syllabic.")
@click.option("--syllables", type=int, metavar="N", help="Default: the fewest that are common.")
@options.mapping
@options.word_attributes
@options.encoding
@options.output_format
def command(grammar: Path, output_format: str | None, **given: Any) -> None:
    """Make up words that a change's rules just cover, or just miss."""
    with reading(grammar) as connection:
        show(wugs(connection, **given), output_format)
