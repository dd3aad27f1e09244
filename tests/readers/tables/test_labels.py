import duckdb
import pandas as pd
import pytest

from mingen_db.readers.lexicons.attributes import known_value
from mingen_db.readers.lexicons.pair_lists import read_pairs
from mingen_db.readers.tables.labels import own_column
from tests.helpers import rows_of

TABLE = """input,output,item,rating,batch,dose,class
pat,pata,1.1,3.5,2.1,0.50,1.0
tap,tapa,1.10,3.50,2.10,0.25,2.0
kam,kama,10.2,10,2.1,0.50,1.0
lun,luna,NA,2,3,1.00,
"""


@pytest.fixture
def table(tmp_path):
    (tmp_path / "table.csv").write_text(TABLE)
    return tmp_path / "table.csv"


@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("item", ["1.10", "1.2"]),
        ("ParticipantID", ["1.5", "2"]),
        ("inflection_class", ["1", "1.0"]),
        ("set", ["1e+03", "1000"]),
        ("set", ["1,1", "1,10"]),
        ("x", ["1.1", "1.10", "2"]),
        ("x", ["01", "1"]),
        ("x", ["1e3", "1000"]),
        ("x", ["20240101120000123.1", "20240101120000123.2"]),
    ],
)
def test_labels_are_kept_as_written(name, fields):
    assert own_column(name, fields) == fields


@pytest.mark.parametrize(
    ("name", "fields", "expected"),
    [
        ("rating", ["3.5", "3.50"], [3.5, 3.5]),
        ("logfreq_lemma", ["3.5", "3.50"], [3.5, 3.5]),
        ("x", ["3.5", "3.50", "2.05"], [3.5, 3.5, 2.05]),
        ("zipf_lemma", ["2.50", "10.25"], [2.5, 10.25]),
        ("item", ["1.1", "1.2"], [1.1, 1.2]),
        ("x", ["0.5", "0.50"], [0.5, 0.5]),
        ("x", ["3", "3.0"], [3.0, 3.0]),
        ("x", ["1.10", "1.25"], [1.1, 1.25]),
        ("item", ["1", "NA", str(2**53 + 1)], [1, None, 2**53 + 1]),
        ("class", ["1.0", "", "2.0"], [1.0, None, 2.0]),
    ],
)
def test_measures_and_plain_whole_numbers_are_numbers(name, fields, expected):
    assert repr(own_column(name, fields)) == repr(expected)


@pytest.mark.parametrize(
    ("condition", "lines"),
    [
        ("item <> '1.10'", [2, 4]),
        ("'1.1' = \"Item\"", [2]),
        ("input <> 'ɪ' AND item IN ('1.10', '10.20')", [3]),
        ("item IS DISTINCT FROM '1.1'", [3, 4, 5]),
        ("coalesce(item, '') <> '1.1'", [3, 4, 5]),
        ("item::VARCHAR LIKE '%0'", [3]),
        ("list_contains(['1.10'], item)", [3]),
        ("count(*) OVER (PARTITION BY batch) = 1", [3, 5]),
        ("batch = '2.10' OR batch > 2.5", [3, 5]),
        ("CASE item WHEN '1.10' THEN 1 ELSE 0 END = 1", [3]),
        ("round(item) = '1'", [2, 3]),
        ("item > '2'", [4]),
        ("item = 1.1", [2, 3]),
        ("rating >= 3.5", [2, 3, 4]),
        ("rating = '3.5'", [2, 3]),
        ("dose = '0.5'", [2, 4]),
        ("class = '1'", [2, 4]),
    ],
)
def test_a_condition_compares_labels_as_text_and_the_rest_as_numbers(table, condition, lines):
    assert read_pairs(table, where=condition).lines == lines


def test_rate_gives_labels_back_as_written(toy, table, cli):
    labels = ["1.1", "1.10", "10.2"]
    rated = toy.rate(table)
    assert list(rated.item[:3]) == labels
    assert list(rated.rating) == [3.5, 3.5, 10, 2]
    assert [row["item"] for row in rows_of(cli("rate", toy.path, table).stdout)][:3] == labels


def test_a_build_notes_numbers_that_it_keeps_as_text(read):
    notes = [note for note in read(TABLE, name="table.csv").notes if "kept as text" in note]
    assert [note.split('"')[1] for note in notes] == ["batch"]


def test_groups_stay_apart(toy, table):
    metrics = toy.evaluate(table, rating_column="none", group_column="batch")
    counts = dict(zip(metrics.metric, metrics.value, strict=True))
    assert (counts["items[2.1]"], counts["items[2.10]"]) == (2, 1)


def test_long_ids_in_a_database_are_not_rounded(read, tmp_path):
    ids = [2**53, 2**53 + 1]
    frame = pd.DataFrame({"input": ["pat", "tip"], "output": ["pata", "tipa"], "id": ids})
    with duckdb.connect(tmp_path / "corpus.duckdb") as corpus:
        corpus.from_df(frame).select("input, output, id::DECIMAL(20, 0) AS id").create("verbs")
    assert read((tmp_path / "corpus.duckdb").read_bytes(), name="a.duckdb").extras == {"id": ids}


@pytest.mark.parametrize(
    ("field", "known", "were_numbers", "expected"),
    [
        ("1.10", {"1.1", "1.10"}, False, "1.10"),
        ("1.10", {"1.1", "1.2"}, False, "1.10"),
        ("1.10", {"1.1", "1.2"}, True, "1.1"),
        (1.1, {"1.10", "1.20"}, False, "1.10"),
        ("1.0", {"1", "2a"}, False, "1"),
        ("1", {"1.0", "1.5"}, False, "1.0"),
        ("1.0", {"1", "1.0"}, False, "1.0"),
        ("01", {"1", "2"}, True, "01"),
        ("NA", {"1", "2"}, True, ""),
        ("NA", {"NA", "NI"}, False, "NA"),
    ],
)
def test_a_test_word_takes_the_value_that_the_lexicon_has(field, known, were_numbers, expected):
    assert known_value(field, known, were_numbers=were_numbers) == expected
