import unicodedata

import pandas as pd
import pytest

import mingen_db
from mingen_db.analysis import prediction
from tests.helpers import build_pairs, records, rows_of

COLUMNS = [
    "mapping",
    "input",
    "output",
    "score",
    "probability",
    "rule_id",
    "hits",
    "scope",
    "attested",
]


def test_outputs_come_best_first_with_shares_of_the_score(toy):
    found = toy.predict("s l ɪ ŋ")
    assert list(found.columns) == COLUMNS
    assert found.output[0] == "s l u ŋ"
    assert len(found) > 1
    assert found.score.is_monotonic_decreasing
    assert list(found.probability) == pytest.approx(list(found.score / found.score.sum()))
    assert list(found.attested) == [output == "s l u ŋ" for output in found.output]
    rule = toy.query(
        "SELECT hits, scope, score FROM rules WHERE rule_id = ?", [int(found.rule_id[0])]
    )
    assert records(rule) == records(found[["hits", "scope", "score"]][:1])


def test_top_keeps_the_probabilities_of_the_whole_list(toy):
    pd.testing.assert_frame_equal(toy.predict("s l ɪ ŋ", top=1), toy.predict("s l ɪ ŋ")[:1])


def test_an_uncovered_word_gets_one_empty_row(toy):
    found = toy.predict(["k a", "m a p"], top=1)
    assert records(found[["input", "output"]]) == [("k a", ""), ("m a p", "m a p t")]
    assert found.score[0] == 0
    assert pd.isna(found.rule_id[0])
    assert str(found.rule_id.dtype) == "Int64"


@pytest.mark.filterwarnings("error")
def test_a_segment_unseen_in_training_matches_by_its_features(toy):
    assert toy.predict("b a x").output[0] == "b a x t"


def test_an_unknown_symbol_warns_and_matches_only_x(toy):
    with pytest.warns(mingen_db.MingenWarning, match=r'"ʘ" \(U\+0298\)'):
        found = toy.predict(["ʘ a p", "p a ʘ"], top=1)
    assert list(found.output) == ["ʘ a p t", ""]


@pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")
def test_unknown_symbols_keep_their_places(toy):
    assert toy.predict("< q > q ⋉ ' ɪ s").output[0] == "< q > q ⋉ ' ɪ s t"


def test_words_are_printed_as_the_lexicon_wrote_them(toy):
    assert set(toy.predict(["map", " m  a\u00a0p ", "m\u200bap"]).input) == {"m a p"}
    with build_pairs([("té", "tés"), ("mé", "més"), ("ata", "atan")]) as grammar:
        found = grammar.predict(["t a t é", unicodedata.normalize("NFD", "taté")])
    assert records(found[["input", "output"]]) == [("taté", "tatés")] * 2


def test_batches_keep_order_and_repeats(toy, monkeypatch):
    words = ["m a p", "k a", "s ɪ ŋ", "m a p", "t u b"]
    whole = toy.predict(words)
    monkeypatch.setattr(prediction, "BATCH_SIZE", 2)
    pd.testing.assert_frame_equal(toy.predict(words), whole)
    assert list(toy.predict(pd.DataFrame({"input": words}), top=1).input) == words


def test_preprocessing_applies_to_test_words(tmp_path):
    rewrites = tmp_path / "rewrites.txt"
    rewrites.write_text("aː -> a a\nh -> \n", encoding="utf-8")
    pairs = [("l aː k", "g e l aː k t"), ("m a h k", "g e m a h k t"), ("s a k", "s a k t")]
    with build_pairs(pairs, rewrites=rewrites, strip_output_prefix="g e") as grammar:
        assert grammar.predict("s h aː k").output[0] == "s a a k t"
        rated = grammar.rate(pd.DataFrame({"input": ["s aː k"], "output": ["g e s aː k t"]}))
    assert rated.score[0] > 0.5
    assert rated.output[0] == "g e s aː k t"


def test_a_word_of_a_dropped_kind_keeps_its_row_with_a_warning():
    pairs = [("bat", "bats"), ("cat", "cats"), ("tab", "tabs"), ("at bat", "ats bat")]
    with (
        build_pairs(pairs, drop="^at") as grammar,
        pytest.warns(mingen_db.MingenWarning, match='1 of these words do, first "atat"'),
    ):
        assert list(grammar.predict(["tat", "atat"]).output) == ["tats", "atats"]


