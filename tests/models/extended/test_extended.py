import random
import re

import pandas as pd
import pytest

import mingen_db
from mingen_db.errors import MingenError, UsageError
from tests import made_up_languages as made_up
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import build_pairs, records
from tests.made_up_languages import pairs_of

PROCESSES = [
    made_up.circumfix,
    made_up.conjugations,
    made_up.harmony,
    made_up.harmony_and_voicing,
    made_up.prefix_harmony,
    made_up.gemination,
    made_up.template,
    made_up.umlaut,
    made_up.infix,
    made_up.reduplication,
    made_up.total_reduplication,
]


def extended(pairs, output=None, **options):
    return build_pairs(pairs, output, model="extended", **options)


def accuracy(grammar, pairs, **options):
    best = grammar.predict([word for word, _ in pairs], top=1, **options)
    return (best.output == [output for _, output in pairs]).mean()


def genders():
    """All take -n after e. Otherwise feminines take -en and the rest -s. No neuter ends in e."""
    rng = random.Random(1)
    rows = []
    for gender, count in (("MASC", 120), ("FEM", 60), ("NEUT", 6)):
        for _ in range(count):
            ending = "t" if gender == "NEUT" else rng.choice("eelt")
            word = made_up.syllables(rng, (2, 3)) + "k" + ending
            suffix = "n" if ending == "e" else "en" if gender == "FEM" else "s"
            rows.append((word, word + suffix, f"N;{gender};PL"))
    return pd.DataFrame(rows, columns=["input", "output", "mapping"])


@pytest.fixture(scope="module")
def nouns_file(built):
    return built(genders(), model="extended", features="none")


@pytest.fixture
def nouns(nouns_file):
    with mingen_db.open(nouns_file) as grammar:
        yield grammar


@pytest.mark.parametrize("process", PROCESSES, ids=lambda process: process.__name__)
@pytest.mark.slow
def test_a_made_up_language_is_learned_to_98_percent(process):
    pairs = pairs_of(process, 600)
    with extended(pairs[:400]) as grammar:
        assert accuracy(grammar, pairs[400:]) >= 0.98
        assert grammar.predict([word for word, _ in pairs[400:]], top=1).probability.mean() > 0.9


def test_a_few_regular_verbs_beat_the_change_that_has_no_hits():
    pairs = [(stem + "ar", stem + "ado") for stem in ("habl", "cant", "am")]
    pairs += [(stem + "er", stem + "ido") for stem in ("com", "beb", "tem")]
    with extended(pairs) as grammar:
        assert accuracy(grammar, [*pairs, ("bailar", "bailado"), ("correr", "corrido")]) == 1


def test_vowels_are_found_in_a_script_that_is_not_latin():
    cyrillic = str.maketrans("bdfgklmnprstvzaeiou", "бдфгклмнпрствзаеиоу")
    pairs = [[form.translate(cyrillic) for form in p] for p in pairs_of(made_up.gemination, 400)]
    with extended(pairs[:300]) as grammar:
        assert "".join(grammar.query("FROM segments WHERE is_vowel").segment) == "аеиоу"
        assert accuracy(grammar, pairs[300:]) >= 0.98


def test_a_vowel_that_only_outputs_have_is_found():
    cyrillic = str.maketrans("bdfgklmnprstvzaeouäöü", "бдфгклмнпрствзаеоуяэю")
    pairs = [[form.translate(cyrillic) for form in p] for p in pairs_of(made_up.umlaut, 100)]
    with extended(pairs) as grammar:
        assert "".join(grammar.query("FROM segments WHERE is_vowel").segment) == "аеоуэюя"


def test_a_feature_carries_harmony_to_a_vowel_that_was_never_seen():
    pairs = [pair for pair in pairs_of(made_up.harmony_and_voicing, 400) if "u" not in pair[0]]
    with extended(pairs, features="ipa") as grammar:
        assert accuracy(grammar, [("belun", "belunda"), ("bolɛn", "bolɛnde")]) == 1


@pytest.mark.parametrize(
    ("process", "change"),
    [
        (made_up.circumfix, "X en → ge X t"),
        (made_up.gemination, "X C₁ → X C₁ C₁ ed"),
        (made_up.umlaut, "X o C⁺₁ → X ö C⁺₁ e"),
        (made_up.total_reduplication, "X → X - X"),
    ],
)
@pytest.mark.slow
def test_a_change_reads_as_a_linguist_would_put_it(process, change):
    with extended(pairs_of(process, 60)) as grammar:
        assert change in set(grammar.query("SELECT change FROM rules").change)


@pytest.mark.filterwarnings("ignore:The grammar does not know")
def test_a_mark_is_a_segment_of_its_own_unless_the_user_objects():
    pairs = [("كَلْب", "كِلاب"), ("جَبَل", "جِبال"), ("بَحْر", "بِحار")]
    with extended(pairs) as split, extended(pairs, split_marks=False) as whole:
        assert split.predict("رَمْل", top=1).output[0] == "رِمال"
        assert "كَ" in set(whole.query("FROM segments").segment)


