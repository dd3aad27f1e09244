import unicodedata

import pandas as pd
import pytest

import mingen_db
from mingen_db.errors import MingenError
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import AGGLUTINATING, read_tsv, records
from tests.slot_languages import Language

LANGUAGES = {
    "everything": {"prefixes": 1, "fusion": True, "harmony": True, "stem_changes": True},
    "prefixes": {"prefixes": 3},
    "fusion": {"fusion": True},
    "harmony": {"prefixes": 1, "harmony": True},
    "stem changes": {"stem_changes": True},
}


def build(rows, features="none", **options):
    lexicon = pd.DataFrame(
        rows, columns=["input", "output", "mapping", *options.get("attributes", [])]
    )
    return mingen_db.build(lexicon, model="slots", features=features, **options)


def best(grammar, word, tag, **options):
    return grammar.predict(word, mapping=tag, top=1, **options).output[0]


def metrics(grammar, pairs):
    return dict(records(grammar.evaluate(pairs)))


@pytest.fixture(scope="module")
def example(slots_file):
    with mingen_db.open(slots_file) as grammar:
        yield grammar


@pytest.fixture(scope="module")
def locative_plurals(example):
    return example.predict("dek", mapping="N;LOC;PL")


@pytest.mark.slow
@pytest.mark.parametrize("name", LANGUAGES)
def test_a_made_up_language_is_inflected_for_unseen_tags(name):
    lexicon, test = Language(name, **LANGUAGES[name]).split()
    with mingen_db.build(lexicon, model="slots") as grammar:
        found = metrics(grammar, test)
    assert found["items_seen_tags"] == 0
    assert found["accuracy_unseen_tags"] >= 0.98


def test_the_slots_are_the_languages_own(example):
    slots = example.query("FROM slots")
    place = dict(zip(slots.feature, slots.position, strict=True))
    assert place["NEG"] == -1
    assert place["PL"] < place["PSS1S"] < min(place["LOC"], place["ABL"])
    assert set(slots.morph[slots.feature == "PL"]) == {"lar", "ler"}
    plurals = read_tsv(AGGLUTINATING / "lexicon.tsv").tag.str.contains("PL").sum()
    assert slots.support[slots.feature == "PL"].sum() == plurals


def test_a_stem_change_has_the_hits_and_the_scope_of_its_lexemes(example):
    rule = example.query("FROM rules WHERE change = 'mak → ∅'").iloc[0]
    lemmas = read_tsv(AGGLUTINATING / "lexicon.tsv").lemma
    lexemes = example.query(f"FROM rule_lexemes({rule.rule_id})")
    assert rule.scope == len(lexemes) == lemmas.str.endswith("mak").sum()
    assert 0 < rule.hits == lexemes.is_hit.sum()


def test_the_order_within_a_tag_does_not_matter(example):
    tags = ("N;ACC;PL", "PL|N|ACC", "ACC PL N")
    rows = [example.predict("dek", mapping=tag)[["output", "probability"]] for tag in tags]
    assert records(rows[0]) == records(rows[1]) == records(rows[2])
    assert rows[0].output[0] == "dekleri"


def test_an_unknown_feature_is_ignored_with_a_warning_and_less_trust(example):
    with pytest.warns(UserWarning, match="No tag of the lexicon has COM"):
        rows = example.predict("dek", mapping="N;COM;PL", top=1)
    assert rows.output[0] == "dekler"
    assert rows.probability[0] < 0.5 * example.predict("dek", mapping="N;PL").probability[0]
    with pytest.raises(MingenError, match="knows no feature of the tag plural"):
        example.predict("dek", mapping="plural")


def test_a_wildcard_fills_the_paradigm_of_one_part_of_speech(example):
    tags = set(read_tsv(AGGLUTINATING / "lexicon.tsv").tag)
    assert set(example.predict("dek", top=1).mapping) == tags
    nouns = example.predict("dek", mapping="N;*", top=1)
    assert sorted(nouns.mapping) == sorted(tag for tag in tags if tag.startswith("N"))


