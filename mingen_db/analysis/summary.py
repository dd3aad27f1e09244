"""A few sentences on what a grammar holds."""

import shlex

from mingen_db import resources
from mingen_db.analysis.repairs import list_repairs
from mingen_db.messages import counted, shell_word
from mingen_db.models.registry import model_in
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings

_ILLICIT = "SELECT count(*) FROM _store.illicit"


def summarize(connection: Connection, name: str) -> str:
    mappings, lexemes, rules, kept, commonest, word = first_row(
        connection, resources.read_sql("commands/summary")
    )
    settings = read_settings(connection)
    (changes,) = first_row(
        connection, f"SELECT count(*) FROM _store.{model_in(settings).changes_table}"
    )
    within = f" in {mappings:,} mappings" if mappings > 1 else ""
    best = "SELECT notation, hits, scope, score FROM rules WHERE NOT is_pruned ORDER BY score DESC"
    lines = [
        f"{name}: {counted(lexemes, 'lexeme')}{within}, {counted(changes, 'change')}, "
        f"{counted(rules, 'rule')}, {kept:,} kept after pruning.",
        f"Model {settings['model']}, scored by {settings['score']}.",
        f"Commonest changes: {', '.join(commonest)}",
    ]
    if repairs := list_repairs(connection):
        lines.append(f"Repairs: {repairs}")
    elif settings["phonology"] == "true" and first_row(connection, _ILLICIT)[0]:
        lines.append("Repairs: none")
    if not kept:
        lines.append("No rule scores above 0, so nothing can be predicted.")
    lines += [
        "Try next:",
        f"  mingen-db predict {shlex.quote(name)} {shell_word(word)}",
        f'  mingen-db query {shlex.quote(name)} "{best} LIMIT 10"',
    ]
    return "\n".join(lines)
