"""Runs SQL on a grammar in a process that has DuckDB and nothing of this package."""

import json
import os
import subprocess
import sys

import pytest

SCRIPT = """
import json, sys
sys.modules["mingen_db"] = None
path, library, queries = json.load(sys.stdin)
sys.path[:0] = library
import duckdb
connection = duckdb.connect(path, read_only=True)
connection.execute("SET enable_progress_bar = false")
print(json.dumps([duckdb.__version__, [connection.execute(q).fetchall() for q in queries]]))
"""

# The macros fail in earlier releases of 1.4, so a later one would prove too little.
OLDEST = "1.4.3"

_needs_oldest = pytest.mark.skipif(
    "DUCKDB_1_4" not in os.environ,
    reason=f"set DUCKDB_1_4 to a folder made by: pip install --target DIR duckdb=={OLDEST}",
)
both_versions = pytest.mark.parametrize(
    "version", ["2.", pytest.param(OLDEST, marks=_needs_oldest)]
)


def run_bare(version, path, queries, cwd=None):
    library = [os.environ["DUCKDB_1_4"]] if version == OLDEST else []
    request = json.dumps([str(path), library, queries])
    run = subprocess.run(
        [sys.executable, "-c", SCRIPT], input=request, capture_output=True, text=True, cwd=cwd
    )
    assert run.returncode == 0, run.stderr
    used, results = json.loads(run.stdout)
    assert used.startswith(version)
    return results
