from dataclasses import replace

import pandas as pd
import pytest

import mingen_db
from mingen_db.models.registry import MODELS
from mingen_db.studies import workspace
from tests.helpers import TOY, read_tsv, records, rows_of
from tests.random_languages import Language

OPTIONS = {"features": TOY / "features.tsv"}


@pytest.fixture(scope="module")
def lexicon():
    pairs = read_tsv(TOY / "lexicon.tsv")[["input", "output"]].drop_duplicates("input")
    return pairs.assign(frequency=range(len(pairs))).reset_index(drop=True)


def assert_as_built(words, training, **options):
    with mingen_db.build(training, **options) as grammar:
        predicted = grammar.predict(words[["input"]], top=1)
    assert records(words[["output", "score"]]) == records(predicted[["output", "score"]])


# The slots model agrees only if no fold lacks a segment. Its own tests check that case.
@pytest.mark.parametrize("model", [name for name in MODELS if name != "slots"])
@pytest.mark.slow
def test_each_fold_gets_what_a_build_without_it_predicts(lexicon, model):
    words = mingen_db.crossval(lexicon, folds=2, by="word", model=model, **OPTIONS)
    assert sorted(words.input) == sorted(lexicon.input)
    for _, fold in words.groupby("fold"):
        assert_as_built(fold, lexicon[~lexicon.input.isin(fold.input)], model=model, **OPTIONS)
    gold = dict(zip(lexicon.input, lexicon.output, strict=True))
    assert list(words.correct) == list(words.output == words.input.map(gold))
    assert 0 < words.correct.sum() < len(words)


@pytest.mark.slow
def test_a_model_whose_mappings_interact_learns_each_fold_alone(lexicon, monkeypatch):
    model = replace(
        MODELS["wilson-li"],
        name="joint",
        commands=frozenset({"predict", "rescore"}),
        is_separable=False,
    )
    monkeypatch.setitem(MODELS, "joint", model)
    tagged = lexicon.assign(mapping=["rare", *["usual"] * (len(lexicon) - 1)])
    options = {"folds": 2, "by": "word", **OPTIONS}
    totals = set()
    joint = mingen_db.crossval(
        tagged, model="joint", progress=lambda *counts: totals.add(counts[2]), **options
    )
    assert totals == {2}
    assert joint.equals(mingen_db.crossval(tagged, **options))
    with pytest.raises(mingen_db.UsageError, match="needs --model wilson-li or"):
        mingen_db.bases(lexicon, model="joint")


@pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")
def test_accuracy_is_that_of_evaluate_where_inputs_have_several_outputs():
    pairs = Language(4, size=60).lexicon()
    options = {"features": "none", "spaced": True}
    words = mingen_db.crossval(pairs, folds=2, by="word", **options).query("fold == 1")
    held_out = pairs.input.isin(words.input)
    with mingen_db.build(pairs[~held_out], **options) as grammar:
        metrics = grammar.evaluate(pairs[held_out]).set_index("metric").value
    assert words.expected.map(len).max() > 1
    assert 0 < words.correct.mean() == metrics["accuracy"] < 1
    assert len(words) == metrics["items"]


def test_leave_one_out_cannot_recall_a_word():
    pairs = [("tal", "tald"), ("mur", "murd"), ("pin", "pind"), ("go", "went"), ("go", "went")]
    frame = pd.DataFrame(pairs, columns=["input", "output"])
    found = mingen_db.crossval(frame, leave_one_out=True, features="none", score="reliability")
    assert found.to_dict("records") == [{"accuracy": 0.75, "correct": 3, "tested": 4}]


def test_a_lexeme_stays_in_one_fold_across_its_mappings_and_variants():
    rows = [(s, f"{s}{v}", f"{s}{v}{m}", m) for s in "bcdfgh" for v in "aei" for m in "xy"]
    frame = pd.DataFrame(rows, columns=["lexeme", "input", "output", "mapping"])
    words = mingen_db.crossval(frame, folds=3, by="word", features="none")
    assert len(words) == len(frame)
    assert sorted(words.groupby("fold").lexeme.nunique()) == [2, 2, 2]
    by_input = mingen_db.crossval(frame, folds=3, by="word", features="none", lexeme_column="none")
    assert set(by_input.groupby("input").fold.nunique()) == {1}
    assert by_input.groupby(by_input.input.str[0]).fold.nunique().max() > 1


def test_a_mapping_seen_only_in_its_own_fold_is_wrong_not_left_out():
    rows = [(s, s + "d", "past") for s in ("tal", "mur", "pin")] + [("tal", "tals", "rare")]
    frame = pd.DataFrame(rows, columns=["input", "output", "participant"])
    found = mingen_db.crossval(
        frame, leave_one_out=True, by="mapping", mapping_column="participant", features="none"
    )
    assert records(found) == [("past", 1.0, 3, 3), ("rare", 0.0, 0, 1)]


@pytest.mark.slow
def test_only_the_seed_changes_the_folds():
    pairs = Language(2).lexicon()

    def words(frame, **options):
        found = mingen_db.crossval(frame, folds=3, by="word", features="none", **options)
        return records(found.sort_values("input"))

    first = words(pairs)
    assert words(pairs[::-1], part_size=60) == first != words(pairs, seed=1)


