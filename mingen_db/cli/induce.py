from typing import Any

import click

from mingen_db.api import writing
from mingen_db.api.open_file import open_file
from mingen_db.api.types import Metric
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import choice, column, count, flag, option, switch
from mingen_db.cli.output import show, tell
from mingen_db.cli.progress import displaying


@grouped_command(
    "induce",
    {
        "Output": [*options.output_file("GRAMMAR"), options.output_format],
        "Reading the words": [
            *options.table_reading,
            column("input", "The column of words, by name or by number from 1."),
            options.features,
            options.minus_one,
            options.spaced,
        ],
        "Reading a table of paradigms": [
            flag("--paradigms", "Read a table of paradigms, in place of a list."),
            options.table,
            *options.paradigm_columns,
            *options.paradigm_choices,
            *options.notation,
        ],
        "Scoring": [
            choice(
                "--metric", Metric, "How bits are counted. Default: paper, or exact for a table."
            ),
            option(
                "--data-weight",
                "W",
                "The weight of the data's bits. Default: 10, or chosen if exact.",
                type=float,
            ),
            option(
                "--lexicon-weight", "W", "The weight of the lexicon's bits. Default: 1.", type=float
            ),
            flag("--word-boundary", "Let rules refer to the end of the word, #."),
            option("--grammar", "FILE", "Score this grammar, in place of a search."),
        ],
        "Searching": [
            switch("optional", "Whether a rule may be optional. Default: it may, in a word list."),
            count("--seed", "Seeds the searches. Default: 0."),
            count(
                "--steps",
                "The steps of each search. Default: 10000, or 300 for a table; no bound with "
                "--time-limit.",
            ),
            option("--time-limit", "SECONDS", "Stop this run after so long.", type=float),
            count(
                "--restarts", "The number of independent searches. Default: 1, or 2 for a table."
            ),
            count("--threads", "How many searches run at once. Default: one a core."),
            option("--scheduler", "ADDRESS", "Run the searches on this Dask scheduler."),
        ],
    },
    example="mingen-db induce words.txt -o words.duckdb --time-limit 60",
)
@click.argument("words")
def command(words: str, output: str, output_format: str | None, **given: Any) -> None:
    """Find morphemes and ordered rules in bare words, or in a table of paradigms.

    WORDS is a file, or - for standard input. With --paradigms it is a table, laid out as for
    bases. GRAMMAR keeps the best grammar so far. If the search is cut short, the same command
    resumes it.
    """
    with displaying() as display:
        writing.induce(words, output, display, given | {"progress": display.progress})
    with open_file(output) as file:
        show(file.induced(), output_format)
        tell([file.summary()])
