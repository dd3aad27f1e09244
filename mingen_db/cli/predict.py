from typing import Any

import click

from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import count, option
from mingen_db.cli.output import show


@grouped_command(
    "predict",
    {
        "Inflecting": [
            options.mapping,
            options.word_attributes,
            option("--base", "CELL", "Fill paradigms from this cell, not the best base."),
        ],
        "Reading words from a file": [
            option("--input", "FILE", "A list of words, or - for standard input."),
            *options.word_reading,
            *options.differences,
        ],
        "Output": [count("--top", "At most N outputs a word and mapping."), options.output_format],
    },
    example="mingen-db predict english.duckdb splɪŋ glid --top 2",
)
@options.grammar
@click.argument("words", nargs=-1, metavar="[WORD]...")
def command(grammar: str, words: tuple[str, ...], output_format: str | None, **given: Any) -> None:
    """Inflect words: each output with its score, best first.

    With no words, inflects the test forms of the .in file that the grammar was built from.
    """
    with open_file(grammar) as file:
        show(file.predict(words or None, given), output_format)
