import click

from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.output import show


@grouped_command(
    "query",
    {"Output": [options.output_format]},
    example='mingen-db query english.duckdb "SELECT notation, score FROM rules LIMIT 5"',
)
@options.grammar
@click.argument("sql")
def command(grammar: str, sql: str, output_format: str | None) -> None:
    """Run one SQL statement that only reads.

    The statement "SHOW TABLES" lists the views.
    """
    with open_file(grammar) as file:
        show(file.query(sql), output_format)
