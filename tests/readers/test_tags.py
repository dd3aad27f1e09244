"""How tags are read, and that the macros read them as Python does."""

import json
import random
import unicodedata

import duckdb
import pytest

from mingen_db.readers.tags import Names, features_of, has_features, is_tag, meaning
from mingen_db.store.connections import quote_text
from tests.bare_duckdb import both_versions, run_bare


@pytest.mark.parametrize(
    "spellings",
    [
        ["V;PST;3;SG", "V|3|SG|PST", "SG; PST;V ;3;", "V,PST,3,SG", "PST V SG 3"],
        ["N;NOM/ACC", "N;ACC/NOM", "{NOM/ACC};N", "N;{ACC / NOM}"],
        ["N;(non)NOM", "non{NOM};N", "N;not{NOM}", "N;(NON)NOM"],
        ["N;non{NOM/ACC}", "N;(non){ACC/NOM}"],
        ["V;NOM(1,SG);ACC(3,PL)", "ACC(PL;3);NOM(SG,1);V"],
        ["N;ABL(PL;PSS(2,SG))", "ABL(PSS(SG,2),PL);N"],
        ["N;IN+ABL", "ABL+IN;N"],
        ["NOUN:Nom+Sing", "NOUN:Sing+Nom"],
        ["Case=Acc,Nom|Number=Sing", "Number=Sing|Case=Nom,Acc", "Number=Sing;Case={Nom/Acc}"],
        ["NOUN", "NOUN|_"],
        ["pos=V,tense=PST", "tense=PST,pos=V"],
        ["fut2.3.sg", "3.sg.fut2"],
        ["V;PRS;1>3", "1>3;PRS;V"],
        ["prs.1.sg", "sg.prs.1", "prs;1;sg"],
        ["V;PRS -> V;PST", "PRS;V→PST|V"],
    ],
    ids=lambda spellings: spellings[0],
)
def test_the_spellings_of_one_tag(spellings):
    assert len({meaning(spelling) for spelling in spellings}) == 1
    assert {Names(spellings[:1]).find(spelling) for spelling in spellings} == {spellings[0]}


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("V;NOM(1,SG);ACC(3,PL)", "V;NOM(3,SG);ACC(1,PL)"),
        ("N;ABL(PL;PSS(2,SG))", "N;ABL(SG;PSS(2,PL))"),
        ("V;1+SG;3+PL", "V;3+SG;1+PL"),
        ("N;NOM", "N;(non)NOM"),
        ("N;non{NOM/ACC}", "N;NOM/ACC"),
        ("Gender=Fem,Neut|Gender[psor]=Masc", "Gender=Fem|Gender[psor]=Masc,Neut"),
        ("subject=1.sg;object=3.pl", "subject=1.pl;object=3.sg"),
        ("1.sg.3.pl", "3.sg.1.pl"),
        ("3.sg.3.pl", "3.pl.3.sg"),
        ("V;1SG;3SG", "V;3SG;1SG"),
        ("V;3;SG;3;SG", "V;3;SG"),
        ("V;CAUS;CAUS", "V;CAUS"),
        ("V:N", "N:V"),
        ("1.2", "2.1"),
        ("1.1", "1"),
        ("list.1.2", "list.2.1"),
        ("present/past", "past/present"),
        ("sg to pl", "pl to sg"),
        ("SG > PL", "PL > SG"),
        ("V;PRS -> V;PST", "V;PST -> V;PRS"),
    ],
)
def test_different_names_stay_apart(one, other):
    assert meaning(one) != meaning(other)
    assert Names([one]).find(other) is None
    assert Names([other]).find(one) is None


def test_a_name_finds_the_narrowest_tag_that_covers_it():
    names = Names(["N;NOM/ACC/VOC;SG", "N;NOM/ACC;SG", "N;NOM;SG", "GEN/DAT(PL)", "Case=Acc,Nom"])
    assert names.find("N;SG;NOM") == "N;NOM;SG"
    assert names.find("N;SG;ACC") == "N;NOM/ACC;SG"
    assert names.find("N;SG;VOC/ACC") == "N;NOM/ACC/VOC;SG"
    assert names.find("DAT(PL)") == "GEN/DAT(PL)"
    assert names.find("Case=Nom") == "Case=Acc,Nom"
    assert Names(["N;NOM/ACC", "N;ACC/GEN"]).find("N;ACC") is None
    assert Names(["N;ACC/non{NOM}"]).find("N;NOM") is None
    assert [names.find(name) for name in ("N;ACC", "N;SG;ACC/GEN", "Nom", "")] == [None] * 4


def test_tags_that_were_learned_apart_go_by_their_own_names():
    names = Names(["V;PST", "PST;V"])
    assert [names.find(name) for name in ("PST;V", " PST|V", "PST V")] == ["PST;V", "PST;V", None]


