"""Options that several commands share. One left out is None, which stands for the default.

An option has the name of the API's keyword, so a command hands its options on as they are.
"""

from typing import Any, get_args

import click

from mingen_db.api.types import MinusOne, Model, Predictor, Score
from mingen_db.cli.output import FORMATS


def option(names: str, metavar: str | None, description: str, **more: Any) -> click.Option:
    """`names` are the flags and, if it differs from them, the keyword, parted by spaces."""
    return click.Option(names.split(), metavar=metavar, help=description, **more)


def count(name: str, description: str) -> click.Option:
    return option(name, "N", description, type=int)


def choice(name: str, literal: object, description: str, **more: Any) -> click.Option:
    return option(name, None, description, type=click.Choice(get_args(literal)), **more)


def flag(name: str, description: str) -> click.Option:
    return option(name, None, description, is_flag=True)


def switch(name: str, description: str) -> click.Option:
    return option(f"--{name}/--no-{name}", None, description, default=None)


def column(name: str, description: str) -> click.Option:
    return option(f"--{name}-column", "COLUMN", description)


def label_column(name: str, description: str) -> click.Option:
    """One that may be repeated, for a label that is spread over several columns."""
    description += " Repeat it to join columns."
    return option(f"--{name}-column", "COLUMN", description, multiple=True, callback=_as_keyword)


def _as_keyword(_ctx: click.Context, _option: click.Parameter, columns: tuple[str, ...]) -> object:
    distinct = tuple(dict.fromkeys(columns))
    return distinct if len(distinct) > 1 else next(iter(distinct), None)


def output_file(metavar: str) -> list[click.Option]:
    return [
        option("-o --output", metavar, "Where to write.", required=True, type=click.Path()),
        flag("--force", "Replace what is there."),
    ]


grammar = click.argument("grammar", type=click.Path())

output_format = option(
    "--format output_format",
    None,
    "Default: table on a terminal, else tsv.",
    type=click.Choice(FORMATS),
)

mapping = option("--mapping", "NAME", "Use this mapping for every word.")

word_attributes = option(
    "--attribute attributes",
    "NAME=VALUE",
    "Give every word this attribute, such as gender=f.",
    multiple=True,
)

encoding = option("--encoding", "NAME", "That of the files read, such as windows-1252.")

where = option(
    "--where", "CONDITION", "Take the rows that meet this SQL, such as \"part = 'test'\"."
)

table_reading = [
    encoding,
    option("--sheet", "NAME", "The worksheet of a workbook."),
    switch("header", "Whether the first row names the columns."),
    where,
]

_input_column = column("input", "The column of inputs, by name or by number from 1.")
_mapping_column = label_column("mapping", "The column whose values name the mappings.")

word_reading = [*table_reading, _input_column, _mapping_column]

notation = [
    switch("literal", "Read forms as written, with no variants, gaps or enclosing marks."),
    option(
        "--variant-separator",
        "TEXT|none",
        "What parts several forms in a field. Default: any of / , ; ~ that is so used.",
    ),
]

pair_reading = [
    *table_reading,
    _input_column,
    column("output", "The column of outputs, by name or by number from 1."),
    _mapping_column,
    *notation,
]

paradigm_columns = [
    column("lexeme", "The column that names the lexeme."),
    label_column("cell", "In a long table, the column of cells; none for a wide table."),
    column("form", "In a long table, the column of forms."),
]

paradigm_choices = [
    option("--cell cells", "NAME", "Learn only these cells; * is any text.", multiple=True),
    option("--analysis", "NAME", "Of several in analysis_tag, the one to use."),
]

number_columns = [
    column("frequency", "The column of token frequencies."),
    column("weight", "What each row counts for, such as a variant's share."),
]

table = option("--table", "NAME", "The table or view, where the input is a DuckDB file.")

lexicon_reading = [table, *pair_reading, *number_columns]

attribute_columns = option(
    "--attribute-column attribute_columns",
    "NAME=COLUMN",
    "The test file's column for an attribute, such as gender=article.",
    multiple=True,
)

# How a test file may differ from the lexicon.
differences = [
    attribute_columns,
    option("--rewrites", "FILE", "Rewrites from the test forms' transcription to the lexicon's."),
]

