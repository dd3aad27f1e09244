"""A few lines on what an induced grammar holds."""

import shlex
from collections.abc import Mapping

from mingen_db.messages import counted, some
from mingen_db.models.induction.options import DEFAULT_DATA_WEIGHT
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings

_SHOWN = 8
# A list counts as unsegmented if fewer than this share of its words have two morphemes.
_FEW = 0.05


def summarize_induced(connection: Connection, name: str) -> str:
    words, longest = first_row(
        connection, "SELECT count(*), arg_max(word, (length(word), word)) FROM mdl_parses"
    )
    states: dict[str, list[str]] = {}
    for state, morpheme in connection.execute("FROM mdl_morphemes").fetchall():
        states.setdefault(state, []).append(morpheme or "∅")
    rules = connection.execute("SELECT position, notation FROM mdl_rules").fetchall()
    settings = read_settings(connection)
    steps = settings.get("steps")
    after = "" if steps is None else f", after {counted(int(steps), 'step')}"
    morphemes = counted(sum(map(len, states.values())), "morpheme")
    word = f"-- {shlex.quote(longest)}" if longest.startswith("-") else shlex.quote(longest)
    return "\n".join(
        [
            f"{name}: {counted(words, 'word')}, {morphemes}, {counted(len(rules), 'rule')}{after}.",
            *(f"  {state}: {some(listed, _SHOWN)}" for state, listed in states.items()),
            *(f"  rule {position}: {notation}" for position, notation in rules),
            *([] if steps is None else _advice(connection, settings, words)),
            "Try next:",
            f"  mingen-db explain {shlex.quote(name)} {word}",
            f"  mingen-db export {shlex.quote(name)} --to grammar -o grammar.txt",
        ]
    )


def _advice(connection: Connection, settings: Mapping[str, str | None], words: int) -> list[str]:
    """What to try if a search left the words whole."""
    parses = connection.execute("SELECT morphemes FROM mdl_parses").fetchall()
    divided = sum(len(morphemes) - morphemes.count("") > 1 for (morphemes,) in parses)
    if divided >= _FEW * words:
        return []
    weight, lexicon = (float(settings[f"{name}_weight"] or 1) for name in ("data", "lexicon"))
    remedies = ["--metric exact and no --data-weight"] * (settings.get("metric") != "exact")
    remedies += [f"--data-weight {max(min(weight, DEFAULT_DATA_WEIGHT) / 4, lexicon):.2g}"] * (
        weight > lexicon
    )
    again = f"search again with {', or with '.join(remedies)}" if remedies else "give more words"
    count = f"Only {counted(divided, 'word')}" if divided else "No word"
    return [
        f"{count} came out with more than one morpheme. If you expected affixes, {again}. "
        "If you know which words share a stem, put them in a table and give --paradigms."
    ]
