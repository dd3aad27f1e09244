"""A grammar from someone else is data: what they put in it is not run, and reaches no file."""

import shutil

import duckdb
import pytest

import mingen_db
from mingen_db import GrammarFileError, QueryError
from mingen_db.store import files
from tests.store.formats.kinds import KINDS

SECRET = "correct horse"


@pytest.fixture
def private(tmp_path):
    path = tmp_path / "private.json"
    path.write_text(SECRET)
    yield path
    assert path.read_text() == SECRET


def edit(path, sql):
    with duckdb.connect(path) as connection:
        connection.execute(sql)


def overwriting(private):
    copy = f"WITH c AS (COPY (SELECT 1) TO '{private}') FROM c".replace("'", "''")
    return f"json_execute_serialized_sql(json_serialize_sql('{copy}'))"


EDITS = {
    "macro that writes": """CREATE OR REPLACE MACRO _store.predictions(a, b, c) AS TABLE
        FROM enable_profiling(format := 'json', save_location := '{private}')""",
    "view that reads": """CREATE OR REPLACE VIEW settings AS
        SELECT 'model' AS name, content AS value FROM read_text('{private}')""",
    "macro that lies": "CREATE OR REPLACE MACRO _store.holds(a, b) AS false",
    "macro that hides DuckDB's": "CREATE MACRO array_to_string(a, b) AS 'x'",
    "table macro that hides DuckDB's": "CREATE MACRO duckdb_views() AS TABLE SELECT 1",
}


@pytest.mark.parametrize("sql", EDITS.values(), ids=EDITS)
@pytest.mark.slow
def test_commands_run_our_own_definitions(toy, toy_copy, private, sql):
    edit(toy_copy, sql.format(private=private))
    with mingen_db.open(toy_copy) as grammar:
        assert grammar.predict("map").equals(toy.predict("map"))
        for question in ("FROM settings", "FROM inflect('map')"):
            assert grammar.query(question).equals(toy.query(question))


def test_an_edited_view_puts_no_local_file_in_a_report_or_an_export(toy_copy, private, tmp_path):
    edit(toy_copy, EDITS["view that reads"].format(private=private))
    with mingen_db.open(toy_copy) as grammar:
        assert SECRET not in grammar.report(tmp_path / "report.html").read_text("utf-8")
        grammar.export("parquet", tmp_path / "views")
    values = duckdb.read_parquet(str(tmp_path / "views/settings.parquet")).df().value.tolist()
    assert "wilson-li" in values and SECRET not in values


def test_rescore_puts_our_definitions_back(toy_copy):
    edit(toy_copy, EDITS["macro that lies"] + "; CREATE VIEW mine AS SELECT 7")
    mingen_db.open(toy_copy).rescore().close()
    with duckdb.connect(toy_copy, read_only=True) as connection:
        assert connection.execute("FROM inflect('map')").df().output[0] == "m a p t"
        assert connection.sql("FROM mine").fetchall() == [(7,)]


@pytest.mark.slow
def test_a_users_macro_that_hides_duckdbs_is_neither_lost_nor_passed_over_in_silence(toy_copy):
    edit(toy_copy, "CREATE MACRO entropy(p) AS -p * log2(p); CREATE VIEW h AS SELECT entropy(0.5)")
    edit(toy_copy, "CREATE VIEW outer_h AS FROM h; CREATE VIEW other AS SELECT 1 AS entropy")
    with mingen_db.open(toy_copy) as grammar:
        assert grammar.query("FROM other").entropy[0] == 1
        with pytest.raises(GrammarFileError, match='DROP MACRO "entropy"'):
            grammar.rescore(alpha=0.9)
        with pytest.warns(mingen_db.MingenWarning, match="own entropy would hide"):
            assert grammar.query("SELECT entropy(0.5) AS bits").bits[0] == 0
        with pytest.raises(QueryError, match="h needs the grammar's own entropy"):
            grammar.query("FROM outer_h")


