"""The heat map and the inflection classes of a grammar of whole paradigms."""

from mingen_db import resources
from mingen_db.engine.cell_pairs import lacks_entropy
from mingen_db.engine.pages import Section
from mingen_db.export.report.page import ASSETS
from mingen_db.store.connections import Connection

_METRICS = ("margin", "accuracy", "winner_confidence", "rule_confidence", "entropy")


def paradigm_sections(connection: Connection) -> list[Section]:
    """Cells go by their rank as bases, and pairs by their place in the grid, row by row."""
    metrics = _METRICS[:-1] if lacks_entropy(connection) else _METRICS
    means = connection.execute(
        f"SELECT base, [{', '.join(metrics)}], coverage FROM bases"
    ).fetchall()
    if not means:
        return []
    ranks = {cell: rank for rank, (cell, *_) in enumerate(means)}
    rounded = ", ".join(f"round({metric}, 6)" for metric in metrics)
    pairs = connection.execute(
        f"SELECT source, target, mapping_id, lexemes, {rounded} FROM cell_pairs"
    ).fetchall()
    data = {
        "metrics": [metric.replace("_", " ") for metric in metrics],
        "cells": means,
        "pairs": {
            ranks[source] * len(ranks) + ranks[target]: row for source, target, *row in pairs
        },
    }
    introduction = (
        "How well the cell of each row predicts the cell of each column, by generalized rules. "
        "The best base comes first. Grey is no value."
    )
    if "entropy" in metrics:
        introduction += " Entropy is in bits, and is best at 0."
    if any(coverage < 1 for *_, coverage in means):
        introduction += (
            " The table has gaps, so a cell's means, but for entropy, are multiplied by its "
            "coverage: the share of the other cells' forms whose lexeme it has too."
        )
    return [
        Section(ASSETS / "paradigm.js", "Value pairs", introduction, data),
        _classes(connection, means[0][0]),
    ]


def _classes(connection: Connection, base: str) -> Section:
    rows = connection.execute(resources.read_sql("commands/report/inflection_classes")).fetchall()
    introduction = (
        f"Lexemes that have the same change from the base, {base}, to every other cell. "
        "A gap or a second form makes another class."
    )
    return Section(ASSETS / "classes.js", "Inflection classes", introduction, rows)
