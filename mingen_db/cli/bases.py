from typing import Any

import click

from mingen_db.api import writing
from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.output import show, tell, warn
from mingen_db.cli.progress import displaying


@grouped_command(
    "bases",
    {
        "Output": [*options.output_file("GRAMMAR"), options.output_format],
        "Reading the paradigms": [
            *options.paradigm_columns,
            *options.number_columns,
            *options.paradigm_choices,
            options.table,
            *options.table_reading,
            *options.notation,
        ],
        **options.learning_sections,
        "Running": options.batching,
    },
    example="mingen-db bases nouns.csv -o nouns.duckdb",
)
@click.argument("paradigms")
def command(paradigms: str, output: str, output_format: str | None, **given: Any) -> None:
    """Learn every pair of a paradigm's cells, and rank the cells as bases.

    PARADIGMS is a wide table (a column a cell), a long one (lexeme, cell, form), a UniMorph
    file, or the JSON file or folder of a Paralex package.
    """
    with displaying() as display:
        writing.bases(paradigms, output, display, given | {"progress": display.progress})
    with open_file(output) as file:
        warn(file.grammar_warnings())
        show(file.bases(), output_format)
        tell([file.bases_summary()])
