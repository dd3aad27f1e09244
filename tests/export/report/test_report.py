"""What the page holds. test_report_in_browser.py tests what it shows."""

import json
import re

import pandas as pd
import pytest
from scipy.stats import binomtest

import mingen_db
from mingen_db.engine import rule_reports
from tests.helpers import build_pairs, records
from tests.random_languages import Language

WORDS = """
    SELECT r.rule_id, r.change, r.is_base, l.lexeme_id, l.is_hit
    FROM (FROM rules WHERE is_base OR NOT is_pruned) r, rule_lexemes(r.rule_id) l ORDER BY ALL
"""


def sections_of(path):
    data = re.search(r'id="data">(.*?)</script>', path.read_text(encoding="utf-8"), re.S)[1]
    return {section["name"]: section for section in json.loads(data)["sections"]}


@pytest.mark.parametrize("model", ["wilson-li", "albright-hayes"])
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_words_and_frequencies_are_those_of_rule_lexemes(tmp_path, monkeypatch, model, seed):
    language = Language(seed)
    lexicon = language.lexicon().assign(kind=language.random.choices("xy", k=26))
    (tmp_path / "illicit.txt").write_text("a a\nb a\na b\n")
    options = {"illicit": tmp_path / "illicit.txt"} if model == "albright-hayes" else {}
    asked, rows = [], rule_reports._rows
    monkeypatch.setattr(rule_reports, "_SCOPE_AT_ONCE", 200)
    monkeypatch.setattr(rule_reports, "_rows", lambda c, n, **p: asked.append(n) or rows(c, n, **p))
    attributes = ["kind"] if seed else []
    with language.build(lexicon, model=model, attributes=attributes, **options) as grammar:
        sections = sections_of(grammar.report(tmp_path / "report.html"))
        words = grammar.query(WORDS)
        kept = grammar.query("SELECT rule_id, notation, hits, scope FROM rules WHERE NOT is_pruned")
    assert "classic/commands/report_examples" in asked
    assert not any(name.endswith("examples_one_by_one") for name in asked)
    shown = sections["rules"]["data"]["rules"]
    assert sorted((r["id"], r["notation"], r["hits"], r["scope"]) for r in shown) == records(kept)
    for rule in shown:
        own = words[words.rule_id == rule["id"]]
        assert rule["support"] == list(own.lexeme_id[own.is_hit])
        assert rule["exceptions"] == list(own.lexeme_id[~own.is_hit])
    undergoing = words[words.is_hit & words.is_base].groupby("change").lexeme_id.nunique()
    counts = {c["change"]: c["lexemes"] for c in sections["changes"]["data"] if c["lexemes"]}
    assert counts == undergoing.to_dict()
    assert list(counts.values()) == sorted(counts.values(), reverse=True)


def test_rule_lexemes_decides_where_the_counts_disagree(toy, tmp_path, monkeypatch):
    expected, rows = toy.report(tmp_path / "quick.html").read_bytes(), rule_reports._rows

    def miscounted(connection, name, **parameters):
        found = rows(connection, name, **parameters)
        return [(row[0], 0, 0, [], []) for row in found] if "report_examples" in name else found

    monkeypatch.setattr(rule_reports, "_rows", miscounted)
    assert toy.report(tmp_path / "slow.html").read_bytes() == expected


@pytest.mark.parametrize("general", [0.1, 0.7])
def test_an_island_has_its_wilson_interval_above_a_half_and_the_general_rate(general):
    for scope in (1, 3, 4, 10, 30):
        for hits in range(scope + 1):
            low = binomtest(hits, scope).proportion_ci(method="wilson").low
            assert rule_reports.is_island(hits, scope, general) == (low > max(0.5, general))


def test_a_perfect_context_is_no_island_if_the_change_always_works(tmp_path):
    pairs = [(f"{c}at", f"{c}ata") for c in "bcdfghjk"] + [("bon", "bona")]
    for name, more, islands in (
        ("regular", [], []),
        ("mixed", [(f"{c}im", f"{c}om") for c in "bcd"] * 2, ["∅ → a / X at _ ⋉"]),
    ):
        with build_pairs(pairs + more) as grammar:
            rules = sections_of(grammar.report(tmp_path / name))["rules"]["data"]["rules"]
        assert [rule["notation"] for rule in rules if rule["island"]] == islands


def test_top_keeps_the_best_of_each_change_and_says_so(toy, tmp_path):
    best = toy.query("SELECT change, max(score) FROM rules WHERE NOT is_pruned GROUP BY 1")
    section = sections_of(toy.report(tmp_path / "report.html", top=len(best)))["rules"]
    assert {(r["change"], r["score"]) for r in section["data"]["rules"]} == set(records(best))
    assert section["introduction"].startswith(f"{len(best)} of the ")
    assert "--top" in toy.notes[0]


def test_ratings(toy, tmp_path):
    outputs = ["splɪŋd", "spluŋ", "splaŋ", "spl", "splɪŋ"]
    pairs = pd.DataFrame({"input": "splɪŋ", "output": outputs, "Mean": [6, 5.5, 2, 1, None]})
    rated = toy.rate(pairs).dropna(subset="Mean")
    path = toy.report(tmp_path / "report.html", ratings=pairs, rating_column="mean")
    section = sections_of(path)["ratings"]
    assert [(p["score"], p["rating"]) for p in section["data"]] == records(rated[["score", "Mean"]])
    assert f"r = {rated.score.corr(rated.Mean):.3f}" in section["introduction"]
    assert "1 row with no rating" in toy.notes[-1]


@pytest.mark.parametrize(
    ("column", "cell", "message"),
    [
        ("rating", "high", 'line 2: "high" in "rating" is not a number'),
        ("mean", "3", "--rating-column"),
    ],
)
def test_bad_ratings(cli, toy_file, tmp_path, column, cell, message):
    (tmp_path / "ratings.tsv").write_text(f"input\toutput\t{column}\nmap\tmapt\t{cell}\n")
    run = cli("report", toy_file, "-o", tmp_path / "out", "--ratings", tmp_path / "ratings.tsv")
    assert (run.exit_code, message in run.stderr, (tmp_path / "out").exists()) == (1, True, False)


def test_nothing_is_overwritten_unasked(cli, toy_copy, tmp_path):
    page = tmp_path / "report.html"
    page.write_text("mine")
    assert cli("report", toy_copy, "-o", page).exit_code == 1
    assert cli("report", toy_copy, "-o", page, "--force", "--ratings", page).exit_code == 2
    assert cli("report", toy_copy, "-o", page, "--force", "--sheet", "a").exit_code == 2
    assert page.read_text() == "mine"
    assert cli("report", toy_copy, "-o", toy_copy, "--force").exit_code == 2
    mingen_db.open(toy_copy).close()
    assert cli("report", toy_copy, "-o", page, "--force").exit_code == 0
    assert "<title>copy</title>" in page.read_text(encoding="utf-8")
