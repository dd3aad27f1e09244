import pandas as pd
import pytest

from mingen_db.errors import DataError, UsageError
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from mingen_db.readers.paradigms.reading import read_paradigms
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
        ("lexeme,flexeme,n,form\n" + "".join(f"{x},{x}1,{c},{f}\n" for x, c, f in FORMS), {}),
        ("flexeme,cell,form\n" + "".join(f"{x},{c},{f}\n" for x, c, f in FORMS), {}),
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


def rows(header, lines):
    return "\n".join([header, *lines]) + "\n"


HIDDEN = [(stem, last) for stem in ("ka", "mi", "tulo", "sene") for last in "tdsn"]
VERBS = ["bal", "tim", "kun", "sor", "pel", "dag", "rif", "mop", "zul", "wen", "hok", "jub"]


@pytest.mark.parametrize("count", [4, 6, 16])
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("sg,pl", "{s}t,{s}{c}i"),
        ("pl,sg,dim", "{s}{c}i,{s}t,{s}tka"),
        ("lexeme,sg,pl", "w{n},{s},{s}{c}ia"),
        ("gloss,sg,pl,gender", "w{n},{s}t,{s}{c}i,{g}"),
        ("sg,pl", "t{s},un{c}{s}"),
    ],
)
def test_a_cell_may_have_few_different_forms(file, header, row, count):
    lines = [row.format(s=s, c=c, n=n, g="mfnc"[n % 4]) for n, (s, c) in enumerate(HIDDEN[:count])]
    found = forms(read(file(rows(header, lines))))
    assert {cell for _, cell, _ in found} == set(header.split(",")) - {"lexeme", "gloss", "gender"}
    assert len({lexeme for lexeme, *_ in found}) == count


