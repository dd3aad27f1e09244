"""The head and the sections of a page on a grammar of slots."""

from typing import Any

from mingen_db.export.report.page import Section
from mingen_db.messages import counted
from mingen_db.store.connections import Connection, first_row

MOST_WEIGHTS = 2000


def slots_overview(connection: Connection) -> dict[str, Any]:
    pairs, tags = first_row(connection, "SELECT sum(lexemes), count(*) FROM mappings")
    subtitle = f"Model slots, from {counted(pairs, 'pair')} with {counted(tags, 'tag')}"
    return {"subtitle": subtitle, "mappings": []}


def slots_sections(connection: Connection, most_weights: int) -> list[Section]:
    def rows(sql: str, *parameters: object) -> list[tuple[Any, ...]]:
        return connection.execute(sql, parameters).fetchall()

    (weights,) = first_row(connection, "SELECT count(*) FROM slot_weights")
    shown = f" These are the {most_weights:,} heaviest of {weights:,}." * (weights > most_weights)
    changes = "SELECT notation, hits, scope FROM rules WHERE focus <> replacement AND hits > 0"
    return [
        Section(
            "slots",
            "Slots",
            "From the start of the word to its end. A form has at most one morph for each feature "
            "of its tag. Beside each morph is the number of pairs that have it.",
            rows("SELECT position, feature, morph, support, example FROM slots"),
        ),
        Section(
            "stems",
            "Stem changes",
            "A change's scope is the pairs whose lemma allows it, and its hits are those that "
            "have it. ⋊ and ⋉ are the ends of the lemma.",
            rows(f"{changes} ORDER BY hits DESC, rule_id"),
        ),
        Section(
            "weights",
            "Weights",
            f"The weights that hold for a derivation add up, and the highest sum wins.{shown}",
            rows(
                "SELECT choice, environment, condition, weight FROM slot_weights LIMIT ?",
                most_weights,
            ),
        ),
    ]
