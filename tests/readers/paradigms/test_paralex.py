import hashlib
import json

import pytest

import mingen_db
from mingen_db.errors import DataError, UsageError
from tests.readers.paradigms.helpers import forms, read


@pytest.fixture
def package(file):
    header = "form_id,lexeme,cell,phon_form,orth_form\n"
    file(header + "1,cat,sg,k a t,cat\n2,cat,pl,k a ts,cats\n3,cat,du,#DEF#,#DEF#\n", "one.csv")
    file(
        header + "4,act,sg,a k t,act\n5,act,pl,a k ts,acts\n6,act,pl,a k t a,acta\n"
        "7,act,du,#MISSING#,actae\n",
        "two.csv",
    )
    file(
        "sound_id,label,tier,voice,velar,strident\nk,kay,segmental,0,1,0\na,ah,segmental,1,,\n"
        "t,tee,segmental,0,0,0\nts,tse,segmental,0,0,1\n",
        "sounds.csv",
    )
    file("lexeme_id,gender\ncat,f\nact,n\n", "lexemes.csv")
    paths = {"forms": ["one.csv", "two.csv"], "sounds": "sounds.csv", "lexemes": "lexemes.csv"}

    def write(**changed):
        resources = [{"name": name, "path": path} for name, path in (paths | changed).items()]
        return file(json.dumps({"resources": resources}), "toy.package.json")

    return write


def test_a_paralex_package(package):
    lexicon = read(package().parent, ("gender",), reading={})
    assert [form for _, _, form in forms(lexicon)] == ["kat", "kats", "akt", "akts", "akta"]
    assert lexicon.lexemes[1].input == ("k", "a", "ts")
    assert lexicon.features.names == ("voice", "velar", "strident")
    assert lexicon.features.vectors["a"] == (1, None, None)
    assert lexicon.extras["gender"] == ["f", "f", "n", "n", "n"]
    spelled = read(package(), reading={}, form_column="orth_form")
    assert (forms(spelled)[-1], spelled.features.names) == (("act", "du", "actae"), ())


def test_a_sounds_table_without_features_still_checks_the_forms(package, file):
    file("sound_id,tier\nk,segmental\na,segmental\nt,segmental\n", "plain.csv")
    lexicon = read(package(sounds="plain.csv"), reading={})
    assert lexicon.settings["features"] == "ipa"
    assert 'not in plain.csv: "ts" (line 3)' in " ".join(lexicon.notes)


@pytest.mark.parametrize("path", ["../one.csv", "/one.csv", "C:\\one.csv", None, []])
def test_a_package_reads_only_its_own_folder(package, path):
    with pytest.raises(DataError, match="within the package's folder"):
        read(package(forms=path))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{\n,", "line 2: is not valid JSON"),
        ("[]", "not a Paralex"),
        ('{"resources": []}', "forms"),
    ],
)
def test_a_broken_package(file, text, message):
    with pytest.raises(DataError, match=message):
        read(file(text, "bad.json"))


HEADER = "form_id,lexeme,cell,phon_form\n"
CAT = "1,cat,sg,k a t\n2,cat,pl,k a t a\n"
ACT = "3,act,sg,a k t\n4,act,pl,a k t a\n"
PLAIN = [("cat", "sg", "kat"), ("cat", "pl", "kata"), ("act", "sg", "akt"), ("act", "pl", "akta")]


@pytest.fixture
def declared(file, tmp_path):
    """A package in which each resource is given as its files' contents and its properties."""

    def write(**tables):
        resources = [{"path": "README.md"}]
        for name, (parts, properties) in ({"forms": ([HEADER + CAT + ACT], {})} | tables).items():
            paths = [f"{name}{number}.csv" for number in range(len(parts))]
            for path, part in zip(paths, parts, strict=True):
                (tmp_path / path).write_bytes(part.encode() if isinstance(part, str) else part)
            resources.append({"name": name, "path": paths} | properties)
        return file(json.dumps({"resources": resources}), "toy.package.json")

    return write


FIELDS = {"fields": [{"name": name} for name in HEADER.strip().split(",")]}


