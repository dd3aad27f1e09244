from pathlib import Path
from typing import Any

import click

from mingen_db.analysis.repairs import harmful_repairs
from mingen_db.analysis.summary import summarize
from mingen_db.cli import options
from mingen_db.cli.output import progress_line, tell, warn
from mingen_db.models.building import build_file
from mingen_db.store.files import reading


@click.command("build")
@click.argument("lexicon")
@options.output_file("GRAMMAR")
@options.building
def command(lexicon: str, output: Path, **given: Any) -> None:
    """Learn a grammar from a file of word pairs, or - for standard input."""
    with progress_line() as progress:
        notes = build_file(lexicon, output, progress=progress, **given)
    with reading(output) as connection:
        tell(notes)
        warn(harmful_repairs(connection))
        tell([summarize(connection, str(output))])
