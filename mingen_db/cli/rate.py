from pathlib import Path
from typing import Any

import click

from mingen_db.analysis.rating import rate
from mingen_db.cli import options
from mingen_db.cli.output import show
from mingen_db.store.files import reading


@click.command("rate")
@options.grammar
@click.argument("pairs")
@options.mapping
@options.word_attributes
@options.pair_reading
@options.output_format
def command(grammar: Path, pairs: str, output_format: str | None, **given: Any) -> None:
    """Add the grammar's score to each row of a file of pairs."""
    with reading(grammar) as connection:
        show(rate(connection, pairs, **given)[0], output_format)
