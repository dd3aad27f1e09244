from typing import Any

import click

from mingen_db.api.comparing import compare
from mingen_db.api.types import ComparisonTable
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import choice, column, count, flag, option, switch
from mingen_db.cli.output import show, tell
from mingen_db.cli.progress import displaying


@grouped_command(
    "compare",
    {
        "Models": [
            option(
                "--models",
                "NAME,NAME...",
                "Default: wilson-li, albright-hayes, extended, analogical and blend.",
                multiple=True,
            ),
            options.predictor,
            options.attribute_names,
            options.illicit,
            options.max_rules,
        ],
        "The analogical model": [
            option("--sensitivity", "S", "Lower heeds only near words. Default: 0.4.", type=float),
            option("--insertion-cost", "C", "Also that of a deletion. Default: 0.6.", type=float),
            option(
                "--distance-exponent", "P", "The power of the distance. Default: 1.", type=float
            ),
            count("--neighbours", "How many --by neighbour lists for a wug. Default: 5."),
        ],
        "Output": [
            choice("--by", ComparisonTable, "Default: model, or item if there are no responses."),
            options.group_column,
            count("--seed", "Seeds the bootstrap. Default: 0."),
            option("-o --output", "FILE.html", "Also write a page of plots.", type=click.Path()),
            flag("--force", "Replace the page that is there."),
            options.output_format,
        ],
        **options.response_sections,
        "Reading the responses": [
            option("--responses-sheet", "NAME", "The worksheet of a workbook."),
            switch("responses-header", "Whether the first row names the columns."),
            column("responses-input", "The column of wugs."),
            column("responses-output", "The column of their outputs."),
            options.label_column("responses-mapping", "The column whose values name the mappings."),
            option("--responses-where", "CONDITION", "Take the rows that meet this SQL condition."),
            option("--responses-rewrites", "FILE", "Rewrites into the lexicon's transcription."),
            options.mapping,
            options.attribute_columns,
        ],
        "Reading the lexicon": options.lexicon_reading,
        **options.form_sections,
        "Running": [options.threads, options.memory_limit],
    },
    example="mingen-db compare english/lexicon.tsv ratings.csv --scale 1 7 -o models.html",
)
@click.argument("lexicon")
@click.argument("responses")
def command(
    lexicon: str, responses: str, output: str | None, output_format: str | None, **given: Any
) -> None:
    """Learn several models, and set each against the responses to a wug test.

    RESPONSES holds ratings, forced choices or productions. For a bare list of pairs, gives each
    model's scores.
    """
    with displaying() as display:
        given["progress"] = display.progress
        result = compare(lexicon, responses, output, display, given, typed=False)
    show(result, output_format)
    tell([] if output is None else [f"Wrote {output}. Open it in a browser."])
