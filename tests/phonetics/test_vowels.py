import pytest

from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.vowels import find_vowels


def vowels(words):
    forms = [tuple(word) for word in words]
    return find_vowels(FeatureTable((), dict.fromkeys(set().union(*forms), ())), forms)


def alternating(consonants, between):
    return [(c, v, d, v) for c in consonants for d in consonants for v in between]


@pytest.mark.parametrize("other", [*"’ʼʻ'·‐٣7 ː\u200c\u0361\u0301"])
@pytest.mark.parametrize(("consonants", "letters"), [("ptkms", "aə"), ("пткмс", "ао")])
def test_only_a_letter_is_a_vowel(consonants, letters, other):
    assert vowels(alternating(consonants, letters + other)) == set(letters)


@pytest.mark.parametrize(
    ("consonants", "signs"),
    [("كتبدر", "\u064e\u0650"), ("כתבדר", "\u05b7\u05b4"), ("कतबदर", "\u093e\u0941")],
)
def test_a_scripts_vowel_signs_are_vowels(consonants, signs):
    assert vowels(alternating(consonants, signs)) == set(signs)


def test_a_segment_goes_by_its_letter_and_not_by_a_mark_before_it():
    assert vowels(alternating(["t", "k", "ⁿd", "ˈs"], ["a", "ˈa"])) == {"a", "ˈa"}


def test_features_may_make_any_symbol_a_vowel():
    table = FeatureTable(("syllabic",), {"t": (0,), "@": (1,), "1": (1,)})
    assert find_vowels(table, [("t", "@", "1")]) == {"@", "1"}
