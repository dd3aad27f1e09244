"""Hangul is read as letters, and written as syllables."""

import unicodedata

import pandas as pd
import pytest

import mingen_db
from mingen_db.models.building import sort_options
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import build_pairs, records, rows_of

pytestmark = pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")

# The future ends in ㄹ, which closes the stem's last syllable. No two stems end alike.
FUTURES = {
    "가다": "갈",
    "보다": "볼",
    "주다": "줄",
    "마시다": "마실",
    "배우다": "배울",
    "타다": "탈",
}
PAIRS = list(FUTURES.items())
WUG, GOLD = "바수다", "바술"


def letters(text):
    return unicodedata.normalize("NFD", text)


def table_of(symbols):
    """Only a vowel on its own is syllabic."""
    signs = ["+" if "\u1161" <= symbol <= "\u1175" else "-" for symbol in sorted(set(symbols))]
    return pd.DataFrame({"segment": sorted(set(symbols)), "syllabic": signs})


SYLLABLES = table_of("".join(map("".join, PAIRS)))
LETTERS = table_of(letters("".join(SYLLABLES.segment)))


def read(pairs, **options):
    frame = pd.DataFrame(pairs, columns=["input", "output"])
    return sort_options(frame, options).read(frame)


@pytest.mark.parametrize("model", ["wilson-li", "albright-hayes", "extended", "slots"])
def test_syllables_stay_whole_only_if_spaces_or_the_features_say_so(model):
    for options in ({}, {"features": "none"}, {"features": LETTERS}):
        assert read(PAIRS, model=model, **options).lexemes[0].output == tuple(letters("갈"))
    assert read(PAIRS, model=model, features=SYLLABLES).lexemes[0].input == ("가", "다")
    spaced = [tuple(map(" ".join, pair)) for pair in PAIRS]
    assert read(spaced, model=model, spaced=True).lexemes[0].input == ("가", "다")


def test_only_hangul_is_taken_apart_and_illicit_sequences_are_too(tmp_path):
    (tmp_path / "illicit.txt").write_text("가다\n", encoding="utf-8")
    lexicon = read([*PAIRS, ("ɛ̃가\u302e", "ɛ̃갈")], illicit=tmp_path / "illicit.txt")
    assert lexicon.lexemes[-1].input == ("ɛ̃", *letters("가"), "\u302e")
    assert lexicon.illicit == [tuple(letters("가다"))]


@pytest.fixture(scope="module", params=["wilson-li", "albright-hayes", "extended"])
def grammar(request):
    with build_pairs(PAIRS, model=request.param) as built:
        yield built


@pytest.mark.slow
def test_every_command_takes_and_gives_syllables(grammar, cli):
    best = grammar.predict(WUG).iloc[0]
    assert (best.input, best.output) == (WUG, GOLD)
    assert grammar.explain(WUG).output[0] == GOLD
    assert rows_of(cli("predict", grammar.path, letters(WUG)).stdout)[0]["output"] == GOLD
    pair = pd.DataFrame({"input": [WUG], "output": [GOLD]})
    assert grammar.rate(pair).score[0] == best.score > 0
    assert dict(records(grammar.evaluate(pair)))["accuracy"] == 1
    assert grammar.invert(GOLD).input[0] == WUG
    assert records(grammar.query("SELECT input, output FROM lexemes")) == PAIRS


@both_versions
@pytest.mark.slow
def test_the_macros_take_and_give_syllables(grammar, version):
    statements = [
        f"SELECT output FROM inflect('{WUG}') WHERE rank = 1",
        f"SELECT input FROM invert('{GOLD}') WHERE rank = 1",
        "SELECT input FROM inflect('가\u302e다') WHERE rank = 1",
    ]
    assert run_bare(version, grammar.path, statements) == [[[GOLD]], [[WUG]], [["가\u302e다"]]]


@pytest.mark.slow
def test_a_transducer_reads_and_writes_letters(grammar):
    pynini = pytest.importorskip("pynini")
    fst = grammar.to_fst()
    symbols = fst.input_symbols()
    outputs = pynini.accep(" ".join(letters(WUG)), token_type=symbols) @ fst
    assert pynini.shortestpath(outputs).string(symbols) == " ".join(letters(GOLD))


@pytest.mark.slow
def test_wugs_are_made_of_letters():
    with build_pairs(PAIRS, features=LETTERS) as built:
        wugs = built.wugs("다 -> ᆯ")
        assert "조다" not in set(
            built.wugs("다 -> ᆯ", exclude=pd.DataFrame({"input": ["조다"]})).input
        )
    assert ("조다", "졸") in records(wugs[["input", "output"]])


@pytest.mark.slow
def test_a_table_of_syllables_gives_rules_about_syllables():
    pairs = [(stem, stem + "가") for stem in FUTURES]
    with build_pairs(pairs, features=SYLLABLES) as built:
        assert built.predict("보타다").output[0] == "보타다가"
        assert set(built.query("FROM segments").segment) == set(SYLLABLES.segment)


@pytest.mark.slow
def test_studies_name_words_by_their_syllables():
    lexicon = pd.DataFrame(PAIRS, columns=["input", "output"])
    assert set(mingen_db.crossval(lexicon, folds=2, by="word").lexeme) == set(lexicon.input)
    test = pd.DataFrame({"input": [WUG], "output": [GOLD]})
    assert set(records(mingen_db.compare(lexicon, test, by="neighbour").iloc[:, 3:5])) <= set(PAIRS)


@pytest.mark.slow
def test_bases_finds_one_change_between_two_cells():
    table = pd.DataFrame(PAIRS, columns=["plain", "future"])
    with mingen_db.bases(table, features="none") as built:
        assert list(built.bases().accuracy) == [1, 1]
        assert built.predict(WUG, mapping="plain → future").output[0] == GOLD
