"""Saves a file of the current format, with its contents, for later releases to open.

Run `python -m tests.store.formats.make` in the commit that adds a migration. A sample that
has been released is never made again.
"""

import gzip
import json
from pathlib import Path

import mingen_db
from mingen_db.store.migrations import current_format
from tests.helpers import TOY

FOLDER = Path(__file__).parent
WORDS = ["p l ɪ ŋ", "b a x", "k a", "t u d"]


def contents(grammar):
    views = grammar.query("SHOW TABLES").name
    tables = {view: grammar.query(f"FROM {view}") for view in views}
    tables["predict"] = grammar.predict(WORDS)
    return {name: json.loads(table.to_json(orient="columns")) for name, table in tables.items()}


def main():
    name = f"format_{current_format()}"
    with mingen_db.build(TOY / "lexicon.tsv", features=TOY / "features.tsv") as grammar:
        saved = {
            "duckdb": grammar.path.read_bytes(),
            "json": json.dumps(contents(grammar)).encode(),
        }
    for suffix, data in saved.items():
        with (FOLDER / f"{name}.{suffix}.gz").open("xb") as file:
            file.write(gzip.compress(data, mtime=0))


if __name__ == "__main__":
    main()
