import hashlib
import random

import pandas as pd
import pytest

import mingen_db
from mingen_db.models.building import rescore_file
from tests.helpers import EXAMPLE, TOY, build_pairs, records
from tests.random_languages import Language


def test_five_of_five_at_alpha_75():
    with build_pairs([(c + "at", c + "ats") for c in "bcfhm"], alpha=0.75) as grammar:
        rule = grammar.query("FROM rules WHERE NOT is_pruned").iloc[0]
    assert (rule.notation, rule.focus, rule.hits, rule.scope) == ("∅ → s / X at _ ⋉", "", 5, 5)
    assert rule.confidence == pytest.approx(0.825, abs=5e-4)


def test_notation_gives_a_shortest_description(toy):
    notations = set(toy.query("SELECT notation FROM rules").notation)
    assert "∅ → t / X [-voice] _ ⋉" in notations
    assert "ɪ → u / X [-nasal, +coronal] _ ŋ ⋉" in notations


def test_segments_that_look_like_notation_are_set_apart():
    with build_pairs([("aX", "aX_"), ("bX", "bX_")]) as grammar:
        rule = grammar.query("FROM rules WHERE NOT is_base").iloc[0]
    assert (rule.notation, rule.replacement) == ("∅ → ‹_› / X ‹X› _ ⋉", "_")


def test_settings_record_options_version_and_inputs(toy):
    settings = dict(records(toy.query("FROM settings")))
    assert (settings["alpha"], settings["cross_context"]) == ("0.55", "false")
    assert settings["version"] == mingen_db.__version__
    for name in ("lexicon", "features"):
        digest = hashlib.sha256((TOY / f"{name}.tsv").read_bytes()).hexdigest()
        assert settings[f"{name}_sha256"] == digest


def test_extra_columns_are_kept_whatever_their_names():
    odd = 'a "b"; DROP TABLE x --'
    lexicon = pd.DataFrame(
        {"input": ["a", "b"], "output": ["as", "bs"], odd: ["007", "it's"], "Line": [5, 6]}
    )
    with mingen_db.build(lexicon, features="none") as grammar:
        lexemes = grammar.query("FROM lexemes")
    assert list(lexemes[odd]) == ["007", "it's"]
    assert list(lexemes["given_Line"]) == [5, 6]


@pytest.mark.parametrize(
    "options", [{"alpha": 0.9}, {"score": "discounted", "beta": 2}, {"score": "reliability"}]
)
@pytest.mark.slow
def test_rescoring_equals_building_anew(toy_copy, options):
    with (
        mingen_db.open(toy_copy) as rescored,
        mingen_db.build(TOY / "lexicon.tsv", features=TOY / "features.tsv", **options) as fresh,
    ):
        before = rescored.query("FROM rules")
        rescored.rescore(**options)
        assert not before.equals(rescored.query("FROM rules"))
        for view in ("rules", "settings"):
            pd.testing.assert_frame_equal(
                rescored.query(f"FROM {view}"), fresh.query(f"FROM {view}")
            )
        pd.testing.assert_frame_equal(rescored.predict("p l ɪ ŋ"), fresh.predict("p l ɪ ŋ"))


def test_rescoring_runs_only_what_depends_on_the_change(toy_copy):
    ran = rescore_file(toy_copy, alpha=0.8)
    assert {"score/rule_scores", "prune/kept_rules"} <= set(ran)
    learning = {"learn/generalizations", "learn/rules", "count/sites", "count/rule_counts"}
    assert not learning & set(ran)
    assert rescore_file(toy_copy, alpha=0.8) == []


def test_keep_steps_keeps_the_working_tables():
    with build_pairs([("ab", "abs"), ("cb", "cbs")], keep_steps=True) as grammar:
        assert len(grammar.query("FROM _steps.base_rules")) == 2
        grammar.rescore(alpha=0.9)
        kept = set(grammar.query("FROM duckdb_tables() WHERE schema_name = '_steps'").table_name)
    assert "base_rules" in kept
    assert "confidences" not in kept


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"alpha": 1}, "--alpha must be at least 0.5"),
        ({"alpha": float("nan")}, "--alpha must be a number"),
        ({"beta": -1}, "--beta must be 0 or more"),
        ({"score": "best"}, "--score must be confidence or"),
        ({"model": "neural"}, "--model must be"),
        ({"cross_context": "no"}, "--cross-context must be True or False"),
        ({"alfa": 0.6}, "no option alfa"),
        ({"threads": 0}, "--threads must be 1 or more"),
        ({"memory_limit": "lots"}, "--memory-limit must be a size"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(mingen_db.UsageError, match=message):
        build_pairs([("a", "as")], **options)


def test_the_rule_limit_is_exact():
    pairs = [("ab", "abs"), ("cb", "cbs")]
    with build_pairs(pairs, max_rules=3) as grammar:
        assert len(grammar.query("FROM rules")) == 3
    with pytest.raises(mingen_db.MingenError, match=r"more than 2 rules\. Raise --max-rules"):
        build_pairs(pairs, max_rules=2)


def test_an_explosion_of_classes_is_refused_before_it_is_computed():
    language = Language(1, segments=200, features=60)
    rng = random.Random(1)
    language.pairs = [((rng.choice(language.symbols), s), ()) for s in language.symbols]
    language.pairs = [(word, (*word, "s0")) for word, _ in language.pairs]
    with pytest.raises(mingen_db.MingenError, match="more than 50,000 rules"):
        language.build(max_rules=50_000)


def test_steps_that_run_in_slices_give_the_same_counts(monkeypatch):
    language, sql = Language(2, size=60), "SELECT notation, hits, scope FROM rules"
    with language.build() as whole:
        monkeypatch.setattr("mingen_db.engine.runner.ROWS_IN_A_SLICE", 100)
        with language.build(keep_steps=True) as sliced:
            assert len(sliced.query("FROM _steps.sites")) > 200
            assert sliced.query("FROM _steps.bitmap_lexemes").frame_id.nunique() > 2
            assert records(sliced.query(sql)) == records(whole.query(sql))


@pytest.mark.slow
def test_a_memory_limit_changes_no_result(example_file):
    sql = "SELECT rule_id, notation, hits, scope, score, is_pruned FROM rules"
    options = {"features": EXAMPLE / "features.tsv", "memory_limit": "100MB", "threads": 1}
    with (
        mingen_db.build(EXAMPLE / "lexicon.tsv", **options) as tight,
        mingen_db.open(example_file) as roomy,
    ):
        pd.testing.assert_frame_equal(tight.query(sql), roomy.query(sql), check_exact=True)