def test_a_curve_by_frequency_learns_the_commonest_first(lexicon):
    words = mingen_db.crossval(
        lexicon, folds=2, sizes=[3, 8], order="frequency", by="word", **OPTIONS
    )
    assert words.groupby("size").size().to_dict() == {3: len(lexicon), 8: len(lexicon)}
    for size, fold in words[words.fold == 1].groupby("size"):
        others = lexicon[~lexicon.input.isin(fold.input)]
        assert_as_built(fold, others.nlargest(size, "frequency"), **OPTIONS)


@pytest.mark.slow
def test_a_grid_learns_once_and_equals_separate_runs(lexicon, monkeypatch):
    learned, learn = [], workspace.Workspace.learn
    monkeypatch.setattr(workspace.Workspace, "learn", lambda *a: learned.append(learn(*a)))
    options = {"folds": 2, "by": "word", **OPTIONS}
    grid = mingen_db.crossval(
        lexicon, grid={"impugn": [False, True], "alpha": [0.55, 0.9]}, **options
    )
    assert len(learned) == 1
    assert grid.groupby(["impugn", "alpha"]).ngroups == 4
    for impugn, alpha in ((False, 0.9), (True, 0.55)):
        alone = mingen_db.crossval(lexicon, impugn=impugn, alpha=alpha, **options)
        assert records(
            grid[(grid.impugn == impugn) & (grid.alpha == alpha)].iloc[:, 2:]
        ) == records(alone)


def test_held_out_words_keep_their_attributes():
    stems = [onset + "at" for onset in "bcdfghjk"]
    rows = [(s, s + ("en" if i % 2 else "o"), "mf"[i % 2]) for i, s in enumerate(stems)]
    frame = pd.DataFrame(rows, columns=["input", "output", "gender"])
    options = {"leave_one_out": True, "features": "none"}
    assert mingen_db.crossval(frame, **options).accuracy[0] == 0
    assert mingen_db.crossval(frame, attributes="gender", **options).accuracy[0] == 1


def test_the_command_line(cli):
    run = cli(
        *("crossval", TOY / "lexicon.tsv", "--features", "none", "--folds", 2, "--sizes", "8,4"),
        *("--grid", "beta=1,10", "--by", "fold"),
    )
    rows = rows_of(run.stdout)
    assert list(rows[0]) == ["size", "beta", "fold", "accuracy", "correct", "tested"]
    assert [tuple(row.values())[:3] for row in rows] == [
        (size, beta, fold) for size in "48" for beta in ("1.0", "10.0") for fold in "12"
    ]
    assert "beta changes nothing here" in run.stderr


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("--folds 1", 2, "2 or more"),
        ("--folds 500", 1, "500 folds need as many lexemes"),
        ("--folds 3 --leave-one-out", 2, "not both"),
        ("--sizes 5,many", 2, "whole number"),
        ("--sizes 500", 2, "at most"),
        ("--order frequency", 2, "--sizes"),
        ("--order frequency --sizes 2 --frequency-column none", 1, "line 2: no frequency"),
        ("--grid model=wilson-li", 2, "scoring option"),
        ("--grid alpha", 2, "scoring option"),
        ("--grid alpha=0.55,2", 2, "less than 1"),
        ("--grid alpha=0.6 --alpha 0.7", 2, "not both"),
        ("--grid score=confidence,token-frequency --frequency-column none", 1, "no frequency"),
        ("--lexeme-column root", 2, "no such column"),
        ("--part-size 0", 2, "1 or more"),
        ("--attribute tone", 2, "no such column"),
    ],
)
def test_what_cannot_be_done_is_refused(cli, arguments, status, message):
    run = cli("crossval", TOY / "lexicon.tsv", "--features", "none", *arguments.split())
    assert (run.exit_code, run.stdout) == (status, "")
    assert message in run.stderr


@pytest.mark.slow
def test_an_interrupted_run_resumes_from_the_working_folder(lexicon, tmp_path, monkeypatch, caplog):
    def interrupt(_name, done, _total):
        if done == 1:
            raise KeyboardInterrupt

    monkeypatch.chdir(tmp_path)
    options = {"folds": 2, "by": "word", **OPTIONS}
    with pytest.raises(KeyboardInterrupt) as stop:
        mingen_db.crossval(lexicon, part_size=1, progress=interrupt, **options)
    assert "1 of 2 parts are kept in crossval.parts" in stop.value.__notes__[0]
    resumed = mingen_db.crossval(lexicon, part_size=1, **options)
    assert "Resumed: 1 of 2 parts" in caplog.text
    assert resumed.equals(mingen_db.crossval(lexicon, **options))
    assert list(tmp_path.iterdir()) == []


def test_a_size_that_mappings_must_share_is_pointed_out():
    rows = [(c + v, c + v + "s", v) for v in "ao" for c in "ptkm"]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "mapping"])
    grid = {"score": ["confidence", "discounted"]}
    with pytest.warns(mingen_db.MingenWarning, match="a has only 4 of the 8"):
        words = mingen_db.crossval(
            lexicon, folds=2, sizes=[4], features="none", grid=grid, by=["word"]
        )
    assert {"score", "output_score"} <= set(words.columns)
