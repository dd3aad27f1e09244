"""The paper's examples, and the results of the authors' Java program."""

import re
from pathlib import Path

import pandas as pd
import pytest

import mingen_db
from tests.helpers import ROOT, build_pairs, records, rows_of
from tests.java_agreement import SETTINGS, agreement, correlations

RULE = "SELECT * FROM rules WHERE notation = ?"


@pytest.mark.parametrize("name", SETTINGS)
def test_agreement_with_the_java_learner(shared, name):
    found = agreement(shared / "albright-hayes", name)
    assert found["outputs"] > 800
    assert found["within 0.01"] == found["outputs"] - 1
    assert found["same best"] == found["forms"] == 327


def test_the_18_repairs_are_learned(celex, shared):
    log = (shared / "albright-hayes" / "celex.out").read_text(encoding="utf-8")
    theirs = set(re.findall(r"^\t(\w+) -> (\w+)$", log, re.M))
    assert len(theirs) == 18
    assert set(records(celex.query("SELECT illicit, repaired FROM phonological_rules"))) == theirs


def test_one_rule_covers_miss_and_need(celex):
    rule = celex.query(RULE, ["∅ → d / X _ ⋉"]).iloc[0]
    assert (rule.hits, rule.scope) == (4026, 4253)
    derived = celex.query(
        "SELECT predicted, is_hit FROM rule_lexemes(?) WHERE input IN ('mɪs', 'nid')",
        [int(rule.rule_id)],
    )
    assert set(records(derived)) == {("mɪst", True), ("nidəd", True)}


def test_out_bach_takes_t_by_the_features_of_its_unseen_segment(shared, tmp_path):
    folder = shared / "albright-hayes"
    table = (folder / "celex.fea").read_text(encoding="utf-8")
    names = table.splitlines()[1].split("\t")[2:]
    values = {"syl": 0, "sonor": 1, "aper": 1, "voice": 0, "DORS": 1}
    row = "\t".join(["120", "x", *(str(values.get(name, -1)) for name in names)])
    (tmp_path / "with_x.fea").write_text(f"{table.rstrip()}\n{row}\n", encoding="utf-8")
    with mingen_db.build(folder / "celex.in", features=tmp_path / "with_x.fea") as grammar:
        assert not grammar.query("FROM segments WHERE segment = 'x'").in_lexicon[0]
        assert grammar.predict("Wtbax").output[0] == "Wtbaxt"


def test_a_symbol_without_features_takes_the_rule_without_context(celex):
    with pytest.warns(mingen_db.MingenWarning, match='"x"'):
        assert celex.predict("Wtbax").output[0] == "Wtbaxd"


def test_burnt_gets_t_after_any_consonant_impugned(celex):
    assert len(celex.query("FROM lexemes WHERE output = 'bɚnt'")) == 1
    prant = celex.predict("pɹæn").set_index("output").loc["pɹænt"]
    rule = celex.query(
        """SELECT r.*, i.residue_hits, i.residue_scope, part.hits AS part_hits
        FROM rules r JOIN impugnments i USING (rule_id)
        JOIN rules part ON part.rule_id = r.impugned_by
        WHERE r.notation = '∅ → t / X [sonor=0..3] _ ⋉'"""
    ).iloc[0]
    assert (rule.hits, rule.scope) == (2465, 3510)
    assert rule.confidence > 0.69
    assert rule.score == pytest.approx(0.0103, abs=1e-4)
    assert rule.residue_hits == rule.hits - rule.part_hits
    assert prant.score < 0.05


