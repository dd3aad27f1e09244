"""The SQL steps against the paper's definitions, on random lexicons."""

import random
from itertools import product

import pandas as pd
import pytest

from tests import all_pairs
from tests.all_pairs import Learner, Rule, X
from tests.helpers import records
from tests.random_languages import Language

RULES = """
    SELECT r.*, l.features AS left_features, t.features AS right_features
    FROM rules r
    LEFT JOIN classes l ON left_class_id = l.class_id
    LEFT JOIN classes t ON right_class_id = t.class_id
"""


def context(text, features, step):
    before, bracket, rest = text.partition("[")
    items = before.split()
    if bracket:
        items.append(frozenset((value[1:], value[0]) for value in features[1:-1].split(", ")))
        items += rest.partition("]")[2].split()
    return tuple(X if item == "X" else item for item in items[::step])


def as_rule(row):
    return Rule(
        tuple(row.focus.split()),
        tuple(row.replacement.split()),
        context(row.left_context, row.left_features, -1),
        context(row.right_context, row.right_features, 1),
    )


def stored_rules(grammar):
    rows = list(grammar.query(RULES).itertuples())
    rules = {as_rule(row): row for row in rows}
    assert len(rules) == len(rows)
    return rules


def check(language, score="confidence", cross_context=False):
    learner = Learner(language.features)
    counts = {
        rule: learner.count(rule, language.pairs)
        for rule in learner.learn(language.pairs, cross_context)
    }
    measure = {
        "confidence": lambda hits, scope: all_pairs.confidence(hits, scope, 0.75),
        "reliability": lambda hits, scope: hits / scope,
        "discounted": lambda hits, scope: hits / (scope + 3),
    }[score]
    by_count = {count: measure(*count) for count in set(counts.values())}
    scores = {rule: by_count[count] for rule, count in counts.items()}
    kept = learner.prune(scores)
    words = {language.word(8, extra=["unseen"]) for _ in range(25)}
    words |= {source for source, _ in language.pairs}

    with language.build(score=score, alpha=0.75, beta=3, cross_context=cross_context) as grammar:
        stored = stored_rules(grammar)
        predicted = grammar.predict([" ".join(word) for word in words])
        support = grammar.query(
            """SELECT r.hits, r.scope, count(*) FILTER (l.is_hit), count(*)
            FROM rules r, rule_lexemes(r.rule_id) l GROUP BY r.rule_id, r.hits, r.scope"""
        )

    assert {rule: (row.hits, row.scope) for rule, row in stored.items()} == counts
    assert {rule: row.score for rule, row in stored.items()} == pytest.approx(scores)
    assert {rule for rule, row in stored.items() if not row.is_pruned} == kept
    assert len(support) == len(counts)
    assert all(row[:2] == row[2:] for row in records(support))
    expected = {
        (" ".join(word), " ".join(output)): value
        for word in words
        for output, value in learner.predict({rule: scores[rule] for rule in kept}, word).items()
    }
    covered = predicted.dropna(subset="rule_id")
    assert {(r.input, r.output): r.score for r in covered.itertuples()} == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(36))
@pytest.mark.slow
def test_rules_counts_pruning_and_predictions_agree(seed):
    score = ("confidence", "reliability", "discounted")[seed % 3]
    check(Language(seed), score, cross_context=seed % 4 == 0)


def test_more_repeaters_than_one_bitmap_holds():
    check(Language(101, segments=3, features=2, size=260))


@pytest.mark.parametrize("features", [31, 32, 60, 63, 64, 90])
@pytest.mark.slow
def test_no_limit_from_a_word_size(features):
    check(Language(features, segments=8, features=features, size=14))


@pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")
def test_hundreds_of_segments():
    """From the 513th on, their stored characters are combining marks."""
    language = Language(7, segments=900, features=3, size=260)
    assert len({s for pair in language.pairs for form in pair for s in form}) > 520
    check(language)


@pytest.mark.parametrize("seed", range(5))
def test_the_meet_is_commutative_and_associative(seed):
    language = Language(seed)
    learner = Learner(language.features)
    contexts = sorted({rule.right for rule in learner.learn(language.pairs)}, key=str)[:22]
    meet = learner.meet
    for a, b, c in product(contexts, repeat=3):
        assert meet(a, b) == meet(b, a)
        assert meet(meet(a, b), c) == meet(a, meet(b, c))


@pytest.mark.parametrize("seed", range(3))
def test_the_stored_rules_are_closed_under_the_meet(seed):
    language = Language(seed)
    meet = Learner(language.features).meet
    with language.build() as grammar:
        rules = stored_rules(grammar)
    for a, b in product(rules, repeat=2):
        if a[:2] == b[:2]:
            assert Rule(*a[:2], meet(a.left, b.left), meet(a.right, b.right)) in rules


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_row_order_and_threads_change_nothing(seed):
    language = Language(seed, size=150)
    words = list(language.lexicon().input)
    results = []
    for threads in (1, 4):
        random.Random(threads).shuffle(language.pairs)
        with language.build(threads=threads, cross_context=True) as grammar:
            tables = [grammar.query(f"FROM {view}") for view in ("rules", "classes", "segments")]
            results.append([*tables, grammar.predict(words)])
    for first, second in zip(*results, strict=True):
        pd.testing.assert_frame_equal(first, second, check_exact=True)


def test_mappings_learned_together_equal_mappings_learned_apart():
    language = Language(5, size=60)
    lexicon = language.lexicon().assign(tag=["one", "two", "three"] * 20)
    columns = "notation, hits, scope, score, is_pruned"
    with language.build(lexicon, mapping_column="tag", cross_context=True) as together:
        for tag, part in lexicon.groupby("tag"):
            own = together.query(
                f"SELECT {columns} FROM rules JOIN mappings USING (mapping_id) WHERE mapping = ?",
                [tag],
            )
            with language.build(part[["input", "output"]], cross_context=True) as apart:
                assert set(records(own)) == set(
                    records(apart.query(f"SELECT {columns} FROM rules"))
                )