def test_a_small_class_backs_off_to_the_larger_one(nouns):
    assert nouns.predict("balke", mapping="N;NEUT;PL").output[0] == "balken"
    assert list(nouns.predict("balkt", top=1).output) == ["balkten", "balkts", "balkts"]
    pooled = nouns.query("SELECT mapping FROM mappings WHERE backs_off_to = 2")
    assert list(pooled.mapping) == ["N;FEM;PL", "N;NEUT;PL"]


def test_cells_of_a_paradigm_are_not_pooled():
    lexicon = genders().assign(mapping="one")
    twice = pd.concat([lexicon, lexicon.assign(mapping="other")])
    with mingen_db.build(twice, model="extended", features="none") as grammar:
        assert grammar.query("FROM mappings").backs_off_to.isna().all()


def test_an_attribute_is_a_condition():
    lexicon = genders().rename(columns={"mapping": "gender"})
    lexicon["gender"] = lexicon.gender.str[2]
    with mingen_db.build(lexicon, model="extended", attributes=["gender"]) as grammar:
        for gender, plural in (("F", "balkten"), ("M", "balkts")):
            assert grammar.predict("balkt", attributes={"gender": gender}).output[0] == plural


def test_a_pooled_tag_and_an_attribute_can_decide_together():
    rows = pd.DataFrame(made_up.crossed_classes(200))
    with mingen_db.build(rows[:160], model="extended", attributes=["gender"]) as grammar:
        assert grammar.query("FROM mappings").backs_off_to.notna().any()
        best = grammar.predict(rows[160:].drop(columns="output"), top=1)
        counted = grammar.query(
            "SELECT hits, scope, (SELECT count(*) FROM rule_lexemes(r.rule_id)) FROM rules AS r "
            "WHERE notation = 'X → X s if mapping=B, gender=f'"
        )
    assert list(best.output) == list(rows.output[160:])
    assert records(counted) == [(40, 40, 40)]


def test_a_new_tag_of_a_pool_takes_the_nearest_and_says_so(nouns):
    words = pd.DataFrame({"input": "balkt", "mapping": ["N;FEM;PL;HUM", "V;PST"]})
    with pytest.warns(UserWarning) as caught:
        rows = nouns.predict(words, top=1)
    assert records(rows[["mapping", "output"]]) == [("N;FEM;PL;HUM", "balkten"), ("V;PST", "")]
    assert any("inflected as in N;FEM;PL." in str(warning.message) for warning in caught)


def test_the_nearest_tag_need_not_be_pooled():
    cells = [("N;ACC;PL", "s")] * 30 + [("N;NOM;SG", "s")] * 20 + [("N;DAT;PL", "ibus")] * 20
    rows = [
        {"input": stem, "output": stem + suffix, "mapping": tag}
        for (stem, _), (tag, suffix) in zip(pairs_of(made_up.infix, 70), cells, strict=True)
    ]
    word = pd.DataFrame({"input": ["bad"], "mapping": "N;DAT;PL;FEM"})
    with (
        mingen_db.build(pd.DataFrame(rows), model="extended") as grammar,
        pytest.warns(UserWarning, match="inflected as in N;DAT;PL"),
    ):
        assert grammar.predict(word).output[0] == "badibus"


def test_a_word_that_only_the_fallback_covers_has_its_score_and_a_warning():
    with extended([("sing", "sang"), ("ring", "rang"), ("go", "went")]) as grammar:
        with pytest.warns(UserWarning, match="Only a rule with no hits covers 1 of .*toss"):
            rows = grammar.predict(["ting", "toss"], top=1)
        scores = grammar.query("FROM rules").set_index("rule_id").score
    assert list(rows.output) == ["tang", "toss"]
    assert rows.score[1] == scores[rows.rule_id[1]] < 0.2


@pytest.mark.filterwarnings("ignore:The grammar does not know", "ignore:Only a rule with no hits")
def test_every_input_has_an_output():
    words = ["zzz", "a", "<C>%_\\1", "(X)", "12=;", "語"]
    with extended([("ba", "b"), ("ka", "k"), ("CVXa", "CVX")]) as grammar:
        rows = grammar.predict(words)
    assert records(rows[["output", "probability"]]) == [(word, 1) for word in words]
    assert rows.rule_id.notna().all()


@pytest.mark.parametrize("word", ["NULL", "''"])
def test_no_word_has_no_output(built, word):
    query = f"SELECT output, score, probability, rule_id IS NULL FROM inflect({word})"
    with mingen_db.open(built([("ab", "abs"), ("cb", "cbs")], model="extended")) as grammar:
        assert records(grammar.query(query)) == [("", 0, 0, True)]