@pytest.mark.parametrize("count", [2, 12])
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("verb,tense,word", "{s},t{n},{s}{e}"),
        ("lemma,tense,word", "{s},t{n},{s}{e}"),
        ("verb,person,word", "{s},{n},{s}{e}"),
        (",verb,category,word", "{i},{s},t{n},{s}{e}"),
        ("verb,ending,word", "{s},{e},{s}{e}"),
        ("verb,person,number,word", "{s},{p},{q},{s}{e}"),
    ],
)
def test_a_long_table_with_unusual_headers_is_not_read_as_wide(file, header, row, count):
    slots = [(s, n, e) for s in VERBS[:count] for n, e in enumerate(["o", "as", "amus", "atis"])]
    lines = [row.format(s=s, n=n, e=e, i=i, p=n % 2, q=n // 2) for i, (s, n, e) in enumerate(slots)]
    with pytest.raises(DataError, match="hardly holds"):
        read(file(rows(header, lines)))


@pytest.mark.parametrize("label", ["{v}", "{v}re", "-{v}re", "verb", "class {v}"])
def test_a_column_of_labels_is_no_cell(file, label):
    row = "{s},{s}{v}re,{s}{v}t," + label
    lines = [row.format(s=s, v="aei"[n % 3]) for n, s in enumerate(VERBS)]
    with pytest.raises(DataError, match=r'"conj" has . values? in 12 rows'):
        read(file(rows("lexeme,inf,prs,conj", lines)))


@pytest.mark.parametrize(
    ("text", "options", "names"),
    [
        ("Gloss,sg,pl\ncat,kat,kats\ndog,dog,dogz\n", {}, ["cat", "dog"]),
        (
            ",sg,pl,meaning\n1,kat,kats,cat\n2,dog,dogz,dog\n",
            {"cells": ["sg", "pl"]},
            ["cat", "dog"],
        ),
        ("gloss,lemma,sg,pl\ncat,a,kat,kats\ndog,b,dog,dogz\n", {}, ["a", "b"]),
        ("gloss,sg,pl\npet,kat,kats\npet,dog,dogz\n", {}, ["pet (line 2)", "pet (line 3)"]),
        ("sg,meaning\nkat,kats\n", {"cells": ["sg", "meaning"]}, ["line 2"]),
        ("gloss,sg,pl\ncat,kat,kats\n", {"lexeme_column": "none"}, ["line 2"]),
    ],
)
def test_a_gloss_names_the_lexemes(file, text, options, names):
    assert read(file(text), **options).extras["lexeme"][::2] == names


NUMBERED = ["1.1", "1.10", "01", "1", "1.0", "0", "1e1", "10"]


@pytest.mark.parametrize("as_frame", [False, True])
@pytest.mark.parametrize("layout", ["long", "wide", "glossed"])
def test_labels_that_look_like_numbers_are_text(file, layout, as_frame):
    expected = [
        (x, cell, stem + ending)
        for x, stem in zip(NUMBERED, VERBS, strict=False)
        for cell, ending in zip(NUMBERED, "aeiouyln", strict=True)
    ]
    text = rows("lexeme,cell,form", map(",".join, expected))
    if layout != "long":
        header = ",".join(["lexeme" if layout == "wide" else "gloss", *NUMBERED])
        text = rows(
            header, (",".join([x, *(f for y, _, f in expected if y == x)]) for x in NUMBERED)
        )
    source = pd.read_csv(file(text), dtype=str) if as_frame else file(text)
    assert forms(read(source)) == expected
    chosen = [row for row in expected if row[1] in ("1.10", "01")]
    assert forms(read(source, cells=["1.10", "01"])) == chosen


FEATURES = ["ka,kao,1,sg", "ka,kas,2,sg", "ka,kam,1,pl", "ka,kare,NA,inf", "ka,kan,,ptcp"]


@pytest.mark.parametrize(
    ("header", "options"),
    [
        (["lexeme,form,person,number"], {"cell_column": ["person", "number"]}),
        (["verb,form,person,number"], {"cell_column": ("Person", 4, "Person")}),
        ([], {"cell_column": [3, 4]}),
    ],
)
def test_several_columns_name_the_cell(file, header, options):
    lexicon = read(file("\n".join(header + FEATURES)), **options)
    assert [cell for _, cell, _ in forms(lexicon)] == ["1;sg", "2;sg", "1;pl", "inf", "ptcp"]


def test_cells_with_the_same_values_in_other_columns_stay_apart(file):
    source = file("lexeme,form,subject,object\nka,kani,1,3\nka,kamu,3,1\n")
    cells = [cell for _, cell, _ in forms(read(source, cell_column=["subject", "object"]))]
    assert cells == ["subject=1;object=3", "subject=3;object=1"]


def test_a_list_of_one_column_is_that_column(file):
    source = file("lexeme,form,n\ncat,kat,sg\ncat,kats,pl\n")
    assert read(source, cell_column=["n"]) == read(source, cell_column="n")


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        (["person", "none"], "either none or columns"),
        (["person", 3], "the same column"),
        (["person", "mood"], 'no column "mood". Give --cell-column'),
        (["person", 1.5], "--cell-column must be a name"),
    ],
)
def test_faults_among_the_cells_columns(file, columns, message):
    with pytest.raises((DataError, UsageError), match=message):
        read(file(rows("lexeme,form,person,number", FEATURES)), cell_column=columns)


@pytest.mark.slow
def test_both_commands_take_the_option_twice(cli, file, tmp_path):
    source = file(rows("lexeme,form,person,number", FEATURES[:3]))
    options = ["--cell-column", "person", "--cell-column", "number", "--format", "tsv"]
    for command in (["bases"], ["induce", "--paradigms", "--steps", 1]):
        run = cli(*command, source, *options, "-o", tmp_path / f"{command[0]}.duckdb")
        assert {"1;sg", "2;sg", "1;pl"} <= set(run.stdout.split())


@pytest.mark.parametrize(("last", "is_noted"), [("comment", False), ("orth_form", True)])
def test_only_a_choice_of_columns_is_noted(file, last, is_noted):
    lexicon = read(file(f"lemma,tag,phon_form,{last}\ncat,sg,kat,cat\ncat,pl,kats,cats\n"))
    assert any('"phon_form" as the form' in note for note in lexicon.notes) == is_noted


def test_a_repeating_cell_is_noted_unless_each_row_names_its_lexeme(write):
    rows = ["lat\tlati", "lat\tladi", "lat\tlasi", "mop\tmopi", "mop\tmobi", "mop\tmofi"]
    named = [f"w{n}\t{row}" for n, row in enumerate(rows)]
    for lines, is_noted in ((["sg\tpl", *rows], True), (["lexeme\tsg\tpl", *named], False)):
        found = read_paradigms(write("\n".join(lines)), ReadOptions(), ParadigmOptions(), ())
        assert any("neutralizing cell" in note for note in found.notes) == is_noted
