import gzip
import shutil
import subprocess
import sys

import duckdb
import pandas as pd
import pytest

import mingen_db
from mingen_db import DataError, UsageError
from mingen_db.readers.lexicons.reading import read_lexicon
from mingen_db.readers.options import ReadOptions
from tests.helpers import records, rows_of

CORPUS = """
CREATE TYPE part AS ENUM ('train', 'test');
CREATE TABLE verbs (
    input VARCHAR, output VARCHAR, part part, frequency DECIMAL(9, 3), seen TIMESTAMPTZ,
    day DATE, genres VARCHAR[], source STRUCT(page INTEGER)
);
INSERT INTO verbs VALUES
    ('tal', 'tald', 'train', 1.234, '2020-01-01', '2020-01-01', ['news'], {'page': 1}),
    ('NA', 'NAd', 'train', 2, NULL, '2021-01-01', ['news', 'web'], NULL),
    ('mur', NULL, 'train', 3, NULL, NULL, [], NULL),
    ('pin', 'pind', NULL, 4, NULL, '2022-01-01', NULL, {'page': 2}),
    ('sum', 'sumd', 'test', 5, NULL, NULL, ['web'], NULL);
CREATE TABLE empty (input VARCHAR, output VARCHAR);
CREATE VIEW "it's a ""view"".x" AS SELECT input, output FROM corpus.main.verbs WHERE part = 'test';
CREATE SCHEMA old;
CREATE SCHEMA new;
CREATE TABLE old.verbs AS SELECT 'go' AS input, 'went' AS output;
CREATE TABLE old.nouns AS SELECT 'ox' AS input, 'oxen' AS output;
CREATE TABLE old.twice AS FROM old.nouns;
CREATE TABLE new.twice AS FROM old.nouns;
CREATE VIEW dated AS SELECT input, day AS output FROM verbs;
"""


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus")
    (folder / "outside.csv").write_text("input,output\na,b\n")
    with duckdb.connect(folder / "corpus.duckdb") as connection:
        connection.execute(CORPUS)
        connection.execute(f"CREATE VIEW outside AS FROM read_csv('{folder / 'outside.csv'}')")
        connection.execute("CREATE TABLE gone (a INT); CREATE VIEW broken AS FROM gone")
        connection.execute("DROP TABLE gone")
    return folder / "corpus.duckdb"


def read(path, **options):
    return read_lexicon(path, ReadOptions(features="none", **options))


def inputs(lexicon):
    return [(row.line, row.written_input) for row in lexicon.lexemes]


def test_columns_keep_their_types_and_null_is_empty(corpus):
    lexicon = read(corpus, table="verbs")
    assert inputs(lexicon) == [(1, "tal"), (2, "NA"), (4, "pin"), (5, "sum")]
    assert [row.frequency for row in lexicon.lexemes] == [1.234, 2, 4, 5]
    assert lexicon.extras["part"] == ["train", "train", None, "test"]
    assert lexicon.extras["day"] == ["2020-01-01", "2021-01-01", "2022-01-01", None]
    assert lexicon.extras["seen"][0].startswith("2020-01-01")
    assert "corpus.duckdb: skipped 1 row with an empty form (line 3)." in lexicon.notes


@pytest.mark.parametrize(
    ("name", "word", "recorded"),
    [
        ("MAIN.Verbs", "tal", "verbs"),
        ("old.verbs", "go", "old.verbs"),
        ('"old"."verbs"', "go", "old.verbs"),
        ("nouns", "ox", "old.nouns"),
        ('it\'s a "view".x', "sum", 'it\'s a "view".x'),
    ],
)
def test_a_table_is_named_as_in_sql(corpus, name, word, recorded):
    lexicon = read(corpus, table=name)
    assert (inputs(lexicon)[0], lexicon.settings["table"]) == ((1, word), recorded)


@pytest.mark.parametrize(
    ("where", "lines"),
    [
        ("list_contains(genres, 'web')", [2, 5]),
        ("year(verbs.day) > 2020 AND source.page = 2", [4]),
        ("length(input) IN (SELECT length(input) FROM old.nouns)", [2]),
        ("row_number() OVER (ORDER BY frequency DESC) <= 2", [4, 5]),
    ],
)
def test_where_runs_in_the_file_and_rows_keep_their_places(corpus, where, lines):
    assert [line for line, _ in inputs(read(corpus, table="verbs", where=where))] == lines


def test_where_tells_of_the_rows_that_null_leaves_out(corpus):
    notes = read(corpus, table="verbs", where="part <> 'train'").notes
    assert "kept 1 of 5 rows" in notes[0]
    assert notes[1].endswith("neither true nor false (line 4).")


