"""Checks on the shipped English files. They need none of the packages that make them."""

import csv
import unicodedata
from pathlib import Path

import pytest

ENGLISH = Path(__file__).resolve().parents[2] / "data" / "english"


def read(name):
    with (ENGLISH / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


@pytest.fixture(scope="module")
def lexicon():
    return read("lexicon.tsv")


@pytest.fixture(scope="module")
def features():
    return {row.pop("segment"): row for row in read("features.tsv")}


def pairs_of(lexicon, verb):
    return {(row["input"], row["output"]) for row in lexicon if verb in row["spelling"].split("/")}


def test_lexicon_is_large_normalised_and_free_of_repeats(lexicon):
    assert list(lexicon[0]) == ["input", "output", "spelling", "past_spelling"]
    assert len({row["input"] for row in lexicon}) > 4000
    assert len({(row["input"], row["output"]) for row in lexicon}) == len(lexicon)
    assert all(v and unicodedata.is_normalized("NFC", v) for row in lexicon for v in row.values())


def test_features_cover_the_lexicon_and_one_unseen_segment(lexicon, features):
    used = {segment for row in lexicon for segment in f"{row['input']} {row['output']}".split(" ")}
    assert used == set(features) - {"x"}
    assert "x" in features


def test_segments_are_distinct_and_no_feature_is_constant(features):
    vectors = {tuple(row.values()) for row in features.values()}
    assert len(vectors) == len(features)
    for column in zip(*vectors, strict=True):
        assert set(column) <= set("+-0")
        assert len(set(column)) > 1


def test_sibilants_are_a_natural_class(features):
    members = {s for s, row in features.items() if row["strident"] == row["coronal"] == "+"}
    assert members == {"s", "z", "ʃ", "ʒ", "tʃ", "dʒ"}


@pytest.mark.parametrize(
    ("verb", "stem", "pasts"),
    [
        ("walk", "w ɔ k", ["w ɔ k t"]),
        ("need", "n i d", ["n i d ə d"]),
        ("use", "j u z", ["j u z d"]),
        ("live", "l ɪ v", ["l ɪ v d"]),
        ("protest", "p ɹ ə t ɛ s t", ["p ɹ ə t ɛ s t ə d"]),
        ("sing", "s ɪ ŋ", ["s æ ŋ"]),
        ("cling", "k l ɪ ŋ", ["k l ʌ ŋ"]),
        ("keep", "k i p", ["k ɛ p t"]),
        ("read", "ɹ i d", ["ɹ ɛ d"]),
        ("go", "g oʊ", ["w ɛ n t"]),
        ("hit", "h ɪ t", ["h ɪ t"]),
        ("burn", "b ɝ n", ["b ɝ n d", "b ɝ n t"]),
    ],
)
def test_known_verbs(lexicon, verb, stem, pasts):
    assert pairs_of(lexicon, verb) == {(stem, past) for past in pasts}


@pytest.mark.parametrize("verb", ["be", "can", "shall", "will"])
def test_auxiliaries_are_left_out(lexicon, verb):
    assert not pairs_of(lexicon, verb)


def test_a_past_spelled_with_added_ed_only_adds_a_suffix(lexicon):
    for row in lexicon:
        if row["past_spelling"] in (row["spelling"] + "ed", row["spelling"] + "d"):
            if row["spelling"].endswith("hear"):
                continue
            suffixes = ["ə d"] if row["input"].split()[-1] in ("t", "d") else ["t", "d"]
            assert row["output"] in [f"{row['input']} {suffix}" for suffix in suffixes]
