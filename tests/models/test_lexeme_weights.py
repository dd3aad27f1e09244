import math
import random

import pandas as pd
import pytest
from scipy.stats import t as student

import mingen_db
from mingen_db import DataError
from tests.helpers import records, rows_of
from tests.random_languages import Language

pytestmark = pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")

SHARES = {"dola": 0.9, "mira": 0.8, "puna": 1, "keta": 0.75, "sova": 0.95}
VARIANTS = pd.DataFrame(
    [
        (stem, stem + suffix, round(share, 2))
        for stem, own in SHARES.items()
        for suffix, share in (("mi", own), ("mu", 1 - own))
    ],
    columns=["input", "output", "share"],
)


def limit(hits, scope, alpha, sign):
    p = (hits + 0.5) / (scope + 1)
    return p + sign * student.ppf(alpha, max(scope - 1, 1)) * math.sqrt(p * (1 - p) / scope)


@pytest.mark.slow
def test_a_whole_weight_counts_as_so_many_rows():
    seed, model = 5, "wilson-li"
    language = Language(seed, size=80)
    lexicon = language.lexicon()
    lexicon["times"] = random.Random(seed).choices([1, 2, 5], k=len(lexicon))
    lexicon["frequency"] = range(len(lexicon))
    repeated = lexicon.loc[lexicon.index.repeat(lexicon.times)]
    rest = "rule_id, reliability, confidence, score, is_pruned, impugned_by FROM rules"
    with (
        language.build(lexicon, model=model, impugn=True, weight_column="times") as weighted,
        language.build(repeated, model=model, impugn=True) as plain,
    ):
        assert len(
            weighted.query("FROM _store.bitmap_residues SEMI JOIN impugnments USING (rule_id)")
        )
        for score in ("confidence", "token-frequency"):
            found = weighted.rescore(score=score).query(
                f"SELECT weighted_hits, weighted_scope, {rest}"
            )
            expected = plain.rescore(score=score).query(f"SELECT hits, scope, {rest}")
            assert records(found.fillna(0)) == records(expected.fillna(0))


def weighted_lexicon(seed, weights, size=40):
    """With two mappings and an attribute. The weights are in `w`."""
    language = Language(seed, size=size)
    rng = random.Random(seed)
    lexicon = language.lexicon().assign(
        mapping=rng.choices("PQ", [3, 1], k=size),
        gender=rng.choices("fm", k=size),
        w=rng.choices(weights, k=size),
    )
    return language, lexicon


