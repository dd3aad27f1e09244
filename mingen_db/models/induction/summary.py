"""A few lines on what an induced grammar holds."""

import shlex

from mingen_db.messages import counted, some
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings

_SHOWN = 8


def summarize_induced(connection: Connection, name: str) -> str:
    words, longest = first_row(
        connection, "SELECT count(*), arg_max(word, (length(word), word)) FROM mdl_parses"
    )
    states: dict[str, list[str]] = {}
    for state, morpheme in connection.execute("FROM mdl_morphemes").fetchall():
        states.setdefault(state, []).append(morpheme or "∅")
    rules = connection.execute("SELECT position, notation FROM mdl_rules").fetchall()
    steps = read_settings(connection).get("steps")
    after = "" if steps is None else f", after {counted(int(steps), 'step')}"
    morphemes = counted(sum(map(len, states.values())), "morpheme")
    word = f"-- {shlex.quote(longest)}" if longest.startswith("-") else shlex.quote(longest)
    return "\n".join(
        [
            f"{name}: {counted(words, 'word')}, {morphemes}, {counted(len(rules), 'rule')}{after}.",
            *(f"  {state}: {some(listed, _SHOWN)}" for state, listed in states.items()),
            *(f"  rule {position}: {notation}" for position, notation in rules),
            "Try next:",
            f"  mingen-db explain {shlex.quote(name)} {word}",
            f"  mingen-db export {shlex.quote(name)} --to grammar -o grammar.txt",
        ]
    )
