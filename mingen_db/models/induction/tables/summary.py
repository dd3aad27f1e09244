"""A few lines on a solved table, and what to try next."""

import shlex

from mingen_db.messages import counted, shell_word
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings

_COUNTED = {"form": "mdl_forms", "rule": "mdl_rules", "exception": "mdl_exceptions"}


def summarize_solution(connection: Connection, name: str) -> str:
    counts = ", ".join(
        counted(first_row(connection, f"SELECT count(*) FROM {view}")[0], noun)
        for noun, view in _COUNTED.items()
    )
    (word,) = first_row(connection, "SELECT surface FROM mdl_forms ORDER BY len(rules) DESC, 1")
    steps = read_settings(connection).get("steps")
    after = "" if steps is None else f", after {counted(int(steps), 'step')}"
    return "\n".join(
        [
            f"{name}: {counts}{after}.",
            "Try next:",
            f"  mingen-db explain {shlex.quote(name)} {shell_word(word)}",
            f"  mingen-db export {shlex.quote(name)} --to grammar -o found.txt",
        ]
    )
