"""The summary and the page of a model whose rules have hits and scope."""

import math
import shlex
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from mingen_db import resources
from mingen_db.engine.pages import Page, PageRequest, Section
from mingen_db.engine.requests import default_mappings, find_mapping, mapping_ids
from mingen_db.engine.rule_explanations import describe_rules
from mingen_db.messages import counted, shell_word
from mingen_db.options.declarations import REPORTED_RULES
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings

_ASSETS = Path(__file__).parent / "assets"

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


def summarize_rules(connection: Connection, name: str, changes: int, *further: str) -> str:
    """`further` are lines of the model's own."""
    mappings, lexemes, rules, kept, commonest, word = first_row(
        connection, resources.read_sql("commands/summary")
    )
    within = f" in {mappings:,} mappings" if mappings > 1 else ""
    best = "SELECT notation, hits, scope, score FROM rules WHERE NOT is_pruned ORDER BY score DESC"
    lines = [
        f"{name}: {counted(lexemes, 'lexeme')}{within}, {counted(changes, 'change')}, "
        f"{counted(rules, 'rule')}, {kept:,} kept after pruning.",
        f"{_model_and_score(connection)}.",
        f"Commonest changes: {', '.join(commonest)}",
        *further,
    ]
    if not kept:
        lines.append("No rule scores above 0, so nothing can be predicted.")
    lines += [
        "Try next:",
        f"  mingen-db predict {shlex.quote(name)} {shell_word(word)}",
        f'  mingen-db query {shlex.quote(name)} "{best} LIMIT 10"',
    ]
    return "\n".join(lines)


def _model_and_score(connection: Connection) -> str:
    settings = read_settings(connection)
    return f"Model {settings['model']}, scored by {settings['score']}"


def rule_page(
    connection: Connection,
    request: PageRequest,
    queries: str,
    *,
    note_on_changes: str = "",
    note_on_rules: str = "",
) -> Page:
    """The changes, the islands of reliability and the rules.

    `queries` is the folder of sql/ that has the model's report_changes and report_examples.
    The notes are further sentences on how to read those sections.
    """
    shown = default_mappings(connection)
    if request.mapping is not None:
        shown = [find_mapping(mapping_ids(connection), request.mapping)]
    most = request.top or REPORTED_RULES.default
    changes = list(
        map(Change._make, _rows(connection, f"{queries}/report_changes", mapping_ids=shown))
    )
    rules = list(
        map(Rule._make, _rows(connection, "commands/report/rules", mapping_ids=shown, most=most))
    )
    general = {(change.mapping, change.change): change.general_reliability for change in changes}
    descriptions = describe_rules(connection, (rule.id for rule in rules))
    examples = rule_examples(connection, queries, rules)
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

    which = "The rules that survive pruning."
    if len(rules) < (kept := sum(change.kept for change in changes)):
        which = f"{len(rules):,} of the {kept:,} rules that survive pruning, each change's best."
        request.told.notes.append(f"The page holds {which} Give --top for more.")
    sections = [
        Section(
            _ASSETS / "changes.js",
            "Changes",
            f"By the number of lexemes that undergo each.{note_on_changes} "
            "Choose one to see its rules.",
            [change._asdict() for change in changes],
        ),
        Section(
            _ASSETS / "islands.js",
            "Islands of reliability",
            "Contexts where a change works more often than not, and more often than under its "
            "broadest rule, both at 95% confidence. Choose a point to see its rules.",
            points,
        ),
        Section(
            _ASSETS / "rules.js",
            "Rules",
            f"{which}{note_on_rules} X is anything; ⋊ and ⋉ are the word's edges. "
            "Open a rule for its words.",
            {"rules": rows, "lexemes": dict(lexemes)},
        ),
        *request.rated,
    ]
    return Page(_model_and_score(connection), sections, _mappings(connection, shown))


def _mappings(connection: Connection, shown: list[int]) -> tuple[dict[str, Any], ...]:
    names = ("id", "name", "lexemes", "rules", "kept")
    rows = connection.execute(
        "SELECT mapping_id, mapping, lexemes, rules, kept_rules FROM mappings "
        "WHERE mapping_id IN ? ORDER BY mapping_id",
        [shown],
    ).fetchall()
    return tuple(dict(zip(names, row, strict=True)) for row in rows)


def is_island(hits: int, scope: int, general_reliability: float) -> bool:
    """Whether Wilson's 95% interval lies above both a half and the change's general rate."""
    spread = _Z_95 * math.sqrt(hits * (scope - hits) / scope + _Z_95**2 / 4)
    lower_limit = (hits + _Z_95**2 / 2 - spread) / (scope + _Z_95**2)
    return lower_limit > max(0.5, general_reliability)


def rule_examples(
    connection: Connection, queries: str, rules: Sequence[Rule]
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
            connection, f"{queries}/report_examples", rule_ids=batch, most=MOST_WORDS
        )
        if counts[rule_id] == (hits, scope)
    }
    # Where the quick way does not arrive at a rule's own counts, rule_lexemes decides.
    if others := sorted(counts.keys() - examples.keys()):
        found = _rows(
            connection, "commands/report/examples_one_by_one", rule_ids=others, most=MOST_WORDS
        )
        examples |= {rule_id: (support, exceptions) for rule_id, support, exceptions in found}
    return examples


def _rows(connection: Connection, file: str, **parameters: object) -> list[Any]:
    return connection.execute(resources.read_sql(file), parameters).fetchall()
