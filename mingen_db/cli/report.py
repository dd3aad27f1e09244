from typing import Any

from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import count, option
from mingen_db.cli.output import tell, warn


@grouped_command(
    "report",
    {
        "Output": options.output_file("FILE.html"),
        "The page": [
            option("--title", "TEXT", "The page's title. Default: the grammar's name."),
            option("--mapping", "NAME", "Report on this mapping alone."),
            count("--top", "At most N rules. Default: 5000."),
        ],
        "Ratings": [
            option("--ratings", "FILE", "Rated pairs, to plot against the scores."),
            options.rating_column,
            options.word_attributes,
            *options.pair_reading,
            *options.differences,
        ],
    },
    example="mingen-db report english.duckdb -o english.html",
)
@options.grammar
def command(grammar: str, output: str, **given: Any) -> None:
    """Write one HTML page about a grammar, which works offline."""
    with open_file(grammar) as file:
        told = file.report(output, given)
    tell(told.notes)
    warn(told.warnings)
    tell([f"Wrote {output}. Open it in a browser."])