rating_column = column("rating", "The column of human ratings. Default: rating.")

rival_column = column("rival", "The column of a choice's other form. Default: rival.")

group_column = column("group", "Also measure each of this column's values apart.")

predictor = choice("--predictor", Predictor, "Default: score, or probability for productions.")

# The sections that evaluate and compare have in common.
response_sections = {
    "Ratings": [
        rating_column,
        option(
            "--scale",
            "LOW HIGH",
            "The ends of the ratings' scale, for aic. Default: 0 7.",
            type=(float, float),
        ),
        option("--covariate covariates", "COLUMN", "A further predictor, for aic.", multiple=True),
    ],
    "Forced choices and productions": [
        rival_column,
        column("choice", "The form chosen, or the share that chose the output. Default: choice."),
        column("counts", "How many responses gave the output."),
        column("rival-counts", "How many responses chose the rival."),
        column("log-odds", "The log odds of the output against the rival."),
        flag(
            "--productions", "The outputs are forms that speakers produced, a row each or counted."
        ),
    ],
}

features = option(
    "--features", "FILE|ipa|none", "The segments' features. Default: chosen from the input."
)

minus_one = choice("--minus-one", MinusOne, "What -1 means in a feature table of 1, 0 and -1.")

spaced = option("--spaced/--unspaced", None, "Whether spaces separate segments.", default=None)

threads = count("--threads", "How many threads work at once. Default: one a core.")

memory_limit = option("--memory-limit", "SIZE", "Spill to disk beyond it, such as 2GB.")

running = [
    threads,
    memory_limit,
    flag("--keep-steps", "Keep each step's table, in schema _steps."),
]

batching = [
    threads,
    memory_limit,
    option("--scheduler", "ADDRESS", "Run the parts on this Dask scheduler."),
    option("--checkpoints", "FOLDER", "Keep finished parts here, to resume."),
    count("--part-size", "The pairs in a part. Default: 50000."),
    count("--max-mappings", "The most mappings to learn. Default: 1000000."),
]

scoring = [
    choice("--score", Score, "What ranks the rules."),
    option("--alpha", "A", "The level of the confidence limit.", type=float),
    option("--beta", "B", "What the discounted score adds to scope.", type=float),
    switch("impugn", "Mark down a rule whose work a narrower one does."),
    option("--upper-alpha", "A", "The level for impugnment.", type=float),
]

illicit = option("--illicit", "FILE", "The sequences that the language forbids.")

attribute_names = option(
    "--attribute attributes",
    "COLUMN",
    "A column, such as gender, that rules may require a value of.",
    multiple=True,
)

max_rules = count("--max-rules", "The most rules to learn. Default: grows with the lexicon.")

form_sections = {
    "Segments": [
        features,
        minus_one,
        spaced,
        switch("split-marks", "Without features, whether a combining mark is a segment."),
        count("--max-form-length", "The most segments in a form. Default: 200."),
        count("--max-segments", "The most segments in the inventory. Default: 10000."),
    ],
    "Preprocessing": [
        option("--rewrites", "FILE", "Ordered segment rewrites for every form."),
        option("--strip-output-prefix", "FORM", "Remove this prefix from the outputs."),
        option("--strip-input-prefix", "FORM", "Remove this prefix from the inputs."),
        option("--drop", "REGEX", "Leave out rows whose forms match.", multiple=True),
        option("--drop-tag", "TAG", "Leave out rows with this tag.", multiple=True),
    ],
}

# The sections that build, bases and crossval have in common.
learning_sections = {
    **form_sections,
    "Learning": [
        choice(
            "--model",
            Model,
            "The kind of rules to learn. Default: wilson-li; albright-hayes for a .in file.",
        ),
        switch("scalar-features", "A class holds a range of each feature's values."),
        switch("edge-classes", "A class can be tied to the word's edge."),
        switch("positions", "Suffix, prefix and infix are different changes."),
        switch("each-site", "Each site gives an output, instead of all at once."),
        switch("phonology", "Learn repairs of the illicit sequences."),
        illicit,
        switch("cross-context", "Try each context with the other changes of its focus."),
        switch("licensing", "Lend a context only where the other change gives the right output."),
        attribute_names,
        max_rules,
    ],
    "Scoring": scoring,
}
