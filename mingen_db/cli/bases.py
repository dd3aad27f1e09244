from typing import Any

import click

from mingen_db.api import writing
from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import column, option
from mingen_db.cli.output import show, tell, warn
from mingen_db.cli.progress import displaying


@grouped_command(
    "bases",
    {
        "Output": [*options.output_file("GRAMMAR"), options.output_format],
        "Reading the paradigms": [
            column("lexeme", "The column that names the lexeme."),
            column("cell", "In a long table, the column of cells; none for a wide table."),
            column("form", "In a long table, the column of forms."),
            *options.number_columns,
            option("--cell cells", "NAME", "Learn only these cells; * is any text.", multiple=True),
            option("--analysis", "NAME", "Of several in analysis_tag, the one to use."),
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
        warn(file.repair_warnings())
        show(file.bases(), output_format)
        tell([file.bases_summary()])
