"""The results of Wilson & Li's own program on the SIGMORPHON 2021 data."""

import re
import shutil
from collections import Counter

import pytest

import mingen_db
from tests.helpers import read_tsv, records

RULES = """
    SELECT r.*, l.members AS left_members, t.members AS right_members
    FROM rules r
    LEFT JOIN classes l ON left_class_id = l.class_id
    LEFT JOIN classes t ON right_class_id = t.class_id
"""
COUNTS = "SELECT count(*), count(*) FILTER (NOT is_pruned) FROM rules"


def in_their_notation(rule):
    def context(text, members):
        return re.sub(r"\[.*\]", lambda _: "{" + " ".join(sorted(members)) + "}", text)

    return (
        rule.focus or "∅",
        rule.replacement or "∅",
        context(rule.left_context, rule.left_members),
        context(rule.right_context, rule.right_members),
        rule.hits,
        rule.scope,
    )


def expected_rules(shared, language):
    return Counter(
        records(read_tsv(shared / "sigmorphon2021" / language / "expected_rules.tsv.gz"))
    )


def test_every_english_rule(sigmorphon, shared):
    with sigmorphon("english") as grammar:
        rules = grammar.query(RULES)
        assert len(grammar.query("FROM lexemes")) == 5802
    assert (len(rules), (~rules.is_pruned).sum()) == (30727, 430)
    ours = Counter((*in_their_notation(r), int(not r.is_pruned)) for r in rules.itertuples())
    assert ours == expected_rules(shared, "english")


def test_the_kept_german_rules(sigmorphon, shared):
    with sigmorphon("german") as grammar:
        rules = grammar.query(RULES)
        assert len(grammar.query("FROM lexemes")) == 3417
    kept = rules[~rules.is_pruned]
    assert (len(rules), len(kept), (~kept.is_base).sum()) == (31561, 3186, 3173)
    ours = Counter(map(in_their_notation, kept[~kept.is_base].itertuples()))
    assert ours == expected_rules(shared, "german")


def test_english_by_discounted_score(sigmorphon, tmp_path):
    with sigmorphon("english") as grammar:
        copy = shutil.copy(grammar.path, tmp_path)
    with mingen_db.open(copy) as grammar:
        assert records(grammar.rescore(score="discounted").query(COUNTS)) == [(30727, 262)]


def test_english_with_cross_context(sigmorphon):
    with sigmorphon("english", cross_context=True) as grammar:
        assert records(grammar.query(COUNTS)) == [(191874, 69746)]
        assert len(grammar.query("FROM rules WHERE change = 'ɪ → ʌ' AND NOT is_pruned")) == 128


@pytest.mark.parametrize(("language", "pearson"), [("english", 0.4977), ("german", 0.7561)])
def test_wug_scores(sigmorphon, shared, language, pearson):
    folder = shared / "sigmorphon2021" / language
    expected = read_tsv(folder / "expected_scores.tsv")
    with sigmorphon(language) as grammar:
        rated = grammar.rate(folder / "wugs.tsv")
    assert records(rated[["input", "output"]]) == records(expected[["input", "output"]])
    assert list(rated.score) == pytest.approx(list(expected.score), abs=1e-6)
    assert rated.score.corr(rated.rating) == pytest.approx(pearson, abs=5e-5)
