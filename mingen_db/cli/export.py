from typing import Any

from mingen_db.api.open_file import open_file
from mingen_db.api.types import ExportFormat
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import choice, option
from mingen_db.cli.output import warn


@grouped_command(
    "export",
    {
        "Output": [
            choice("--to", ExportFormat, "The format.", required=True),
            *options.output_file("PATH"),
        ],
        "What to write": [
            option("--mapping", "NAME", "The mapping to write, of several."),
            options.word_attributes,
            option(
                "--input",
                "FILE",
                "For sum: words in place of the test forms. For fst: words whose segments to add, "
                "and for which a transducer of slots is exact.",
            ),
        ],
        "Reading --input": options.word_reading,
    },
    example="mingen-db export english.duckdb --to parquet -o tables",
)
@options.grammar
def command(grammar: str, to: str, output: str, **given: Any) -> None:
    """Write a grammar in another program's format."""
    with open_file(grammar) as file:
        warn(file.export(to, output, given))
