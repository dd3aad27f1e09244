"""Warnings on test files whose figures would not mean what they seem to."""

import warnings

import pandas as pd
import pytest

import mingen_db
from tests.helpers import EXAMPLE, build_pairs, read_tsv

STEMS = ["bal", "dal", "gol", "bun", "dun", "gom"]
LEXICON = pd.DataFrame({"input": STEMS, "output": [s + "iu"[n % 2] for n, s in enumerate(STEMS)]})
PRODUCED = pd.DataFrame(
    [
        (wug, wug + suffix, suffix, block, count + len(block) * place)
        for place, wug in enumerate(["pal", "tun", "kom"])
        for suffix, count in (("i", 3), ("u", 5))
        for block in ("a", "bb")
    ],
    columns=["input", "output", "suffix", "block", "count"],
)


def warned(phrase, function, *arguments, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        function(*arguments, **options)
    return [str(own.message) for own in caught if phrase in str(own.message)]


def analogy(lexicon, responses, **options):
    return mingen_db.compare(lexicon, responses, features="none", models="analogical", **options)


@pytest.fixture(scope="module")
def spelled():
    with build_pairs(LEXICON) as grammar:
        yield grammar


@pytest.fixture(scope="module")
def english(example_file):
    with mingen_db.open(example_file) as grammar:
        yield grammar


def test_groups_that_part_the_outputs_of_a_wug(spelled):
    def parted(table, **options):
        return warned("parts the outputs", spelled.evaluate, table, **options)

    (warning,) = parted(PRODUCED, productions=True, group_column="suffix")
    assert '3 of 3 wugs, first "pal"' in warning
    trials = pd.DataFrame({"input": "pal", "output": ["pali", "pali", "palu"], "who": [1, 2, 3]})
    assert parted(trials, productions=True, group_column="who")
    assert not parted(PRODUCED, productions=True, group_column="block")
    assert not parted(PRODUCED, productions=True, group_column="input")
    assert not parted(PRODUCED, rating_column="count", group_column="suffix")


def test_compare_warns_of_parted_wugs_and_of_known_items(cli, tmp_path):
    files = tmp_path / "lexicon.csv", tmp_path / "produced.csv"
    LEXICON.to_csv(files[0], index=False)
    PRODUCED.replace("^tun", "dun", regex=True).to_csv(files[1], index=False)
    options = ["--features", "none", "--models", "analogical", "--group-column", "suffix"]
    said = cli("compare", *files, *options).stderr
    assert "Warning: --group-column parts the outputs of 3 of 3 wugs" in said
    assert (
        'Warning: Already in the lexicon: 1 of 3 items, first "dun" (produced.csv, line 6)' in said
    )


def test_an_item_is_known_only_in_its_own_mapping():
    lexicon = LEXICON.assign(mapping=["a", "b"] * 3)
    items = pd.DataFrame({"input": ["bal", "dal", "gol", "pal"], "output": "balu", "mapping": "a"})
    (warning,) = warned("in the lexicon:", analogy, lexicon, items)
    assert "2 of 4 items" in warning


def test_spelled_words_and_a_transcribed_lexicon(english, cli):
    verbs = read_tsv(EXAMPLE / "lexicon.tsv")[::200]
    pairs = pd.DataFrame({"input": verbs.spelling, "output": verbs.past_spelling})
    for ask in english.evaluate, english.rate, english.predict:
        (warning,) = warned("seem to be", ask, pairs)
        assert 'in spelling, as "abandon"' in warning
        assert "the lexicon in transcription" in warning
    assert "seem to be in spelling" in cli("predict", english.path, "walk", "cry", "jump").stderr
    plain = ["lift", "hunt", "sift", "limp", "split", "spin", "fill", "hum", "kiss", "pick"]
    assert warned("seem to be in spelling", english.predict, plain)
    assert not warned("seem to be", english.predict, plain[:-1])


@pytest.mark.parametrize("words", [["bʌn", "dɪl", "ɡɔm"], ["bVn", "dIl", "g@m"]])
def test_transcribed_words_and_a_spelled_lexicon(words):
    pairs = pd.DataFrame({"input": words, "output": [word + "i" for word in words]})
    (warning,) = warned("seem to be", analogy, LEXICON, pairs)
    assert "in transcription, as" in warning
    assert 'the lexicon in spelling, as "bal" is. 3 of 3' in warning


def test_ordinary_wugs_pass_for_neither(english, spelled):
    for words in ["blik", "snup", "flit"], ["grik", "glid", "drup"], ["bɑx", "lɔx", "pyt"]:
        assert not warned("seem to be", english.predict, words)
    for words in ["baʃ", "duʒ", "boʃ"], ["Wex", "Zirp", "Käst"]:
        assert not warned("seem to be", spelled.predict, words)
