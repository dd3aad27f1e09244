from pathlib import Path
from typing import Any

import click

from mingen_db.cli import options
from mingen_db.cli.output import tell, warn
from mingen_db.export.report import write_report
from mingen_db.export.report.rules import MOST_RULES
from mingen_db.store.files import reading


@click.command("report")
@options.grammar
@options.output_file("FILE.html")
@click.option("--title", metavar="TEXT", help="Default: the grammar's name.")
@click.option("--mapping", metavar="NAME", help="Report on this mapping alone.")
@click.option("--top", type=int, metavar="N", help=f"At most N rules. Default: {MOST_RULES}.")
@click.option("--ratings", metavar="FILE", help="Rated pairs, to plot against the scores.")
@click.option("--rating-column", metavar="COLUMN", help="Its name. Default: rating.")
@options.word_attributes
@options.pair_reading
def command(grammar: Path, output: Path, **given: Any) -> None:
    """Write one HTML page about a grammar, which works offline."""
    with reading(grammar) as connection:
        told = write_report(connection, grammar, output, **given)
    tell(told.notes)
    warn(told.warnings)
    tell([f"Wrote {output}. Open it in a browser."])