def predicted(language, lexicon, words, **options):
    """Each output in its place, with its numbers."""
    with language.build(lexicon, attributes=["gender"], **options) as grammar:
        found = grammar.predict(words, attributes={"gender": "f"})
        repairs = grammar.query("SELECT mapping_id, notation FROM phonological_rules")
    numbers = found[["score", "probability"]].to_numpy().ravel().tolist()
    return (
        records(found[["mapping", "input", "output", "rule_id"]].fillna(0)),
        records(repairs),
        numbers,
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("model", ["wilson-li", "albright-hayes", "extended"])
def test_a_weight_of_n_predicts_what_n_rows_do_even_if_n_is_0(seed, model, tmp_path):
    language, lexicon = weighted_lexicon(seed, [0, 0, 1, 2, 5])
    words = sorted({" ".join(language.word()) for _ in range(30)} | set(lexicon.input))
    options = {"model": model}
    if model == "albright-hayes":
        options["illicit"] = tmp_path / "illicit.txt"
        options["illicit"].write_text("a a\nb a\nc b\n")
    *outputs, numbers = predicted(language, lexicon, words, weight_column="w", **options)
    repeated = lexicon.loc[lexicon.index.repeat(lexicon.w)]
    *expected, expected_numbers = predicted(language, repeated, words, **options)
    assert outputs == expected
    assert numbers == pytest.approx(expected_numbers)


@pytest.mark.parametrize("model", ["wilson-li", pytest.param("extended", marks=pytest.mark.slow)])
def test_a_variant_of_no_weight_suggests_no_output(model, tmp_path, cli):
    VARIANTS.assign(share=[1, 0] * 5).to_csv(tmp_path / "words.csv", index=False)
    options = ["--features", "none", "--weight-column", "share", "--model", model]
    cli("build", tmp_path / "words.csv", *options, "-o", tmp_path / "g")
    found = rows_of(cli("predict", tmp_path / "g", "tusa").stdout)
    assert [(row["output"], row["probability"]) for row in found] == [("tusami", "1.0")]


@pytest.mark.slow
def test_a_fold_may_have_only_rows_of_no_weight_to_learn_from():
    lexicon = VARIANTS.assign(share=[1] + [0] * 9)
    options = {"model": "extended", "features": "none", "weight_column": "share"}
    assert records(mingen_db.crossval(lexicon, folds=2, **options)) == [(0, 0, 1)]


@pytest.mark.slow
def test_rows_of_no_weight_move_no_word_to_another_fold():
    _, lexicon = weighted_lexicon(1, [0, 0.5, 1])
    options = {"features": "none", "weight_column": "w", "folds": 3, "by": "word"}
    whole, used = (
        mingen_db.crossval(rows, **options) for rows in (lexicon, lexicon.query("w > 0"))
    )
    assert sorted(map(str, records(whole))) == sorted(map(str, records(used)))


@pytest.mark.slow
def test_a_form_of_no_weight_is_a_gap_to_bases():
    stems, endings = list(SHARES), {"sg": "", "pl": "mi", "du": "k"}
    rows = [(stem, cell, stem + ending) for stem in stems for cell, ending in endings.items()]
    table = pd.DataFrame(rows, columns=["lexeme", "cell", "form"]).assign(
        w=[1] * 10 + [0, 0, 0, 1, 1]
    )
    found = []
    for given in (table, table.query("w > 0")):
        with mingen_db.bases(given, features="none", weight_column="w") as grammar:
            found.append(records(grammar.bases()))
    assert found[0] == found[1]


def members_of_rules(grammar, weights):
    """Each rule's scope and hits, as sets of lexemes, by the macro that takes no fast path."""
    found = grammar.query("SELECT rule_id, lexeme_id, is_hit FROM rules, rule_lexemes(rule_id)")
    return {
        rule_id: (set(rows.lexeme_id), set(rows.lexeme_id[rows.is_hit]))
        for rule_id, rows in found.groupby("rule_id")
    }, lambda ids: round(sum(weights[i - 1] for i in ids), 9)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("seed", "model"), [(1, "albright-hayes"), (2, "wilson-li"), (4, "extended")]
)
def test_scores_come_from_summed_weights(seed, model):
    language = Language(seed, size=30 if model == "extended" else 70)
    weights = random.Random(seed).choices([0, 0.1, 0.35, 1 / 3, 1, 2.5], k=len(language.pairs))
    lexicon = language.lexicon().assign(w=weights)
    with language.build(lexicon, model=model, weight_column=3, alpha=0.6) as grammar:
        rules = grammar.query("FROM rules").set_index("rule_id")
        members, total = members_of_rules(grammar, weights)
        changes = dict(
            records(grammar.query("SELECT rule_id, (change, position)::TEXT FROM rules"))
        )
        residues = grammar.query("FROM impugnments").set_index("rule_id")
    assert len(members) == len(rules) > 20
    for rule_id, (scope, hits) in members.items():
        rule = rules.loc[rule_id]
        assert (rule.hits, rule.scope) == (len(hits), len(scope))
        assert (rule.weighted_hits, rule.weighted_scope) == (total(hits), total(scope))
        score = limit(total(hits), total(scope), 0.6, -1) if total(scope) > 1 else 0
        assert rule.confidence == pytest.approx(score)
        for other, (part, _) in members.items() if model == "albright-hayes" else ():
            if changes[other] == changes[rule_id] and part < scope and total(scope - part) > 1:
                score = min(score, limit(total(hits - part), total(scope - part), 0.75, 1))
        assert rule.score == pytest.approx(score)
    assert len(residues) > 0 or model != "albright-hayes"
    for rule_id, residue in residues.iterrows():
        (scope, hits), (part, _) = members[rule_id], members[residue.impugned_by]
        assert (residue.residue_hits, residue.residue_scope) == (
            len(hits - part),
            len(scope - part),
        )
        assert residue.weighted_scope == pytest.approx(total(scope - part))