@pytest.mark.parametrize(
    ("parts", "properties"),
    [
        ([HEADER + CAT, ACT], {}),
        ([HEADER + CAT, HEADER + ACT], {"path": "forms0.csv", "extrapaths": ["forms1.csv"]}),
        ([HEADER + CAT, "form_id,cell,lexeme,phon_form\n3,sg,act,a k t\n4,pl,act,a k t a\n"], {}),
        ([(HEADER + CAT).encode("utf-16"), (HEADER + ACT).encode("utf-16")], {}),
        ([CAT, ACT], {"dialect": {"header": False}, "schema": FIELDS}),
        ([(HEADER + CAT + ACT).replace(",", ":")], {"dialect": {"csv": {"delimiter": ":"}}}),
        ([HEADER + CAT.replace("cat", "'cat'") + ACT], {"dialect": {"quoteChar": "'"}}),
        ([HEADER + "%0,cat,du,k a\n" + CAT + ACT], {"dialect": {"commentChar": "%"}}),
        ([HEADER + CAT + ACT + "5,act,du,?\n"], {"schema": {"missingValues": ["", "?"]}}),
        (
            [HEADER + CAT + ACT + "5,act,du,?\n"],
            {"schema": {"fields": [{"name": "phon_form", "missingValues": [{"value": "?"}]}]}},
        ),
    ],
)
def test_forms_are_read_as_declared(declared, parts, properties):
    assert forms(read(declared(forms=(parts, properties)))) == PLAIN


@pytest.mark.parametrize("actual", ["iso-8859-2", "utf-8"])
def test_a_declared_encoding_holds_unless_the_bytes_are_unicode(declared, actual):
    def encoded(text):
        return [text.replace("k", "č").encode(actual)], {"encoding": "iso-8859-2"}

    sounds = encoded("sound_id,syl\nk,0\nt,0\na,1\n")
    lexicon = read(declared(forms=encoded(HEADER + CAT), sounds=sounds), reading={})
    assert (forms(lexicon)[0][2], lexicon.features.vectors["č"]) == ("čat", (0,))
    assert lexicon.settings["features_sha256"] == hashlib.sha256(sounds[0][0]).hexdigest()


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"forms": ([HEADER + CAT, "lexeme,cell,orth_form\na,sg,a\n"], {})}, "other columns"),
        ({"forms": ([HEADER + CAT], {"encoding": "runes"})}, "unknown encoding"),
        ({"forms": ([HEADER + CAT], {"dialect": {"delimiter": "::"}})}, "dialect"),
        ({"more": ([HEADER + CAT], {"name": "forms"})}, "two resources one name"),
        ({"lexemes": (["lexeme_id,gender\ncat,f\ncat,m\n"], {})}, "line 3: .* another row"),
        ({"sounds": (["sound_id,syl\nk,-\n\nt,x\na,+\n"], {})}, 'sounds0.csv, line 4: "x"'),
    ],
)
def test_faults_in_a_package_are_named(declared, tables, message):
    with pytest.raises(DataError, match=message):
        read(declared(**tables), ("gender",), reading={})


@pytest.mark.parametrize(
    "sounds",
    [
        "sound_id,place,manner\nk,velar,stop\nt,dental,stop\na,-,vowel\n",
        "sound_id,ipa,CLTS_id\nk,k,k\nt,t,t\na,a,a\n",
        "sound_id,PHOIBLE_id,canonical_order,frequency\nk,107,1,9\nt,116,2,9\na,97,3,20\n",
        "sound_id,tier,stress\nk,segmental,\nt,segmental,\na,segmental,\nˈ,stress,1\n",
    ],
)
def test_sounds_that_are_only_described_get_features_as_any_lexicon_does(declared, sounds):
    assert read(declared(sounds=([sounds], {})), reading={}).settings["features"] == "ipa"


@pytest.mark.parametrize(
    "parts",
    [
        ["sound_id,ipa,PHOIBLE_id,syl,high\nˈ,ˈ,712,,\nk,c,99,0,1\nt,t,116,0,\na,ɑ,593,1,0\n"],
        ["syl,high,sound_id\n,,ˈ\n0,1,k\n0,,t\n1,0,a\n"],
        ["sound_id,syl,high\nˈ,,\nk,0,1\n", "sound_id,syl,high\nt,0,\na,1,0\n"],
    ],
)
def test_features_go_by_sound_id_and_may_be_partly_filled(declared, parts):
    features = read(declared(sounds=(parts, {})), reading={}, form_column=4).features
    assert features.names == ("syl", "high")
    assert features.vectors == {"ˈ": (None, None), "k": (0, 1), "t": (0, None), "a": (1, 0)}


