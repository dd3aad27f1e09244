import gzip
import json
import shutil

import duckdb
import pytest

import mingen_db
from mingen_db import resources
from mingen_db.store import migrations
from tests.store.formats import make

CURRENT = migrations.current_format()


def sample(version, suffix):
    return gzip.decompress((make.FOLDER / f"format_{version}.{suffix}.gz").read_bytes())


def stored(path, sql="SELECT version FROM _store.format"):
    with duckdb.connect(path, read_only=True) as connection:
        return connection.execute(sql).fetchall()


@pytest.fixture
def next_migration(tmp_path, monkeypatch):
    """The file of a migration that a later release might add."""
    folder = shutil.copytree(resources.MIGRATIONS, tmp_path / "migrations")
    monkeypatch.setattr(resources, "MIGRATIONS", folder)
    return folder / f"{CURRENT + 1:03}_later.sql"


@pytest.mark.parametrize("version", range(1, CURRENT + 1))
def test_a_file_of_each_format_opens_whole(tmp_path, version):
    path = tmp_path / "old.duckdb"
    path.write_bytes(sample(version, "duckdb"))
    assert stored(path) == [(version,)]
    expected = json.loads(sample(version, "json"))
    with mingen_db.open(path) as grammar:
        found = make.contents(grammar)
        for name, columns in expected.items():
            assert {column: found[name][column] for column in columns} == columns
        assert grammar.rescore(alpha=0.9).predict("m a p").output[0] == "m a p t"
    assert stored(path) == [(CURRENT,)]


@pytest.mark.parametrize("version", range(1, CURRENT + 1))
def test_a_released_migration_still_makes_its_format(tmp_path, version):
    """Types are left out: a build narrows some, and adds the lexicon's own columns."""
    sql = """SELECT table_name, column_name FROM duckdb_columns()
        WHERE schema_name = '_store' AND table_name <> 'lexeme_extras' ORDER BY ALL"""
    (tmp_path / "old.duckdb").write_bytes(sample(version, "duckdb"))
    with duckdb.connect() as connection:
        for path in migrations.migration_files()[:version]:
            connection.execute(path.read_text(encoding="utf-8"))
        assert connection.execute(sql).fetchall() == stored(tmp_path / "old.duckdb", sql)


def test_reading_migrates_a_copy_and_rescoring_the_file(toy_copy, next_migration):
    next_migration.write_text(
        "CREATE TABLE _store.later AS SELECT count(*) AS n FROM _store.lexemes"
    )
    before = toy_copy.read_bytes()
    with mingen_db.open(toy_copy) as grammar:
        assert grammar.query("FROM _store.later").n[0] == 21
        assert toy_copy.read_bytes() == before
        grammar.rescore()
    assert stored(toy_copy) == [(CURRENT + 1,)]


def test_a_failed_migration_changes_nothing(toy_copy, next_migration):
    next_migration.write_text("DELETE FROM _store.lexemes; SELECT error('broken');")
    with duckdb.connect(toy_copy) as connection, pytest.raises(duckdb.Error, match="broken"):
        migrations.migrate(connection, CURRENT)
    assert stored(toy_copy) == [(CURRENT,)]
    assert stored(toy_copy, "SELECT count(*) FROM lexemes") == [(21,)]


def test_an_earlier_releases_macros_are_replaced(toy_copy):
    with duckdb.connect(toy_copy) as connection:
        connection.execute("CREATE OR REPLACE MACRO _store.holds(a, b) AS false")
        connection.execute("UPDATE _store.format SET surface = 'earlier'")
    with mingen_db.open(toy_copy) as grammar:
        assert grammar.predict("m a p").output[0] == "m a p t"


def test_a_newer_format_is_refused(toy_copy):
    duckdb.connect(toy_copy).execute("UPDATE _store.format SET version = version + 1").close()
    with pytest.raises(mingen_db.GrammarFileError, match=f"format {CURRENT + 1}, from a newer"):
        mingen_db.open(toy_copy)
