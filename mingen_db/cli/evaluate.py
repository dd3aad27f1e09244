from typing import Any

import click

from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import flag
from mingen_db.cli.output import show


@grouped_command(
    "evaluate",
    {
        "Gold forms": [flag("--errors", "List the gold forms missed, instead of the metrics.")],
        **options.response_sections,
        "Inflecting": [options.mapping, options.word_attributes, options.predictor],
        "Reading the file": [*options.pair_reading, *options.differences],
        "Output": [options.group_column, options.output_format],
    },
    example="mingen-db evaluate english.duckdb ratings.csv --scale 1 7",
)
@options.grammar
@click.argument("pairs", metavar="FILE")
def command(grammar: str, pairs: str, output_format: str | None, **given: Any) -> None:
    """Measure a grammar against gold forms, ratings, forced choices or productions."""
    with open_file(grammar) as file:
        show(file.evaluate(pairs, given), output_format)
