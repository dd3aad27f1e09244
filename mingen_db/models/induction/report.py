"""Presents an induced grammar: its bits, its summary, and its section of the report."""

import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from mingen_db.engine.pages import Page, PageRequest, Section
from mingen_db.messages import counted, some
from mingen_db.models.induction.options import DEFAULT_DATA_WEIGHT
from mingen_db.models.induction.storing import stored_weights
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings

ASSETS = Path(__file__).parent / "assets"

_MORPHEMES_SHOWN = 8
# A list counts as unsegmented if fewer than this share of its words have two morphemes.
_SEGMENTED_SHARE = 0.05


def findings(connection: Connection) -> Result:
    rows = connection.execute("SELECT metric, value FROM mdl_bits").fetchall()
    return Result(["metric", "value"], [(m, int(v) if v.is_integer() else v) for m, v in rows])


def summarize(connection: Connection, name: str) -> str:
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
            *(f"  {state}: {some(listed, _MORPHEMES_SHOWN)}" for state, listed in states.items()),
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
    if divided >= _SEGMENTED_SHARE * words:
        return []
    weights = stored_weights(settings)
    weight, lexicon = weights["data"], weights["lexicon"]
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


def page(connection: Connection, _request: PageRequest) -> Page:
    def rows(sql: str) -> list[tuple[Any, ...]]:
        return connection.execute(sql).fetchall()

    data = {
        "bits": dict(rows("SELECT metric, value FROM mdl_bits")),
        "weights": stored_weights(read_settings(connection)),
        "rules": rows("SELECT position, notation FROM mdl_rules"),
        "transitions": rows("SELECT state, successor FROM mdl_transitions"),
        "morphemes": rows("SELECT state, underlying FROM mdl_morphemes"),
        "parses": rows("SELECT word, underlying, morphemes, bits FROM mdl_parses"),
    }
    introduction = "A word joins one morpheme from each state that it passes, then meets each rule."
    section = Section(ASSETS / "induced.js", "Lexicon and phonology", introduction, data)
    return Page(subtitle(connection, "bare words"), [section])


def subtitle(connection: Connection, evidence: str) -> str:
    written = read_settings(connection).get("grammar")
    origin = f"The grammar in {written}, scored" if written else f"Induced from {evidence}"
    return f"{origin} by description length"
