from pathlib import Path
from typing import Any

import click

from mingen_db.cli import options
from mingen_db.cli.output import progress_line, show, tell
from mingen_db.models.induction.options import DEFAULT_STEPS
from mingen_db.store.files import reading


@click.command("induce")
@click.argument("words")
@options.output_file("GRAMMAR")
@click.option("--features", metavar="FILE|ipa|none", help="Default: chosen from the input.")
@options.encoding
@click.option("--sheet", metavar="NAME", help="The worksheet of a workbook.")
@options.switch("header", "Whether the first row names the columns.")
@options.column("input", "The column of words, by name or by number from 1.")
@click.option("--spaced/--unspaced", default=None, help="Whether spaces separate segments.")
@click.option("--data-weight", type=float, metavar="W", help="Of the data's bits. Default: 10.")
@click.option("--lexicon-weight", type=float, metavar="W", help="Likewise. Default: 1.")
@click.option("--word-boundary", is_flag=True, help="Let rules refer to the end of the word, #.")
@click.option("--grammar", metavar="FILE", help="Score this grammar, in place of a search.")
@click.option("--seed", type=int, metavar="N", help="Default: 0.")
@click.option(
    "--steps",
    type=int,
    metavar="N",
    help=f"For each search. Default: {DEFAULT_STEPS}, or no bound with --time-limit.",
)
@click.option("--time-limit", type=float, metavar="SECONDS", help="Stop this run after so long.")
@click.option("--restarts", type=int, metavar="N", help="Independent searches. Default: 1.")
@click.option("--threads", type=int, metavar="N", help="Searches at once. Default: one a core.")
@click.option("--scheduler", metavar="ADDRESS", help="Run the searches on this Dask scheduler.")
@options.output_format
def command(words: str, output: Path, output_format: str | None, **given: Any) -> None:
    """Find morphemes and ordered rules in a list of bare words, or - for standard input.

    GRAMMAR keeps the best grammar so far. If the search is cut short, the same command resumes it.
    """
    from mingen_db.models.induction.inducing import induce_file
    from mingen_db.models.induction.storing import bits_of
    from mingen_db.models.induction.summary import summarize_induced

    with progress_line() as progress:
        induce_file(words, output, tell, progress=progress, **given)
    with reading(output) as connection:
        show(bits_of(connection), output_format)
        tell([summarize_induced(connection, str(output))])
