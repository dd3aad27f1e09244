"""The heat map of a grammar of whole paradigms."""

from mingen_db.export.report.page import Section
from mingen_db.store.connections import Connection

_METRICS = ("margin", "accuracy", "winner_confidence", "rule_confidence")


def paradigm_section(connection: Connection) -> list[Section]:
    """Cells go by their rank as bases, and pairs by their place in the grid, row by row."""
    means = connection.execute(
        f"SELECT base, [{', '.join(_METRICS)}], coverage FROM bases"
    ).fetchall()
    if not means:
        return []
    ranks = {cell: rank for rank, (cell, *_) in enumerate(means)}
    rounded = ", ".join(f"round({metric}, 6)" for metric in _METRICS)
    pairs = connection.execute(
        f"SELECT source, target, mapping_id, lexemes, {rounded} FROM cell_pairs"
    ).fetchall()
    data = {
        "metrics": [metric.replace("_", " ") for metric in _METRICS],
        "cells": means,
        "pairs": {
            ranks[source] * len(ranks) + ranks[target]: row for source, target, *row in pairs
        },
    }
    introduction = (
        "How well the cell of each row predicts the cell of each column, by generalized rules. "
        "The best base comes first. Grey is no value."
    )
    if any(coverage < 1 for *_, coverage in means):
        introduction += (
            " The table has gaps, so a cell's means are multiplied by its coverage: the share of "
            "the other cells' forms whose lexeme it has too."
        )
    return [Section("paradigm", "Value pairs", introduction, data)]
