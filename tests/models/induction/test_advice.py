"""What `induce` advises is true, and works."""

import re

import pandas as pd
import pytest

import mingen_db
from mingen_db import DataError

# There is ʃ just before i, and s elsewhere.
SIBILANTS = (
    "ʃima ʃito kaʃi muʃi neʃik toʃin ʃipe sato sumo kase pesa nosu masen tokas sepu kimo tina "
    "pusot meki sonap"
)
ADVISED = ["--metric", "exact", "--lexicon-weight", "2", "--no-optional", "--force"]


def searched(cli, path, *options):
    words = SIBILANTS.replace(" ", "\n")
    return cli("induce", "-", "-o", path, "--steps", 500, *options, stdin=words).stderr


@pytest.mark.slow
@pytest.mark.parametrize("metric", ["paper", "exact"])
def test_a_short_list_without_a_rule_gets_advice(cli, tmp_path, metric):
    notes = searched(cli, tmp_path / "g", "--metric", metric)
    assert "20 words is often too short for a rule to pay for itself" in notes
    assert re.search(r"--metric exact --[-a-z0-9 ]+", notes)[0].split() == ADVISED


def test_the_advice_on_a_short_list_finds_the_rule(cli, toy_copy):
    """The user's first search has left a grammar in the way."""
    notes = searched(cli, toy_copy, *ADVISED)
    assert "rule 1: s → ʃ / _ i\n" in notes
    assert "No rule was found" not in notes


def test_advice_that_was_followed_is_not_given_again():
    options = {"metric": "exact", "lexicon_weight": 3, "steps": 0}
    with mingen_db.induce(SIBILANTS.split(), **options) as grammar:
        assert grammar.notes[-1].endswith("score the rule that you expected with --grammar.")


@pytest.mark.slow
def test_a_table_needs_more_than_one_form_that_alternates():
    plain = [(stem, stem + "a") for stem in ("pat", "lik", "mon", "sup", "tel", "rot", "kap")]
    devoiced = [("lat", "lada"), ("mit", "mida"), ("sut", "suda"), ("not", "noda")]
    for count, has_rule in ((1, False), (4, True)):
        table = pd.DataFrame(plain + devoiced[:count], columns=["sg", "pl"])
        with mingen_db.induce(table, paradigms=True, steps=20) as grammar:
            assert len(grammar.query("FROM mdl_rules")) == has_rule
            assert ("add lexemes that alternate" in grammar.notes[-1]) != has_rule


@pytest.mark.parametrize(
    ("words", "paradigms", "advice"),
    [
        (["pat", "ta" * 101], False, "line 2: .* 202 segments.* one word on each line"),
        (pd.DataFrame({"sg": ["pat", "ta" * 101], "pl": ["pata", "tak"]}), True, "in each field"),
        ([f"{chr(0x4E00 + n)}" for n in range(10_001)], False, "10,001 distinct.* on each line"),
    ],
    ids=["list", "table", "inventory"],
)
def test_a_limit_is_explained_without_the_options_of_build(words, paradigms, advice):
    with pytest.raises(DataError, match=advice) as caught:
        mingen_db.induce(words, paradigms=paradigms, features="none")
    assert "--max-" not in str(caught.value)


def test_scoring_takes_threads(cli, tmp_path):
    (tmp_path / "grammar.txt").write_text("start -> word\nword -> end: pat, lik\n")
    options = ["--grammar", tmp_path / "grammar.txt", "--threads", 2, "-o", tmp_path / "g"]
    assert "weighted_total" in cli("induce", "-", *options, stdin="pat\nlik\n").stdout
