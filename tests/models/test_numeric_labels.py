"""Labels that look like numbers, from the lexicon to folds, rules and test words."""

import pandas as pd
import pytest

import mingen_db
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import rows_of

LEXICON = """input,output,kind,rating,w
pat,pata,1.1,3.5,1.5
kot,kota,1.1,3.50,1.50
pot,poti,1.10,2,1
kut,kuti,1.10,2,1
put,putu,2,4,1
kit,kitu,2,4,1
pit,pite,10.0,4,1
kat,kate,10.0,4,1
"""
VALUES, OUTPUTS = ["1.1", "1.10", "2.0", "10"], ["teta", "teti", "tetu", "tete"]


@pytest.fixture(scope="module")
def lexicon(tmp_path_factory):
    path = tmp_path_factory.mktemp("labels") / "lexicon.csv"
    path.write_text(LEXICON)
    return path


@pytest.fixture(scope="module")
def grammar(lexicon):
    options = {"features": "none", "attributes": "kind", "weight_column": "w"}
    with mingen_db.build(lexicon, lexicon.with_suffix(".duckdb"), **options) as built:
        yield built


def test_the_view_has_labels_as_written_and_measures_as_numbers(grammar):
    lexemes = grammar.query("FROM lexemes ORDER BY line")
    assert list(lexemes.kind[::2]) == ["1.1", "1.10", "2", "10.0"]
    assert (list(lexemes.rating[:2]), list(lexemes.w[:2])) == ([3.5, 3.5], [1.5, 1.5])


def test_attributes_stay_apart(grammar, cli, tmp_path):
    words = pd.DataFrame({"input": "tet", "kind": VALUES})
    words.to_csv(tmp_path / "words.csv", index=False)
    assert list(grammar.predict(words).output) == OUTPUTS
    run = cli("predict", grammar.path, "--input", tmp_path / "words.csv")
    assert [row["output"] for row in rows_of(run.stdout)] == OUTPUTS
    assert [grammar.predict("tet", attributes={"kind": v}).output[0] for v in VALUES] == OUTPUTS
    with pytest.raises(mingen_db.UsageError, match="one of kind="):
        grammar.predict("tet", attributes="kind=1.100")


@both_versions
def test_the_macros_read_attributes_alike(grammar, version):
    sql = f"""SELECT i.output FROM unnest({VALUES}) t(v),
        inflect('tet', attributes := ['kind=' || t.v]) i ORDER BY list_position({VALUES}, t.v)"""
    assert run_bare(version, grammar.path, [sql]) == [[[output] for output in OUTPUTS]]


def test_values_that_were_learned_as_numbers_are_matched_as_numbers(lexicon):
    frame = pd.read_csv(lexicon)[2:]
    with mingen_db.build(frame, features="none", attributes="kind") as grammar:
        assert list(grammar.predict("tet", attributes="kind=1.10").output) == ["teti"]


def test_folds_and_lexemes_stay_apart(lexicon, cli):
    run = cli("crossval", lexicon, "--features", "none", "--fold-column", "3", "--by", "fold")
    assert [row["fold"] for row in rows_of(run.stdout)] == ["1.1", "1.10", "2", "10.0"]
    options = {"features": "none", "lexeme_column": "kind", "leave_one_out": True, "by": "word"}
    words = mingen_db.crossval(lexicon, **options)
    assert (set(words.lexeme), words.fold.nunique()) == ({"1.1", "1.10", "2", "10.0"}, 4)
