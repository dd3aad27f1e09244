import unicodedata

import pandas as pd
import pytest

import mingen_db
from mingen_db.phonetics.contrasts import DIACRITIC_NAMES, with_contrasts
from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.ipa import ipa_table, ipa_vector
from mingen_db.phonetics.ipa_chart import DIACRITICS, TONE_ACCENTS, chart, feature_names


def added(table):
    return table.names[len(feature_names()) :]


def test_every_letter_differs_from_itself_with_any_diacritic():
    assert DIACRITIC_NAMES.keys() == DIACRITICS.keys()
    assert set(DIACRITIC_NAMES.values()).isdisjoint(feature_names())
    for letter in (s for s in chart() if len(s) == 1 and s.isalpha()):
        for mark in (*DIACRITICS, *TONE_ACCENTS):
            pair = {s: ipa_vector(s) for s in (letter, unicodedata.normalize("NFC", letter + mark))}
            table = with_contrasts(FeatureTable(feature_names(), pair))
            assert len(set(table.vectors.values())) == 2, pair


@pytest.mark.parametrize(
    ("symbols", "names"),
    [
        ("k kʲ", "palatalized"),
        ("g ɡʲ", "palatalized"),
        ("tʲ tˠ", "palatalized velarized"),
        ("tɕ t͡ɕʲ", "palatalized"),
        ("kʷ kʷʲ", "palatalized"),
        ("aː aːː", "lengthened_2"),
        ("ʰt tʰ", "aspirated pre_aspirated"),
        ("a˥˩ a˩˥", "tone_15 tone_51"),
        ("t tʲ k a ã aː", ""),
        ("g ɡ tʃ t͡ʃ tt tː ŋ̊ ŋ̥ á a˦ ˈa ˌa", ""),
    ],
)
def test_only_a_contrast_that_panphon_loses_adds_a_feature(symbols, names):
    assert added(ipa_table(symbols.split())) == tuple(names.split())


def test_the_feature_holds_for_every_segment_and_for_the_reserve():
    table = ipa_table(["k", "kʲ", "tʲ", "a", "."])
    assert [vector[-1] for vector in table.vectors.values()] == [0, 1, 1, 0, None]
    assert [table.reserve[symbol][-1] for symbol in ("x", "xʲ", "gʲ", "pʲ")] == [0, 1, 1, 1]


def test_a_class_of_palatalized_consonants_reaches_new_ones():
    endings = {"kʲ": "i", "tʲ": "i", "pʲ": "i", "k": "u", "t": "u", "p": "u"}
    rows = [(v + c, v + c + ending) for c, ending in endings.items() for v in "ao"]
    with mingen_db.build(pd.DataFrame(rows, columns=["input", "output"])) as grammar:
        assert "these features were added: palatalized." in " ".join(grammar.notes)
        assert "∅ → i / X [+palatalized] _ ⋉" in list(grammar.query("FROM rules").notation)
        assert list(grammar.predict(["ekʲ", "ek"], top=1).output) == ["ekʲi", "eku"]
