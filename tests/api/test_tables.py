import subprocess
import sys
from types import SimpleNamespace

import duckdb
import pandas as pd
import pytest

import mingen_db
from mingen_db import DataError
from mingen_db.api.arguments import as_table
from tests.helpers import ROOT, TOY, read_tsv, records

pytestmark = pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")


class Stream:
    """Offers nothing but the Arrow C stream, and that only once."""

    def __init__(self, table):
        self.tables = [table]

    def __arrow_c_stream__(self, requested_schema=None):
        return self.tables.pop().__arrow_c_stream__()


def polars(columns):
    return pytest.importorskip("polars").DataFrame(columns)


def arrow(columns):
    return pytest.importorskip("pyarrow").table(columns)


def relation(columns):
    selected = ", ".join(f'unnest(?) AS "{name}"' for name in columns)
    return duckdb.connect().sql(f"SELECT {selected}", params=list(columns.values()))


KINDS = {
    "polars": polars,
    "lazy": lambda columns: polars(columns).lazy(),
    "arrow": arrow,
    "batch": lambda columns: arrow(columns).to_batches()[0],
    "reader": lambda columns: arrow(columns).to_reader(),
    "stream": lambda columns: Stream(polars(columns)),
    "duckdb": relation,
}
COLUMNS = {
    "pandas": pd.Series,
    "polars": lambda words: pytest.importorskip("polars").Series(words),
    "arrow": lambda words: pytest.importorskip("pyarrow").array(words),
    "chunked": lambda words: pytest.importorskip("pyarrow").chunked_array([words[:1], words[1:]]),
}
every_kind = pytest.mark.parametrize("make", KINDS.values(), ids=KINDS)
two_kinds = pytest.mark.parametrize("make", [polars, relation])

PAIRS = {
    "input": ["map", "tub", "slɪŋ", "slɪŋ"],
    "output": ["mapt", "tubd", "slɪŋd", "slɪŋt"],
    "rating": [6.5, 6.0, 5.0, 1.5],
}
WORDS = ["mapt", "tubd"]


@pytest.fixture(scope="module")
def toy(toy_file):
    with mingen_db.open(toy_file) as grammar:
        yield grammar


@pytest.fixture(scope="module")
def expected(toy, tmp_path_factory):
    """The answers for a list or a pandas DataFrame, which every other kind of table must get."""
    frame, path = pd.DataFrame(PAIRS), tmp_path_factory.mktemp("expected") / "sum"
    return SimpleNamespace(
        predicted=toy.predict(PAIRS["input"]),
        predicted_table=toy.predict(frame),
        rated=toy.rate(frame),
        evaluated=toy.evaluate(frame),
        inverted=toy.invert(PAIRS["output"]),
        wug=toy.wugs("∅ -> t").input[0],
        exported=toy.export("sum", path, input=frame).read_bytes(),
        predicted_words=toy.predict(WORDS),
        inverted_words=toy.invert(WORDS),
    )


def columns_of(name):
    return read_tsv(TOY / name).to_dict("list")


@every_kind
def test_nothing_is_lost(make):
    columns = {"word": ["NA", "", None], "n": [2**53 + 1, None, 3], "x": [0.1, None, 2.0]}
    frame = as_table(make(columns))
    assert frame.astype(object).where(frame.notna(), None).to_dict("list") == columns
    assert (str(frame.n.dtype), str(frame.x.dtype)) == ("Int64", "float64")


def test_very_large_whole_numbers_stay_whole():
    assert list(as_table(relation({"n": [2**70 + 1, None]})).n) == [2**70 + 1, None]


@every_kind
@pytest.mark.slow
def test_words_and_pairs(toy, expected, make):
    assert toy.predict(make({"input": PAIRS["input"]})).equals(expected.predicted)
    assert toy.rate(make(PAIRS)).equals(expected.rated)


@two_kinds
@pytest.mark.slow
def test_the_other_tables_of_a_grammars_methods(toy, expected, make, tmp_path):
    assert toy.evaluate(make(PAIRS)).equals(expected.evaluated)
    assert toy.predict(input=make(PAIRS)).equals(expected.predicted_table)
    assert toy.invert(make(PAIRS)).equals(expected.inverted)
    assert "4 rated pairs" in toy.report(tmp_path / "r", ratings=make(PAIRS)).read_text("utf-8")
    for exclude in (make({"input": [expected.wug]}), [make({"input": [expected.wug]})]):
        assert expected.wug not in set(toy.wugs("∅ -> t", exclude=exclude).input)
    assert toy.export("sum", tmp_path / "s", input=make(PAIRS)).read_bytes() == expected.exported


@two_kinds
def test_a_lexicon_and_its_features(toy, make):
    lexicon, features = make(columns_of("lexicon.tsv")), make(columns_of("features.tsv"))
    sql = "SELECT notation, hits, scope, score FROM rules ORDER BY ALL"
    with mingen_db.build(lexicon, features=features) as grammar:
        assert grammar.query(sql).equals(toy.query(sql))


@pytest.mark.slow
def test_paradigms_folds_and_bare_words(tmp_path):
    stems = ["lag", "sag", "tib", "mub"]
    forms = {"nom": stems, "gen": [stem + "is" for stem in stems]}
    with mingen_db.bases(relation(forms), features="none") as grammar:
        assert set(grammar.bases().base) == {"nom", "gen"}
    folds = mingen_db.crossval(relation(forms), features="none", folds=2, checkpoints=tmp_path)
    assert list(folds.tested) == [4]
    with mingen_db.induce(relation({"word": stems}), features="none", steps=0) as grammar:
        assert set(grammar.query("FROM mdl_parses").word) == set(stems)


def test_rewrites_and_illicit_sequences():
    lexicon = pd.DataFrame({"input": ["lab", "lap", "xap"], "output": ["labd", "lapt", "xapt"]})
    rewrites, illicit = relation({"from": ["x"], "to": ["k"]}), pd.Series(["pd"])
    with mingen_db.build(
        lexicon, model="albright-hayes", rewrites=rewrites, illicit=illicit
    ) as grammar:
        assert "kap" in set(grammar.query("FROM lexemes").input)
        assert len(grammar.query("FROM phonological_rules")) == 1


@pytest.mark.parametrize("make", COLUMNS.values(), ids=COLUMNS)
def test_a_column_of_words_works_as_a_list(toy, expected, make):
    assert toy.predict(make(WORDS)).equals(expected.predicted_words)
    assert toy.predict(input=make(WORDS)).equals(expected.predicted_words)
    assert toy.invert(make(WORDS)).equals(expected.inverted_words)


def test_invert_reads_a_tables_words_and_not_its_column_names(toy):
    assert records(toy.invert(pd.DataFrame({"past": ["mapt"]}))) == records(toy.invert("mapt"))
    with pytest.raises(DataError, match="one column named output"):
        toy.invert(pd.DataFrame({"present": ["map"], "past": ["mapt"]}))


def test_a_relation_that_fails_is_a_data_error(toy):
    with pytest.raises(DataError, match="cannot be read"):
        toy.predict(duckdb.sql("SELECT ('a' || range)::INT AS input FROM range(2)"))


def test_polars_needs_no_pyarrow(toy_file):
    pytest.importorskip("polars")
    program = (
        "import sys; sys.modules['pyarrow'] = None; import polars, mingen_db; "
        "words = polars.DataFrame({'input': ['map']}); "
        "assert mingen_db.open(sys.argv[1]).predict(words).output[0] == 'm a p t'"
    )
    subprocess.run([sys.executable, "-c", program, toy_file], check=True, cwd=ROOT)
