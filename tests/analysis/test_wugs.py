import random
from itertools import product

import pandas as pd
import pytest

import mingen_db
from mingen_db.analysis.wug_pool import Sited, wug_pool
from tests.helpers import TOY, build_pairs, read_tsv, records, rows_of
from tests.random_languages import Language

# Wilson & Li (2021), section 4.2.
PUBLISHED = {
    "ɪ -> ʌ": (
        {"lɪŋ": 0.67, "ʃɪŋ": 0.61, "θɹɪŋk": 0.88, "glɪŋ": 0.67},
        ["fɪŋ", "vɪŋ", "smɪŋk", "smɪŋ"],
    ),
    "i p -> ɛ p t": ({"gip": 0.85, "flip": 0.73}, ["fip", "vip", "nip", "snip"]),
}


@pytest.mark.parametrize("change", PUBLISHED)
def test_the_published_hits_and_near_misses(sigmorphon, change):
    with sigmorphon("english", cross_context=True) as grammar:
        wugs = grammar.wugs(change)
    found = {word.replace(" ", ""): (kind, round(s, 2)) for word, _, kind, s in records(wugs)}
    hits, misses = PUBLISHED[change]
    expected = {w: ("hit", s) for w, s in hits.items()} | dict.fromkeys(misses, ("near_miss", 0))
    assert {word: found.get(word) for word in expected} == expected


def test_a_language_without_monosyllabic_inputs(sigmorphon):
    with sigmorphon("german") as grammar:
        grammar.wugs("a i -> iː")
        assert grammar.notes[1].endswith("of 2 syllables.")
        wugs = grammar.wugs("ɪ -> ʊ")
    assert set(wugs.kind) == {"hit", "near_miss"}
    assert all(word.endswith("n") for word in wugs.input)
    assert list(wugs.output) == [word.replace("ɪ", "ʊ") for word in wugs.input]


def distance(a, b):
    if not a or not b:
        return len(a + b)
    substituted = distance(a[1:], b[1:]) + (a[0] != b[0])
    return min(substituted, distance(a[1:], b) + 1, distance(a, b[1:]) + 1)


@pytest.mark.parametrize("seed", range(5))
def test_the_pool_is_the_papers(seed):
    rng = random.Random(seed)
    onsets, rimes = ["", "s", "t", "st", "str", "kl", "l", "kr"], ["a", "at", "ik", "ikt", "ait"]
    words = rng.sample(list(product(onsets, rimes)), 14)
    models = [Sited(onset + rime, len(onset + rime)) for onset, rime in words[:4]]
    expected = {
        onset + rime
        for (onset, _), (_, rime) in product(words, words[:4])
        if any(distance(onset + rime, model.form) <= 1 for model in models)
    }
    pool = wug_pool(models, ["plata", *map("".join, words)], "", {"a", "i"}, 1)
    assert set(pool) == {Sited(form, len(form)) for form in expected}


@pytest.mark.filterwarnings("ignore:No new word")
@pytest.mark.parametrize("model", ["wilson-li", "albright-hayes"])
@pytest.mark.slow
def test_scores_are_those_of_rate_and_words_are_new(model):
    kinds = set()
    for seed in (3, 4):
        language = Language(seed, segments=6, features=3, size=40)
        for symbol, row in language.table.items():
            row["syllabic"] = "+" if symbol in "ab" else "-"
        with language.build(model=model) as grammar:
            changes = "SELECT change FROM rules GROUP BY 1 ORDER BY max(hits) DESC, 1 LIMIT 3"
            wugs = pd.concat(map(grammar.wugs, grammar.query(changes).change))
            rated = grammar.rate(wugs[["input", "output"]])
        assert list(rated.score) == list(wugs.score)
        assert list(wugs.score > 0) == list(wugs.kind == "hit")
        assert not set(wugs.input) & set(language.lexicon().to_numpy().flat)
        kinds |= set(wugs.kind)
    assert kinds == {"hit", "near_miss"}


