import math
from statistics import correlation

import pandas as pd
import pytest

import mingen_db
from mingen_db.errors import DataError, MingenWarning, UsageError
from tests.helpers import build_pairs, read_tsv, records, rows_of

pytestmark = pytest.mark.filterwarnings("ignore:The grammar does not know", "ignore:No rule can")


def values(frame):
    assert list(frame.columns) == ["metric", "value"]
    return dict(records(frame))


def table(header, *rows):
    return pd.DataFrame(rows, columns=header.split())


@pytest.fixture(scope="module")
def grammar():
    """After a, -n beats -s. After o, -k and -l tie. Nothing else is covered."""
    pairs = [(f"{c}a", f"{c}an") for c in "ptkbd"] + [(f"{c}a", f"{c}as") for c in "mr"]
    pairs += [(f"{c}o", f"{c}o{suffix}") for c in "ptk" for suffix in "kl"]
    with build_pairs(pairs, score="reliability") as built:
        yield built


@pytest.fixture
def ratings():
    forms = [(f"{c}{v}", f"{c}{v}{s}") for c in "ptkb" for v, s in ("an", "as", "ok", "om")]
    rated = [6.1, 2.5, 4.0, 1.2, 5.2, 3.9, 4.4, 2.0, 6.6, 2.2, 3.1, 1.5, 4.9, 3.0, 5.0, 2.6]
    return table("input output", *[(f"b{i}", f"b{o}") for i, o in forms]).assign(rating=rated)


@pytest.mark.parametrize(
    ("language", "pearson", "aic"), [("english", 0.4977, -103.11), ("german", 0.7561, -127.55)]
)
def test_the_shared_tasks_figures(sigmorphon, shared, language, pearson, aic):
    with sigmorphon(language) as built:
        found = values(built.evaluate(shared / "sigmorphon2021" / language / "wugs.tsv"))
    assert found["pearson"] == pytest.approx(pearson, abs=1e-4)
    assert found["aic"] == pytest.approx(aic, abs=0.05)


def test_the_english_aic_with_its_covariate(sigmorphon, shared):
    wugs = read_tsv(shared / "sigmorphon2021" / "english" / "wugs.tsv")
    is_marked = (wugs.index % 2 == 0) & wugs.output.str.endswith(("t ɪ d", "d ɪ d"))
    with sigmorphon("english") as built:
        found = built.evaluate(wugs.assign(double=-is_marked.astype(int)), covariates="double")
    assert values(found)["aic"] == pytest.approx(-112.00, abs=0.05)


def test_accuracy_counts_inputs_and_takes_any_gold_form(grammar):
    rows = [("ppa", "ppas"), ("p p a", "ppan"), ("tta", "ttas"), ("tta", "ttas"), ("ki", "kin")]
    gold = table("input output", *rows)
    expected = {"accuracy": 1 / 3, "items": 3, "errors": 2, "uncovered": 1, "tied": 0}
    assert values(grammar.evaluate(gold)) == expected
    assert "tta → ttan (not ttas), ki → nothing (not kin)" in grammar.notes[-1]
    errors = grammar.evaluate(gold, errors=True)
    assert records(errors[["input", "gold", "output", "score", "gold_score"]]) == [
        ("tta", "ttas", "ttan", 5 / 7, 2 / 7),
        ("ki", "kin", "", 0, 0),
    ]


def test_a_tie_goes_as_in_predict_and_is_counted(grammar):
    first, second = grammar.predict("bo").output[:2]
    for forms, expected in (([first], (1, 1)), ([second], (0, 1)), ([second, first], (1, 0))):
        found = values(grammar.evaluate(table("input output", *[("bo", f) for f in forms])))
        assert (found["accuracy"], found["tied"]) == expected


def test_training_items_are_pointed_out(grammar):
    grammar.evaluate(table("input output", ("pa", "pan"), ("ppa", "ppan")))
    assert "trained on at least 1 of 2 items" in grammar.notes[-1]


def test_mappings_and_attributes_keep_items_apart():
    endings = [("n", "f", "pl"), ("s", "m", "pl"), ("k", "f", "du")]
    rows = [(w, w + s, g, m) for w in ("pa", "to", "ki") for s, g, m in endings]
    header = "input output gender mapping"
    gold = table(header, *[("pi", "pin", gender, tag) for _, gender, tag in endings])
    with mingen_db.build(table(header, *rows), features="none", attributes=["gender"]) as built:
        found = values(built.evaluate(gold, group_column="mapping"))
    assert [found[f"accuracy{group}"] for group in ("", "[pl]", "[du]")] == [1 / 3, 1 / 2, 0]


