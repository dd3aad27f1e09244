from pathlib import Path

import click

from mingen_db.analysis.querying import query
from mingen_db.cli import options
from mingen_db.cli.output import show
from mingen_db.store.files import reading


@click.command("query")
@options.grammar
@click.argument("sql")
@options.output_format
def command(grammar: Path, sql: str, output_format: str | None) -> None:
    """Run one SQL statement that only reads. Try "SHOW TABLES"."""
    with reading(grammar) as connection:
        show(query(connection, sql), output_format)
