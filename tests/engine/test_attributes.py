import random

import pandas as pd
import pytest

import mingen_db
from tests.all_pairs import Learner, base_rule
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import records, rows_of
from tests.models.classic.test_against_all_pairs import RULES, as_rule
from tests.random_languages import Language

NOUNS = pd.DataFrame(
    [
        (s, s + end, gender)
        for gender, end in (("f", "en"), ("m", "e"))
        for s in ("tat", "kat", "pot")
    ],
    columns=["input", "output", "Gender"],
)


@pytest.fixture(scope="module")
def nouns(tmp_path_factory):
    path = tmp_path_factory.mktemp("nouns") / "nouns.duckdb"
    with mingen_db.build(NOUNS, path, features="none", attributes=["gender"]) as grammar:
        yield grammar


def test_a_rule_requires_what_its_words_share(nouns):
    rules = nouns.query("SELECT notation, conditions, hits, scope FROM rules WHERE NOT is_pruned")
    assert records(rules) == [
        ("∅ → e / X t _ ⋉ if gender=m", "gender=m", 3, 3),
        ("∅ → en / X t _ ⋉ if gender=f", "gender=f", 3, 3),
    ]


def test_every_way_to_give_a_word_its_attributes(nouns, cli):
    words = pd.DataFrame({"input": ["kot", "kot"], "gender": ["f", "m"]})
    assert list(nouns.predict(words).output) == ["koten", "kote"]
    assert list(nouns.predict(words, attributes={"GENDER": "m"}).output) == ["kote", "kote"]
    assert list(nouns.rate(words.assign(output="kote")).score > 0) == [False, True]
    run = cli("predict", nouns.path, "kot", "--attribute", "gender=f")
    assert (rows_of(run.stdout)[0]["output"], run.stderr) == ("koten", "")


@both_versions
def test_inflect_takes_attributes_in_a_join(nouns, version):
    sql = """SELECT i.output FROM (VALUES ('f'), ('m')) t(g),
        inflect('kot', attributes := ['Gender=' || t.g]) i ORDER BY t.g"""
    assert run_bare(version, nouns.path, [sql]) == [[["koten"], ["kote"]]]


def test_a_missing_or_unknown_value_is_pointed_out(nouns):
    with pytest.warns(mingen_db.MingenWarning, match="has no gender"):
        assert list(nouns.predict("kot").output) == [""]
    with pytest.warns(mingen_db.MingenWarning, match="gender=F, which no lexeme has"):
        nouns.predict(pd.DataFrame({"input": ["kot"], "gender": ["F"]}))
    with pytest.raises(mingen_db.UsageError, match="one of gender=f, gender=m"):
        nouns.predict("kot", attributes=["gender"])
    with pytest.raises(mingen_db.UsageError, match=r"no such column.*Gender"):
        mingen_db.build(NOUNS, features="none", attributes="class")


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.slow
def test_attributes_generalize_like_any_other_part_of_a_context(seed):
    language, rng = Language(seed, size=22), random.Random(seed)
    learner = Learner(language.features)
    cells = [{"g": rng.choice("mf"), "c": rng.choice(["I", "II", None])} for _ in language.pairs]
    described = [frozenset(f"{k}={v}" for k, v in row.items() if v) for row in cells]
    lexemes = list(zip(language.pairs, described, strict=True))
    rules = bases = {(base_rule(*pair), own) for pair, own in lexemes}
    while (
        fresh := {
            (learner.meet_rules(rule, base), needs & own)
            for rule, needs in rules
            for base, own in bases
            if rule[:2] == base[:2]
        }
        - rules
    ):
        rules = rules | fresh
    counts = {
        (rule, needs): learner.count(rule, [pair for pair, own in lexemes if needs <= own])
        for rule, needs in rules
    }
    kept = {
        (rule, needs)
        for (rule, needs), (hits, scope) in counts.items()
        if hits
        and not any(
            (rival, wants) != (rule, needs)
            and wants <= needs
            and h * scope >= hits * s
            and learner.is_as_general(rival, rule)
            for (rival, wants), (h, s) in counts.items()
        )
    }

    lexicon = language.lexicon().join(pd.DataFrame(cells))
    with language.build(lexicon, attributes=["g", "c"], score="reliability") as grammar:
        stored = {
            (as_rule(row), frozenset(filter(None, row.conditions.split(", ")))): row
            for row in grammar.query(RULES).itertuples()
        }
        in_scope = grammar.query("FROM rules, rule_lexemes(rule_id)")
    assert {key: (row.hits, row.scope) for key, row in stored.items()} == counts
    assert {key for key, row in stored.items() if not row.is_pruned} == kept
    assert len(in_scope) == sum(scope for _, scope in counts.values())