def test_an_explanation_glosses_each_morph(example):
    row = example.explain("volmak", mapping="V;FUT;3;NEG", top=1).iloc[0]
    assert (list(row.morphs), list(row.glosses)) == (["na", "vol", "sak"], ["NEG", "volmak", "FUT"])
    assert list(row.unmarked) == ["3", "V"]
    own = [float(line.split()[0]) for line in row.reasons if not line.startswith(" ")]
    assert sum(own) == pytest.approx(row.harmony)


def test_rate_gives_the_probability_of_a_form(example, locative_plurals):
    pairs = pd.DataFrame({"input": "dek", "output": ["deklerde", "dedeler"], "mapping": "N;LOC;PL"})
    right, wrong = example.rate(pairs).probability
    assert (right, wrong) == (locative_plurals.probability[0], 0)


@both_versions
def test_inflect_needs_only_duckdb(locative_plurals, slots_file, version):
    words = "(VALUES ('dek', 'N;LOC;PL'), ('volmak', 'V;PST;3;NEG')) AS w (word, tag)"
    queries = [
        "SELECT output, probability FROM inflect('dek', mapping := 'N;LOC;PL')",
        f"SELECT output FROM {words}, inflect(word, mapping := tag) WHERE rank = 1 ORDER BY 1",
        "SELECT count(*) > 0 FROM slots, slot_weights",
    ]
    alone, joined, views = run_bare(version, slots_file, queries)
    assert alone == locative_plurals[["output", "probability"]].values.tolist()
    assert (joined, views) == ([["deklerde"], ["navoldu"]], [[True]])


def test_a_command_that_cannot_serve_says_so(example, tmp_path):
    refused = {
        "invert cannot": lambda: example.invert("dekler"),
        "wugs needs": lambda: example.wugs("k → g"),
        "Java layouts": lambda: example.export("sum", tmp_path / "x.sum"),
        "--alpha does not apply": lambda: build([("a", "ab", "N;PL")], alpha=0.9),
    }
    for message, command in refused.items():
        with pytest.raises(MingenError, match=message):
            command()


def test_a_change_seen_once_applies_to_a_new_word():
    rows = [("kemir", "kemirés", "V;FUT"), ("talir", "taló", "V;PST"), ("podir", "podó", "V;PST")]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "mapping"])
    for model in ("slots", "extended"):
        with mingen_db.build(lexicon, model=model, features="none") as grammar:
            assert best(grammar, "lapir", "V;FUT") == "lapirés"


def test_another_model_suggests_this_one_for_many_tags(cli, tmp_path):
    lexicon, _ = Language(0).split(pairs=14)
    for count, is_advised in ((14, True), (5, False)):
        lexicon[:count].to_csv(tmp_path / "verbs.csv", index=False)
        options = ["--features", "none", "-o", tmp_path / f"{count}.duckdb"]
        told = cli("build", tmp_path / "verbs.csv", *options).stderr
        assert ("--model slots" in told) == is_advised


@pytest.mark.slow
def test_the_grammar_does_not_depend_on_threads_or_on_the_order_of_rows():
    lexicon, _ = Language(1, prefixes=1, harmony=True).split(pairs=80)
    views = []
    for rows, threads in ((lexicon, 1), (lexicon[::-1], 4)):
        with mingen_db.build(rows, model="slots", features="none", threads=threads) as grammar:
            views.append([records(grammar.query(f"FROM {v}")) for v in ("slots", "slot_weights")])
    assert views[0] == views[1]


@pytest.mark.slow
def test_crossval_gives_seen_and_unseen_tags_apart():
    lexicon, _ = Language(2).split(pairs=110)
    lexicon["fold"] = [1] * 70 + [2] * 40
    options = {"model": "slots", "features": "none", "fold_column": "fold", "by": "fold"}
    row = mingen_db.crossval(lexicon, **options).iloc[1]
    with mingen_db.build(lexicon[:70], model="slots", features="none") as grammar:
        found = metrics(grammar, lexicon[70:].drop(columns="fold"))
        built = grammar.predict(lexicon[70:][["input", "mapping"]], top=1)
    words = mingen_db.crossval(lexicon, **options | {"by": "word"}).query(
        "fold == 2 or fold == '2'"
    )
    assert sorted(records(words[["output", "score"]])) == sorted(
        records(built[["output", "score"]])
    )
    assert (row.tested_seen_tags, row.tested_unseen_tags) == (32, 8)
    for kind in ("seen_tags", "unseen_tags"):
        assert row[f"accuracy_{kind}"] == found[f"accuracy_{kind}"]