def test_spelling_is_used_where_no_form_is_transcribed(declared):
    text = "lexeme,cell,phon_form,orth_form\ngo,sg,#MISSING#,go up\ngo,pl,#MISSING#,goes up\n"
    lexicon = read(declared(forms=([text], {})), reading={})
    assert (lexicon.lexemes[0].input, lexicon.features.names) == (tuple("go up"), ())


def test_frequencies_defective_forms_and_unknown_attributes(declared):
    text = (
        "lexeme,cell,phon_form,frequency,defectiveness_tag\ncat,sg,k a t,0,unused\n"
        "cat,pl,k a t a,1.234,\ncat,du,#DEF#,#DEF#,unused\ncat,tr,k a,,\n"
    )
    lexemes = ["lexeme_id,gender\ncat,#MISSING#\n"], {}
    lexicon = read(declared(forms=([text], {}), lexemes=lexemes), ("gender",))
    assert [row.frequency for row in lexicon.lexemes] == [0, 1.234, None]
    assert lexicon.extras["gender"] == [None] * 3
    assert "1 form with a defectiveness_tag (line 2)" in " ".join(lexicon.notes)


def analysed(rows):
    lines = (f"x,{row.replace(' ', ',')}\n" for row in rows.split(", "))
    return "lexeme,cell,phon_form,analysis_tag\n" + "".join(lines)


TWO = "sg ka broad, sg ke narrow, pl kas broad, pl kes narrow"
CROSSED = "sg ka broad|A, sg ke A|narrow, pl kas broad|A, pl kes A|narrow, sg ko broad|B"


@pytest.mark.parametrize(
    ("rows", "wanted", "used", "kept"),
    [
        (TWO, None, "broad", "ka kas"),
        (TWO, "narrow", "narrow", "ke kes"),
        (TWO + ", du kem narrow", None, "narrow", "ke kes kem"),
        (TWO + ", du km broad|narrow, tr kt ", "narrow", "narrow", "ke kes km kt"),
        (TWO + ", pl kan broad", None, "broad", "ka kas kan"),
        ("sg ka , sg ke deep, pl kas ", None, "none", "ka kas"),
        ("sg ka , sg ke deep, pl kas ", "deep", "deep", "ke kas"),
        ("sg ka NA, sg ke deep, pl kas NA, pl kes deep", "none", "none", "ka kas"),
        ("sg ka , pl kas ", None, None, "ka kas"),
        (CROSSED, None, "narrow", "ke kes"),
        (CROSSED, "broad|A", "A|broad", "ka kas"),
    ],
)
def test_one_analysis_is_used(file, declared, rows, wanted, used, kept):
    for source in (file(analysed(rows)), declared(forms=([analysed(rows)], {}))):
        lexicon = read(source, analysis=wanted)
        assert [form for _, _, form in forms(lexicon)] == kept.split()
        assert lexicon.settings["analysis"] == used
        assert (f'used the analysis "{used}"' in " ".join(lexicon.notes)) == bool(used)


def test_analyses_of_different_lexemes_are_not_rivals(file):
    path = file(analysed("sg ka old, pl kas old") + "y,sg,to,new\ny,pl,tos,new\n")
    assert (len(read(path).lexemes), len(read(path, analysis="new").lexemes)) == (4, 2)
    assert "no lexeme has two analyses" in " ".join(read(path).notes)


def test_an_analysis_that_is_unknown_or_too_wide(file):
    with pytest.raises(UsageError, match="It has broad, narrow"):
        read(file(analysed(TWO)), analysis="deep")
    with pytest.raises(UsageError, match="names none in a column analysis_tag"):
        read(file(HEADER + CAT), analysis="deep")
    assert "differ in their other tags" in " ".join(
        read(file(analysed(CROSSED)), analysis="A").notes
    )


def test_bases_takes_the_analysis_and_the_meaning_of_minus_one(cli, declared, tmp_path):
    sounds = "sound_id,voice,high\nk,0,-1\ns,1,0\ne,-1,1\n"
    package = declared(forms=([analysed(TWO)], {}), sounds=([sounds], {}))
    path = tmp_path / "toy.duckdb"
    bases = ["bases", package, "-o", path, "--analysis", "narrow"]
    assert "Pass --minus-one" in cli(*bases).stderr
    assert "0 as - and -1 as no value" in cli(*bases, "--minus-one", "unspecified").stderr
    with mingen_db.open(path) as grammar:
        assert set(grammar.query("FROM lexemes").input) == {"k e", "k e s"}
        assert list(grammar.query("FROM settings WHERE name = 'analysis'").value) == ["narrow"]