@pytest.mark.parametrize(
    ("tag", "has", "lacks"),
    [
        ("N;NOM/ACC;PL", ["ACC", "PL;N", "ACC/NOM", "N;*"], ["ACC/GEN", "N;SG"]),
        ("N;(non)NOM;SG", ["non{NOM}"], ["NOM", "non"]),
        ("V;NOM(1,PL);ACC(3,SG)", ["NOM(PL,1)", "SG", "ACC"], ["NOM(1,SG)", "ACC(1)"]),
        ("N;ABL(SG;PSS(2,PL))", ["SG", "PSS(PL)", "ABL(PSS(2))"], ["PL", "ABL(PL)"]),
        ("N;IN+ABL", ["ABL", "ABL+IN"], ["IN+ESS"]),
        ("V.PTCP;PST", ["V.PTCP", "PTCP"], ["V.CVB"]),
        ("Case=Acc,Nom|Number=Sing", ["Case=Nom", "Case=Nom,Acc"], ["Nom", "Number=Nom"]),
        ("nom.pl", ["pl", "pl.nom", "nom.*"], ["p", "nom.sg"]),
        ("nom/acc.sg", ["nom/acc", "acc"], ["nom/gen"]),
        ("fut2.3.sg", ["3", "fut2"], ["2"]),
        ("1.sg.3.pl", ["pl"], ["3.sg.1.pl"]),
        ("NOUN:Nom+Sing", ["Sing", "Nom+Sing"], ["Plur"]),
        ("V:N", ["V:N"], ["N:V"]),
        ("1.10", ["1.10"], ["1.1", "1", "10"]),
    ],
)
def test_the_features_that_a_tag_has(tag, has, lacks):
    assert [wanted for wanted in has + lacks if has_features(tag, wanted)] == has


VALUES = ["N", "V.PTCP", "SG", "PL", "NOM", "ACC", "1", "3", "10", "sg", "é", "Ж", "*", "_"]
MARKS = [*";;;,,|| ()(){}//+.=:¬'\u200b\u00a0", "(non)", "non{", ">", "Case=", " -> ", "→", " TO "]


def token(draw, depth=0):
    values = draw.sample(VALUES[:8], draw.choice([1, 1, 1, 2, 3]))
    text = draw.choice(["/", "/", "+"]).join(values)
    if depth < 3 and draw.random() < 0.15:
        return f"{text}({token(draw, depth + 1)},{token(draw, depth + 1)})"
    forms = [text] * 6 + [f"{{{text}}}", f"non{{{text}}}", f"Case={','.join(values)}"]
    return draw.choice(forms)


def random_names(draw, count):
    """Well-formed tags, a few of them joined by arrows, and as many jumbles of their marks."""
    tags = [
        draw.choice(";;|.").join(token(draw) for _ in range(draw.randint(1, 3)))
        for _ in range(count)
    ]
    jumbles = ["".join(draw.choices(VALUES + MARKS, k=draw.randint(1, 9))) for _ in range(count)]
    return tags + jumbles + [" -> ".join(draw.sample(tags, 2)) for _ in range(count // 10)]


def respelled(draw, name):
    pieces = name.split(";")
    draw.shuffle(pieces)
    text = draw.choice([";", "|", " ; "]).join(pieces)
    text = text.replace(f"{draw.choice(VALUES[:8])}/", "")
    return unicodedata.normalize("NFD", f" {text}")


@both_versions
@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in (1, 2, 3))])
def test_the_macros_read_names_as_python_does(toy_copy, version, seed):
    draw = random.Random(seed)
    written = random_names(draw, 200)
    # As the readers leave them.
    held = sorted({" ".join(name.replace("\u200b", "").split()) for name in written} - {""})
    asked = sorted({*written, *(respelled(draw, n) for n in written), *random_names(draw, 100)})
    with duckdb.connect(toy_copy) as connection:
        connection.execute("DELETE FROM _store.mappings")
        connection.execute(
            "INSERT INTO _store.mappings (mapping_id, name) "
            "SELECT generate_subscripts($1, 1), unnest($1)",
            [held],
        )
    listed = f"{quote_text(json.dumps(asked))}::JSON::TEXT[]"
    names = f"WITH asked AS (SELECT unnest({listed}) AS mapping)"
    features, found, tags = run_bare(
        version,
        toy_copy,
        [
            f"{names} FROM _store.features_of('asked')",
            f"{names} FROM _store.named_mappings('asked')",
            "SELECT name FROM _store.mappings WHERE _store.is_tag(name) ORDER BY name",
        ],
    )
    assert dict(features) == {n: json.loads(json.dumps(sorted(features_of(n)))) for n in asked}
    assert [name for (name,) in tags] == list(filter(is_tag, held))
    lexicon = Names(held)
    expected = {name: own for name in asked if (own := lexicon.find(name))}
    assert {name: held[mapping_id - 1] for name, mapping_id in found} == expected
    # Some are found only because a tag of the lexicon covers them, and some not at all.
    assert sum(features_of(name) != features_of(own) for name, own in expected.items()) > 10
    assert len(expected) < len(asked) - 50