@pytest.mark.parametrize(
    ("options", "kind", "message"),
    [
        ({}, UsageError, r"Choose one with --table: broken, dated, .*old\.verbs"),
        ({"table": "verb"}, UsageError, "no such table. It has broken"),
        ({"table": "verbs; DROP TABLE verbs"}, UsageError, "no such table"),
        ({"table": "twice"}, UsageError, r"could be new\.twice or old\.twice"),
        ({"table": "empty"}, DataError, "no rows"),
        ({"table": "broken"}, DataError, '"broken" cannot be read: .*gone'),
        ({"table": "outside"}, DataError, "reads another file"),
        ({"table": "dated"}, DataError, "line 1: .* stored as date"),
        ({"table": "verbs", "sheet": 1}, UsageError, "--sheet is for"),
        ({"table": "verbs", "where": "gender = 'f'"}, UsageError, 'which has "input", "output"'),
        ({"table": "verbs", "where": "frequency"}, UsageError, "must be true or false"),
        ({"table": "verbs", "where": "unnest(genres) <> 'x'"}, UsageError, "must be true or false"),
        ({"table": "verbs", "where": "count(*) > 1"}, UsageError, "--where"),
        ({"table": "verbs", "where": "input = 'x'"}, DataError, "leaves no rows"),
        ({"table": "verbs", "where": "EXISTS (FROM glob('*'))"}, UsageError, "cannot be tested"),
    ],
)
def test_a_table_that_cannot_be_read_says_why(corpus, options, kind, message):
    with pytest.raises(kind, match=message):
        read(corpus, **options)


def test_the_only_table_needs_no_name_and_its_hash_ignores_the_others(tmp_path):
    path = tmp_path / "memory.db"
    duckdb.connect(path).execute("CREATE TABLE t AS SELECT 'a' AS input, 'ab' AS output").close()
    first = read(path)
    assert 'memory.db: read its only table, "t".' in first.notes
    duckdb.connect(path).execute("CREATE TABLE u AS SELECT 'a' AS input, 'ac' AS output").close()
    hashes = [read(path, table=name).settings["lexicon_sha256"] for name in "tu"]
    assert first.settings["lexicon_sha256"] == hashes[0] != hashes[1]


def test_other_kinds_of_file_are_told_apart(corpus, tmp_path, toy):
    text, packed, short = (tmp_path / name for name in ("a.tsv", "a.gz", "corpus.duckdb"))
    text.write_text("duck\tducDUCK\n")
    assert inputs(read(text, header=False)) == [(1, "duck")]
    with pytest.raises(UsageError, match="is not one"):
        read(text, table="verbs")
    packed.write_bytes(gzip.compress(corpus.read_bytes(), compresslevel=1))
    with pytest.raises(DataError, match="must be unpacked"):
        read(packed, table="verbs")
    short.write_bytes(corpus.read_bytes()[:20_000])
    with pytest.raises(DataError, match="damaged"):
        read(short, table="verbs")
    with pytest.raises(DataError, match="can only be the lexicon"):
        toy.predict(input=corpus)


def test_a_writer_locks_the_file_and_a_reader_does_not(corpus, tmp_path):
    path = shutil.copy(corpus, tmp_path)
    with duckdb.connect(path, read_only=True):
        assert len(read(path, table="verbs").lexemes) == 4
    with duckdb.connect(path), pytest.raises(DataError, match="is locked"):
        read(path, table="verbs")
    script = "import duckdb, sys; c = duckdb.connect(sys.argv[1]); print(flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, path], **pipes) as writer:
        writer.stdout.readline()
        with pytest.raises(DataError, match="is locked"):
            read(path, table="verbs")
        writer.communicate(b"\n")


@pytest.mark.slow
def test_every_learning_command_reads_a_table_and_leaves_the_file_alone(corpus, tmp_path, cli):
    before = corpus.read_bytes()
    options = {"table": "verbs", "where": "input <> 'pin'", "features": "none"}
    with mingen_db.build(corpus, **options) as grammar:
        assert list(grammar.query("FROM lexemes").input) == ["tal", "NA", "sum"]
    with mingen_db.bases(corpus, cells=["input", "output"], **options) as grammar:
        assert records(grammar.query("SELECT lexemes FROM cell_pairs")) == [(3,), (3,)]
    wugs = pd.DataFrame({"input": ["sal"], "output": ["sald"]})
    assert mingen_db.compare(corpus, wugs, models="analogical", **options).analogical[0] > 0
    flags = [word for name, value in options.items() for word in (f"--{name}", value)]
    assert rows_of(cli("crossval", corpus, "--leave-one-out", *flags).stdout)[0]["tested"] == "3"
    (tmp_path / "link").hardlink_to(corpus)
    for command, target in ("build", corpus), ("bases", tmp_path / "link"):
        assert (
            "is one of the inputs" in cli(command, corpus, "-o", target, "--force", *flags).stderr
        )
    assert corpus.read_bytes() == before
