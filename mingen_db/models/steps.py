"""The SQL steps, and the order that their own text gives them."""

import hashlib
import json
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter

from mingen_db import resources

STAGES = tuple(f"classic/{stage}" for stage in ("learn", "phonology", "count", "impugn", "prune"))

# What sqlglot found in each step, by a hash of its text. Parsing them all anew would take a
# sixth of a build. A step that is not listed is parsed, so a stale list costs only time.
PARSED = resources.SQL / "parsed_steps.json"


@dataclass(frozen=True)
class Step:
    """One SELECT, which makes the table of its name from other tables and the settings."""

    stage: str
    name: str
    sql: str
    reads: frozenset[str]
    parameters: frozenset[str]


def read_step(stage: str, name: str, sql: str) -> Step:
    reads, parameters = _parsed().get(_digest(sql)) or _parse(sql)
    return Step(stage, name, sql, frozenset(reads), frozenset(parameters))


def _digest(sql: str) -> str:
    return hashlib.sha256(sql.encode()).hexdigest()[:16]


@cache
def _parsed() -> dict[str, list[list[str]]]:
    parsed: dict[str, list[list[str]]] = json.loads(PARSED.read_text(encoding="utf-8"))
    return parsed


def _parse(sql: str) -> list[list[str]]:
    """The tables and the settings that a step reads."""
    import sqlglot
    from sqlglot import exp

    tables, ctes, parameters = [], set(), set()
    for node in sqlglot.parse_one(sql, dialect="duckdb").walk():
        if isinstance(node, exp.Table):
            tables.append(node)
        elif isinstance(node, exp.CTE):
            ctes.add(node.alias)
        elif isinstance(node, exp.Placeholder):
            parameters.add(node.name)
    reads = {table.name for table in tables if table.db or table.name not in ctes}
    return [sorted(reads), sorted(parameters)]


@cache
def all_steps(is_extended: bool = False) -> tuple[Step, ...]:
    """Each after the steps that it reads."""
    files = [
        f"{stage}/{path.stem}"
        for stage in (*(("extended/learn",) if is_extended else STAGES), "shared/score")
        for path in sorted((resources.SQL / stage).glob("*.sql"))
    ]
    steps = {}
    for file in files:
        stage, name = file.split("/")[1:]
        steps[name] = read_step(stage, name, resources.read_sql(file))
    sources = {name: sorted(step.reads & steps.keys()) for name, step in steps.items()}
    return tuple(steps[name] for name in TopologicalSorter(sources).static_order())


def steps_after_change(
    changed: Collection[str], stored: Collection[str], is_extended: bool = False
) -> list[Step]:
    """The steps that depend on the changed settings, with the unstored ones that they read."""
    steps = all_steps(is_extended)
    wanted: set[str] = set()
    for step in steps:
        if not step.parameters.isdisjoint(changed) or step.reads & wanted:
            wanted.add(step.name)
    for step in reversed(steps):
        if step.name in wanted:
            wanted |= step.reads.difference(stored)
    return [step for step in steps if step.name in wanted]


def parse_all() -> str:
    """The text that PARSED should hold."""
    entries = {_digest(step.sql): _parse(step.sql) for step in (*all_steps(), *all_steps(True))}
    lines = (f"{json.dumps(key)}: {json.dumps(entry)}" for key, entry in sorted(entries.items()))
    return "{\n" + ",\n".join(lines) + "\n}\n"


if __name__ == "__main__":
    PARSED.write_text(parse_all(), encoding="utf-8")
