from typing import Any

import click

from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.output import show


@grouped_command(
    "rate",
    {
        "Inflecting": [options.mapping, options.word_attributes],
        "Reading the pairs": [*options.pair_reading, options.rival_column, *options.differences],
        "Output": [options.output_format],
    },
    example="mingen-db rate english.duckdb pairs.csv",
)
@options.grammar
@click.argument("pairs")
def command(grammar: str, pairs: str, output_format: str | None, **given: Any) -> None:
    """Add the grammar's score to each row of a file of pairs.

    A row with a rival also gets that form's score, and the output's share of the two.
    """
    with open_file(grammar) as file:
        show(file.rate(pairs, given, typed=False), output_format)
