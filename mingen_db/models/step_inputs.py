"""Finds the tables and the settings that each SQL step reads.

Parsing every step would take a sixth of a build, so the findings are cached, as bytecode is.
A cache that is stale, damaged or read-only costs only that time.
"""

import hashlib
import json
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from mingen_db.version import __version__

# The names of a step's tables, and those of its settings.
Inputs = list[list[str]]


def parse_inputs(sql: str) -> Inputs:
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
    """The inputs of each statement. `name` tells one model's cache from another's."""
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
