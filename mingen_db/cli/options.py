"""Arguments and options that several commands share. One left out is None: the default."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from mingen_db.cli.output import FORMATS
from mingen_db.learner.settings import MODELS, SCORES

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


def together(*decorators: Decorator) -> Decorator:
    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def switch(name: str, description: str) -> Decorator:
    return click.option(f"--{name}/--no-{name}", default=None, help=description)


def _column(name: str, description: str) -> Decorator:
    return click.option(f"--{name}-column", metavar="COLUMN", help=description)


grammar = click.argument("grammar", type=click.Path(path_type=Path))

output_format = click.option(
    "--format",
    "output_format",
    type=click.Choice(FORMATS),
    help="Default: table on a terminal, else tsv.",
)

mapping = click.option("--mapping", metavar="NAME", help="Use this mapping for every word.")

encoding = click.option("--encoding", metavar="NAME", help="Such as windows-1252 or mac-roman.")


def output_file(metavar: str) -> Decorator:
    return together(
        click.option(
            "-o",
            "--output",
            required=True,
            metavar=metavar,
            type=click.Path(path_type=Path),
            help="Where to write.",
        ),
        click.option("--force", is_flag=True, help="Replace what is there."),
    )


pair_reading = together(
    encoding,
    switch("header", "Whether the first row names the columns."),
    _column("input", "Its name, or its number from 1."),
    _column("output", "Its name or number."),
    _column("mapping", "Each of its values is a mapping."),
)

lexicon_reading = together(
    click.option("--features", metavar="FILE|ipa|none", help="Default: chosen from the input."),
    pair_reading,
    _column("frequency", "The column of token frequencies."),
    click.option("--sheet", metavar="NAME", help="The worksheet of an xlsx file."),
    click.option("--spaced/--unspaced", default=None, help="Whether spaces separate segments."),
    click.option("--rewrites", metavar="FILE", help="Ordered segment rewrites for every form."),
    click.option("--strip-prefix", metavar="FORM", help="Remove it from the start of outputs."),
    click.option("--strip-input-prefix", metavar="FORM", help="Likewise for inputs."),
    click.option("--drop", metavar="REGEX", multiple=True, help="Leave out rows whose forms match."),
    click.option("--drop-tag", metavar="TAG", multiple=True, help="Leave out rows with this tag."),
    click.option("--max-form-length", type=int, metavar="N", help="In segments. Default: 200."),
    click.option("--max-segments", type=int, metavar="N", help="In the inventory. Default: 5000."),
)

learning = together(
    click.option("--model", type=click.Choice(list(MODELS)), help="Default: wilson-li."),
    switch("cross-context", "Try each context with the other changes of its focus."),
    click.option("--max-rules", type=int, metavar="N", help="Default: 5000000."),
)

scoring = together(
    click.option("--score", type=click.Choice(SCORES), help="What ranks the rules."),
    click.option("--alpha", type=float, metavar="A", help="The level of the confidence limit."),
    click.option("--beta", type=float, metavar="B", help="Added to scope by the discounted score."),
)

running = together(
    click.option("--threads", type=int, metavar="N", help="Default: one a core."),
    click.option("--memory-limit", metavar="SIZE", help="Spill to disk beyond it, such as 2GB."),
    click.option("--keep-steps", is_flag=True, help="Keep each step's table, in schema _steps."),
)

building = together(lexicon_reading, learning, scoring, running)
