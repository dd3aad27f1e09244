import unicodedata

import pytest

from mingen_db.phonetics.ipa import ipa_table, ipa_vector, is_ipa
from mingen_db.phonetics.ipa_chart import DIACRITICS, chart, feature_names


def values(symbol):
    return dict(zip(feature_names(), ipa_vector(symbol), strict=True))


@pytest.mark.parametrize(
    ("symbol", "listed"),
    [
        ("g", "ɡ"),
        ("gʷ", "ɡʷ"),
        ("ɚ", "ə˞"),
        ("ɝ", "ɜ˞"),
        ("ʧ", "t͡ʃ"),
        ("ʤ", "d͡ʒ"),
        ("tʃ", "t͡ʃ"),
        ("t͜s", "t͡s"),
        ("tsʰ", "t͡sʰ"),
        ("pf", "p͡f"),
        ("kp", "k͡p"),
        ("ç", "c\u0327"),
        ("ã", "a\u0303"),
        ("ŋ̊", "ŋ̥"),
        ("tt", "tː"),
    ],
)
def test_other_spellings_have_the_charts_features(symbol, listed):
    assert ipa_vector(symbol) == chart()[listed]
    assert is_ipa(symbol)


@pytest.mark.parametrize(
    ("symbol", "base", "changes"),
    [
        ("aɪ", "a", {"diph": 1, "diphfront": 1}),
        ("ai̯", "a", {"diph": 1, "diphfront": 1}),
        ("aʊ", "a", {"diph": 1, "diphfront": 0}),
        ("i̯a", "a", {"diph": 1, "diphfront": 1}),
        ("iːə", "iː", {"diph": 1, "diphfront": 0}),
        ("ˈeɪ", "eɪ", {"stress": 1}),
        ("á", "a", {"hitone": values("˦")["hitone"], "hireg": 1}),
        ("a˥", "a", {"hitone": 1, "hireg": 1}),
        ("mb", "b", {"nas": 1}),
        ("ⁿd", "d", {"nas": 1}),
        ("ks", "s", {"cont": 0, "delrel": 1}),
        ("t̚", "t", {}),
    ],
)
def test_complex_segments_are_their_base_with_changes(symbol, base, changes):
    assert values(symbol) == values(base) | changes


def test_marks_and_breaks_have_no_segmental_features():
    assert {name: v for name, v in values("ˈ").items() if v is not None} == {"stress": 1}
    assert set(ipa_vector(".")) == set(ipa_vector(" ")) == {None}


def test_a_cluster_has_what_its_parts_share_and_is_no_sign_of_ipa():
    assert (values("st")["cor"], values("st")["cont"]) == (1, None)
    assert not any(map(is_ipa, ("st", "sh", "ah", "walk")))


@pytest.mark.parametrize("symbol", ["A", "ß", "ş", "a1", "'", "ʰ", "\u0361", "ж"])
def test_what_is_not_ipa_has_no_features(symbol):
    assert ipa_vector(symbol) is None


def test_diacritics_do_what_they_do_in_the_chart():
    marked = [s for s in chart() if len(s) == 2 and s[0] in chart() and s[1] in DIACRITICS]
    # Dentals are letters of their own in the chart, and not derived.
    derived = [symbol for symbol in marked if symbol[1] != "\N{COMBINING BRIDGE BELOW}"]
    assert len(derived) > 1000
    exceptions = [s for s in derived if values(s) != values(s[0]) | DIACRITICS[s[1]]]
    assert len(exceptions) < len(derived) / 100


def test_the_reserve_is_the_rest_of_the_chart():
    table = ipa_table(["t", "aɪ"])
    assert list(table.vectors) == ["t", "aɪ"]
    assert {"x", "g", "ɚ", "ʧ", "ˈ", "dʒ", "ã", "oʊ", "ˈeɪ"} <= set(table.reserve)
    assert table.reserve.keys().isdisjoint(table.vectors)
    assert len(table.reserve) < 10_000
    for symbol, vector in table.reserve.items():
        assert unicodedata.is_normalized("NFC", symbol)
        assert vector == ipa_vector(symbol)
