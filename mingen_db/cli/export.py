from pathlib import Path
from typing import Any

import click

from mingen_db.cli import options
from mingen_db.cli.output import warn
from mingen_db.export import WRITERS, export
from mingen_db.store.files import reading


@click.command("export")
@options.grammar
@click.option("--to", required=True, type=click.Choice(list(WRITERS)), help="The format.")
@options.output_file("PATH")
@click.option("--mapping", metavar="NAME", help="The mapping to write, of several.")
@click.option(
    "--input",
    metavar="FILE",
    help="For sum: words to use instead of the test forms. For fst: words whose segments to add.",
)
@options.word_attributes
@options.encoding
def command(grammar: Path, to: str, output: Path, **given: Any) -> None:
    """Write a grammar in another program's format."""
    with reading(grammar) as connection:
        warn(export(connection, grammar, to, output, **given))