def test_an_unknown_symbol_is_said_to_be_a_consonant(built):
    with mingen_db.open(built(pairs_of(made_up.gemination, 40), model="extended")) as grammar:
        with pytest.warns(UserWarning, match="It matches only X and C"):
            assert "sto語語ed" in set(grammar.predict("sto語").output)
        with pytest.warns(UserWarning, match="It matches only X and C"):
            grammar.invert("sto語語ed")


def test_a_symbol_of_segments_run_together_is_taken_apart():
    with extended([("b a e n", "g b a t"), ("k o e n", "g k o t")]) as grammar:
        assert records(grammar.predict("k ae n", top=1)[["input", "output"]]) == [
            ("k a e n", "g k a t")
        ]


def test_probabilities_are_calibrated_on_unseen_words():
    """The suffix is drawn at random, so that whatever the contexts seem to say is noise."""

    def coin(rng):
        stem = made_up.syllables(rng, (2, 3))
        return stem, stem + ("ix" if rng.random() < 0.75 else "oq")

    pairs = pairs_of(coin, 1400)
    with extended(pairs[:600]) as grammar:
        best = grammar.predict([word for word, _ in pairs[600:]], top=1)
        assert best.probability.mean() == pytest.approx(accuracy(grammar, pairs[600:]), abs=0.05)


@both_versions
def test_the_file_inflects_in_bare_duckdb(nouns, nouns_file, version):
    expected = nouns.predict("balke")
    rule = expected.iloc[0]
    inflected, counted, notation = run_bare(
        version,
        nouns_file,
        [
            "SELECT output, score, probability, rule_id FROM inflect('balke')",
            f"SELECT count(*) FILTER (is_hit), count(*) FROM rule_lexemes({rule.rule_id})",
            f"SELECT notation FROM rules WHERE rule_id = {rule.rule_id}",
        ],
    )
    columns = ["output", "score", "probability", "rule_id"]
    assert inflected == [list(row) for row in records(expected[columns])]
    assert counted == [[rule.hits, rule.scope]]
    assert notation[0][0].startswith("X → X n")


def test_the_views_have_the_columns_of_the_other_models(nouns, toy):
    query = "SELECT table_name, column_name, data_type, comment FROM duckdb_columns()"
    query += " WHERE schema_name = 'main' AND NOT internal AND table_name <> 'lexemes' ORDER BY ALL"
    assert records(nouns.query(query)) == records(toy.query(query))


def test_threads_change_nothing(nouns):
    with mingen_db.build(genders(), model="extended", features="none", threads=1) as alone:
        pd.testing.assert_frame_equal(alone.query("FROM rules"), nouns.query("FROM rules"))


def test_rescoring_changes_scores_and_not_probabilities(built, copied):
    path = copied(built(pairs_of(made_up.gemination, 40), model="extended"))
    with mingen_db.open(path) as grammar:
        before = grammar.predict("stop")
        grammar.rescore(score="discounted")
        after = grammar.predict("stop")
    assert list(after.probability) == list(before.probability)
    assert after.score[0] < before.score[0]


def test_explain_gives_weights_that_add_up_to_the_odds(nouns):
    rows = nouns.explain("balkt", mapping="N;FEM;PL")
    totals = []
    for lines in rows.weights:
        *terms, total = (float(line.split()[0]) for line in lines)
        assert sum(terms) == pytest.approx(total)
        totals.append(total)
    shares = pd.Series(totals).rpow(2.718281828459045)
    assert list(shares / shares.sum()) == pytest.approx(list(rows.probability))
    assert all(re.fullmatch(r"(\w+) → \1en", pair) for pair in rows.support[0])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"cross_context": True}, "--cross-context does not apply"),
        ({"impugn": True}, "--impugn does not apply"),
        ({"score": "type-frequency"}, "--score must be confidence or reliability or discounted"),
        ({"max_rules": 2}, "more than 2 rules"),
    ],
)
def test_options_that_it_cannot_meet_are_refused(options, message):
    with pytest.raises(MingenError, match=message):
        extended([("ab", "abs"), ("cb", "cbs")], **options)


def test_commands_that_need_one_site_refuse(nouns, tmp_path):
    with pytest.raises(UsageError, match="wugs needs rules with one site"):
        nouns.wugs("∅ -> n", mapping="N;FEM;PL")
    for layout in ("sum", "rules"):
        with pytest.raises(UsageError, match="cannot hold the extended model's rules"):
            nouns.export(layout, tmp_path / layout)


def test_crossval_learns_nothing_from_the_words_that_it_tests():
    """Half of the words have an ending that only the word itself could teach."""
    rng = random.Random(0)
    words = [word for word, _ in pairs_of(made_up.reduplication, 60)]
    pairs = [(w, w + ("s" if n % 2 else made_up.syllables(rng, (3,)))) for n, w in enumerate(words)]
    lexicon = pd.DataFrame(pairs, columns=["input", "output"])
    lexicon["mapping"] = ["A", "A", "B"] * 20
    rows = mingen_db.crossval(lexicon, model="extended", features="none", folds=2)
    assert rows.correct.sum() == 30
