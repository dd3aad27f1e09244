"""What a grammar of slots holds: in a few sentences, and as a page."""

import shlex
from pathlib import Path
from typing import Any

from mingen_db import resources
from mingen_db.engine.pages import Page, PageRequest, Section
from mingen_db.errors import UsageError
from mingen_db.messages import counted, shell_word, some
from mingen_db.store.connections import Connection, first_row

_ASSETS = Path(__file__).parent / "assets"
_FEATURES_NAMED = 24
MOST_WEIGHTS = 2000


def summarize(connection: Connection, name: str) -> str:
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


def page(connection: Connection, request: PageRequest) -> Page:
    if request.mapping is not None and not request.rated:
        raise UsageError("All tags share the slots, so --mapping applies only with --ratings.")
    pairs, tags = first_row(connection, "SELECT sum(lexemes), count(*) FROM mappings")
    subtitle = f"Model slots, from {counted(pairs, 'pair')} with {counted(tags, 'tag')}"
    return Page(subtitle, _sections(connection, request.top or MOST_WEIGHTS) + request.rated)


def _sections(connection: Connection, most_weights: int) -> list[Section]:
    def rows(sql: str, *parameters: object) -> list[tuple[Any, ...]]:
        return connection.execute(sql, parameters).fetchall()

    (weights,) = first_row(connection, "SELECT count(*) FROM slot_weights")
    shown = f" These are the {most_weights:,} heaviest of {weights:,}." * (weights > most_weights)
    changes = "SELECT notation, hits, scope FROM rules WHERE focus <> replacement AND hits > 0"
    return [
        Section(
            _ASSETS / "slots.js",
            "Slots",
            "From the start of the word to its end. A form has at most one morph for each feature "
            "of its tag. Beside each morph is the number of pairs that have it.",
            rows("SELECT position, feature, morph, support, example FROM slots"),
        ),
        Section(
            _ASSETS / "stems.js",
            "Stem changes",
            "A change's scope is the pairs whose lemma allows it, and its hits are those that "
            "have it. ⋊ and ⋉ are the ends of the lemma.",
            rows(f"{changes} ORDER BY hits DESC, rule_id"),
        ),
        Section(
            _ASSETS / "weights.js",
            "Weights",
            f"The weights that hold for a derivation add up, and the highest sum wins.{shown}",
            rows(
                "SELECT choice, environment, condition, weight FROM slot_weights LIMIT ?",
                most_weights,
            ),
        ),
    ]
