"""The .sum and .rules files of Albright & Hayes's Java learner, column for column."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from mingen_db import resources
from mingen_db.analysis.prediction import BATCH_SIZE, answer, stored_test_forms
from mingen_db.engine.asking import Asked
from mingen_db.engine.requests import (
    attribute_values,
    mapping_ids,
    one_mapping,
    read_requests,
    typed_requests,
)
from mingen_db.errors import UsageError
from mingen_db.models.registry import model_of
from mingen_db.store import files
from mingen_db.store.connections import Connection

# The Java learner lists this many related forms, and as many exceptions.
EXAMPLES = 19
_RULES_AT_ONCE = 2000

_SUM_HEADER = (
    "form|pattern|form1||form2||A||B|Change||Pres|Pfeat|P||Q|Qfeat|Qres|"
    "scope|hits|reliability|confidence|related forms|exceptions"
)
_RULES_HEADER = (
    "No.|A|->|B||C||D|Left side feats|Right side feats|"
    "Scope|Hits|Reliability|Confidence|Examples|Exceptions"
)
_POSITION_CODES = {"suffix": 0, "prefix": 1, "infix": 2}


def write_sum(
    connection: Connection,
    path: Path,
    *,
    force: bool,
    mapping: str | None = None,
    input: Any = None,
    encoding: str | None = None,
) -> list[str]:
    """A row for each test form and each change that applies to it, with its best rule."""
    name = _plain_mapping(connection, mapping)
    mapping_id = mapping_ids(connection)[name]
    if input is None:
        requests, notes = typed_requests(connection, stored_test_forms(connection)), list[str]()
    else:
        requests, notes = read_requests(connection, input, encoding)
    warnings = notes + answer(connection, requests, name, top=1).warnings
    derivations = []
    for start in range(0, len(requests), BATCH_SIZE):
        batch = requests[start : start + BATCH_SIZE]
        parameters = Asked(batch, [mapping_id] * len(batch)).arguments()
        found = connection.execute(
            resources.read_sql("classic/commands/java_sum"), parameters
        ).fetchall()
        derivations += [(start + word_id, *rest) for word_id, *rest in found]
    used = sorted({rule_id for *_, rule_id in derivations if rule_id is not None})
    rules = {rule.rule_id: rule for rule in _rules(connection, mapping_id, used)}
    rows = (
        [number, 0, word, "->"]
        if rule_id is None
        else _sum_row(number, word, output, rules[rule_id])
        for number, word, output, rule_id in derivations
    )
    _write(path, force, _SUM_HEADER, rows)
    return warnings


def write_rules(
    connection: Connection, path: Path, *, force: bool, mapping: str | None = None
) -> list[str]:
    """A row for each generalized rule, pruned or not, best first."""
    files.check_target(path, force=force)
    mapping_id = mapping_ids(connection)[_plain_mapping(connection, mapping)]
    _write(path, force, _RULES_HEADER, map(_rules_row, _rules(connection, mapping_id, None)))
    return []


def _plain_mapping(connection: Connection, mapping: str | None) -> str:
    model_of(connection).require("export to sum or rules")
    if attribute_values(connection):
        raise UsageError("The Java layouts have no column for attributes. Use query instead.")
    return one_mapping(connection, mapping)


def _rules(connection: Connection, mapping_id: int, ids: list[int] | None) -> list[SimpleNamespace]:
    parameters: dict[str, object] = {"mapping_id": mapping_id, "rule_ids": ids}
    cursor = connection.execute(resources.read_sql("classic/commands/java_rules"), parameters)
    names = [column[0] for column in cursor.description]
    rules = {
        row[0]: SimpleNamespace(**dict(zip(names, row, strict=True))) for row in cursor.fetchall()
    }
    rule_ids = list(rules)
    for start in range(0, len(rule_ids), _RULES_AT_ONCE):
        parameters = {"rule_ids": rule_ids[start : start + _RULES_AT_ONCE], "most": EXAMPLES}
        examples = connection.execute(
            resources.read_sql("classic/commands/rule_examples"), parameters
        )
        for rule_id, support, exceptions in examples.fetchall():
            rules[rule_id].examples = [", ".join(support), ", ".join(exceptions)]
    return list(rules.values())


def _sum_row(number: int, word: str, output: str, rule: SimpleNamespace) -> list[object]:
    change = f"{rule.focus}/{rule.replacement}/{_POSITION_CODES[rule.position or _position(rule)]}"
    return [
        *(number, rule.change_id, word, "->", output, "by"),
        *(rule.focus or "[]", "->", rule.replacement or "[]", change, "/"),
        *("X" if rule.left_open else "", _members(rule.left_members), rule.left_literals, "___"),
        *(rule.right_literals, _members(rule.right_members), "Y" if rule.right_open else ""),
        *(rule.scope, rule.hits, rule.reliability, rule.score, *rule.examples, "", "", ""),
    ]


def _position(rule: SimpleNamespace) -> str:
    """Where a rule stands, in a grammar whose changes have no position."""
    if not (rule.right_open or rule.right_members or rule.right_literals):
        return "suffix"
    return "infix" if rule.left_open or rule.left_members or rule.left_literals else "prefix"


def _rules_row(rule: SimpleNamespace) -> list[object]:
    before = ("X" if rule.left_open else "", _members(rule.left_members))
    left = "".join(f"{part} " for part in before if part) + rule.left_literals
    right = (rule.right_literals, _members(rule.right_members), "Y" if rule.right_open else "")
    return [
        *(rule.rule_id, rule.focus, "->", rule.replacement, "/"),
        *(left, "__", " ".join(filter(None, right))),
        *(_features(rule.left_features), _features(rule.right_features)),
        *(rule.scope, rule.hits, round(rule.reliability, 3), round(rule.score, 3), *rule.examples),
    ]


def _members(members: list[str] | None) -> str:
    return f"[{', '.join(members)}]" if members else ""


def _features(description: str | None) -> str:
    """`sonority=1..4` is `[1-4]sonority` there."""

    def as_range(found: re.Match[str]) -> str:
        return f"[{found[2]}-{found[3] or found[2]}]{found[1]}"

    values = (description or "[]")[1:-1].split(", ")
    written = (re.sub(r"^(.*)=(\d+)(?:\.\.(\d+))?$", as_range, value) for value in values)
    return f"[{', '.join(written)}]"


def _write(path: Path, force: bool, header: str, rows: Iterable[Sequence[object]]) -> None:
    with files.writing(path, force=force) as draft, draft.open("w", encoding="utf-8") as file:
        file.write(header.replace("|", "\t") + "\n")
        file.writelines("\t".join(map(str, row)) + "\n" for row in rows)
