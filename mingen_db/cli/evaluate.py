from pathlib import Path
from typing import Any

import click

from mingen_db.cli import options
from mingen_db.cli.output import show
from mingen_db.store.files import reading
from mingen_db.studies.evaluation.evaluate import evaluate


@click.command("evaluate")
@options.grammar
@click.argument("file")
@click.option("--errors", is_flag=True, help="List the gold forms missed, instead of the metrics.")
@click.option("--rating-column", metavar="COLUMN", help="Human ratings. Default: rating.")
@click.option(
    "--scale",
    type=(float, float),
    metavar="LOW HIGH",
    help="Of the ratings, for aic. Default: 0 7.",
)
@click.option(
    "--covariate",
    "covariates",
    metavar="COLUMN",
    multiple=True,
    help="A further predictor, for aic.",
)
@click.option("--rival-column", metavar="COLUMN", help="A choice's other form. Default: rival.")
@click.option(
    "--choice-column",
    metavar="COLUMN",
    help="The form chosen, or the share that chose the output. Default: choice.",
)
@click.option("--group-column", metavar="COLUMN", help="Also measure each of its values apart.")
@options.mapping
@options.word_attributes
@options.pair_reading
@options.output_format
def command(grammar: Path, file: str, output_format: str | None, **given: Any) -> None:
    """Measure a grammar against gold forms, ratings or forced choices."""
    with reading(grammar) as connection:
        show(evaluate(connection, file, **given), output_format)
