from typing import Any

import click

from mingen_db.api import writing
from mingen_db.api.types import Breakdown, Order
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import choice, column, count, flag, option
from mingen_db.cli.output import show
from mingen_db.cli.progress import displaying


@grouped_command(
    "crossval",
    {
        "Folds": [
            count("--folds", "The number of folds. Default: 10."),
            flag("--leave-one-out", "Make a fold for each lexeme."),
            column("fold", "Make a fold for each of this column's values."),
            column("lexeme", "Its values keep rows in one fold. Default: lexeme, or the input."),
            count("--seed", "Shuffles the lexemes. Default: 0."),
        ],
        "Learning curves and grids": [
            option("--sizes", "N,N...", "Learn from this many lexemes.", multiple=True),
            choice("--order", Order, "Which lexemes --sizes takes first."),
            option(
                "--grid",
                "OPTION=A,B...",
                "Values of a scoring option to try, such as alpha=0.55,0.75.",
                multiple=True,
            ),
        ],
        "Output": [
            choice("--by", Breakdown, "Give a row for each.", multiple=True),
            options.output_format,
        ],
        "Reading the lexicon": options.lexicon_reading,
        **options.learning_sections,
        "Running": options.batching,
    },
    example="mingen-db crossval english/lexicon.tsv --folds 5 --by fold",
)
@click.argument("lexicon")
def command(lexicon: str, output_format: str | None, **given: Any) -> None:
    """Measure accuracy on lexemes held out from learning."""
    with displaying() as display:
        result = writing.crossval(lexicon, display, given | {"progress": display.progress})
    show(result, output_format)
