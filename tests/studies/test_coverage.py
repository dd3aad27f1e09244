"""Bases of tables with gaps."""

import random
import re

import pandas as pd
import pytest

import mingen_db
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import records
from tests.paradigms import NOUNS, as_long, assert_ranked_as_defined

pytestmark = pytest.mark.filterwarnings("ignore:.*tie for the best margin")

STEMS = [onset + vowel + coda for onset in "lmrs" for vowel in "aio" for coda in "tn"]


def rare_locative():
    """The plural has two classes. The six nouns with a locative are all of one."""
    rows = [
        (stem, stem, stem + ("i" if place < 6 or place % 3 else "en"), stem + "u")
        for place, stem in enumerate(STEMS)
    ]
    table = pd.DataFrame(rows, columns=["lexeme", "sg", "pl", "loc"])
    table.loc[6:, "loc"] = None
    return table


@pytest.fixture(scope="module")
def rare(built):
    with mingen_db.open(built(rare_locative(), mingen_db.bases, features="none")) as grammar:
        yield grammar


def table_with_gaps(seed):
    """Cells d and e share no lexeme, some cells hold two forms, and one lexeme has one cell."""
    rng = random.Random(seed)
    rows = [("alone", "a", "pupa")]
    # The last lexemes are homophones of the first.
    for place, stem in enumerate(STEMS[:20] + STEMS[:4]):
        shares = {"a": 0.9, "b": 0.7, "c": 0.3, "de"[place % 2]: 0.6}
        for cell, share in shares.items():
            if place < 2 or rng.random() < share:
                endings = rng.sample([cell, cell + "k"], rng.choice([1, 1, 1, 2]))
                rows += [(f"l{place}", cell, stem + ending) for ending in endings]
    rng.shuffle(rows)
    return pd.DataFrame(rows, columns=["lexeme", "cell", "form"])


@pytest.mark.filterwarnings("ignore:.*(shares lexemes with only|spare it)")
@pytest.mark.parametrize("seed", range(2))
@pytest.mark.slow
def test_the_ranking_is_as_defined(seed):
    long = table = table_with_gaps(seed)
    if seed % 2:
        table = long.pivot_table("form", "lexeme", "cell", aggfunc=" / ".join).reset_index()
    with mingen_db.bases(table, features="none", part_size=100) as grammar:
        assert_ranked_as_defined(grammar, long)
        assert_ranked_as_defined(grammar.rescore(alpha=0.9), long)
        base = grammar.bases().base[0]
        assert set(grammar.predict("lata").mapping.str[0]) == {base}


def test_a_cell_that_few_lexemes_fill_is_not_the_base(rare):
    assert_ranked_as_defined(rare, as_long(rare_locative()))
    ranking = rare.query("SELECT base, coverage FROM bases")
    assert records(ranking) == [("pl", 1), ("sg", 1), ("loc", 12 / 48)]
    assert rare.bases().accuracy[2] == 12 / 48
    assert "weighed by its coverage" in rare.notes[0]
    assert "pl, covers 100.0%" in rare.notes[0]


def test_a_base_that_wins_by_escaping_a_rare_cell_is_warned_of():
    """One noun has a vocative, which no rule predicts. It lacks the genitive."""
    table = NOUNS[["lexeme", "gen", "acc"]].assign(voc=["lo"] + [None] * 9)
    table.loc[0, "gen"] = None
    with (
        mingen_db.bases(table, features="none") as grammar,
        pytest.warns(mingen_db.MingenWarning) as caught,
    ):
        accuracy = grammar.bases().set_index("base").accuracy
    assert re.search("spare it the rare cells voc.*would be acc", str(caught[-1].message))
    assert dict(accuracy) == pytest.approx({"gen": 1 * 9 / 11, "acc": (1 + 0) / 2 * 1, "voc": 0})


def test_a_base_that_cannot_reach_every_cell_is_warned_of():
    table = NOUNS.copy()
    table.loc[:6, "nom"] = table.loc[7:, "acc"] = table.loc[7:, "gen"] = None
    table.loc[7:, "voc"] = table.nom + "e"
    with mingen_db.bases(table, features="none") as grammar:
        with pytest.warns(mingen_db.MingenWarning, match="only 1 of the other 3 cells"):
            grammar.bases()
        assert "covers 53.8%" in grammar.notes[0]


def test_a_full_table_has_plain_means_to_the_last_bit():
    plain = """SELECT source, _store.mean(accuracy), _store.mean(rule_confidence),
        _store.mean(winner_confidence), _store.mean(margin), _store.mean(entropy)
        FROM cell_pairs GROUP BY source"""
    table = NOUNS.assign(dat=NOUNS.nom + "o")
    table.loc[0, "dat"] = "lako / lago"
    with mingen_db.bases(table, features="none") as grammar:
        assert sorted(records(grammar.bases())) == sorted(records(grammar.query(plain)))
        assert grammar.notes == []
        assert set(grammar.query("FROM bases").coverage) == {1}


@both_versions
def test_the_file_alone_weighs_its_cells(rare, version):
    queries = ["FROM bases", "SELECT DISTINCT mapping[:2] FROM inflect('lati')"]
    ranking, sources = run_bare(version, rare.path, queries)
    assert list(map(tuple, ranking)) == records(rare.query("FROM bases"))
    assert sources == [["pl"]]


@both_versions
@pytest.mark.parametrize("own", [{"lexeme": [1.5, 2]}, {"Lexeme": ["a", "b"]}])
def test_a_lexicons_own_column_lexeme_makes_no_bases(version, own):
    lexicon = pd.DataFrame({"input": ["ta", "ma"], "output": ["tas", "mas"], **own})
    with mingen_db.build(lexicon, features="none") as grammar:
        assert run_bare(version, grammar.path, ["FROM bases"]) == [[]]


def test_the_report_says_that_means_are_weighed(rare, tmp_path):
    assert "The table has gaps" in rare.report(tmp_path / "report.html").read_text("utf-8")
