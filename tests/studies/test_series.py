"""Flexemes and series of overabundance, which say which variants of a lexeme belong together."""

import json

import pandas as pd
import pytest

import mingen_db
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from mingen_db.readers.paradigms.reading import read_paradigms
from mingen_db.studies.cells import Cells
from mingen_db.studies.variants import Variants
from tests.readers.paradigms.helpers import forms, read

SLASHES = {"features": "none", "variant_separator": "/"}


def table(text, columns="flexeme"):
    """Rows such as "sg ka a_1" of one lexeme, beside a lexeme without variants."""
    rows = [["x", *row.split()] for row in text.split(",")] + [
        ["y", "sg", "mi"],
        ["y", "pl", "mis"],
    ]
    names = ["lexeme", "cell", "form", *columns.split()]
    return pd.DataFrame([dict(zip(names, row, strict=False)) for row in rows], columns=names)


def pairs(lexicon):
    crossed = dict(Variants(lexicon).crossed("sg", "pl")).get("x", set())
    own = [(n, cell, form) for n, (x, cell, form) in enumerate(forms(lexicon), 1) if x == "x"]
    return {
        f"{a}-{b}"
        for i, source, a in own
        for j, target, b in own
        if (source, target) == ("sg", "pl") and (i, j) not in crossed
    }


@pytest.mark.parametrize("column", ["flexeme", "Flexeme_ID", "overabundance_tag"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sg ka 1, sg ko 2, pl kos 2, pl kas 1", "ka-kas ko-kos"),
        ("sg ka 1.1, sg ko 1.10, pl kos 1.10, pl kas 1.1", "ka-kas ko-kos"),
        ("sg ka a;c, sg ko b, pl kas a, pl kos b, pl kan c", "ka-kas ka-kan ko-kos"),
        ("sg ka c|a, sg ko b, pl kas a, pl kos b, pl kan c", "ka-kas ka-kan ko-kos"),
        ("sg ka a, sg ko b, sg ka c, pl kas a, pl kos b, pl kan c", "ka-kas ka-kan ko-kos"),
        ("sg ka, sg ko b, pl kas a, pl kos b", "ka-kas ka-kos ko-kos"),
        ("sg ka NA, sg ko b, pl kas a, pl kos b", "ka-kas ka-kos ko-kos"),
        ("sg ka a, sg ka, pl kas a, pl kos b", "ka-kas ka-kos"),
        ("sg ka, sg ko, pl kas, pl kos", "ka-kas ka-kos ko-kas ko-kos"),
        ("sg ka/ko a, sg ki/ku b, pl kas/kos a, pl kis/kus b", "ka-kas ko-kos ki-kis ku-kus"),
        ("sg ka a, pl kos b", ""),
    ],
)
def test_forms_pair_within_their_series(column, text, expected):
    assert pairs(read(table(text, column), reading=SLASHES)) == set(expected.split())


def test_tags_that_overlap_pair_off_but_flexemes_do_not():
    text = "sg ka irreg;t, sg ko t, pl kas t;irreg, pl kos t"
    assert pairs(read(table(text, "overabundance_tag"))) == {"ka-kas", "ko-kos"}
    assert len(pairs(read(table(text)))) == 4


def test_both_columns_must_agree():
    text = "sg ka a short, sg kala a long, sg ko b short, pl kas a short, pl kos b"
    assert pairs(read(table(text, "flexeme overabundance_tag"))) == {"ka-kas", "ko-kos"}


def test_cells_that_no_series_links_make_no_mapping():
    lexicon, notes = read(table("sg ka a, du kon b, pl kas a")), []
    sizes = Cells(lexicon).pair_sizes(Variants(lexicon), notes)
    assert sizes == {(1, "sg", "pl"): 2, (2, "pl", "sg"): 2}
    assert "a gap for 1 lexeme: x (sg and du)" in notes[0]


