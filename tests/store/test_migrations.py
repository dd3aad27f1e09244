import gzip
import json
import re
import shutil

import duckdb
import pytest

import mingen_db
from mingen_db import resources
from mingen_db.models.building import rescore_file
from mingen_db.store import migrations
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import rows_of
from tests.paradigms import as_long, assert_ranked_as_defined
from tests.store.formats import make
from tests.store.formats.kinds import KINDS, nouns_with_gaps

CURRENT = migrations.current_format()

# Results that were wrong when the sample was saved. Each has a test that states the right ones.
CORRECTED = {(1, "paradigms-with-gaps"): ("bases", "predict")}

every_format = pytest.mark.parametrize("version", range(1, CURRENT + 1))
SAMPLES = [(n, kind) for kind in KINDS for n in range(KINDS[kind].first_format, CURRENT + 1)]
every_sample = pytest.mark.parametrize(("version", "kind"), SAMPLES)


def sample(version, suffix, kind="wilson-li"):
    return gzip.decompress(make.sample_path(version, kind, suffix).read_bytes())


def unpack(folder, version, kind):
    """The sample's file, and what its release found in it, less what has been corrected."""
    path = folder / "old.duckdb"
    path.write_bytes(sample(version, "duckdb", kind))
    expected = json.loads(sample(version, "json", kind))
    for name in CORRECTED.get((version, kind), ()):
        del expected[name]
    return path, expected


def assert_holds(grammar, kind, expected):
    """A later release may add columns at the end, and changes no others."""
    found = make.contents(grammar, kind)
    for name, columns in expected.items():
        assert list(found[name].items())[: len(columns)] == list(columns.items()), name


def stored(path, sql="SELECT version FROM _store.format"):
    with duckdb.connect(path, read_only=True) as connection:
        return connection.execute(sql).fetchall()


@pytest.fixture
def next_migration(tmp_path, monkeypatch):
    """The file of a migration that a later release might add."""
    folder = shutil.copytree(resources.MIGRATIONS, tmp_path / "migrations")
    monkeypatch.setattr(resources, "MIGRATIONS", folder)
    return folder / f"{CURRENT + 1:03}_later.sql"


@every_sample
@pytest.mark.filterwarnings("ignore:The base is now")
@pytest.mark.slow
def test_a_file_of_each_format_opens_whole(tmp_path, version, kind):
    path, expected = unpack(tmp_path, version, kind)
    assert stored(path) == [(version,)]
    with mingen_db.open(path) as grammar:
        assert_holds(grammar, kind, expected)
    assert path.read_bytes() == sample(version, "duckdb", kind)


@pytest.mark.parametrize(
    ("version", "kind"),
    [(n, kind) for n, kind in SAMPLES if not kind.startswith(("induced", "solved", "slots"))],
)
@pytest.mark.slow
def test_a_file_of_each_format_is_rescored_and_back(tmp_path, version, kind):
    path, expected = unpack(tmp_path, version, kind)
    with mingen_db.open(path) as grammar:
        alpha = float(grammar.query("FROM settings WHERE name = 'alpha'").value[0])
        rules = grammar.query("FROM rules")
        assert not grammar.rescore(alpha=0.9).query("FROM rules").equals(rules)
        assert_holds(grammar.rescore(alpha=alpha), kind, expected)
    assert stored(path) == [(CURRENT,)]


@both_versions
@pytest.mark.slow
def test_an_upgraded_extended_file_has_the_tables_of_a_new_one(tmp_path, version):
    (tmp_path / "new").mkdir()
    old, _ = unpack(tmp_path, 1, "extended")
    new, _ = unpack(tmp_path / "new", CURRENT, "extended")
    rescore_file(old)
    tables = ("changes", "frames", "pattern_changes", "tier_frames", "mapping_groups")
    tables += ("rules", "kept_rules", "rule_counts", "rule_weights")
    queries = [f"SELECT COLUMNS(*)::VARCHAR FROM _store.{table} ORDER BY ALL" for table in tables]
    queries += ["FROM rules", "FROM inflect('dak')", "FROM rule_lexemes(1)"]
    assert run_bare(version, old, queries) == run_bare(version, new, queries)


@pytest.mark.slow
def test_a_base_chosen_without_coverage_gives_way(tmp_path, cli):
    """The released code chose the locative, which 3 of the 10 nouns have."""
    kind = "paradigms-with-gaps"
    path, _ = unpack(tmp_path, 1, kind)
    before = json.loads(sample(1, "json", kind))
    assert before["bases"]["base"]["0"] == "loc"
    with mingen_db.open(path) as grammar:
        ranking = grammar.query("FROM bases")
        assert list(ranking.base) == ["gen", "acc", "nom", "loc"]
        assert list(ranking.coverage) == [1, 21 / 23, 1, 9 / 29]
        assert ranking.accuracy[3] == pytest.approx(9 / 29)
        assert_ranked_as_defined(grammar, as_long(nouns_with_gaps().reset_index(names="lexeme")))
        assert set(grammar.query("FROM inflect('nagis')").mapping.str[:3]) == {"gen"}
        from_loc = grammar.predict(["naga", "nagum"], base="loc")
        assert json.loads(from_loc.to_json(orient="columns")) == before["predict"]
        with pytest.warns(mingen_db.MingenWarning, match="base is now gen.* chose loc"):
            grammar.bases()
    report = ["-o", tmp_path / "report.html"]
    for command, *rest in ("predict", "nagis"), ("invert", "nak"), ("report", *report):
        assert "The base is now gen" in cli(command, path, *rest).stderr
    cli("rescore", path)
    run = cli("predict", path, "nagis", "--top", 1)
    assert [row["output"] for row in rows_of(run.stdout)] == ["nak", "nagum", "naga"]
    assert not run.stderr
    assert stored(path, "SELECT DISTINCT mapping[:3] FROM inflect('nagis')") == [("gen",)]


@every_sample
def test_a_sample_names_no_folder(version, kind):
    settings = json.loads(sample(version, "json", kind))["settings"]["value"].values()
    assert not [value for value in settings if re.search(r"[/\\]", value or "")]


@every_format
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
    with mingen_db.open(toy_copy) as grammar:
        assert grammar.predict("m a p").output[0] == "m a p t"


def test_a_newer_format_is_refused(toy_copy):
    duckdb.connect(toy_copy).execute("UPDATE _store.format SET version = version + 1").close()
    with pytest.raises(mingen_db.GrammarFileError, match=f"format {CURRENT + 1}, from a newer"):
        mingen_db.open(toy_copy)


@pytest.mark.parametrize("kind", ["induced", "wilson-li"])
@pytest.mark.slow
def test_a_bare_rescore_leaves_just_the_definitions_of_a_new_file(kind, tmp_path, cli):
    def listed(version):
        path = tmp_path / f"{version}.duckdb"
        path.write_bytes(sample(version, "duckdb", kind))
        assert cli("rescore", path).exit_code == 0
        assert stored(path) == [(CURRENT,)]
        return stored(
            path, "SELECT function_name FROM duckdb_functions() WHERE NOT internal ORDER BY 1"
        )

    assert listed(1) == listed(CURRENT)
