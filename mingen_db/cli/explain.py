from collections.abc import Iterator
from types import SimpleNamespace
from typing import Any

import click

from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.options import count
from mingen_db.cli.output import show
from mingen_db.results import Result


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
        result = file.explain(word, given)
    # A derivation has no lists of supporting words, and fits in a plain table.
    show(result, output_format, table=_paragraphs if "rule_id" in result.columns else None)


def _paragraphs(result: Result) -> Iterator[str]:
    """The columns are too many and too wide to stand side by side."""
    for place, values in enumerate(result.rows):
        row = SimpleNamespace(**dict(zip(result.columns, values, strict=True)))
        if place:
            yield ""
        tag = "" if row.mapping == "default" else f"{row.mapping}: "
        if row.rule_id is None:
            yield f"{tag}{row.input}: no rule applies."
            continue
        yield f"{tag}{row.input} → {row.output}{' (attested)' if row.attested else ''}"
        for label, lines in (
            _glossed(row) if "glosses" in result.columns else _fields(row)
        ).items():
            for number, line in enumerate(filter(None, lines)):
                yield f"  {'' if number else label:<12}{line}"


def _fields(row: SimpleNamespace) -> dict[str, list[str]]:
    steps = f"{row.underlying} becomes {row.output} by {', then '.join(row.repairs)}"
    counts = f"{row.hits:,} of {row.scope:,}"
    if hasattr(row, "weighted_scope"):
        counts += f", or {row.weighted_hits:,.6g} of {row.weighted_scope:,.6g} by weight"
    return {
        "score": [f"{row.score:.4f}, probability {row.probability:.4f}"],
        "rule": [row.notation, f"rule {row.rule_id}: right for {counts}"],
        "left class": [" ".join(row.left_members)],
        "right class": [" ".join(row.right_members)],
        "repairs": [steps] if row.repairs else [],
        "impugned": [row.impugnment],
        "weights": row.weights,
        "support": _counted_off(row.support, row.hits),
        "exceptions": _counted_off(row.exceptions, row.scope - row.hits),
    }


def _glossed(row: SimpleNamespace) -> dict[str, list[str]]:
    return {
        "probability": [f"{row.probability:.4f}"],
        "morphs": ["-".join(row.morphs)],
        "glosses": ["-".join(row.glosses)],
        "unmarked": [", ".join(row.unmarked)],
        "reasons": [*row.reasons, f"{row.harmony:+.2f} in all"],
    }


def _counted_off(shown: list[str], total: int) -> list[str]:
    if total > len(shown):
        return [*shown, f"and {total - len(shown):,} more"]
    return shown or ["none"]