def test_tags_that_link_nothing_are_ignored():
    lexicon = read(table("sg ka a, pl kas b, pl kan c", "overabundance_tag")[:3])
    assert pairs(lexicon) == {"ka-kas", "ka-kan"}
    assert "so they are ignored" in " ".join(lexicon.notes)


def test_a_flexeme_is_no_cell_of_a_wide_table():
    wide = pd.DataFrame({"lexeme": ["x"], "flexeme": ["x_1"], "sg": ["ka"], "pl": ["kas"]})
    assert forms(read(wide)) == [("x", "sg", "ka"), ("x", "pl", "kas")]


@pytest.mark.parametrize(
    ("column", "text", "expected"),
    [
        ("flexeme", "sg ka a, sg ko b, pl kas a, pl kos b, du ku", ["ka kas ku", "ko kos ku"]),
        ("flexeme", "sg ka a;c, sg ko b, pl kas a, pl kos b;c", ["ka kas", "ka kos", "ko kos"]),
        ("overabundance_tag", "sg ka t|i, sg ko t, pl kas t|i, pl kos t", ["ka kas", "ko kos"]),
        ("overabundance_tag", "sg ka a, sg ko b, pl kas a|i, pl kos b", ["ka kas", "ko kos"]),
        ("overabundance_tag", "sg ka, pl kas a, pl kan b", ["ka kas kan"]),
    ],
)
def test_for_a_solution_each_variant_is_a_lexeme(column, text, expected):
    reading, found = ReadOptions(features="none"), {}
    lexicon = read_paradigms(table(text, column), reading, ParadigmOptions(), (), in_pairs=False)
    for lexeme, _, form in forms(lexicon):
        found.setdefault(lexeme, []).append(form)
    assert found.pop("y") == ["mi", "mis"]
    assert next(iter(found)) == "x"
    assert sorted(map(" ".join, found.values())) == expected


def verbs(column):
    stems = {"tal": ["tal", "tiel"], "mun": ["mun", "mon"], "ser": ["ser", "sar"], "pik": ["pik"]}
    rows = [
        (lexeme, cell, stem + ending, f"s{number}")
        for lexeme, own in stems.items()
        for cell, ending in {"inf": "en", "pst": "ot"}.items()
        for number, stem in enumerate(own)
    ]
    return pd.DataFrame(rows, columns=["lexeme", "cell", "orth_form", column])


@pytest.mark.filterwarnings("ignore:.*tie for the best margin")
def test_bases_crosses_no_flexemes():
    with mingen_db.bases(verbs("flexeme"), features="none", attributes=["flexeme"]) as grammar:
        assert len(grammar.query("FROM lexemes")) == 14
        assert list(grammar.rescore(alpha=0.6).bases().entropy) == [0, 0]
        assert list(grammar.query("FROM inflection_classes").lexemes) == [4] * 4


@pytest.mark.slow
def test_the_series_of_a_package(cli, tmp_path):
    verbs("overabundance_tag").to_csv(tmp_path / "forms.csv", index=False)
    package = tmp_path / "verbs.package.json"
    package.write_text(json.dumps({"resources": [{"name": "forms", "path": "forms.csv"}]}))
    run = cli("bases", package, "-o", tmp_path / "verbs.duckdb", "--format", "json")
    assert [(row["accuracy"], row["entropy"]) for row in json.loads(run.stdout)] == [(1, 0)] * 2
    # A solution may name the lexeme alone, and then gives the stem of its first variant.
    solution = tmp_path / "solution.txt"
    solution.write_text("stem tal: tal\nsuffix inf: en\nsuffix pst: ot\n")
    with mingen_db.induce(package, paradigms=True, grammar=solution, features="ipa") as grammar:
        stems = dict(grammar.query("FROM mdl_stems").to_numpy())
        assert (stems["tal"], stems["tal (variant 2)"], len(stems)) == ("tal", "tiel", 7)
        assert grammar.query("FROM mdl_exceptions").empty