@pytest.fixture(scope="module")
def tagged():
    rows = [(stem, stem + ending, tag) for stem in ("ta", "ka") for ending, tag in ("sP", "nG")]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "tag"])
    with mingen_db.build(lexicon, features="none", mapping_column="tag") as grammar:
        yield grammar


def test_every_mapping_answers_unless_one_is_named(tagged):
    assert records(tagged.predict("kata")[["mapping", "output"]]) == [
        ("G", "katan"),
        ("P", "katas"),
    ]
    assert list(tagged.predict("kata", mapping="P").output) == ["katas"]
    with pytest.raises(mingen_db.UsageError, match=r"no mapping PL\. The nearest: P"):
        tagged.predict("kata", mapping="PL")


def test_a_word_list_names_each_mapping(tagged):
    words = pd.DataFrame({"input": ["kata", "kata"], "mapping": ["P", "DUAL"]})
    with pytest.warns(mingen_db.MingenWarning, match="no mapping DUAL"):
        found = tagged.predict(words)
    assert records(found[["mapping", "output"]]) == [("P", "katas"), ("DUAL", "")]


def test_rating_needs_to_know_the_mapping(tagged):
    pairs = pd.DataFrame({"input": ["kata"], "output": ["katas"]})
    with pytest.raises(mingen_db.DataError, match="several mappings"):
        tagged.rate(pairs)
    assert [tagged.rate(pairs, mapping=tag).score[0] > 0 for tag in "PG"] == [True, False]


def test_rate_gives_each_row_back(toy):
    pairs = pd.DataFrame(
        {
            "item": ["007", "008", "009"],
            "input": ["m a p", "m a p", "map"],
            "output": ["m a p t", "m u p", "mapt"],
            "score": [7, 1, 6],
        },
        index=[10, 20, 30],
    )
    rated = toy.rate(pairs)
    best = toy.predict("m a p").iloc[0]
    assert list(rated.columns) == [*pairs.columns[:3], "given_score", *COLUMNS[3:6]]
    assert records(rated.iloc[:, :4]) == records(pairs)
    assert list(rated.index) == [10, 20, 30]
    assert list(rated.score) == [best.score, 0, best.score]
    assert list(rated.rule_id.isna()) == [False, True, False]


def test_rows_without_a_form_keep_their_places(toy, cli):
    pairs = pd.DataFrame(
        {"input": ["map", "map", None, "tub"], "output": ["mapt", None, None, "tubd"]},
        index=list("abcd"),
    ).assign(day=[pd.Timestamp(2020, 1, 1)] * 2 + [None] * 2)
    rated = toy.rate(pairs)
    pd.testing.assert_frame_equal(rated[pairs.columns], pairs)
    assert list(rated.score.isna()) == [False, True, True, False]
    assert rated.score["d"] == toy.predict("tub").score[0]
    run = cli("rate", toy.path, "-", stdin="input\toutput\nmap\t\ntub\ttubd\n")
    assert [(row["input"], row["score"] != "") for row in rows_of(run.stdout)] == [
        ("map", False),
        ("tub", True),
    ]


def test_an_output_that_no_rule_could_write_is_pointed_out(toy):
    with pytest.warns(mingen_db.MingenWarning, match=r"No rule can yield .* \(U\+0261\)"):
        toy.rate(pd.DataFrame({"input": ["tug"], "output": ["tuɡd"]}))


def test_another_ipa_convention_is_pointed_out():
    with build_pairs([("gag", "gagd"), ("bag", "bagd")], features="ipa") as grammar:
        with pytest.warns(mingen_db.MingenWarning, match='is not the lexicon\'s "g"'):
            grammar.predict("baɡ")
        assert grammar.predict("ˈxbag").output[0] == "ˈxbagd"
        assert '"x", "ˈ"' in grammar.notes[0].replace(" and", ",")


def test_the_lexicons_own_mapping_column_serves_test_words():
    rows = [
        (stem, stem + ending, person) for stem in ("ta", "ka") for ending, person in ("m1", "s2")
    ]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "Person"])
    with mingen_db.build(lexicon, features="none", mapping_column="person") as grammar:
        words = pd.DataFrame({"spelling": ["x"], "sounds": ["kata"], "person": [2]})
        assert list(grammar.predict(words, input_column="sounds").output) == ["katas"]
        assert all(grammar.rate(lexicon).score > 0)


@pytest.mark.parametrize("word", ["", "  ", None, 7, "a" * 5000])
def test_what_is_no_word_is_refused(toy, word):
    with pytest.raises(mingen_db.DataError):
        toy.predict(["m a p", word])
