"""All the responses here are made up, but for those in the reference data."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from scipy.stats import pearsonr, spearmanr

import mingen_db
from mingen_db import DataError, MingenError, MingenWarning, UsageError
from mingen_db.studies.comparison import bootstrap
from tests.helpers import read_tsv, records, rows_of

STEMS = {"i": ["mol", "sal", "pil", "tun", "kat"], "u": ["bul", "pen", "man", "lot", "sat", "nit"]}
LEXICON = pd.DataFrame(
    [(stem, stem + suffix, "real") for suffix, stems in STEMS.items() for stem in stems],
    columns=["input", "output", "kind"],
)
WUGS = ["tal", "pon", "mut", "lok", "sin", "nal", "bot", "kel"]
RATINGS = pd.DataFrame(
    {
        "input": np.repeat(WUGS, 2),
        "output": [wug + suffix for wug in WUGS for suffix in "iu"],
        "rating": [6, 2, 3, 5, 2.5, 6, 4, 4.5, 3, 3, 5.5, 1, 2, 6.5, 4, 3.5],
        "session": [1, 2] * 8,
    }
)

pytestmark = pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")


def compare(responses=RATINGS, **options):
    return mingen_db.compare(LEXICON, responses, **{"features": "none", **options})


def values(table):
    return {(model, metric): value for model, metric, value in records(table)}


@pytest.mark.slow
def test_each_model_has_the_figures_of_its_own_grammar():
    options = {"predictor": "probability", "scale": (0.5, 7)}
    found = compare(**options)
    assert " ".join(found.model.unique()) == "wilson-li albright-hayes extended analogical blend"
    for model in ("wilson-li", "albright-hayes", "extended"):
        with mingen_db.build(LEXICON, features="none", model=model) as grammar:
            expected = records(grammar.evaluate(RATINGS, **options))
        own = found[(found.model == model) & ~found.metric.str.contains("_low|_high")]
        assert records(own[["metric", "value"]]) == expected


def test_intervals_are_those_of_drawing_whole_wugs(monkeypatch):
    monkeypatch.setattr(bootstrap, "RESAMPLES", 60)
    monkeypatch.setattr(bootstrap, "_CHUNK", 400)
    scored = compare(models="analogical", by="item")
    generator = np.random.RandomState(np.random.MT19937(7))
    by_wug = [rows for _, rows in scored.groupby("input")]
    samples = [pd.concat(by_wug[i] for i in row) for row in generator.randint(8, size=(60, 8))]
    found = values(compare(RATINGS[::-1], models="analogical", seed=7))
    for name, statistic in ("pearson", pearsonr), ("spearman", spearmanr):
        drawn = [statistic(rows.analogical.round(10), rows.rating).statistic for rows in samples]
        ends = [found["analogical", f"{name}_{end}"] for end in ("low", "high")]
        assert ends == pytest.approx(np.percentile(drawn, [2.5, 97.5]))


def test_productions_are_found_and_their_uncovered_share_has_an_interval():
    rows = [(wug, wug + end, n) for wug in WUGS for end, n in (("i", 5), ("u", 3), ("ka", 2))]
    found = values(
        compare(pd.DataFrame(rows, columns=["input", "output", "count"]), models="analogical")
    )
    shares = [found["analogical", f"uncovered_share{end}"] for end in ("", "_low", "_high")]
    assert shares == pytest.approx([0.2] * 3)


@pytest.mark.slow
def test_too_few_wugs_give_no_interval():
    with pytest.warns(MingenWarning) as caught:
        found = values(compare(RATINGS[:4], models="analogical"))
    assert any("no interval for pearson or spearman" in str(w.message) for w in caught)
    assert np.isnan(found["analogical", "pearson_low"]) and found["analogical", "pearson"] > 0


def test_bare_pairs_come_back_with_each_models_scores():
    table = pd.DataFrame(
        {"input": ["tal", "pon"], "output": ["tali", "—"], "rival": "talu", "analogical": "x"},
        [4, 2],
    )
    found = compare(table, models="analogical,wilson-li")
    added = [
        model + end for model in ("analogical", "wilson-li") for end in ("", "_rival", "_share")
    ]
    assert list(found) == ["input", "output", "rival", "given_analogical", *added]
    assert found.loc[2, added].isna().all()
    with mingen_db.build(LEXICON, features="none") as grammar:
        rated = grammar.rate(table).loc[4, ["score", "rival_score", "share"]]
    assert list(found.loc[4, added[3:]]) == list(rated)


@pytest.mark.slow
def test_a_condition_goes_to_the_table_that_has_its_columns():
    options = {"models": "analogical", "by": "item"}
    assert len(compare(where="session = 1", **options)) == 8
    found = compare(where="output LIKE '%i'", responses_where="session = 2", **options)
    assert list(found.analogical) == [0] * 8
    with pytest.raises(UsageError, match=r"not found in .* Nor can it be tested on"):
        compare(where="sesion = 1", **options)


def test_the_page_names_the_largest_misses_as_text(tmp_path, cli):
    odd = "</script>tal"
    ratings = RATINGS.assign(
        input=[odd, *RATINGS.input[1:]], output=[odd + "i", *RATINGS.output[1:]]
    )
    ratings.loc[5, "rating"] = 0.1
    LEXICON.to_csv(tmp_path / "lexicon.csv", index=False)
    page, options = tmp_path / "page.html", ["--models", "analogical", "--features", "none"]
    arguments = ["compare", tmp_path / "lexicon.csv", "-", "-o", page, "--literal", *options]
    run = cli(*arguments, stdin=ratings.to_csv(index=False))
    data = json.loads(re.search(r'id="data">(.*?)</script>', page.read_text("utf-8"))[1])
    fit, misses = (section["data"] for section in data["sections"])
    assert [str(value) for *_, value in fit["rows"]] == [r["value"] for r in rows_of(run.stdout)]
    (plot,) = misses["plots"]
    assert plot["points"][0]["item"] == f"{odd} → {odd}i"
    assert plot["points"][plot["misses"][0]]["item"] == "mut → mutu"
    assert "exists. Give --force" in cli(*arguments, stdin="").stderr


@pytest.mark.parametrize(
    ("responses", "options", "message"),
    [
        (RATINGS, {"models": "gcm"}, "--models must be .* or blend"),
        (RATINGS, {"sensitivity": 0}, "--sensitivity must be a number above 0"),
        (RATINGS, {"models": "blend", "sensitivity": 1}, "which --models leaves out"),
        (RATINGS, {"models": "blend", "illicit": "a.txt"}, "--illicit is for albright-hayes"),
        (RATINGS, {"models": "analogical", "attributes": "kind"}, "does not apply"),
        (RATINGS, {"neighbours": 3}, "is for --by neighbour"),
        (RATINGS, {"output": "table.tsv"}, "must end in .html"),
        (RATINGS, {"responses_output_column": "past"}, "Give --responses-output-column the"),
        (RATINGS[["input", "output"]], {"by": "model"}, "--by model needs responses"),
        (RATINGS, {"mapping_column": "kind", "mapping": "x"}, "has no mapping x"),
    ],
)
def test_a_comparison_that_cannot_be_made_is_refused(responses, options, message):
    with pytest.raises((UsageError, DataError), match=message):
        compare(responses, **options)


@pytest.mark.slow
def test_a_model_that_fails_is_named():
    with pytest.raises(MingenError, match=r"^wilson-li: .* leave this model out"):
        compare(max_rules=1)


def test_analogy_agrees_with_albright_and_hayes(shared):
    folder = shared / "albright-hayes"
    found = mingen_db.compare(folder / "celex.in", folder / "wugs_more.tsv", models="analogical")
    assert found.analogical.corr(found.published_analogical) >= 0.97


def test_the_blend_fits_albright_and_hayes_ratings_better_than_the_default_model(shared):
    """benchmarks/comparing.py has all four sets of ratings."""
    files = (shared / "albright-hayes" / name for name in ("celex.in", "wugs.tsv"))
    found = values(mingen_db.compare(*files, models="wilson-li,blend", scale=(1, 7)))
    assert found["blend", "aic"] < found["wilson-li", "aic"] - 10


def test_german_productions_take_one_command(shared):
    lexicon, responses = (
        shared / "sigmorphon2022/german.train",
        shared / "german-plurals/productions.tsv",
    )
    with pytest.raises(DataError, match="pass --mapping-column none to learn them all as one"):
        mingen_db.compare(lexicon, responses)
    found = values(mingen_db.compare(lexicon, responses, mapping_column="none", models="wilson-li"))
    assert found["wilson-li", "responses"] == read_tsv(responses)["count"].sum()
    assert 0 < found["wilson-li", "uncovered_share"] < 0.5 < found["wilson-li", "pearson_low"]


def test_a_warning_is_shared_only_as_far_as_it_holds_for_every_model():
    tags = [f"N;{gender};PL" for gender in ("FEM", "MASC")]
    lexicon = LEXICON.assign(tag=[tags[place % 2] for place in range(len(LEXICON))])
    wugs = pd.DataFrame(
        {"input": ["qal", "pon"], "output": ["qali", "ponu"], "tag": [tags[0], "N;NEUT;PL"]}
    )
    with pytest.warns(MingenWarning) as caught:
        mingen_db.compare(lexicon, wugs, features="none", models=["extended", "analogical"])
    said = [str(warning.message) for warning in caught]
    (symbol,) = [text for text in said if 'not know "q"' in text]
    assert symbol.startswith("The grammar") and "matches only" not in symbol
    guess, none = [text for text in said if "no mapping N;NEUT;PL" in text]
    assert guess.startswith("extended: ") and "inflected as in" in guess
    assert none.startswith("analogical: ") and "get no output" in none
