"""Arguments and options that several commands share. One left out is None: the default."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from mingen_db.cli.output import FORMATS
from mingen_db.models.settings import MODELS, SCORES

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


def together(*decorators: Decorator) -> Decorator:
    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def switch(name: str, description: str) -> Decorator:
    return click.option(f"--{name}/--no-{name}", default=None, help=description)


def column(name: str, description: str) -> Decorator:
    return click.option(f"--{name}-column", metavar="COLUMN", help=description)


grammar = click.argument("grammar", type=click.Path(path_type=Path))

output_format = click.option(
    "--format",
    "output_format",
    type=click.Choice(FORMATS),
    help="Default: table on a terminal, else tsv.",
)

mapping = click.option("--mapping", metavar="NAME", help="Use this mapping for every word.")

word_attributes = click.option(
    "--attribute",
    "attributes",
    metavar="NAME=VALUE",
    multiple=True,
    help="Give every word this attribute, such as gender=f.",
)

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


table_reading = together(
    encoding,
    click.option("--sheet", metavar="NAME", help="The worksheet of a workbook."),
    switch("header", "Whether the first row names the columns."),
)

word_reading = together(
    table_reading,
    column("input", "Its name, or its number from 1."),
    column("mapping", "Each of its values is a mapping."),
)

notation = together(
    switch("literal", "Read forms as written, with no variants, gaps or enclosing marks."),
    click.option(
        "--variant-separator",
        metavar="TEXT|none",
        help="What parts several forms in a field. Default: any of / , ; ~ that is so used.",
    ),
)

pair_reading = together(word_reading, column("output", "Its name, or its number from 1."), notation)

features = click.option(
    "--features", metavar="FILE|ipa|none", help="Default: chosen from the input."
)

form_reading = together(
    column("frequency", "The column of token frequencies."),
    click.option("--spaced/--unspaced", default=None, help="Whether spaces separate segments."),
    switch("split-marks", "Without features, whether a combining mark is a segment of its own."),
    click.option("--rewrites", metavar="FILE", help="Ordered segment rewrites for every form."),
    click.option("--strip-output-prefix", metavar="FORM", help="Remove it from outputs."),
    click.option("--strip-input-prefix", metavar="FORM", help="Likewise for inputs."),
    click.option(
        "--drop", metavar="REGEX", multiple=True, help="Leave out rows whose forms match."
    ),
    click.option("--drop-tag", metavar="TAG", multiple=True, help="Leave out rows with this tag."),
    click.option("--max-form-length", type=int, metavar="N", help="In segments. Default: 200."),
    click.option("--max-segments", type=int, metavar="N", help="In the inventory. Default: 10000."),
)

lexicon_reading = together(features, pair_reading, form_reading)

learning = together(
    click.option(
        "--model",
        type=click.Choice(list(MODELS)),
        help="The kind of rules to learn. Default: wilson-li; albright-hayes for a .in file.",
    ),
    switch("scalar-features", "A class holds a range of each feature's values."),
    switch("edge-classes", "A class can be tied to the word's edge."),
    switch("positions", "Suffix, prefix and infix are different changes."),
    switch("each-site", "Each site gives an output, instead of all at once."),
    switch("phonology", "Learn repairs of the illicit sequences."),
    click.option("--illicit", metavar="FILE", help="The sequences that the language forbids."),
    switch("cross-context", "Try each context with the other changes of its focus."),
    switch("licensing", "Lend a context only where the other change gives the right output."),
    click.option(
        "--attribute",
        "attributes",
        metavar="COLUMN",
        multiple=True,
        help="A column, such as gender, that rules may require a value of.",
    ),
    click.option("--max-rules", type=int, metavar="N", help="Default: 5000000."),
)

scoring = together(
    click.option("--score", type=click.Choice(SCORES), help="What ranks the rules."),
    click.option("--alpha", type=float, metavar="A", help="The level of the confidence limit."),
    click.option("--beta", type=float, metavar="B", help="Added to scope by the discounted score."),
    switch("impugn", "Mark down a rule whose work a narrower one does."),
    click.option("--upper-alpha", type=float, metavar="A", help="The level for impugnment."),
)

machine = together(
    click.option("--threads", type=int, metavar="N", help="Default: one a core."),
    click.option("--memory-limit", metavar="SIZE", help="Spill to disk beyond it, such as 2GB."),
)

running = together(
    machine,
    click.option("--keep-steps", is_flag=True, help="Keep each step's table, in schema _steps."),
)

batching = together(
    machine,
    click.option("--scheduler", metavar="ADDRESS", help="Run the parts on this Dask scheduler."),
    click.option("--checkpoints", metavar="FOLDER", help="Keep finished parts here, to resume."),
    click.option("--part-size", type=int, metavar="N", help="Pairs a part. Default: 50000."),
)

building = together(lexicon_reading, learning, scoring, running)
