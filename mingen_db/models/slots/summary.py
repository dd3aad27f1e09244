"""A few sentences on what a grammar of slots holds."""

import shlex

from mingen_db import resources
from mingen_db.messages import counted, shell_word, some
from mingen_db.store.connections import Connection, first_row

_FEATURES_NAMED = 24


def summarize_slots(connection: Connection, name: str) -> str:
    lexemes, tags, morphs, changes, weights, prefixes, suffixes, word, tag = first_row(
        connection, resources.read_sql("slots/commands/summary")
    )
    grammar = shlex.quote(name)
    lines = [
        f"{name}: {counted(lexemes, 'pair')} with {counted(tags, 'tag')}; "
        f"{counted(morphs, 'morph')}, {counted(changes, 'stem change')} and "
        f"{counted(weights, 'weight')}."
    ]
    for side, features in (("Prefixes", prefixes), ("Suffixes", suffixes)):
        if features:
            lines.append(f"{side}, from the stem outwards: {some(features, _FEATURES_NAMED)}.")
    lines += [
        "Try next:",
        f"  mingen-db explain {grammar} --mapping {shell_word(tag)} {shell_word(word)}",
        f'  mingen-db query {grammar} "FROM slots"',
    ]
    return "\n".join(lines)
