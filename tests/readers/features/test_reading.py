import io
import json
import sys

import pandas as pd
import pytest

import mingen_db
from mingen_db.errors import DataError
from mingen_db.phonetics.ipa_chart import chart_text
from tests.readers.paradigms.helpers import read as read_paradigms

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
    "symbols last": "syl,voice,high,segment\n0,0,,t\n0,1,,d\n1,1,0,a\n1,1,1,i\n",
    "NA for zero": CLEAN.replace("0", "NA"),
    "dashes for no remark": "segment\tsyl\tvoice\thigh\tnotes\n"
    + CLEAN.partition("\n")[2].replace("\n", "\t-\n").replace("\t-\n", "\trare\n", 1),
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
    assert features.placeholder == (0, 0)


def test_a_tilde_is_a_segment_in_any_other_table(table):
    features = table(CLEAN + "~\t-\t-\t-\n")
    assert (features.vectors["~"], features.placeholder) == ((0, 0, 0), None)


@pytest.mark.parametrize("title", ["", "Made in R\n"])
@pytest.mark.parametrize("blank", ["NA", "", "n/a"])
@pytest.mark.parametrize("first", ["0,{0},{0}", "{0},{0},{0}"])
def test_a_first_row_with_few_values_is_a_segment(table, title, blank, first):
    rows = f"t,tee,stop,{first}\nd,dee,stop,0,{{0}},1\na,ah,vowel,1,0,1\n".format(blank)
    features = table(f"{title}segment,label,manner,syl,high,voice\n{rows}")
    assert features.names == ("syl", "high", "voice")
    assert features.vectors == {
        "t": (0 if first[0] == "0" else None, None, None),
        "d": (0, None, 1),
        "a": (1, 0, 1),
    }


def test_na_may_name_a_feature_or_stand_beside_short_names(table):
    assert table(CLEAN.replace("high", "NA")).names == ("syl", "voice", "NA")
    fea = "ASCII,Seg.,sonority,voice\nNA,NA,son,voi\n1,t,0,NA\n2,d,1,1\n3,a,4,1\n"
    assert table(fea, "f.fea").names == ("son", "voi")


def with_column(cells, name="extra", text=CLEAN):
    lines = zip(text.splitlines(), [name, *cells.split(" ")], strict=True)
    return "".join(f"{line}\t{cell}\n" for line, cell in lines)


@pytest.mark.parametrize("text", [CLEAN, LAYOUTS["numbers"]])
@pytest.mark.parametrize("cells", ["- d ɑ ɪ", "t + ɑ ɪ", "t d 1 I", "- - open close", "- C C C"])
def test_a_description_is_left_out_though_a_cell_looks_like_a_value(
    read, write, table, text, cells
):
    lexicon = read(LEXICON, features=write(with_column(cells, text=text), "g.tsv"))
    assert lexicon.features == table(CLEAN)
    assert 'g.tsv: not read as features: "extra".' in lexicon.notes


@pytest.mark.parametrize(
    ("cells", "values", "reading"),
    [
        ("0 2 2 +", [0, 2, 2, 1], "a scale, with 0 as the point 0, + as the point 1"),
        ("- + 2 NA", [0, 1, 2, None], "a scale, with - as the point 0, + as the point 1"),
        ("- 0 + 2", [0, None, 1, 2], "a scale, with - as the point 0, 0 as no value, + as"),
        ("- 0 1 2", [None, 0, 1, 2], "a scale, with - as no value, 0 as the point 0"),
        ("-1 1 2 3", [None, 1, 2, 3], "a scale, with -1 as no value"),
        ("0 0 1 1", [0, 0, 1, 1], "signs, with 1 as + and 0 as -"),
        ("0 -1 1 1", [None, 0, 1, 1], "signs, with 1 as +, -1 as - and 0 as no value"),
    ],
)
def test_numbers_among_signs(read, write, table, cells, values, reading):
    lexicon = read(LEXICON, features=write(with_column(cells), "g.tsv"))
    vectors = lexicon.features.vectors
    assert [vector[-1] for vector in vectors.values()] == values
    assert {symbol: vector[:-1] for symbol, vector in vectors.items()} == table(CLEAN).vectors
    assert f'read "extra" as {reading}' in " ".join(lexicon.notes)


