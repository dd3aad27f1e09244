import pandas as pd
import pytest

import mingen_db
from mingen_db import DataError, UsageError
from mingen_db.readers.lexicons.pair_lists import read_pairs
from tests.helpers import rows_of
from tests.paradigms import NOUNS

TABLE = """A title

input;output;rating;part;rowid
pat;pata;4,5;train;4
tip;tipa;10;test;3
kam;kama;2;;2
lun;luna;9;test;1
"""


@pytest.fixture
def table(tmp_path):
    (tmp_path / "table.csv").write_text(TABLE, encoding="utf-8")
    return tmp_path / "table.csv"


@pytest.mark.parametrize(
    ("condition", "lines"),
    [
        ("part = 'test'", [5, 7]),
        ("rating > 4", [4, 5, 7]),
        ("PART IS NULL OR input LIKE 'p%' -- a comment", [4, 6]),
        ("rowid = 4", [4]),
        ("row_number() OVER (ORDER BY rating) <= 2", [4, 6]),
    ],
)
def test_rows_are_taken_with_their_own_lines(table, condition, lines):
    pairs = read_pairs(table, where=condition)
    assert pairs.lines == lines
    assert f"table.csv: --where kept {len(lines)} of 4 rows." in pairs.notes


def test_rows_that_an_empty_field_leaves_undecided_are_named(table):
    notes = read_pairs(table, where="part <> 'train'").notes
    assert any("neither true nor false (line 6)" in note for note in notes)


def test_columns_without_names_go_by_number_or_role(tmp_path):
    (tmp_path / "a.tsv").write_text("pat\tpata\tm\ntip\ttipa\tf\nkam\tkama\tf\n")
    assert read_pairs(tmp_path / "a.tsv", where="column_3 = 'f' AND input <> 'kam'").lines == [2]


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        ("part = test", r'"test" not found in table.csv, which has "input".*single quotes'),
        ("rating", "must be true or false of each row"),
        ("unnest([true, true])", "must be true or false of each row"),
        ("true; SELECT 1", "more than one statement"),
        ("part > 3", "Cannot compare"),
    ],
)
def test_what_is_no_condition_is_refused(table, condition, message):
    with pytest.raises(UsageError, match=message):
        read_pairs(table, where=condition)


def test_text_among_the_numbers_is_found(table):
    table.write_text(TABLE.replace(";9;", ";about 9;"), encoding="utf-8")
    with pytest.raises(DataError, match='line 7: "about 9" in "rating" is not a number'):
        read_pairs(table, where="rating > 4")


def test_padded_numbers_are_told_how_to_be_compared():
    frame = pd.DataFrame({"input": ["pat", "tip"], "output": "ta", "speaker": ["02", "10"]})
    with pytest.raises(UsageError, match='write "speaker"::INT'):
        read_pairs(frame, where="speaker > 2")
    assert read_pairs(frame, where='"speaker"::INT > 2').inputs == ["tip"]


def test_a_condition_reads_no_file(table):
    with pytest.raises(UsageError, match="file system operations are disabled"):
        read_pairs(table, where=f"EXISTS (FROM read_text('{table.as_posix()}'))")


def test_faults_count_only_in_the_rows_that_are_taken(tmp_path):
    (tmp_path / "a.csv").write_text("input,output,ok\npat,#NAME?,0\ntip,tipa,1\nkam,ka⋉,2\n")
    assert read_pairs(tmp_path / "a.csv", where="ok = 1").inputs == ["tip"]
    with pytest.raises(DataError, match=r"a\.csv, line 4"):
        read_pairs(tmp_path / "a.csv", where="ok > 0")
    with pytest.raises(DataError, match="leaves no rows"):
        read_pairs(tmp_path / "a.csv", where="ok > 2")


@pytest.mark.slow
def test_the_commands_that_use_a_grammar_take_a_condition(table, tmp_path, cli):
    grammar, where = tmp_path / "g.duckdb", ["--where", "part = 'test'"]
    cli("build", table, "-o", grammar, "--features", "none", *where)
    assert [row["line"] for row in rows_of(cli("query", grammar, "FROM lexemes").stdout)] == [
        "5",
        "7",
    ]
    for command in ["predict", grammar, "--input", table], ["rate", grammar, table]:
        assert [row["input"] for row in rows_of(cli(*command, *where).stdout)] == ["tip", "lun"]
    assert "items\t2" in cli("evaluate", grammar, table, "--rating-column", "none", *where).stdout
    cli("export", grammar, "--to", "sum", "--input", table, "-o", tmp_path / "sum", *where)
    assert [word in (tmp_path / "sum").read_text() for word in ("tip", "kam")] == [True, False]
    assert "--where was not used" in cli("predict", grammar, "pat", *where).stderr


def test_a_data_frame_keeps_the_index_of_its_rows(toy):
    frame = pd.DataFrame({"input": ["m a p", "b a t"], "output": "m a p t", "n": [1, 2]}, [7, 9])
    assert toy.rate(frame, where="n = 2").equals(toy.rate(frame).loc[[9]])


@pytest.mark.slow
def test_the_other_learners_take_a_condition():
    marked = NOUNS.assign(number=range(len(NOUNS)))
    with mingen_db.bases(marked, features="none", where="number < 4") as grammar:
        assert set(grammar.query("FROM cell_pairs").lexemes) == {4}
    words = pd.DataFrame({"input": ["pat", "pats", "tip"], "n": [1, 1, 0]})
    with mingen_db.induce(words, features="none", steps=1, where="n = 1") as grammar:
        assert len(grammar.query("FROM mdl_parses")) == 2