def test_the_commoner_variant_is_likelier_and_the_sums_are_shown(tmp_path, cli):
    VARIANTS.to_csv(tmp_path / "words.tsv", sep="\t", header=False, index=False)
    build = ["build", tmp_path / "words.tsv", "--features", "none", "-o", tmp_path / "g", "--force"]
    assert "the score ignores column 3" in cli(*build).stderr
    plain = rows_of(cli("predict", tmp_path / "g", "tusa").stdout)
    assert [row["probability"] for row in plain] == ["0.5", "0.5"]
    assert "weighted_hits" not in plain[0]
    assert "add up to 5." in cli(*build, "--weight-column", 3).stderr
    best = rows_of(cli("predict", tmp_path / "g", "tusa").stdout)[0]
    shown = ("output", "hits", "scope", "weighted_hits", "weighted_scope")
    assert [best[name] for name in shown] == ["tusami", "5", "10", "4.4", "5.0"]
    assert float(best["score"]) == pytest.approx(limit(4.4, 5, 0.55, -1))
    explained = cli("explain", tmp_path / "g", "tusa", "--format", "table").stdout
    assert "right for 5 of 10, or 4.4 of 5 by weight" in explained


@pytest.mark.slow
def test_the_extended_models_probabilities_follow_the_weights():
    options = {"model": "extended", "features": "none", "weight_column": "share"}
    with mingen_db.build(VARIANTS, **options) as grammar:
        assert grammar.predict("tusa").probability[0] == pytest.approx(0.88, abs=0.07)


@pytest.mark.slow
def test_a_pair_of_cells_shares_its_outputs_weight_among_its_inputs():
    rows = [("a", "sg", "dol", 0.75), ("a", "sg", "dul", 0.25), ("a", "pl", "doli", 0.6)]
    rows += [("a", "pl", "dolu", 0.4), ("b", "sg", "san", 2), ("b", "pl", "sani", 2)]
    table = pd.DataFrame([*rows, ("b", "du", "—", None)], columns=["lexeme", "cell", "form", "w"])
    with mingen_db.bases(table, features="none", weight_column="w", part_size=1) as grammar:
        found = grammar.query("FROM _store.lexemes WHERE mapping_id = 1 ORDER BY lexeme_id")
        assert list(found.weight) == pytest.approx([0.45, 0.3, 0.15, 0.1, 2])
        widest = grammar.query("FROM rules WHERE change = '∅ → i' ORDER BY scope DESC").iloc[0]
        assert (widest.weighted_hits, widest.weighted_scope) == (2.45, 3)


@pytest.mark.slow
def test_a_variant_of_no_weight_is_listed_and_is_not_right():
    options = {"features": "none", "weight_column": "share", "leave_one_out": True}
    found = mingen_db.crossval(VARIANTS, by="output", **options).set_index("output")
    assert list(found.correct[["punami", "punamu", "dolamu"]]) == [True, False, True]
    assert found.score["punami"] == pytest.approx(limit(3.4, 4, 0.55, -1))


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ([1, None], "line 2: .* has no weight"),
        (["1", "40%"], 'line 2: "40%" in "share" is not a number'),
        ([-1, 1], "line 1: the weight -1 is not from 0"),
        ([1, math.inf], "line 2: .* is not a number"),
        (["1", "1,250"], "line 2: .* leaves it open"),
        ([0, 0], "every weight"),
    ],
)
def test_what_is_no_weight_is_refused(weights, message):
    with pytest.raises(DataError, match=message):
        mingen_db.build(VARIANTS[:2].assign(share=weights), weight_column="share")