def test_correlations_overall_and_by_group(grammar, ratings):
    rated = grammar.rate(ratings).assign(half=["x"] * 8 + ["y"] * 8)
    found = values(grammar.evaluate(rated, group_column="half"))
    for suffix, rows in (("", rated), ("[y]", rated[8:])):
        ranks = rows.score.rank(), rows.rating.rank()
        assert found[f"pearson{suffix}"] == pytest.approx(correlation(rows.score, rows.rating))
        assert found[f"spearman{suffix}"] == pytest.approx(correlation(*ranks))
        assert found[f"aic{suffix}"] == values(grammar.evaluate(rows))["aic"]
    assert (found["items"], found["uncovered"]) == (16, 4)


def test_the_scale_is_stated_and_never_stretched(grammar, ratings):
    usual = values(grammar.evaluate(ratings))
    assert "between 0 and 7" in grammar.notes[-1]
    moved = ratings.assign(rating=10 * ratings.rating - 5)
    assert values(grammar.evaluate(moved, scale=(-5, 65))) == pytest.approx(usual)
    with pytest.warns(MingenWarning, match="strictly between 0 and 7"):
        found = values(grammar.evaluate(moved))
    assert math.isnan(found["aic"]) and found["pearson"] == pytest.approx(usual["pearson"])
    with pytest.warns(MingenWarning, match="strictly between 1.2 and 7"):
        assert math.isnan(values(grammar.evaluate(ratings, scale=(1.2, 7)))["aic"])
    with pytest.raises(DataError, match=r"6\.1 is outside --scale 1 5"):
        grammar.evaluate(ratings, scale=(1, 5))


def test_what_cannot_be_computed_is_empty_and_explained(grammar, ratings):
    with pytest.warns(MingenWarning) as caught:
        found = values(grammar.evaluate(ratings.assign(rating=4)))
    assert all(math.isnan(found[metric]) for metric in ("pearson", "spearman", "aic"))
    assert [str(warning.message) for warning in caught] == [
        "There is no correlation: every response is the same.",
        "There is no aic: the regression does not converge.",
    ]


def test_a_row_with_no_rating_is_skipped_with_a_note(grammar, ratings):
    found = grammar.evaluate(ratings.assign(rating=[None, *ratings.rating[1:]]))
    assert "skipped 1 row with no rating" in grammar.notes[0]
    assert values(found) == values(grammar.evaluate(ratings[1:]))


def test_ratings_under_another_name_are_not_silently_gold(grammar, ratings):
    expected = values(grammar.evaluate(ratings))
    assert values(grammar.evaluate(ratings.rename(columns={"rating": "Mean rating"}))) == expected
    human = ratings.rename(columns={"rating": "human"})
    assert values(grammar.evaluate(human, rating_column=3)) == expected
    assert "accuracy" in values(grammar.evaluate(human))
    assert "--rating-column" in grammar.notes[0]


def test_a_slip_in_an_outputs_transcription_is_pointed_out(grammar):
    with pytest.warns(MingenWarning, match=r'No rule can yield "ŋ" \(U\+014B\)'):
        grammar.evaluate(table("input output", ("ppa", "ppaŋ")))


def test_rivals_do_not_stand_in_for_missing_inputs(grammar):
    with pytest.raises(DataError, match="column of inputs"):
        grammar.evaluate(table("output rival choice", ("pan", "pas", 1), ("tan", "tas", 0)))


def test_forced_choices(grammar):
    rows = [
        ("bba", "bban", "bbas", 0.9),
        ("dda", "ddas", "ddan", 0.4),
        ("bo", "bok", "bol", 0.8),
        ("do", "dok", "dop", 1.0),
        ("ki", "kin", "kis", 0.3),
    ]
    choices = table("input output rival choice", *rows)
    found = values(grammar.evaluate(choices))
    pearson = correlation([5 / 7, 2 / 7, 0.5, 1], [0.9, 0.4, 0.8, 1])
    counts = {"items": 5, "uncovered": 1, "tied": 1}
    assert found == pytest.approx({"pearson": pearson, "spearman": 1, "agreement": 0.75} | counts)
    forms = choices.assign(choice=["bban", "ddan", "bol", "dop", "kin"])
    numbers = choices.assign(choice=[1, 0, 0, 0, 1])
    assert values(grammar.evaluate(forms)) == values(grammar.evaluate(numbers))


