import click

from mingen_db.api.examples import copy_example
from mingen_db.cli.help import grouped_command
from mingen_db.cli.output import tell


@grouped_command(
    "example",
    {},
    example="mingen-db example english",
)
@click.argument("name", default="english")
@click.argument("folder", required=False)
def command(name: str, folder: str | None) -> None:
    """Copy an example's files into FOLDER, by default ./NAME."""
    target = copy_example(name, folder)
    tell([f"The example is in {target}; {target / 'README.md'} describes it."])
