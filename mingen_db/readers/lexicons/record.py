"""The record of how a lexicon was read, as text."""

import json
from dataclasses import fields

from mingen_db.readers.lexicons.entries import Entries
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.tables.sources import Source


def resolved_settings(
    options: ReadOptions,
    entries: Entries,
    sources: dict[str, Source | None],
    *,
    features: str,
    spaced: bool,
) -> dict[str, str | None]:
    """Every option, with what was worked out in place of None, and each input's name and hash."""
    table = entries.forms.table
    values: dict[str, object] = {f.name: getattr(options, f.name) for f in fields(options)}
    for role, source in sources.items():
        values[role] = source and source.name
        values[f"{role}_sha256"] = source and source.sha256()
    for role in ("input", "output", "mapping", "frequency", "weight"):
        index = getattr(entries.roles, role)
        values[f"{role}_column"] = None if index is None else table.names[index] or index + 1
    if joined := entries.roles.joined:
        values["mapping_column"] = [table.names[index] or index + 1 for index in joined]
        values["mapping_parts"] = entries.roles.parts
    values |= {
        "features": features,
        "spaced": spaced,
        "header": options.header if entries.learner_file else table.has_header,
        "encoding": table.raw.encoding,
        "sheet": table.raw.sheet,
        "table": table.raw.table,
    }
    if table.raw.table is not None:
        # The file's own hash would change with every other table in it.
        values["lexicon_sha256"] = table.raw.sha256()
    return {name: _text(value) for name, value in values.items()}


def _text(value: object) -> str | None:
    if value is None or value == ():
        return None
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
