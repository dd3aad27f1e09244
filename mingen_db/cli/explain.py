from typing import Any

import click

from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import count
from mingen_db.cli.output import show


@grouped_command(
    "explain",
    {
        "Inflecting": [options.mapping, options.word_attributes],
        "Output": [
            count("--top", "At most N outputs a mapping."),
            count("--examples", "At most N supporting words and N exceptions a rule. Default: 10."),
            options.output_format,
        ],
    },
    example="mingen-db explain english.duckdb splɪŋ",
)
@options.grammar
@click.argument("word")
def command(grammar: str, word: str, output_format: str | None, **given: Any) -> None:
    """Show the rule behind each output of a word, with its support and exceptions.

    For a grammar of slots, show each output in glossed morphs, with the reasons for each.
    For an induced grammar, show the word's derivation rule by rule.
    """
    with open_file(grammar) as file:
        show(file.explain(word, given), output_format)
