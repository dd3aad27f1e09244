from typing import Any

from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import count, option
from mingen_db.cli.output import show


@grouped_command(
    "wugs",
    {
        "Making the words": [
            option(
                "--change", '"A -> B"', 'The change, such as "ɪ -> ʌ" or "∅ -> d".', required=True
            ),
            option("--vowels", "VALUES", "The vowels' features. Default: +syllabic."),
            count("--syllables", "The syllables of a wug. Default: the fewest that are common."),
        ],
        "Leaving out real words": [
            option("--exclude", "FILE", "Further real words to leave out.", multiple=True),
            *options.table_reading,
            options.column("input", "The column of words. Default: the one most like the lexicon."),
        ],
        "Inflecting": [options.mapping, options.word_attributes],
        "Output": [options.output_format],
    },
    example='mingen-db wugs english.duckdb --change "ɪ -> ʌ"',
)
@options.grammar
def command(grammar: str, change: str, output_format: str | None, **given: Any) -> None:
    """Make up words that a change's rules just cover, or just miss."""
    with open_file(grammar) as file:
        show(file.wugs(change, given), output_format)