def test_a_scale_among_signs_is_shown_in_numbers(write):
    features = write("\tsyl\topen\nt\t-\t0\nd\t-\t+\nh\t-\t2\na\t+\t2\n", "f.tsv")
    lexicon = write("input\toutput\nta\ttad\nah\tahd\n")
    with mingen_db.build(lexicon, features=features) as grammar:
        shown = grammar.query("SELECT feature, value FROM features WHERE segment IN ('d', 'h')")
        assert list(shown.feature + shown.value) == ["syl-", "open1", "syl-", "open2"]
        assert "∅ → d / X [open=2] _ ⋉" in list(grammar.query("FROM rules").notation)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (CLEAN.replace("d\t-", "d\t="), 'line 3: "=" is not a value of "syl"'),
        (CLEAN.replace("t\t-", "t\tx"), 'line 2: "x" is not a value of "syl"'),
        ("\tsyl\thigh\nt\to\tNA\nd\t0\tNA\na\t1\t0\n", 'line 2: "o" is not a value of "syl"'),
        (with_column("- - - plus"), 'line 5: "plus" is not a value of "extra"'),
        (with_column("+ o o o"), 'line 3: "o" is not a value of "extra"'),
        (with_column("+ - 1 -"), 'line 4: "1" is not a value of "extra"'),
        (with_column("0 1 + 2"), 'line 4: "+" is not a value of "extra"'),
        (with_column("0 1 2 e"), 'line 5: "e" is not a value of "extra"'),
        ("ASCII,Seg.,son,lab\n1,t,0,-\n2,d,1,-1\n3,a,2,1\n", 'line 2: "-" is not a value'),
        (CLEAN.replace("d\t-\t", "d\t"), "line 3: has 2 values for 3 features"),
        (CLEAN.replace("d\t-", "d\t-\t-"), "line 3: has 5 fields"),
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


def numbered(minus, blank, names="syl\tvoice\thigh"):
    rows = CLEAN.partition("\n")[2].translate(str.maketrans({"+": "1", "-": minus, "0": blank}))
    return f"segment\t{names}\n{rows}"


@pytest.mark.parametrize("names", ["syl\tvoice\thigh", "a\tb\tc"])
@pytest.mark.parametrize(("minus", "blank"), [("0", "-1"), ("-1", "0")])
def test_two_valued_columns_show_what_minus_one_means(table, minus, blank, names):
    assert table(numbered(minus, blank, names)).vectors == table(CLEAN).vectors


def test_a_feature_with_only_a_plus_does_not_decide(table):
    features = table("\tsyl\tlabial\tdorsal\nt\t-1\t0\t0\nd\t-1\t1\t0\na\t1\t0\t1\n")
    assert features.vectors["d"] == (0, 1, None)


@pytest.mark.parametrize(
    "text",
    [
        "\tvoice\thigh\nt\t0\t-1\nd\t1\t0\na\t-1\t1\n",
        "\tvoice\tsyl\nt\t0\t-1\nd\t1\t-1\na\t1\t1\n",
        "\tvoice\tV\nt\t0\t-1\nd\t1\t-1\na\t1\t1\n",
        "\tlabial\thigh\nt\t0\t-1\nd\t1\t0\na\t0\t1\n",
    ],
)
def test_a_doubtful_minus_one_needs_the_option(read, refusal, write, text):
    path = write(text, "f.tsv")
    assert "line 2: cannot tell whether -1 or 0" in refusal(LEXICON, features=path)
    for meaning, vector in (("minus", (None, 0)), ("unspecified", (0, None))):
        assert read(LEXICON, features=path, minus_one=meaning).features.vectors["t"] == vector


def test_minus_one_is_not_minus_on_a_scale(refusal, write):
    path = write("\tson\nt\t-1\nd\t1\na\t4\n", "f.tsv")
    assert "Leave out --minus-one" in refusal(LEXICON, features=path, minus_one="minus")


def test_the_option_reaches_the_sounds_of_a_package(write):
    write("sound_id,voice,high\nt,0,-1\nd,1,0\na,-1,1\n", "sounds.csv")
    write("form_id,lexeme,cell,phon_form\n1,ta,sg,t a\n2,ta,pl,t a d\n", "forms.csv")
    resources = [{"name": name, "path": f"{name}.csv"} for name in ("forms", "sounds")]
    package = write(json.dumps({"resources": resources}), "toy.package.json")
    with pytest.raises(DataError, match="Pass --minus-one"):
        read_paradigms(package, reading={})
    lexicon = read_paradigms(package, reading={"minus_one": "unspecified"})
    assert lexicon.features.vectors["t"] == (0, None)


@pytest.mark.parametrize("reading", [[], ["--paradigms"]])
def test_the_option_reaches_induce(cli, write, tmp_path, reading):
    features = write("segment,voice,high\nt,0,-1\nd,1,0\na,-1,1\n", "sounds.csv")
    words = write("lexeme,sg,pl\none,ta,tad\ntwo,da,dad\n" if reading else "ta\ntad\n")
    induce = ["induce", words, "-o", tmp_path / "toy.duckdb", "--features", features, *reading]
    assert "Pass --minus-one" in cli(*induce).stderr
    result = cli(*induce, "--minus-one", "unspecified", "--steps", 0, "--restarts", 1)
    assert result.exit_code == 0
    assert "0 as - and -1 as no value" in result.stderr
