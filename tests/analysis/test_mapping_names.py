"""A mapping answers to any spelling of its name, in the commands and the macros of every model."""

import random
import unicodedata
from contextlib import nullcontext

import pandas as pd
import pytest

import mingen_db
from mingen_db.errors import UsageError
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import records, rows_of
from tests.slot_languages import Language

STEMS = ["kal", "mit", "sun", "por", "lek", "dum", "nis", "tob"]
ENDINGS = {
    "N;NOM/ACC;SG": "as",
    "N;NOM/ACC;PL": "imas",
    "N;(non)NOM;SG": "ut",
    "N;VOC;SG": "o",
    "Case=Dat,Gen|Number=Dual": "aw",
    "réel": "ek",
}
SPELLINGS = {
    "N;SG;ACC": "as",
    "{ACC/NOM}|PL|N": "imas",
    " N;non{NOM};SG": "ut",
    "Number=Dual|Case=Gen": "aw",
    unicodedata.normalize("NFD", "réel"): "ek",
}


def lexicon_of(endings, stems=STEMS):
    rows = [(stem, stem + ending, tag) for stem in stems for tag, ending in endings.items()]
    return pd.DataFrame(rows, columns=["input", "output", "mapping"])


@pytest.fixture(scope="module", params=["slots", "wilson-li", "extended"])
def path(request, built):
    return built(lexicon_of(ENDINGS), model=request.param, features="none")


@pytest.mark.slow
def test_the_commands_take_any_spelling(path, cli):
    test = lexicon_of(SPELLINGS, ["bul"])
    with mingen_db.open(path) as grammar:
        assert list(grammar.predict(test[["input", "mapping"]], top=1).output) == list(test.output)
        assert dict(records(grammar.evaluate(test)))["accuracy"] == 1
        assert grammar.explain("bul", mapping="N;SG;ACC").output[0] == "bulas"
    run = cli("predict", path, "bul", "--mapping", " Number=Dual|Case=Dat", "--top", 1)
    assert ([row["output"] for row in rows_of(run.stdout)], run.stderr) == (["bulaw"], "")


@both_versions
@pytest.mark.slow
def test_the_macros_take_any_spelling_and_no_other(path, version):
    asked = SPELLINGS | {"XYZ": "", "N;*": ""}
    rows = ", ".join(f"({n}, '{tag}', 'bul{end}')" for n, (tag, end) in enumerate(asked.items()))
    words = f"(VALUES {rows}) AS w (place, tag, form)"
    inflected, rated = run_bare(
        version,
        path,
        [
            f"SELECT output FROM {words}, inflect('bul', mapping := tag) "
            "WHERE rank = 1 AND output <> '' ORDER BY place",
            f"SELECT score FROM {words}, rate('bul', form, mapping := tag) ORDER BY place",
        ],
    )
    test = lexicon_of(SPELLINGS, ["bul"])
    assert [form for (form,) in inflected] == list(test.output)
    with mingen_db.open(path) as grammar:
        assert [score for (score,) in rated] == list(grammar.rate(test).score)
    assert min(rated) > [0.5]


@pytest.mark.slow
def test_items_go_by_the_features_that_the_test_file_gives(path):
    test = lexicon_of({"N;NOM;SG": "as", "SG;NOM;N": "az", "N;ACC;SG": "am"}, ["kum"])
    with mingen_db.open(path) as grammar:
        found = dict(records(grammar.evaluate(test)))
    assert (found["items"], found["accuracy"]) == (2, 0.5)


@pytest.mark.slow
def test_slots_takes_no_label_apart():
    endings = {"present/past": "a", "1.sg.3.pl": "ni", "3.sg.1.pl": "wa", "1.2": "o", "2.1": "u"}
    with mingen_db.build(lexicon_of(endings), model="slots", features="none") as grammar:
        test = lexicon_of(endings, ["kum"])
        assert list(grammar.predict(test[["input", "mapping"]], top=1).output) == list(test.output)
        with pytest.raises(UsageError, match="knows no feature of the tag present"):
            grammar.predict("kum", mapping="present")


