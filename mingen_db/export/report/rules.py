"""The sections on changes, islands of reliability and rules."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from mingen_db import resources
from mingen_db.analysis.rule_descriptions import describe_rules
from mingen_db.export.report.page import Section
from mingen_db.models.registry import model_of
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row

MOST_RULES = 5000
MOST_WORDS = 100

# The summed scope of the rules in one query, which bounds its memory.
_SCOPE_AT_ONCE = 1_000_000
_Z_95 = 1.959964


class Change(NamedTuple):
    mapping: int
    change: str
    lexemes: int
    kept: int
    general_reliability: float
    example: str | None


class Rule(NamedTuple):
    id: int
    mapping: int
    change: str
    hits: int
    scope: int
    score: float
    weight: float | None


def rule_sections(
    connection: Connection, mapping_ids: list[int], most: int, told: Result
) -> list[Section]:
    changes = [Change(*row) for row in _rows(connection, "changes", mapping_ids=mapping_ids)]
    rules = [Rule(*row) for row in _rows(connection, "rules", mapping_ids=mapping_ids, most=most)]
    general = {(change.mapping, change.change): change.general_reliability for change in changes}
    descriptions = describe_rules(connection, (rule.id for rule in rules))
    examples = rule_examples(connection, rules)
    points, rows = [], []
    for rule in rules:
        description = descriptions[rule.id]
        island = description.impugned_by is None and is_island(
            rule.hits, rule.scope, general[rule.mapping, rule.change]
        )
        points.append([rule.mapping, rule.change, rule.hits, rule.scope, island])
        words = dict(zip(("support", "exceptions"), examples[rule.id], strict=True))
        rows.append(rule._asdict() | description._asdict() | words | {"island": island})
    lexemes = connection.execute(
        "SELECT lexeme_id, [input, output] FROM lexemes "
        "WHERE lexeme_id IN (SELECT unnest(?::INTEGER[])) ORDER BY lexeme_id",
        [list({lexeme for lists in examples.values() for ids in lists for lexeme in ids})],
    ).fetchall()

    (repairs,) = first_row(connection, "SELECT count(*) FROM phonological_rules")
    overlap = " With repairs, a lexeme can count for several." if repairs else ""
    which = "The rules that survive pruning."
    if len(rules) < (kept := sum(change.kept for change in changes)):
        which = f"{len(rules):,} of the {kept:,} rules that survive pruning, each change's best."
        told.notes.append(f"The page holds {which} Give --top for more.")
    model = model_of(connection)
    overlap, which = model.note_on_changes or overlap, which + model.note_on_rules
    return [
        Section(
            "changes",
            "Changes",
            f"By the number of lexemes that undergo each.{overlap} Choose one to see its rules.",
            [change._asdict() for change in changes],
        ),
        Section(
            "islands",
            "Islands of reliability",
            "Contexts where a change works more often than not, and more often than under its "
            "broadest rule, both at 95% confidence. Choose a point to see its rules.",
            points,
        ),
        Section(
            "rules",
            "Rules",
            f"{which} X is anything; ⋊ and ⋉ are the word's edges. Open a rule for its words.",
            {"rules": rows, "lexemes": dict(lexemes)},
        ),
    ]


def is_island(hits: int, scope: int, general_reliability: float) -> bool:
    """Whether Wilson's 95% interval lies above both a half and the change's general rate."""
    spread = _Z_95 * math.sqrt(hits * (scope - hits) / scope + _Z_95**2 / 4)
    lower_limit = (hits + _Z_95**2 / 2 - spread) / (scope + _Z_95**2)
    return lower_limit > max(0.5, general_reliability)


def rule_examples(
    connection: Connection, rules: Sequence[Rule]
) -> dict[int, tuple[list[int], list[int]]]:
    """The lexeme_ids of each rule's first supporting words and first exceptions."""
    batches: dict[int, list[int]] = {}
    scope_so_far = 0
    for rule in sorted(rules):
        scope_so_far += rule.scope
        batches.setdefault(scope_so_far // _SCOPE_AT_ONCE, []).append(rule.id)
    counts = {rule.id: (rule.hits, rule.scope) for rule in rules}
    examples = {
        rule_id: (support, exceptions)
        for batch in batches.values()
        for rule_id, hits, scope, support, exceptions in _rows(
            connection, "examples", rule_ids=batch, most=MOST_WORDS
        )
        if counts[rule_id] == (hits, scope)
    }
    # Where the quick way does not arrive at a rule's own counts, rule_lexemes decides.
    if others := sorted(counts.keys() - examples.keys()):
        found = _rows(connection, "examples_one_by_one", rule_ids=others, most=MOST_WORDS)
        examples |= {rule_id: (support, exceptions) for rule_id, support, exceptions in found}
    return examples


def _rows(connection: Connection, name: str, **parameters: object) -> list[Any]:
    file = model_of(connection).queries.get(f"report_{name}", f"commands/report/{name}")
    return connection.execute(resources.read_sql(file), parameters).fetchall()
