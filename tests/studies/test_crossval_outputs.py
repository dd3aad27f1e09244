"""Fixed folds, and a row for each output."""

import pandas as pd
import pytest

import mingen_db
from mingen_db import DataError, MingenWarning, UsageError
from tests.helpers import records
from tests.random_languages import Language

ROWS = [
    ("mol", "moli", "a"),
    ("mol", "molu", "a"),
    ("sal", "sali", "b"),
    ("pil", "pili", "b"),
    ("tun", "tunu", "b"),
    ("pen", "penu", "c"),
    ("man", "manu", "c"),
    ("kal", "kol", "c"),
    ("bul", "buli", "a"),
]
LEXICON = pd.DataFrame(ROWS, columns=["input", "output", "part"])


def crossval(table=LEXICON, **options):
    return mingen_db.crossval(table, features="none", **{"fold_column": "part", **options})


@pytest.mark.filterwarnings("ignore:The grammar does not know")
def test_a_fold_gets_the_outputs_of_a_grammar_of_the_others():
    found = crossval(by="output")
    assert " ".join(found) == "fold mapping lexeme input output score probability correct"
    with mingen_db.build(LEXICON, features="none", where="part <> 'c'") as grammar:
        expected = grammar.predict(["pen", "man", "kal"])
    shown = ["input", "output", "score", "probability"]
    own = found[found.fold == "c"]
    assert records(own[shown]) == [*records(expected[shown]), ("kal", "kol", 0, 0)]
    assert set(found.output[found.correct]) == set(LEXICON.output)


@pytest.mark.slow
def test_a_fold_impugns_the_rules_that_its_words_match():
    """It skips the others, which must change no output."""
    language = Language(4, segments=5, features=4, size=1)
    words = list(dict.fromkeys(language.word(5) for _ in range(60)))
    infixes = {word: "a" if word[0] in "abc" else language.random.choice("bbba") for word in words}
    rows = [(" ".join(w), " ".join((w[0], infixes[w], *w[1:]))) for w in words]
    table = pd.DataFrame(rows, columns=["input", "output"])
    table["part"] = ["test" if place < 5 else "rest" for place in range(len(table))]
    features = pd.DataFrame([{"segment": s, **row} for s, row in language.table.items()])
    options = {"model": "albright-hayes", "features": features, "alpha": 0.5, "upper_alpha": 0.5}
    found = mingen_db.crossval(table, fold_column="part", by="output", **options)
    shown = ["input", "output", "score"]
    with mingen_db.build(table, where="part = 'rest'", **options) as grammar:
        expected = records(grammar.predict(list(table.input[:5]))[shown])
        assert records(found.query("fold == 'test' and score > 0")[shown]) == expected
        assert (
            records(grammar.rescore(impugn=False).predict(list(table.input[:5]))[shown]) != expected
        )


@pytest.mark.slow
def test_folds_by_number_in_a_file_without_a_header(tmp_path):
    numbered = LEXICON.assign(part=LEXICON.part.map({"a": 10, "b": 2, "c": 7}))
    numbered.to_csv(tmp_path / "words.tsv", sep="\t", header=False, index=False)
    found = crossval(tmp_path / "words.tsv", fold_column=3, lexeme_column=1, by="fold")
    assert records(found[["fold", "tested"]]) == [(2, 3), (7, 3), (10, 2)]


@pytest.mark.slow
def test_a_row_is_never_learned_by_its_own_fold():
    table = LEXICON.assign(part=["train", "test", *["train"] * 7])
    with pytest.warns(MingenWarning, match='lines 1 and 2 put "mol" in two folds'):
        found = crossval(table, by="output", score="reliability").set_index(["fold", "output"])
    assert found.score["test", "moli"] == 1
    assert found.score["test", "molu"] < 0.5


@pytest.mark.slow
def test_a_training_fold_is_not_counted_unawares():
    with pytest.warns(MingenWarning, match='"train" too.*--by fold'):
        crossval(LEXICON.assign(part=["train"] * 7 + ["test"] * 2))


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (LEXICON, {"folds": 2}, "Leave out --folds"),
        (LEXICON, {"seed": 1}, "--seed changes nothing"),
        (LEXICON, {"sizes": 6}, "--sizes can be 5 at most"),
        (LEXICON, {"by": ["word", "output"]}, "not both"),
        (LEXICON, {"fold_column": "split"}, "has no such column"),
        (LEXICON.assign(part="a"), {}, "two folds or more"),
        (LEXICON.assign(part=[*"aab", "", *"bbccc"]), {}, "line 4: part is empty"),
    ],
)
def test_folds_that_cannot_be_used_are_refused(table, options, message):
    with pytest.raises((UsageError, DataError), match=message):
        crossval(table, **options)
