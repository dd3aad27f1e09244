"""Test files that differ from the lexicon."""

import pandas as pd
import pytest

import mingen_db
from mingen_db import DataError, UsageError
from tests.helpers import build_pairs, records

NOUNS = pd.DataFrame(
    [
        ("dol", "f", "dolis", "doli"),
        ("san", "f", "sanis", "sani"),
        ("bul", "m", "bulis", "bula"),
        ("ken", "m", "kenis", "kena"),
    ],
    columns=["sg_form", "gender", "plural", "dual_form"],
)
TESTS = pd.DataFrame(
    [("pol", "f", "polis", "poli"), ("ten", "m", "tenis", "tena")], columns=NOUNS.columns
)


@pytest.fixture(scope="module")
def duals():
    options = {"input_column": 1, "output_column": "dual_form", "attributes": [2]}
    with mingen_db.build(NOUNS, features="none", **options) as grammar:
        yield grammar


def accuracy(grammar, table, **options):
    return grammar.evaluate(table, **options).value[0]


pytestmark = pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")


def test_the_lexicons_columns_come_before_the_usual_ones(duals, tmp_path):
    assert accuracy(duals, TESTS) == 1
    assert accuracy(duals, TESTS, output_column="plural") == 0
    TESTS[["gender", "sg_form"]].to_csv(tmp_path / "words.csv", index=False)
    assert list(duals.predict(input=tmp_path / "words.csv").output) == ["poli", "tena"]


@pytest.mark.slow
def test_a_column_called_output_comes_first_unless_the_lexicon_passed_one_over(duals):
    renamed = {"plural": "output"}
    assert accuracy(duals, TESTS.rename(columns=renamed)) == 0
    options = {"input_column": 1, "output_column": "dual_form", "attributes": "gender"}
    with mingen_db.build(NOUNS.rename(columns=renamed), features="none", **options) as grammar:
        assert accuracy(grammar, TESTS.rename(columns=renamed)) == 1


@pytest.mark.slow
def test_a_name_that_is_usual_for_the_other_form_does_not_mislead():
    lexicon = pd.DataFrame({"stem": ["dol", "san"], "word": ["doli", "sani"]})
    with mingen_db.build(lexicon, features="none") as grammar:
        assert accuracy(grammar, pd.DataFrame({"word": ["sol"], "response": ["soli"]})) == 1
        assert accuracy(grammar, pd.DataFrame({"word": ["soli"], "stem": ["sol"]})) == 1


@pytest.mark.slow
def test_a_usual_name_that_the_lexicon_lacked_comes_first():
    lexicon = pd.DataFrame({"verb": ["dol", "san"], "target": ["doli", "sani"]})
    table = lexicon.assign(wug=["sol", "lan"], form=["soli", "lani"], target="solu")
    with mingen_db.build(lexicon, features="none") as grammar:
        assert accuracy(grammar, table) == 1


@pytest.mark.parametrize("given", [{"gender": "article"}, ["Gender=2"]])
def test_an_attribute_may_stand_in_another_column(duals, given):
    # The column called gender is wrong, and must be passed over.
    table = TESTS.rename(columns={"gender": "article"}).assign(gender=["m", "f"])
    assert accuracy(duals, table) == 0
    assert accuracy(duals, table, attribute_columns=given) == 1
    assert list(duals.predict(table, attribute_columns=given).output) == ["poli", "tena"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"attribute_columns": ["number=gender"]}, "where NAME is gender"),
        ({"attribute_columns": ["gender"]}, "must be NAME=COLUMN"),
        ({"attribute_columns": ["gender=article"]}, 'has no column "article"'),
        ({"attribute_columns": ["gender=2"], "attributes": ["gender=f"]}, "not both"),
    ],
)
def test_a_wrong_attribute_column_is_refused(duals, options, message):
    with pytest.raises((UsageError, DataError), match=message):
        duals.rate(TESTS, **options)


@pytest.mark.slow
def test_a_numbered_attribute_is_not_taken_for_a_frequency(tmp_path):
    (tmp_path / "nouns.tsv").write_text("dol\tdoli\t1\nsan\tsani\t1\nbul\tbula\t2\nken\tkena\t2\n")
    with mingen_db.build(tmp_path / "nouns.tsv", features="none", attributes="3") as grammar:
        assert list(grammar.predict("sol", attributes={"column_3": 2}).output) == ["sola"]


@pytest.mark.slow
def test_bases_takes_an_attribute_by_number():
    with mingen_db.bases(NOUNS, features="none", attributes=2) as grammar:
        assert set(grammar.query("FROM rules").conditions) >= {"gender=f", "gender=m"}


@pytest.fixture(scope="module")
def spaced():
    stems = ["tʃ aɪ m", "r aɪ m", "k a ts", "m a t", "p ɪ t"]
    with build_pairs([(stem, f"{stem} s") for stem in stems]) as grammar:
        yield grammar


@pytest.fixture
def sampa(tmp_path):
    (tmp_path / "sampa.txt").write_text("tS -> tʃ\nI -> ɪ\nT -> t s\n' -> ∅\n", encoding="utf-8")
    return tmp_path / "sampa.txt"


def test_rewrites_bring_words_into_the_lexicons_transcription(spaced, sampa):
    found = spaced.predict(["'tSaIp", "tS a I p", "maT", "mats"], rewrites=sampa, top=1)
    assert list(found.input) == ["tʃ aɪ p", "tʃ a ɪ p", "m a t s", "m a ts"]
    assert spaced.notes == ["--rewrites changed 3 of 4 forms."]
    with pytest.raises(DataError, match=r"line 2: --rewrites leaves nothing of \"'\""):
        spaced.predict(pd.DataFrame({"input": ["mat", "'"]}), rewrites=sampa)


def test_rewrites_reach_rivals_and_choices_and_leave_the_rows_as_they_were(spaced, sampa):
    rows = [("tSIm", "tSIm", "tSIms", "tSIms"), ("rIp", "rIps", "rIp", "NA")]
    table = pd.DataFrame(rows, columns=["input", "output", "rival", "choice"])
    rated = spaced.rate(table, rewrites=sampa)
    assert records(rated[list(table)]) == rows
    assert list(rated.share) == [0, 1]
    metrics = dict(records(spaced.evaluate(table, rewrites=sampa)))
    assert (metrics["agreement"], metrics["items"]) == (1, 1)
