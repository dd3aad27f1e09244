from typing import Any

import click

from mingen_db.api import writing
from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.output import tell, warn
from mingen_db.cli.progress import displaying


@grouped_command(
    "build",
    {
        "Output": options.output_file("GRAMMAR"),
        "Reading the lexicon": options.lexicon_reading,
        **options.learning_sections,
        "Running": options.running,
    },
    example="mingen-db build english/lexicon.tsv -o english.duckdb",
)
@click.argument("lexicon")
def command(lexicon: str, output: str, **given: Any) -> None:
    """Learn a grammar from a file of word pairs.

    LEXICON is a table of inputs and outputs, a DuckDB file with one, or - for standard input.
    """
    with displaying() as display:
        writing.build(lexicon, output, display, given | {"progress": display.progress})
    with open_file(output) as file:
        warn(file.grammar_warnings())
        tell([file.summary()])