@pytest.mark.parametrize(
    ("columns", "options", "error", "cause"),
    [
        ({"rating": [3, "good"]}, {}, DataError, '"good" in "rating" is not a number'),
        ({"rating": [3, math.inf]}, {}, DataError, "not a number"),
        ({"rating": ["3,125", "4,250"]}, {}, DataError, "decimals or thousands"),
        ({"rating": ["NA", ""]}, {}, DataError, "no row has a rating"),
        ({"rating_a": 1, "rating_b": 2}, {}, DataError, "could each be the rating"),
        ({"rating": 3, "x": [1, None]}, {"covariates": ["x"]}, DataError, '"x" has no value'),
        ({"rating": 3}, {"covariates": ["rating"]}, UsageError, "ratings themselves"),
        ({"rating": 3}, {"scale": (7, 1)}, UsageError, "lower first"),
        ({"rating": 3}, {"errors": True}, UsageError, "for gold forms"),
        ({}, {"scale": (0, 7)}, UsageError, "need ratings"),
        ({}, {"group_column": "kind"}, DataError, "--group-column"),
        ({"rival": "pas"}, {}, DataError, "--choice-column"),
        ({"rival": "pas", "choice": 1, "rating": 3}, {}, DataError, "both ratings and"),
        ({"rival": "pas", "choice": [1, 2]}, {}, DataError, "2 is not from 0 to 1"),
        ({"rival": "pas", "choice": "A"}, {}, DataError, '"A" is neither'),
        ({"rival": "pan", "choice": 1}, {}, DataError, "rival that differs"),
    ],
)
def test_bad_input_is_explained(grammar, columns, options, error, cause):
    pairs = table("input output", ("pa", "pan"), ("ta", "tan")).assign(**columns)
    with pytest.raises(error, match=cause):
        grammar.evaluate(pairs, **options)


def test_the_command_is_the_methods_twin(cli, grammar, ratings, tmp_path):
    ratings["length"] = [1, 2, 4, 3, 2] * 3 + [1]
    ratings.to_csv(tmp_path / "r.csv", sep=";", decimal=",", index=False)
    done = cli(
        "evaluate", grammar.path, tmp_path / "r.csv", "--scale", 1, 7, "--covariate", "length"
    )
    printed = {row["metric"]: float(row["value"]) for row in rows_of(done.stdout)}
    assert printed == values(grammar.evaluate(ratings, scale=(1, 7), covariates=["length"]))


def test_one_groups_answer_is_not_right_for_another(grammar):
    gold = table("who input output", (1, "pta", "ptan"), (2, "pta", "ptas"))
    found = values(grammar.evaluate(gold, group_column="who"))
    assert (found["accuracy[1]"], found["accuracy[2]"]) == (1, 0)


def test_several_mappings_are_never_measured_against_one(grammar):
    gold = table("input output tag", ("pta", "ptas", "N;PL"), ("pta", "ptan", "N;GEN"))
    with pytest.raises(DataError, match="would all be measured against one"):
        grammar.evaluate(gold)
    with pytest.warns(MingenWarning, match="all go to one"):
        grammar.rate(gold)
    assert values(grammar.evaluate(gold, mapping_column="none"))["accuracy"] == 1


def test_a_column_about_the_ratings_is_not_taken_for_them(grammar):
    gold = table("input output rating_sd", ("pta", "ptan", 0.5), ("tta", "ttan", 0.7))
    assert "accuracy" in values(grammar.evaluate(gold))


def test_the_choices_are_never_taken_for_the_outputs(grammar):
    trials = table(
        "wug regular irregular response",
        ("pta", "ptan", "ptas", "p t a s"),
        ("tta", "ttan", "ttas", "ttan"),
    )
    named = {"rival_column": "irregular", "choice_column": "response"}
    with pytest.raises(DataError, match="--output-column"):
        grammar.evaluate(trials, **named)
    with pytest.warns(MingenWarning):
        assert (
            values(grammar.evaluate(trials, output_column="regular", **named))["agreement"] == 0.5
        )


@pytest.mark.parametrize(
    ("lexicon", "test", "first_metric"),
    [
        ("\t250", "bak\tbaki\t700\nnop\tnopi\t31\nmul\tmuli\t9\n", "accuracy"),
        ("\tf\t250", "bak\tbaki\tf\t7\nnop\tnopi\tf\t3\nmul\tmuli\tf\t1\n", "accuracy"),
        ("\t250", "bak\tbaki\t6.5\nnop\tnopi\t3\nmul\tmulu\t1\n", "pearson"),
        ("\t250", "bak\tbaki\t85\nbak\tbaku\t30\nnop\tnopi\t70\nnop\tnopu\t9\n", "pearson"),
        ("\t250", "bak\tbaki\t85.5\nnop\tnopi\t30\nmul\tmulu\t9\n", "pearson"),
        ("", "bak\tbaki\t700\nnop\tnopi\t31\nmul\tmulu\t9\n", "pearson"),
    ],
)
@pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")
@pytest.mark.slow
def test_unnamed_numbers_that_are_like_the_lexicons_are_frequencies(
    tmp_path, lexicon, test, first_metric
):
    rows = "".join(f"{stem}\t{stem}i{lexicon}\n" for stem in ("lak", "sop", "mut"))
    (tmp_path / "train.tsv").write_text(rows)
    (tmp_path / "test.tsv").write_text(test)
    with mingen_db.build(tmp_path / "train.tsv", features="none") as grammar:
        assert grammar.evaluate(tmp_path / "test.tsv").metric[0] == first_metric
        column = test.partition("\n")[0].count("\t") + 1
        assert grammar.evaluate(tmp_path / "test.tsv", rating_column=column).metric[0] == "pearson"
