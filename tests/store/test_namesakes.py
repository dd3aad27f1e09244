"""What a user put in an old grammar is not lost when a later release takes its name."""

import gzip

import duckdb
import pytest

import mingen_db
from mingen_db import GrammarFileError, QueryError
from mingen_db.store import migrations, vetting
from mingen_db.store.namesakes import ADDED_BY_FORMAT
from tests.store.formats.make import sample_path


def old_file(folder, version, sql=""):
    path = folder / f"{version}.duckdb"
    path.write_bytes(gzip.decompress(sample_path(version, "wilson-li", "duckdb").read_bytes()))
    with duckdb.connect(path) as connection:
        connection.execute(sql)
    return path


@pytest.mark.slow
def test_namesakes_let_the_file_open_and_stop_rescore(tmp_path):
    own = """CREATE TABLE Inflection_Classes AS SELECT 1 AS mine;
        CREATE VIEW slots AS SELECT 2 AS mine;
        CREATE MACRO rate(a, b) AS TABLE SELECT 3 AS mine;
        CREATE VIEW rated AS FROM rate('a', 'b');
        CREATE VIEW other AS SELECT 4 AS rate"""
    path = old_file(tmp_path, 2, own)
    before = path.read_bytes()
    with mingen_db.open(path) as grammar:
        assert grammar.query("SELECT rate FROM other").rate[0] == 4
        for source in ("inflection_classes", "slots", "rate('m a p', 'm a p t')"):
            with pytest.warns(mingen_db.MingenWarning, match=f"(?i)Your own {source[:4]}"):
                assert "mine" not in grammar.query(f"FROM {source}")
        with pytest.raises(QueryError, match=r"rated needs your own rate\(\)"):
            grammar.query("FROM rated")
        with pytest.raises(GrammarFileError, match="left as it was") as refusal:
            grammar.rescore()
    assert path.read_bytes() == before
    drops = str(refusal.value).partition("run: ")[2]
    assert drops.count("DROP") == 3
    duckdb.connect(path).execute(drops).close()
    with mingen_db.open(path) as grammar:
        assert grammar.rescore().query("FROM rated").score[0] == 0


@pytest.mark.slow
def test_a_name_of_another_kind_is_in_nobodys_way(tmp_path):
    own = "CREATE MACRO rate(a) AS a + 1; CREATE VIEW invert AS SELECT rate(1) AS mine"
    path = old_file(tmp_path, 3, own)
    with mingen_db.open(path) as grammar:
        assert grammar.rescore().query("FROM invert").mine[0] == 2
        assert grammar.query("FROM rate('m a p', 'm a p t')").score[0] > 0
    with vetting.checked(path, tmp_path) as (connection, stored):
        assert vetting.is_current(connection, stored)


def test_every_name_that_a_format_added_is_listed(tmp_path):
    def names(version):
        with vetting.checked(old_file(tmp_path, version), tmp_path) as (_, stored):
            return {own.name for own in stored if own.schema == "main"}

    found = {version: names(version) for version in range(1, migrations.current_format() + 1)}
    for version in list(found)[1:]:
        assert found[version] - found[version - 1] == ADDED_BY_FORMAT.get(version, set())
