from pathlib import Path
from typing import Any

import click

from mingen_db.analysis.paradigms import rank_bases, summarize_bases
from mingen_db.analysis.repairs import harmful_repairs
from mingen_db.cli import options
from mingen_db.cli.output import progress_line, show, tell, warn
from mingen_db.store.files import reading
from mingen_db.studies.bases import bases_file


@click.command("bases")
@click.argument("paradigms")
@options.output_file("GRAMMAR")
@options.column("lexeme", "The column that names the lexeme.")
@options.column("cell", "In a long table, the column of cells; none for a wide table.")
@options.column("form", "In a long table, the column of forms.")
@click.option("--cell", "cells", metavar="NAME", multiple=True, help="Only these; * is any text.")
@click.option("--analysis", metavar="NAME", help="Of several in analysis_tag, the one to use.")
@options.features
@options.table_reading
@options.notation
@options.form_reading
@options.learning
@options.scoring
@options.batching
@options.output_format
def command(paradigms: str, output: Path, output_format: str | None, **given: Any) -> None:
    """Learn every pair of a paradigm's cells, and rank the cells as bases.

    PARADIGMS is a wide table (a column a cell), a long one (lexeme, cell, form), a UniMorph
    file, or the JSON file or folder of a Paralex package.
    """
    with progress_line() as progress:
        tell(bases_file(paradigms, output, progress=progress, **given))
    with reading(output) as connection:
        warn(harmful_repairs(connection))
        show(rank_bases(connection), output_format)
        tell([summarize_bases(connection, str(output))])
