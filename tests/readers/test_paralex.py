import json

import pytest

from mingen_db.errors import DataError
from mingen_db.readers.layouts import ParadigmOptions
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms import read_paradigms


def read(source, attributes=(), reading=None, **options):
    reading = ReadOptions(**({"features": "none"} if reading is None else reading))
    return read_paradigms(source, reading, ParadigmOptions(**options), attributes)


def forms(lexicon):
    rows = zip(lexicon.extras["lexeme"], lexicon.lexemes, strict=True)
    return [(lexeme, row.mapping, "".join(row.input)) for lexeme, row in rows]


@pytest.fixture
def file(tmp_path):
    def write(text, name="table.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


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
