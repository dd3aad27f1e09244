from typing import Any

import click

from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import count
from mingen_db.cli.output import show


@grouped_command(
    "invert",
    {
        "Inflecting": [options.mapping, options.word_attributes],
        "Output": [count("--top", "At most N inputs a word and mapping."), options.output_format],
    },
    example="mingen-db invert english.duckdb splʌŋ",
)
@options.grammar
@click.argument("words", nargs=-1, required=True, metavar="WORD...")
def command(grammar: str, words: tuple[str, ...], output_format: str | None, **given: Any) -> None:
    """Find the inputs that could give each word, best first."""
    with open_file(grammar) as file:
        show(file.invert(words, given), output_format)
