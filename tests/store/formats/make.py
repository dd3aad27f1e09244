"""Saves a grammar of each kind in the current format, with its contents, for later releases.

Run `python -m tests.store.formats.make` in the commit that adds a migration or a kind. It makes
only the samples that are missing: one that has been released is never made again.
"""

import gzip
import json
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from mingen_db.store.migrations import current_format
from tests.store.formats.kinds import KINDS

FOLDER = Path(__file__).resolve().parent


def sample_path(version, kind, suffix):
    """The default model's sample has no kind in its name."""
    name = f"format_{version}" if kind == "wilson-li" else f"format_{version}_{kind}"
    return FOLDER / f"{name}.{suffix}.gz"


def contents(grammar, kind):
    """Every view, and as `predict` the answer to the kind's question."""
    views = grammar.query("SHOW TABLES").name
    tables = {view: grammar.query(f"FROM {view}") for view in views}
    tables["predict"] = KINDS[kind].ask(grammar)
    return {name: json.loads(table.to_json(orient="columns")) for name, table in tables.items()}


def save(kind):
    with TemporaryDirectory() as folder, chdir(folder), KINDS[kind].build() as grammar:
        saved = {
            "duckdb": grammar.path.read_bytes(),
            "json": json.dumps(contents(grammar, kind)).encode(),
        }
    for suffix, data in saved.items():
        with sample_path(current_format(), kind, suffix).open("xb") as file:
            file.write(gzip.compress(data, mtime=0))


def main():
    for kind in KINDS:
        if not sample_path(current_format(), kind, "duckdb").exists():
            save(kind)


if __name__ == "__main__":
    main()