@pytest.mark.parametrize(
    ("change", "inflect"),
    [("∅ -> ge", "ge{}".format), ("->s", "{}s".format), ("0 > 0", str)],
)
@pytest.mark.slow
def test_a_near_miss_changes_where_its_models_do(change, inflect):
    pairs = [(word, inflect(word)) for word in ("plat", "klat")]
    pairs += [(word, word + "u") for word in ("fin", "slin", "lin", "prin")]
    with build_pairs(pairs, features="ipa") as grammar:
        wugs = grammar.wugs(change)
    assert set(wugs.input) == {"slat", "lat", "prat"}
    assert "near_miss" in set(wugs.kind)
    assert list(wugs.output) == list(map(inflect, wugs.input))


def test_vowels_come_from_the_features_whatever_the_symbols(toy):
    disguise = str.maketrans("aɪuslk", "'[=Xa-")
    features = read_tsv(TOY / "features.tsv").rename(columns={"syllabic": "peak"})
    features["segment"] = features.segment.str.translate(disguise)
    lexicon = read_tsv(TOY / "lexicon.tsv")[["input", "output"]].map(
        lambda s: s.translate(disguise)
    )
    with mingen_db.build(lexicon, features=features) as grammar:
        with pytest.raises(mingen_db.UsageError, match="--vowels"):
            grammar.wugs("[ -> =")
        with pytest.raises(mingen_db.UsageError, match='not "\\+pique"'):
            grammar.wugs("[ -> =", vowels="+pique")
        disguised = grammar.wugs("[->=", vowels="[+peak]")
    plain = toy.wugs("ɪ → u")
    assert len(plain) > 1
    assert set(records(disguised)) == {
        (word.translate(disguise), output.translate(disguise), *rest)
        for word, output, *rest in records(plain)
    }


def test_exclude(cli, toy_file, tmp_path):
    def wugs(*options):
        run = cli("wugs", toy_file, "--change", "ɪ -> u", *options)
        return [row["input"] for row in rows_of(run.stdout)], run.stderr

    (first, second, *rest), _ = wugs()
    (tmp_path / "one.txt").write_text(first.replace(" ", ""), encoding="utf-16")
    (tmp_path / "two.txt").write_text(f"{second}\nw o r d\n", encoding="utf-8")
    left, told = wugs("--exclude", tmp_path / "one.txt", "--exclude", tmp_path / "two.txt")
    assert left == rest
    assert "Excluded 2 listed words" in told
    assert "two.txt, line 2" in told


def test_mappings_and_attributes():
    rows = [(word, word + "a", "pl", "f") for word in ("plat", "klat", "flat", "mat")]
    rows += [("slin", "slinu", "pl", "m"), ("lin", "linu", "pl", "m"), ("lat", "lati", "du", "m")]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "mapping", "gender"])
    with mingen_db.build(lexicon, features="ipa", attributes=["gender"]) as grammar:
        with pytest.raises(mingen_db.UsageError, match="--mapping"):
            grammar.wugs("-> a")
        masculine = grammar.wugs("-> a", mapping="pl", attributes={"gender": "m"})
        assert records(masculine) == [("slat", "slata", "near_miss", 0)]
        assert list(grammar.wugs("-> a", mapping="pl", attributes=["gender=f"]).kind) == ["hit"]


def test_what_cannot_be_done_is_said(toy):
    with pytest.raises(mingen_db.UsageError, match=r'"ɪ -> o"\. The nearest: "ɪ → '):
        toy.wugs("ɪ -> o")
    with pytest.raises(mingen_db.UsageError, match="--syllables must be 1,"):
        toy.wugs("ɪ -> u", syllables=2)
    with (
        build_pairs([("tat", "tata")]) as bare,
        pytest.raises(mingen_db.DataError, match="features"),
    ):
        bare.wugs("-> a")
    with build_pairs([("tat", "tata")], features="ipa") as lone:
        with pytest.warns(mingen_db.MingenWarning, match="No new word"):
            assert lone.wugs("-> a").empty
        assert lone.notes[0] == "Vowels (+syl): a"
