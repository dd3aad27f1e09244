"""Counts, log odds and productions. All the responses here are made up."""

import math
from statistics import correlation

import pandas as pd
import pytest

from mingen_db import DataError, UsageError
from tests.helpers import build_pairs, records

pytestmark = pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")

STEMS = {"i": ["mol", "sal", "pil", "tun", "kat"], "u": ["bul", "pen", "man", "lot", "sat", "nit"]}
WUGS = ["tal", "pon", "mut", "lok"]
COUNTS = pd.DataFrame(
    {
        "input": WUGS,
        "output": [wug + "i" for wug in WUGS],
        "rival": [wug + "u" for wug in WUGS],
        "yes": [9, 3, 2, 10],
        "no": [1, 5, 18, 0],
    }
)
PRODUCED = pd.DataFrame(
    [
        ("tal", "tali", 6),
        ("tal", "talu", 3),
        ("tal", "tol", 1),
        ("pon", "poni", 1),
        ("pon", "ponu", 3),
        ("mut", "muti", 0),
        ("mut", "mutu", 6),
    ],
    columns=["input", "output", "count"],
)


@pytest.fixture(scope="module")
def grammar():
    pairs = [(stem, stem + suffix) for suffix, stems in STEMS.items() for stem in stems]
    with build_pairs(pairs) as built:
        yield built


def metrics(grammar, table, **options):
    return dict(records(grammar.evaluate(table, **options)))


def test_rate_gives_the_rivals_score_and_the_share(grammar):
    rated = grammar.rate(COUNTS)
    swapped = grammar.rate(COUNTS, output_column="rival", rival_column=2)
    assert list(rated.rival_score) == list(swapped.score)
    assert list(rated.share) == list(rated.score / (rated.score + rated.rival_score))
    assert len(set(rated.share)) == 4
    assert "share" not in grammar.rate(COUNTS, rival_column="none")


@pytest.mark.parametrize("field", [True, "#NAME?"])
def test_a_column_called_rival_need_not_hold_forms(grammar, field):
    table = COUNTS.assign(rival=field)
    assert list(grammar.rate(table)) == [*table, "score", "probability", "rule_id"]
    assert "The column rival is not scored" in grammar.notes[-1]
    with pytest.raises(DataError):
        grammar.rate(table, rival_column="rival")


def test_a_share_is_empty_without_a_rival_or_a_rule(grammar):
    table = pd.DataFrame({"input": "tal", "output": ["tali", "tol"], "rival": ["—", "til"]})
    rated = grammar.rate(table.assign(share=0.25))
    assert list(rated.share) == [0.25, 0.25]
    assert rated.predicted_share.isna().all()
    assert list(rated.rival_score.fillna(-1)) == [-1, 0]


def test_choices_give_one_result_however_they_are_stored(grammar):
    shares = COUNTS.yes / (COUNTS.yes + COUNTS.no)
    expected = metrics(grammar, COUNTS.assign(choice=shares))
    assert expected["pearson"] == pytest.approx(correlation(grammar.rate(COUNTS).share, shares))
    odds = [math.log(yes / no) if no else "Inf" for yes, no in records(COUNTS[["yes", "no"]])]
    assert metrics(grammar, COUNTS.assign(log_odds=odds)) == pytest.approx(expected)
    expected["responses"] = 48
    named = {"counts_column": "yes", "rival_counts_column": 5}
    assert metrics(grammar, COUNTS, **named) == expected
    trials = [
        (*forms, int(trial < yes), int(trial >= yes))
        for *forms, yes, no in records(COUNTS)
        for trial in range(yes + no)
    ]
    columns = ["input", "output", "rival", "n_output", "n_rival"]
    assert metrics(grammar, pd.DataFrame(trials, columns=columns)) == expected


def test_productions_are_shares_of_their_inputs_responses(grammar):
    shares = [0.6, 0.3, 0.1, 0.25, 0.75, 0, 1]
    rated = grammar.rate(PRODUCED)
    found = metrics(grammar, PRODUCED, counts_column="count")
    assert found["pearson"] == pytest.approx(correlation(rated.probability, shares))
    assert [found[name] for name in ("uncovered_share", "items", "uncovered", "responses")] == [
        1 / 20,
        7,
        1,
        20,
    ]
    by_score = metrics(grammar, PRODUCED, productions=True, predictor="score")
    assert by_score["pearson"] == pytest.approx(correlation(rated.score, shares))


def test_productions_may_have_a_row_for_each_trial(grammar):
    counted = PRODUCED[PRODUCED["count"] > 0]
    trials = counted.loc[counted.index.repeat(counted["count"]), ["input", "output"]]
    expected = metrics(grammar, counted, counts_column=3)
    assert metrics(grammar, trials[::-1], productions=True) == pytest.approx(expected)
    assert "accuracy" in metrics(grammar, trials)
    assert any("pass --productions" in note for note in grammar.notes)


def test_a_group_of_productions_has_shares_of_its_own(grammar):
    other = PRODUCED.assign(count=[1, 1, 8, 5, 0, 0, 0])
    both = pd.concat([PRODUCED.assign(age="old"), other.assign(age="young")])
    found = metrics(grammar, both, productions=True, group_column="age")
    for name, value in metrics(grammar, other, productions=True).items():
        assert found[f"{name}[young]"] == value
    assert found["uncovered_share"] == 9 / 35


def test_ratings_can_be_predicted_by_probability(grammar):
    table = PRODUCED.rename(columns={"count": "rating"})
    expected = correlation(grammar.rate(table).probability, table.rating)
    assert metrics(grammar, table, predictor="probability")["pearson"] == pytest.approx(expected)


BOTH = {"counts_column": "yes", "rival_counts_column": "no"}


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (COUNTS, {}, "need a column for the choice.*--counts-column"),
        (COUNTS, {"counts_column": "yes"}, "rival's counts. Name it with --rival-counts-column"),
        (COUNTS, {"rival_counts_column": "no"}, "Name it with --counts-column"),
        (COUNTS, {"counts_column": 4, "rival_counts_column": "yes"}, "name the same column"),
        (COUNTS, {**BOTH, "log_odds_column": "yes"}, "in one way"),
        (COUNTS, {**BOTH, "productions": True}, "not both"),
        (COUNTS.assign(no=[1, None, 2, 3]), BOTH, 'line 2: "no" has no count.*Write 0'),
        (COUNTS.assign(no=[1, 2, -3, 4]), BOTH, 'line 3: -3 in "no" is not a count'),
        (PRODUCED, {"log_odds_column": "count"}, "need a column for the rival"),
        (PRODUCED, {"counts_column": 3, "rating_column": 3}, "not both"),
        (PRODUCED.assign(count=0), {"productions": True}, "every count is 0"),
        (PRODUCED, {"productions": True, "errors": True}, "--errors is for gold forms"),
        (PRODUCED, {"predictor": "probability"}, "not for gold forms"),
    ],
)
def test_responses_that_cannot_be_read_in_one_way_are_refused(grammar, table, options, message):
    with pytest.raises((DataError, UsageError), match=message):
        grammar.evaluate(table, **options)
