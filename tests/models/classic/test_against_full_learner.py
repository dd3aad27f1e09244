"""Albright & Hayes's mechanisms in SQL against their definitions, together and one by one."""

import re

import pandas as pd
import pytest

import mingen_db
from tests.all_pairs import BEGIN, END
from tests.full_learner import SWITCHES, FullLearner, Side
from tests.helpers import records
from tests.random_languages import Language

RULES = """
    SELECT r.*, l.members AS left_members, t.members AS right_members,
        (SELECT [count(*) FILTER (is_hit), count(*)] FROM rule_lexemes(r.rule_id)) AS listed
    FROM rules r
    LEFT JOIN classes l ON left_class_id = l.class_id
    LEFT JOIN classes t ON right_class_id = t.class_id
"""


def with_members(context, members):
    return re.sub(r"\[.*\]", lambda _: "{" + ",".join(members) + "}", context)


def written(learner, side, boundary, step):
    items = list(side.literals)
    if side.ranges:
        unbound = Side((), side.ranges)
        members = [s for s in sorted(learner.values) if learner.covers(unbound, Side((s,)))]
        items.append("{" + ",".join(members) + "}")
    if boundary not in items:
        items.append(boundary if side.at_edge else "X")
    return " ".join(items[::step])


def phonotactics(language):
    """Sequences that the outputs avoid, since each is changed wherever it arises."""
    rng, illicit = language.random, []
    for _ in range(3):
        first, second = rng.choice(language.symbols), rng.choice([*language.symbols, END])
        repaired = rng.choice(
            [(first, rng.choice(language.symbols)), (rng.choice(language.symbols),), ()]
        )
        illicit.append((first, second))
        old, new = first + second, "".join(repaired) + second
        outputs = [("".join(out) + END).replace(old, new)[:-1] for _, out in language.pairs]
        language.pairs = [
            (w, tuple(o)) for (w, _), o in zip(language.pairs, outputs, strict=True) if o
        ]
    return illicit


def check(seed, switches, folder):
    language = Language(seed, size=30)
    rng, illicit = language.random, phonotactics(language)
    table = {s: {f: rng.choice([-1, 0, 1, 1, 2, 3]) for f in "fgh"} for s in language.table}
    table["unseen"]["f"] = 3
    values = {s: {f: v for f, v in row.items() if v >= 0} for s, row in table.items()}
    learner = FullLearner(values, language.pairs, illicit, **switches)
    outcomes = {rule: learner.outcomes(rule) for rule in learner.rules}
    scores = {rule: learner.score(rule, outcomes, 0.6, 0.55) for rule in learner.rules}
    kept = learner.prune(scores)
    words = {language.word(7, extra=["unseen"]) for _ in range(25)}

    (folder / "illicit.txt").write_text("".join(" ".join(s) + "\n" for s in illicit), "utf-8")
    with mingen_db.build(
        language.lexicon().assign(frequency=1),
        features=pd.DataFrame([{"segment": s, **row} for s, row in table.items()]),
        illicit=folder / "illicit.txt",
        spaced=True,
        alpha=0.6,
        upper_alpha=0.55,
        **switches,
    ) as grammar:
        stored = list(grammar.query(RULES).itertuples())
        repairs = records(grammar.query("SELECT illicit, repaired FROM phonological_rules"))
        predicted = grammar.predict([" ".join(word) for word in words]).dropna(subset="rule_id")
        by_tokens = grammar.rescore(score="token-frequency").query("SELECT hits, score FROM rules")

    assert repairs == [(" ".join(source), " ".join(target)) for source, target in learner.repairs]
    assert len(stored) == len(scores)
    assert {
        (
            row.focus,
            row.replacement,
            row.position if switches["positions"] else None,
            with_members(row.left_context, row.left_members),
            with_members(row.right_context, row.right_members),
        ): (row.hits, row.scope, round(row.score, 8), not row.is_pruned)
        for row in stored
    } == {
        (
            " ".join(rule.focus),
            " ".join(rule.replacement),
            rule.position,
            written(learner, rule.left, BEGIN, -1),
            written(learner, rule.right, END, 1),
        ): (sum(own.values()), len(own), round(scores[rule], 8), rule in kept)
        for rule, own in outcomes.items()
    }
    assert all([row.hits, row.scope] == list(row.listed) for row in stored)
    assert list(by_tokens.score) == list(by_tokens.hits)
    expected = {
        (" ".join(word), " ".join(output[1:-1])): score
        for rule, score in sorted(kept.items(), key=lambda item: item[1])
        for word in words
        for output in learner.apply(rule, (BEGIN, *word, END))
    }
    assert {(r.input, r.output): r.score for r in predicted.itertuples()} == pytest.approx(expected)
    return len(repairs), sum(not pd.isna(row.impugned_by) for row in stored)


@pytest.mark.slow
def test_all_mechanisms_together(tmp_path):
    repairs, impugned = zip(
        *(check(seed, dict.fromkeys(SWITCHES, True), tmp_path) for seed in range(10)), strict=True
    )
    assert sum(repairs) > 0
    assert sum(impugned) > 0


@pytest.mark.parametrize("alone", [True, False], ids=["alone", "left out"])
@pytest.mark.parametrize("switch", SWITCHES)
@pytest.mark.slow
def test_each_mechanism(tmp_path, switch, alone):
    switches = dict.fromkeys(SWITCHES, not alone) | {switch: alone}
    for seed in range(2):
        check(100 * SWITCHES.index(switch) + 10 * alone + seed, switches, tmp_path)