@pytest.mark.slow
def test_features_in_parentheses_belong_to_their_head():
    stems, persons = ["lam", "kot", "pir", "sen", "dul"], {"1": "ni", "2": "ku", "3": "ya"}
    rows = [
        (stem, persons[subject] + stem + persons[target][::-1], f"V;NOM({subject});ACC({target})")
        for stem in stems
        for subject in persons
        for target in persons
        if (subject, target) != ("1", "2")
    ]
    with build(rows) as grammar:
        assert best(grammar, "mot", "V;ACC(2);NOM(1)") == "nimotuk"


@pytest.mark.slow
def test_hangul_is_inflected_by_its_letters_and_a_trailing_word_is_kept():
    def past(stem):
        return unicodedata.normalize("NFC", unicodedata.normalize("NFD", stem) + "\u11bb")

    stems = ["가", "자", "사", "타", "서", "파"]
    rows = [(s + "다", past(s) + "어", "V;PST") for s in stems]
    rows += [(s + "다 그", s + "고 그", "V;CVB") for s in stems] + [("나다", "나고", "V;CVB")]
    rewrites = pd.DataFrame({"from": ["짜"], "to": ["차"]})
    with build(rows, features=None, rewrites=rewrites) as grammar:
        assert best(grammar, "짜다", "V;PST") == "찼어"
        assert best(grammar, "나다 그", "V;PST") == "났어 그"


@pytest.mark.slow
def test_an_attribute_chooses_among_morphs():
    language = Language(3)
    rows = [
        (s := language.stem(), s + end, "N;PL", g) for end, g in [("os", "m"), ("ia", "f")] * 15
    ]
    with build(rows, attributes=["gender"]) as grammar:
        for gender, form in (("m", "bakilos"), ("f", "bakilia")):
            assert best(grammar, "bakil", "N;PL", attributes={"gender": gender}) == form


@pytest.mark.slow
@pytest.mark.parametrize(
    "rows",
    [
        [("go", "went", "V;PST")],
        [("a", "a", "N;SG"), ("b", "b", "N;SG")],
        [("ab", "ab" + "xy" * 40, "N"), ("kt", "kt", "();")],
    ],
    ids=["one pair", "no affix", "a very long affix and a tag of no features"],
)
def test_a_degenerate_lexicon_gives_its_own_forms(rows):
    with build(rows) as grammar:
        assert best(grammar, rows[0][0], rows[0][2]) == rows[0][1]


@pytest.mark.slow
def test_variants_rank_by_their_rows_and_leave_other_tags_certain():
    language = Language(5)
    stems = [language.stem() for _ in range(61)]
    endings = [("u", "SG"), ("a", "PL"), ("a", "PL"), ("a", "PL"), ("en", "PL")]
    with build([(stem, stem + end, tag) for stem in stems[1:] for end, tag in endings]) as grammar:
        assert grammar.predict(stems[0], mapping="SG").probability[0] > 0.8
        plurals = grammar.predict(stems[0], mapping="PL")
    assert list(plurals.output[:2]) == [stems[0] + "a", stems[0] + "en"]
    assert plurals.probability[0] > 2 * plurals.probability[1]


@pytest.mark.slow
def test_tags_whose_order_means_something_are_noted(caplog):
    build([("ka", "kami", "V;1;3"), ("ka", "kasu", "V;3;1")]).close()
    assert '"V;1;3" is with "V;3;1"' in caplog.text


def test_a_real_language_gets_its_case_and_number_suffixes(shared):
    with mingen_db.build(shared / "inflection" / "hun.train", model="slots") as grammar:
        slots = grammar.query("FROM slots WHERE support >= 10")
        found = metrics(grammar, shared / "inflection" / "hun.dev")
    morphs = slots.groupby("feature").morph.agg(set)
    assert morphs["DAT"] == {"nak", "nek"}
    assert morphs["PL"] >= {"k", "ok", "ek"}
    assert found["accuracy"] > 0.54
