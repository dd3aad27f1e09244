"""The summary of a grammar that a notebook shows.

Every kind of grammar has every view, so the summary shows whichever are not empty.
"""

from collections.abc import Sequence
from html import escape
from pathlib import Path

from mingen_db.api.open_file import OpenFile

_FACTS = {
    "Model": "SELECT value FROM settings WHERE name = 'model'",
    "Lexemes": "SELECT sum(lexemes) FROM mappings",
    "Mappings": "SELECT count(*) FROM mappings",
    "Rules": "SELECT sum(rules) FROM mappings",
    "Kept after pruning": "SELECT sum(kept_rules) FROM mappings",
    "Cells": "SELECT count(*) FROM bases",
    "Best base": "SELECT base FROM bases LIMIT 1",
    "Words": "SELECT count(*) FROM mdl_parses",
    "Morphemes": "SELECT count(*) FROM mdl_morphemes",
    "Stems": "SELECT count(*) FROM mdl_stems",
    "Forms": "SELECT count(*) FROM mdl_forms",
    "Exceptions": "SELECT count(*) FROM mdl_exceptions",
}

_TABLES = {
    "The best kept rules": (
        "SELECT mapping, notation, hits, scope, score "
        "FROM rules JOIN mappings USING (mapping_id) WHERE NOT is_pruned "
        "ORDER BY score DESC, scope DESC, rule_id LIMIT 5"
    ),
    "The rules, in order": "SELECT position, notation FROM mdl_rules ORDER BY position",
}


def summary_html(path: Path, file: OpenFile | None) -> str:
    """`file` is None once the grammar is closed."""
    title = f"<strong>Grammar</strong> <code>{escape(path.name)}</code>"
    if file is None:
        return f"<p>{title} (closed)</p>"
    facts = [
        _row([label], "th") + _row(row, "td")
        for label, sql in _FACTS.items()
        for row in file.connection.execute(sql).fetchall()
        if row[0]
    ]
    parts = [_table(title, facts)]
    for caption, sql in _TABLES.items():
        cursor = file.connection.execute(sql)
        header = _row([column[0] for column in cursor.description], "th")
        if rows := [_row(row, "td") for row in cursor.fetchall()]:
            parts.append(_table(caption, [header, *rows]))
    # The classes keep MathJax from taking a $ in someone's transcription for mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _table(caption: str, rows: list[str]) -> str:
    return f"<p>{caption}</p><table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def _row(values: Sequence[object], tag: str) -> str:
    return "".join(f"<{tag}>{escape(_text(value))}</{tag}>" for value in values)


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.4f}"
    return f"{value:,}" if isinstance(value, int) else str(value)