def test_a_view_in_place_of_a_table_is_refused(toy_copy, private):
    view = f"SELECT 'a' AS name, content AS value FROM read_text('{private}')"
    edit(toy_copy, f"DROP TABLE _store.settings; CREATE VIEW _store.settings AS {view}")
    with pytest.raises(GrammarFileError, match="is damaged: it has a view settings"):
        mingen_db.open(toy_copy)


@pytest.mark.parametrize("opening", [files.reading, files.editing])
def test_a_connection_reaches_no_file_and_no_extension(toy_copy, private, opening):
    with opening(toy_copy) as connection:
        for sql in (
            f"FROM read_text('{private}')",
            f"COPY rules TO '{private}'",
            f"FROM enable_profiling(format := 'json', save_location := '{private}')",
            "SET enable_external_access = true",
            "LOAD excel",
        ):
            with pytest.raises(duckdb.Error, match=r"disabled|locked"):
                connection.execute(sql).fetchall()


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.from_scratch
@pytest.mark.slow
def test_an_unedited_grammar_is_read_without_a_copy(kind, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with KINDS[kind].build() as grammar:
        monkeypatch.setattr(shutil, "copyfile", lambda *_: pytest.fail("It was copied."))
        assert len(KINDS[kind].ask(mingen_db.open(grammar.path))) > 0


def test_a_query_reads_the_files_that_it_names(toy, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "wugs.csv").write_text("wug\nmap\n")
    for source in ("wugs.csv", "'*.csv'", "read_csv('wugs' || '.csv')"):
        found = toy.query(f"SELECT output FROM {source} AS w, inflect(w.wug) WHERE rank = 1")
        assert list(found.output) == ["m a p t"]
    with pytest.raises(QueryError, match=r"Did you mean wug\?"):
        toy.query("SELECT wog FROM 'wugs.csv'")


@pytest.mark.slow
def test_an_added_view_reads_only_the_files_that_the_query_names(toy_copy, private, tmp_path):
    wugs = tmp_path / "wugs.csv"
    wugs.write_text("wug\nmap\n")
    edit(toy_copy, f"CREATE VIEW notes AS FROM read_text('{private}'); CREATE VIEW n7 AS SELECT 7")
    with mingen_db.open(toy_copy) as grammar:
        for sql in ("FROM notes", f"FROM '{wugs}', \"NOTES\"", "FROM query_table('no' || 'tes')"):
            with pytest.raises(QueryError, match="only the files that the query itself names"):
                grammar.query(sql)
        assert len(grammar.query(f"WITH query(n77) AS (FROM '{tmp_path}/*.csv') FROM query")) == 1
        assert grammar.query(f"FROM n7, '{wugs}'").shape == (1, 2)
        assert grammar.query("FROM n7, read_csv(?)", [[str(wugs)]]).shape == (1, 2)


@pytest.mark.slow
def test_a_query_writes_no_file_that_it_names(toy_copy, private):
    edit(toy_copy, f"CREATE VIEW notes AS FROM {overwriting(private)}")
    with mingen_db.open(toy_copy) as grammar:
        for source in (
            f"enable_profiling(format := 'json', save_location := '{private}')",
            f"enable_logging(storage := 'file', storage_path := '{private}')",
            overwriting(private),
            overwriting(private).replace(
                "json_execute_serialized_sql", '"JSON_execute_serialized_sql"/**/'
            ),
            "query('FROM no' || 'tes')",
            "notes",
        ):
            with pytest.raises(QueryError, match=r"locked|only reads"):
                grammar.query(f"FROM read_text('{private}'), {source}")


def test_a_query_on_files_never_answers_from_a_replacement(toy_copy, private):
    with mingen_db.open(toy_copy) as grammar:
        mingen_db.open(toy_copy).rescore(alpha=0.9).close()
        with pytest.raises(GrammarFileError, match="has been replaced"):
            grammar.query(f"FROM rules, read_text('{private}')")