@pytest.mark.slow
def test_a_wildcard_names_the_tags_with_its_features(path):
    with mingen_db.open(path) as grammar:
        rows = grammar.predict("bul", mapping="NOM;*", top=1)
        assert list(rows.output) == ["bulimas", "bulas"]
        with pytest.raises(UsageError, match="No tag of the lexicon has all of"):
            grammar.predict("bul", mapping="VOC;PL;*")


def test_a_tag_that_slots_cannot_read_gets_no_output(slots_file):
    words = pd.DataFrame({"input": "dek", "mapping": ["XYZ", "N;ACC;PL"]})
    with mingen_db.open(slots_file) as grammar:
        with pytest.warns(UserWarning, match="no mapping XYZ, so its words get no output"):
            assert list(grammar.predict(words, top=1).output) == ["", "dekleri"]
        sql = "FROM unnest(['XYZ', 'N;*', '']) AS t (tag), inflect('dek', mapping := tag)"
        assert grammar.query(sql).empty


@pytest.mark.slow
def test_slots_composes_a_tag_from_one_value_of_a_feature():
    endings = {"Case=Acc,Nom|Number=Sing": "as", "Case=Gen|Number=Sing": "ut"}
    endings |= {"Case=Gen|Number=Plur": "imut", "Case=Loc|Number=Plur": "imo"}
    endings |= {"Case=Loc|Number=Sing": "o"}
    with mingen_db.build(lexicon_of(endings), model="slots", features="none") as grammar:
        assert grammar.predict("kal", mapping="Case=Nom|Number=Plur").output[0] == "kalimas"
        sure = grammar.predict("kal", mapping="Case=Gen|Number=Sing")
        with pytest.warns(UserWarning, match="at most one of its values gets a morph"):
            unsure = grammar.predict("kal", mapping="Case=Gen,Loc|Number=Sing")
        assert unsure.output[0] == sure.output[0] == "kalut"
        assert unsure.probability[0] < 0.6 * sure.probability[0]
        assert "Nom" not in set(grammar.query("FROM slots").feature)


@pytest.mark.slow
def test_every_part_of_speech_is_a_class():
    classes = ["CLF", "COMP", "CONJ", "PART", "INTJ", "CCONJ", "SCONJ", "pos=V"]
    tags = [f"{name};PL" for name in classes] + ["N;PART", "ADJ;COMP", "nom.sg.n", "part;sg"]
    with mingen_db.build(lexicon_of(dict.fromkeys(tags, "a"), STEMS[:2]), model="slots") as grammar:
        found = grammar.query("SELECT mapping, part_of_speech FROM _store.tag_features('mappings')")
    assert dict(records(found)) == dict(zip(tags, [*classes, "N", "ADJ", "", ""], strict=True))


@pytest.mark.slow
@pytest.mark.parametrize("model", ["slots", "extended", "wilson-li"])
def test_the_order_within_the_training_tags_changes_nothing(model):
    lexicon, test = Language(4, prefixes=1, harmony=True).split(pairs=70)
    draw, results = random.Random(0), []
    shuffled = [";".join(draw.sample(t.split(";"), t.count(";") + 1)) for t in lexicon.mapping]
    for tags in (lexicon.mapping, shuffled):
        with mingen_db.build(lexicon.assign(mapping=tags), model=model) as grammar:
            words = pd.concat([test[:30], lexicon[:30].assign(input=list(test.input[:30]))])
            with nullcontext() if model == "slots" else pytest.warns():
                rows = grammar.predict(words[["input", "mapping"]], top=2)
        results.append(records(rows[["output", "probability"]].round(6)))
    assert results[0] == results[1]


@pytest.mark.slow
def test_a_cell_of_a_paradigm_takes_any_spelling():
    forms = lexicon_of({"nom.sg": "a", "gen.sg": "is", "nom.pl": "u"})
    forms.columns = ["lexeme", "form", "cell"]
    forms.loc[0, "cell"] = "sg.nom"
    with mingen_db.bases(forms, features="none", cells=["sg.nom", "pl.nom"]) as grammar:
        assert list(grammar.query("FROM mappings").lexemes) == [len(STEMS)] * 2
        assert list(grammar.predict("bulu", base="pl.nom").output) == ["bula"]
        rows = grammar.query("FROM inflect('bula', mapping := 'sg.nom→pl.nom')")
    assert records(rows[["mapping", "output"]]) == [("nom.sg -> nom.pl", "bulu")]
