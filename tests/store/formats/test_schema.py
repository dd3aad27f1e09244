"""The migrations are the only definition of the stored tables, whatever a grammar's kind."""

import gzip

import duckdb
import pytest

import mingen_db
from mingen_db.store import migrations
from tests.store.formats import make
from tests.store.formats.kinds import KINDS

# A build adds the lexicon's own columns after the first of lexeme_extras.
COLUMNS = """SELECT table_name, column_name, data_type, is_nullable FROM duckdb_columns()
    WHERE schema_name = '_store' AND (table_name <> 'lexeme_extras' OR column_index = 1)
    ORDER BY table_name, column_index"""
TRAIT_TYPES = ("UBIGINT", "HUGEINT", "BIT")
# The type of mdl_parses.bits. Before format 6, only the first kind stored a double.
BITS_TYPES = {"induced-exactly": "DOUBLE", "induced": "INTEGER", "solved": "INTEGER"}
SAMPLES = [
    (kind, version)
    for kind in BITS_TYPES
    for version in range(KINDS[kind].first_format, migrations.current_format() + 1)
]


@pytest.fixture(scope="module")
def migrated():
    with duckdb.connect() as connection:
        for path in migrations.migration_files():
            connection.execute(path.read_text(encoding="utf-8"))
        return connection.execute(COLUMNS).fetchall()


def assert_as_migrated(grammar, migrated):
    """But for the width of traits, which is BIT until a build narrows it."""
    found = grammar.query(COLUMNS).to_numpy().tolist()
    assert len(found) == len(migrated)
    for ours, (table, column, declared, is_nullable) in zip(found, migrated, strict=True):
        types = TRAIT_TYPES if declared == "BIT" else [declared]
        assert ours in [[table, column, one, is_nullable] for one in types]


@pytest.mark.slow
@pytest.mark.from_scratch
@pytest.mark.parametrize("kind", dict.fromkeys(["induced-exactly", *KINDS]))
def test_a_new_grammar_has_the_tables_of_the_migrations(kind, migrated, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with KINDS[kind].build() as grammar:
        assert_as_migrated(grammar, migrated)


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "version"), SAMPLES)
def test_an_upgrade_keeps_the_bits_and_their_type(kind, version, migrated, tmp_path):
    path = tmp_path / "sample.duckdb"
    path.write_bytes(gzip.decompress(make.sample_path(version, kind, "duckdb").read_bytes()))
    bits_type = "SELECT column_type FROM (DESCRIBE SELECT bits FROM mdl_parses)"
    queries = [bits_type, "SELECT word, bits FROM mdl_parses", "FROM mdl_bits"]
    with duckdb.connect(path, read_only=True) as connection:
        before = [list(map(list, connection.execute(sql).fetchall())) for sql in queries]
    assert before[0] == [[BITS_TYPES[kind]]]
    with mingen_db.open(path) as grammar:
        assert [grammar.query(sql).to_numpy().tolist() for sql in queries] == before
        assert_as_migrated(grammar, migrated)
