from typing import Any

import click

from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import column, flag, option
from mingen_db.cli.output import show


@grouped_command(
    "evaluate",
    {
        "Gold forms": [flag("--errors", "List the gold forms missed, instead of the metrics.")],
        "Ratings": [
            column("rating", "The column of human ratings. Default: rating."),
            option(
                "--scale",
                "LOW HIGH",
                "The ends of the ratings' scale, for aic. Default: 0 7.",
                type=(float, float),
            ),
            option(
                "--covariate covariates", "COLUMN", "A further predictor, for aic.", multiple=True
            ),
        ],
        "Forced choices": [
            column("rival", "The column of a choice's other form. Default: rival."),
            column(
                "choice", "The form chosen, or the share that chose the output. Default: choice."
            ),
        ],
        "Inflecting": [options.mapping, options.word_attributes],
        "Reading the file": options.pair_reading,
        "Output": [
            column("group", "Also measure each of this column's values apart."),
            options.output_format,
        ],
    },
    example="mingen-db evaluate english.duckdb ratings.csv --scale 1 7",
)
@options.grammar
@click.argument("pairs", metavar="FILE")
def command(grammar: str, pairs: str, output_format: str | None, **given: Any) -> None:
    """Measure a grammar against gold forms, ratings or forced choices."""
    with open_file(grammar) as file:
        show(file.evaluate(pairs, given), output_format)
