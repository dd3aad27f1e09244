"""The tests' prepared empty files hide nothing: a grammar comes out as it does for a user."""

from functools import partial

import duckdb
import pandas as pd
import pytest

import mingen_db
from mingen_db.store.connections import first_row
from tests import prepared
from tests.helpers import TOY, read_tsv
from tests.paradigms import NOUNS

CATALOGUE = [
    "SELECT table_name, sql, comment FROM duckdb_tables()",
    "SELECT view_name, sql, comment FROM duckdb_views() WHERE NOT internal",
    """SELECT table_name, column_name, column_index, data_type, comment
    FROM duckdb_columns() WHERE NOT internal""",
    """SELECT function_name, parameters, macro_definition, comment
    FROM duckdb_functions() WHERE NOT internal""",
    "SELECT tags FROM duckdb_databases() WHERE NOT internal",
]
VERBS = read_tsv(TOY / "lexicon.tsv").assign(mapping="V;PST")
WITH_OWN_COLUMNS = VERBS.assign(lexeme=VERBS.input, length=1.5)
CASES = {
    "own columns": partial(mingen_db.build, WITH_OWN_COLUMNS, features=TOY / "features.tsv"),
    "no columns": partial(mingen_db.build, VERBS[["input", "output"]], features="none"),
    "extended": partial(mingen_db.build, VERBS, features="ipa", model="extended"),
    "slots": partial(mingen_db.build, VERBS, features="none", model="slots"),
    "paradigms": partial(mingen_db.bases, NOUNS, features="none"),
    "induced": partial(mingen_db.induce, ["tak", "taks", "mip", "mips"], steps=5),
}


def whole_file(path):
    with duckdb.connect(path, read_only=True) as connection:
        (tables,) = first_row(connection, "SELECT list(table_name) FROM duckdb_tables()")
        queries = CATALOGUE + [f"SELECT COLUMNS(*)::VARCHAR FROM _store.{name}" for name in tables]
        return {sql: sorted(map(repr, connection.execute(sql).fetchall())) for sql in queries}


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_a_grammar_is_the_same_from_scratch(tmp_path, case):
    CASES[case](tmp_path / "prepared.duckdb").close()
    with prepared.from_scratch():
        CASES[case](tmp_path / "scratch.duckdb").close()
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
