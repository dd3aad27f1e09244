"""The steps of a model, and the order that their own text gives them."""

import hashlib
import json
import os
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path
from typing import TYPE_CHECKING
from uuid import uuid4

from mingen_db import resources
from mingen_db.version import __version__

if TYPE_CHECKING:
    from mingen_db.store.connections import Connection

Columns = Mapping[str, Sequence[object]]
# The names of a step's tables, and those of its settings.
Inputs = list[list[str]]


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
    compute: Callable[["Connection"], Columns] | None = None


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


def parse_inputs(sql: str) -> Inputs:
    """The tables and the settings that a statement reads."""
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


def cached_inputs(name: str, statements: Sequence[str]) -> list[Inputs]:
    """The inputs of each statement. `name` tells one model's cache from another's.

    Parsing every step would take a sixth of a build, so the findings are cached, as bytecode is.
    A cache that is stale, damaged or read-only costs only that time.
    """
    paths = [folder / f"{name}_steps.json" for folder in cache_folders()]
    for path in paths:
        with suppress(OSError, ValueError, TypeError):
            checksum, inputs = json.loads(path.read_bytes())
            if checksum == _checksum(statements, inputs):
                return list(inputs)
    parsed = [parse_inputs(sql) for sql in statements]
    for path in paths:
        with suppress(OSError):
            _write_whole(path, json.dumps([_checksum(statements, parsed), parsed]))
            break
    return parsed


def cache_folders() -> Iterator[Path]:
    """Beside the bytecode, or else in the user's cache, for a package that is read-only."""
    yield Path(__file__).parent / "__pycache__"
    with suppress(RuntimeError):  # The user may have no home.
        given = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
        yield Path(given or Path.home() / ".cache") / "mingen-db"


def _checksum(statements: Sequence[str], inputs: object) -> str:
    """Covers the findings too, as a wrong one could make a rescore skip a step."""
    return hashlib.sha256(json.dumps([__version__, statements, inputs]).encode()).hexdigest()


def _write_whole(path: Path, text: str) -> None:
    """Another process sees the old file or the new one, and never a part."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{uuid4().hex}.part")
    try:
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
