from pathlib import Path
from typing import Any

import click

from mingen_db.analysis.summary import summarize
from mingen_db.cli import options
from mingen_db.cli.output import progress_line, tell
from mingen_db.models.building import rescore_file
from mingen_db.store.files import reading


@click.command("rescore")
@options.grammar
@options.scoring
@options.running
def command(grammar: Path, **given: Any) -> None:
    """Score and prune a grammar's rules anew. Options left out keep their values."""
    with progress_line() as progress:
        steps = rescore_file(grammar, progress=progress, **given)
    done = f"Ran again: {', '.join(steps)}." if steps else "No setting changed."
    with reading(grammar) as connection:
        tell([done, summarize(connection, str(grammar))])
