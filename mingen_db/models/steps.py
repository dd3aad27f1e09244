"""The steps of a model, and the order that their own text gives them."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter

from mingen_db import resources
from mingen_db.models.step_inputs import cached_inputs
from mingen_db.store.connections import Connection

Columns = Mapping[str, Sequence[object]]


@dataclass(frozen=True)
class Step:
    """Makes the table of its name from other tables and the settings.

    It is one SELECT, or else a function that computes the table's columns.
    """

    stage: str
    name: str
    sql: str = ""
    reads: frozenset[str] = frozenset()
    parameters: frozenset[str] = frozenset()
    compute: Callable[[Connection], Columns] | None = None


@cache
def ordered_steps(
    sql_folder: str, places: tuple[str, ...], computed: tuple[Step, ...]
) -> tuple[Step, ...]:
    """The steps in some folders or files of sql/, each after the steps that it reads."""
    files = resources.sql_files(*places)
    texts = [resources.read_sql(file) for file in files.values()]
    macros = resources.sql_files(f"{sql_folder}/predict")

    @cache
    def read_by_macros(sql: str) -> frozenset[str]:
        """The stored tables behind the model's table macros, which sqlglot cannot look into."""
        called = set(re.findall(r"(?:FROM|JOIN) _store\.(\w+)\(", sql)) & macros.keys()
        bodies = [resources.read_sql(macros[name]) for name in called]
        tables = (re.findall(r"(?:FROM|JOIN) _store\.(\w+)\b(?!\()", body) for body in bodies)
        return frozenset().union(*tables, *map(read_by_macros, bodies))

    steps = {
        name: Step(
            file.split("/")[-2], name, sql, frozenset(reads) | read_by_macros(sql), frozenset(used)
        )
        for (name, file), sql, (reads, used) in zip(
            files.items(), texts, cached_inputs(sql_folder, texts), strict=True
        )
    }
    for step in computed:
        if steps.setdefault(step.name, step) is not step:
            raise ValueError(f"Two steps are named {step.name}.")
    sources = {name: sorted(step.reads & steps.keys()) for name, step in steps.items()}
    return tuple(steps[name] for name in TopologicalSorter(sources).static_order())


def steps_after_change(
    steps: Sequence[Step],
    changed: Collection[str],
    stored: Collection[str],
    stale: Collection[str] = (),
) -> list[Step]:
    """The stale steps and those that depend on the changed settings, with the unstored ones that
    they read."""
    wanted = set(stale)
    for step in steps:
        if not step.parameters.isdisjoint(changed) or step.reads & wanted:
            wanted.add(step.name)
    for step in reversed(steps):
        if step.name in wanted:
            wanted |= step.reads.difference(stored)
    return [step for step in steps if step.name in wanted]
