import pandas as pd
import pytest

from mingen_db.errors import DataError, UsageError
from tests.readers.paradigms.helpers import forms, read

FORMS = [("cat", "sg", "kat"), ("cat", "pl", "kats"), ("dog", "sg", "dog"), ("dog", "pl", "dogz")]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("lexeme,sg,pl\ncat,kat,kats\ndog,dog,dogz\n", {}),
        (",sg,pl,gloss,n\ncat,kat,kats,a cat,3\ndog,dog,dogz,a dog,4\n", {}),
        ("Nouns\n\nlemma;sg;pl\ncat;kat;kats\ndog;dog;dogz\n", {}),
        (
            "en,sg,du,pl\ncat,kat,\ufffd,kats\ndog,dog,x,dogz\n",
            {"lexeme_column": "en", "cells": ["s*", "pl"]},
        ),
        ("form,cell,lexeme\n" + "".join(f"{f},{c},{x}\n" for x, c, f in FORMS), {}),
        ("lexeme,number,form\n" + "".join(f"{x},{c},{f}\n" for x, c, f in FORMS), {}),
        (
            "a,b,form,c\n" + "".join(f"{x},{c},no,{f}\n" for x, c, f in FORMS),
            {"lexeme_column": "a", "cell_column": "b", "form_column": "c"},
        ),
        (
            "".join(f"{x},{c},{f}\n" for x, c, f in FORMS),
            {"lexeme_column": 1, "cell_column": 2, "form_column": 3},
        ),
    ],
)
def test_layouts_of_the_same_paradigms(file, text, options):
    assert forms(read(file(text), **options)) == FORMS


def test_unimorph(file):
    text = "cat\tkat\tN;SG\ncat\tkats\tN;PL\n\ndog\tdog\tN;SG\ndog\tdogz\tN;PL\n"
    assert forms(read(file(text))) == [(x, f"N;{c.upper()}", f) for x, c, f in FORMS]


def test_gaps_variants_and_repeats(file):
    lexicon = read(
        file("sg,du,pl\nka,#DEF#,kas;kan/kas\nto,#MISSING#,tos\nmi,NA,mis\nlu,lut\nne,—,\n")
    )
    assert [(int(x[5:]), c, f) for x, c, f in forms(lexicon)] == [
        *[(2, "sg", "ka"), (2, "pl", "kas"), (2, "pl", "kan"), (3, "sg", "to"), (3, "pl", "tos")],
        *[(4, "sg", "mi"), (4, "pl", "mis"), (5, "sg", "lu"), (5, "du", "lut")],
    ]
    for note in ("6 gaps", '"/" as separating forms (line 2)', "1 lexeme with only one cell"):
        assert note in " ".join(lexicon.notes)
    unsplit = read(file("sg,pl\nka,kas/kan\n"), reading={"variant_separator": "none"})
    assert forms(unsplit)[1][2] == "kas/kan"


def test_a_cell_that_may_be_misspelled_is_pointed_out(file):
    lexicon = read(file("lexeme,cell,form\na,sg,ka\na,pl,kas\nb,sg,to\nb,Pl.,tos\n"))
    assert 'though alike: "pl" (line 3), "Pl." (line 5)' in " ".join(lexicon.notes)


def test_homonyms_in_a_wide_table_stay_apart():
    frame = pd.DataFrame({"lemma": ["lie", "lie"], "now": ["lai", "lai"], "then": ["lei", "laid"]})
    assert len(set(read(frame).extras["lexeme"])) == 2


def test_an_attribute_given_once_holds_for_the_lexeme(file):
    text = "lexeme,cell,form,Gender\ncat,sg,kat,f\ncat,pl,kats,\ndog,sg,dog,\ndog,pl,dogz,\n"
    assert read(file(text), ("gender",)).extras["gender"] == ["f", "f", None, None]


def test_a_form_is_preprocessed_for_either_role(file):
    lexicon = read(file("inf,ptcp\nsagen,gesagt\n"), reading={"strip_output_prefix": "ge"})
    assert ["".join(lexicon.lexemes[1].input), "".join(lexicon.lexemes[1].output)] == [
        "gesagt",
        "sagt",
    ]


@pytest.mark.parametrize(
    ("text", "options", "error", "message"),
    [
        ("sg\nkat\ndog\n", {}, DataError, "two or more cells"),
        ("verb,tense,word\ngo,a,go\ngo,b,went\ndo,a,do\ndo,b,did\n", {}, DataError, "hardly"),
        ("sg,pl,pl\nkat,kats,katn\n", {}, DataError, "2 columns are called pl"),
        ("sg,pl\nkat,\n,dogz\n", {}, DataError, "no lexeme has forms in two cells"),
        ("sg,pl\nkat,kats\ndog,#NAME?\n", {}, DataError, "line 3: #NAME. is a spreadsheet"),
        ("sg,pl\nkat,kats\n", {"cells": ["sg", "pll"]}, UsageError, "The nearest: pl"),
        ("a,a -> b\nkat,kats\n", {}, DataError, "joins cells"),
        ("lexeme,cell,form\ncat,sg,kat\n,pl,kats\n", {}, DataError, "line 3: .* no lexeme"),
        ("lexeme,cell,form\ncat,sg,kat\ncat,,kats\n", {}, DataError, "line 3: .* no cell"),
        ("lexeme,cell,form\ncat,sg,kat\ncat,pl\n", {}, DataError, "line 3: .* stops short"),
        ("lexeme,cell,ipa,orth\ncat,sg,kat,cat\n", {}, DataError, "--form-column"),
        ("lexeme,case,number,form\ncat,nom,sg,kat\n", {}, DataError, "--cell-column"),
    ],
)
def test_faults_are_named(file, text, options, error, message):
    with pytest.raises(error, match=message):
        read(file(text), **options)


def test_the_reference_paradigms(shared):
    latin = read(shared / "paradigms" / "latin_nouns.csv", form_column="form_IPA")
    georgian = read(shared / "paradigms" / "georgian")
    sizes = [
        (len(set(lexicon.extras["lexeme"])), len({row.mapping for row in lexicon.lexemes}))
        for lexicon in (latin, georgian)
    ]
    assert sizes == [(1038, 12), (118, 405)]
