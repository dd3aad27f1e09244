"""The tests' prepared empty files hide nothing: a grammar comes out as it does for a user."""

import duckdb
import pandas as pd
import pytest

import mingen_db
from mingen_db.store.connections import first_row
from tests import prepared
from tests.helpers import TOY, read_tsv

CATALOGUE = [
    "SELECT table_name, sql, comment FROM duckdb_tables()",
    "SELECT view_name, sql, comment FROM duckdb_views() WHERE NOT internal",
    """SELECT table_name, column_name, column_index, data_type, comment
    FROM duckdb_columns() WHERE NOT internal""",
    """SELECT function_name, parameters, macro_definition, comment
    FROM duckdb_functions() WHERE NOT internal""",
    "SELECT tags FROM duckdb_databases() WHERE NOT internal",
]
CASES = {
    "own columns": {"features": TOY / "features.tsv"},
    "extended": {"features": "ipa", "model": "extended"},
    "slots": {"features": "none", "model": "slots"},
}


def whole_file(path):
    with duckdb.connect(path, read_only=True) as connection:
        (tables,) = first_row(connection, "SELECT list(table_name) FROM duckdb_tables()")
        queries = CATALOGUE + [f"SELECT COLUMNS(*)::VARCHAR FROM _store.{name}" for name in tables]
        return {sql: sorted(map(repr, connection.execute(sql).fetchall())) for sql in queries}


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_a_grammar_is_the_same_from_scratch(tmp_path, case):
    lexicon = read_tsv(TOY / "lexicon.tsv").assign(mapping="V;PST")
    if case == "own columns":
        lexicon = lexicon.assign(lexeme=lexicon.iloc[:, 0], length=1.5)
    mingen_db.build(lexicon, tmp_path / "prepared.duckdb", **CASES[case]).close()
    with prepared.from_scratch():
        mingen_db.build(lexicon, tmp_path / "scratch.duckdb", **CASES[case]).close()
    assert whole_file(tmp_path / "prepared.duckdb") == whole_file(tmp_path / "scratch.duckdb")


def test_a_shared_grammar_is_told_from_others_by_its_rows_and_options(built):
    def learn(source, path, **options):
        return path.open("w")

    rows = pd.DataFrame({"input": ["a"] * 99, "output": ["b"] * 99})
    other = rows.copy()
    other.loc[50, "output"] = "c"
    paths = [built(rows, learn), built(other, learn), built(rows, learn, alpha=0.9)]
    assert len(set(paths)) == 3
    assert built(rows.copy(), learn) == paths[0]
