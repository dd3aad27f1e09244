"""The options of `induce` that are for a table alone, and those that mean nothing for one."""

from typing import Any

from mingen_db.errors import UsageError
from mingen_db.messages import flag

_TABLE_ONLY = (
    *("lexeme_column", "cell_column", "form_column", "cells", "analysis"),
    *("table", "literal", "variant_separator"),
)

_UNWEIGHTED = "The table says which forms share morphemes, so there is no weight to choose."


def take_table_options(options: dict[str, Any]) -> dict[str, Any]:
    """Removes and returns those that say how a table is read, if they were given."""
    taken = {name: options.pop(name, None) for name in _TABLE_ONLY}
    given = {name: value for name, value in taken.items() if value not in (None, (), [])}
    if options.get("paradigms"):
        _refuse_list_options(options)
    elif given:
        name = flag(next(iter(given)).replace("cells", "cell"))
        raise UsageError(f"{name} says how to read a table of paradigms. Give --paradigms too.")
    return given


def _refuse_list_options(options: dict[str, Any]) -> None:
    refusals = {
        "--data-weight": (options.get("data_weight") is not None, _UNWEIGHTED),
        "--lexicon-weight": (options.get("lexicon_weight") is not None, _UNWEIGHTED),
        "--metric paper": (options.get("metric") == "paper", "A table's metric is exact."),
        "--optional": (
            options.get("optional") is True,
            "The search of a table finds obligatory rules, and lists other forms as exceptions.",
        ),
        "--input-column": (
            options.get("input_column") is not None,
            "Choose a table's columns with --cell, or with --form-column if it is long.",
        ),
    }
    for option, (is_given, reason) in refusals.items():
        if is_given:
            raise UsageError(f"{option} is for a word list, and not for --paradigms. {reason}")