def test_the_manuals_recipe_reproduces_the_2003_study(cli, shared, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for suffix in (".in", ".fea"):
        Path(f"CELEXFull{suffix}").symlink_to(shared / "as-saved" / f"commas{suffix}")
    Path("ratings.tsv").symlink_to(shared / "albright-hayes" / "wugs_stressed.tsv")
    page = (ROOT / "docs" / "java-learner.md").read_text(encoding="utf-8")
    (recipe,) = re.findall(r"^```sh\n(.*?)^```", page, re.M | re.S)
    _, run = (cli(*line.split()[1:]) for line in recipe.replace("\\\n", "").splitlines())
    metrics = {row["metric"]: round(float(row["value"]), 3) for row in rows_of(run.stdout)}
    assert (metrics["pearson[regulars]"], metrics["pearson[irregulars]"]) == (0.745, 0.554)
    with mingen_db.open("verbs2003.duckdb") as grammar:
        for _, wugs in grammar.rate("ratings.tsv").groupby("group"):
            assert wugs.score.corr(wugs.published_prediction) > 0.997


def test_the_2003_study_needs_its_stress_marks_and_its_options(shared):
    folder = shared / "albright-hayes"
    recipe = {"phonology": False, "cross_context": False}
    unstressed = correlations(folder / "celex.in", folder / "wugs.tsv", **recipe)
    by_default = correlations(shared / "as-saved" / "commas.in", folder / "wugs_stressed.tsv")
    assert unstressed == {"regulars": 0.726, "irregulars": 0.553}
    assert by_default == {"regulars": 0.666, "irregulars": 0.554}


def test_a_learner_file_picks_its_model_and_test_forms(cli, tmp_path):
    (tmp_path / "x.in").write_text(
        "Input forms:\nlag\tlagd\nrub\trubd\nban\tband\nmis\tmist\nTest forms:\nbas\nend\n"
    )
    (tmp_path / "x.ill").write_text("sd\n")
    assert cli("build", tmp_path / "x.in", "-o", tmp_path / "x.duckdb").exit_code == 0
    (row,) = rows_of(cli("predict", tmp_path / "x.duckdb").stdout)
    assert (row["input"], row["output"], row["hits"], row["scope"]) == ("bas", "bast", "4", "4")


def test_a_learner_file_on_standard_input_picks_its_model_too(cli, tmp_path):
    cli("build", "-", "-o", tmp_path / "x", stdin="Input forms:\nlag\tlagd\nrub\trubd\n")
    run = cli("query", tmp_path / "x", "SELECT value FROM settings WHERE name = 'model'")
    assert run.stdout.split() == ["value", "albright-hayes"]


@pytest.mark.parametrize(("frequencies", "repaired"), [((9, 1), "sad"), ((1, 9), "st")])
def test_token_frequency_settles_rival_repairs(tmp_path, frequencies, repaired):
    (tmp_path / "ill").write_text("sd\n")
    lexicon = pd.DataFrame(
        {
            "input": ["lag", "rub", "kis", "mis"],
            "output": ["lagd", "rubd", "kisad", "mist"],
            "frequency": [5, 5, *frequencies],
        }
    )
    with mingen_db.build(lexicon, features="none", illicit=tmp_path / "ill") as grammar:
        assert list(grammar.query("FROM phonological_rules").repaired) == [repaired]


@pytest.mark.slow
def test_the_frequency_and_length_scores():
    lexicon = pd.DataFrame(
        {"input": ["bat", "cat", "sat"], "output": ["bats", "cats", "sit"], "freq": [3, 4.5, 100]}
    )
    with mingen_db.build(lexicon, features="none") as grammar:
        scores = {
            score: grammar.rescore(score=score).query(RULE, ["∅ → s / X at _ ⋉"]).score[0]
            for score in ("confidence", "type-frequency", "token-frequency", "length-weighted")
        }
    assert (scores["type-frequency"], scores["token-frequency"]) == (2, 7.5)
    assert scores["length-weighted"] == pytest.approx(scores["confidence"] * 1.2**2)
    with pytest.raises(mingen_db.DataError, match="line 1: no frequency"):
        build_pairs([("a", "as")], score="token-frequency")


def test_rescoring_with_impugnment_equals_building_with_it(celex, shared):
    with mingen_db.build(shared / "albright-hayes" / "celex.in", impugn=False) as grammar:
        assert grammar.query("FROM impugnments").empty
        grammar.rescore(impugn=True, alpha=0.9).rescore(alpha=0.75)
        pd.testing.assert_frame_equal(grammar.query("FROM rules"), celex.query("FROM rules"))


@pytest.mark.parametrize("name", ["commas", "ascii"])
def test_files_as_saved_give_one_grammar(shared, name):
    with mingen_db.build(shared / "as-saved" / f"{name}.in") as grammar:
        assert len(grammar.query("FROM phonological_rules")) == 18
        assert grammar.query(RULE, ["∅ → d / X _ ⋉"]).scope[0] == 4253
