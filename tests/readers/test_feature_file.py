import io
import sys

import pandas as pd
import pytest

from mingen_db.phonetics.ipa_chart import chart_text

LEXICON = "input\toutput\nta\ttad\n"
CLEAN = "segment\tsyl\tvoice\thigh\nt\t-\t-\t0\nd\t-\t+\t0\na\t+\t+\t-\ni\t+\t+\t+\n"
PHOIBLE = """InventoryID,Glottocode,GlyphID,Phoneme,Allophones,Marginal,SegmentClass,syl,voice,high
1,abcd1234,0074,t,t tʰ,NA,consonant,-,-,0
1,abcd1234,0064,d,d,FALSE,consonant,-,+,"+,-"
1,abcd1234,0061,a,NA,FALSE,vowel,+,+,-
1,abcd1234,0069,i,i,TRUE,vowel,+,+,+
2,efgh1234,0069,i,i,FALSE,vowel,+,+,+
"""
LAYOUTS = {
    "empty corner": CLEAN.replace("segment", ""),
    "no corner": CLEAN.replace("segment\t", ""),
    "panphon": CLEAN.replace("segment", "ipa").replace("\t", ","),
    "phoible": PHOIBLE,
    "true minus": CLEAN.replace("-", "−"),
    "en dash": CLEAN.replace("-", "–"),
    "blank for zero": CLEAN.replace("0", ""),
    "numbers": CLEAN.replace("-", "-1").replace("+", "1"),
    "title": "My features\n\n" + CLEAN,
    "description": CLEAN.replace("\n", "\tsome words\n"),
    "utf-16": CLEAN.encode("utf-16"),
}


@pytest.fixture
def table(read, write):
    return lambda text, name="f.tsv": read(LEXICON, features=write(text, name)).features


def test_every_row_is_kept_with_its_signs(table):
    features = table(CLEAN)
    assert (features.names, features.signed) == (("syl", "voice", "high"), True)
    assert features.vectors == {
        "t": (0, 0, None),
        "d": (0, 1, None),
        "a": (1, 1, 0),
        "i": (1, 1, 1),
    }


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_equals_its_clean_twin(table, layout):
    assert table(LAYOUTS[layout]) == table(CLEAN)


def test_a_dataframe_and_standard_input(read, table, monkeypatch):
    frame = pd.read_csv(io.StringIO(CLEAN), sep="\t")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CLEAN.encode())))
    for features in (frame, frame.set_index("segment").rename_axis(None), "-"):
        assert read(LEXICON, features=features).features == table(CLEAN)


def test_panphons_own_file(read, write):
    lexicon = read("input\toutput\nt͡ʃʰa\tt͡ʃʰaː\n", features=write(chart_text(), "ipa_all.csv"))
    assert lexicon.lexemes[0].output == ("t͡ʃʰ", "aː")
    assert len(lexicon.features.names) == 24


def test_ones_and_zeros_are_plus_and_minus(table):
    features = table("\tsyl\tliquid\nt\t0\t0\nd\t0\t1\na\t1\t0\n")
    assert features.signed
    assert features.vectors == {"t": (0, 0), "d": (0, 1), "a": (1, 0)}


def test_a_fea_file_has_scales_short_names_and_a_placeholder(table):
    features = table(
        "ASCII\tSeg.\tsonority\tstrident\n\t\tson\tstrid\n"
        "1\tt\t0\t0\n1\td\t1\t-1\n97\ta\t4\t-1\n126\t~\t0\t0\n",
        "f.fea",
    )
    assert (features.names, features.signed) == (("son", "strid"), False)
    assert features.vectors == {"t": (0, 0), "d": (1, None), "a": (4, None)}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (CLEAN.replace("d\t-", "d\t="), 'line 3: "=" is not a value of "syl"'),
        (CLEAN.replace("d\t-\t", "d\t"), "line 3: has 2 values for 3 features"),
        (CLEAN.replace("d\t-", "d\t-\t-"), "line 3: has 5 cells"),
        (CLEAN + "t\t+\t+\t+\n", 'line 6: "t" has other values on line 2'),
        (CLEAN + "\t+\t+\t+\n", "line 6: this row has no symbol"),
        (CLEAN.replace("high", "syl"), 'repeats the name "syl"'),
        (CLEAN.partition("\n")[2], "not a feature table"),
        (LEXICON, "not a feature table"),
    ],
)
def test_a_faulty_table_is_refused(refusal, write, text, expected):
    message = refusal(LEXICON, features=write(text, "f.tsv"))
    assert message.startswith("f.tsv")
    assert expected in message


def test_one_error_lists_every_symbol_without_features(refusal, write):
    message = refusal(
        LEXICON + "ga\tgad\ngi\tgiŋ\n", features=write(CLEAN + "ɡ\t-\t+\t+\n", "f.tsv")
    )
    assert "g (U+0067), first on line 3; is it meant for ɡ (U+0261)?" in message
    assert "ŋ (U+014B), first on line 4" in message
