from typing import Any

import click

from mingen_db.cli import options
from mingen_db.cli.output import progress_line, show
from mingen_db.studies.crossval import crossval
from mingen_db.studies.design import BREAKDOWNS, DEFAULT_FOLDS, ORDERS


@click.command("crossval")
@click.argument("lexicon")
@click.option("--folds", type=int, metavar="K", help=f"Default: {DEFAULT_FOLDS}.")
@click.option("--leave-one-out", is_flag=True, help="A fold for each lexeme.")
@options.column("lexeme", "Its values keep rows in one fold. Default: lexeme, or the input.")
@click.option("--seed", type=int, metavar="N", help="Shuffles the lexemes. Default: 0.")
@click.option("--sizes", metavar="N,N...", multiple=True, help="Learn from this many lexemes.")
@click.option("--order", type=click.Choice(ORDERS), help="Which lexemes --sizes takes first.")
@click.option(
    "--grid",
    metavar="OPTION=A,B...",
    multiple=True,
    help="Values of a scoring option to try, such as alpha=0.55,0.75.",
)
@click.option("--by", type=click.Choice(BREAKDOWNS), multiple=True, help="Give a row for each.")
@options.lexicon_reading
@options.learning
@options.scoring
@options.batching
@options.output_format
def command(lexicon: str, output_format: str | None, **given: Any) -> None:
    """Measure accuracy on lexemes held out from learning."""
    with progress_line() as progress:
        result = crossval(lexicon, progress=progress, **given)
    show(result, output_format)
