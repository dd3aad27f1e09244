"""Mappings that are named by several columns, or by UD's features."""

import json

import pandas as pd
import pytest

import mingen_db
from mingen_db.errors import DataError, UsageError
from mingen_db.readers.lexicons.pair_lists import read_pairs
from mingen_db.readers.lexicons.roles import Remembered
from mingen_db.readers.lexicons.word_lists import read_words
from mingen_db.readers.tables.joined_labels import LabelPart

ENDINGS = {(1, 3): "ki", (3, 1): "mu", (1, 2): "ta"}
VERBS = "lemma,form,subject,object\n" + "".join(
    f"{stem},{stem}{ending},{subject},{other}\n"
    for stem in ("dar", "pel", "son")
    for (subject, other), ending in ENDINGS.items()
)
BOTH = ["--mapping-column", "subject", "--mapping-column", "object"]
UD = [
    ("ve", "ve", "CCONJ", "_"),
    ("ama", "ama", "CCONJ", "_"),
    ("hep", "hep", "ADV", "_"),
    ("dar", "darlar", "NOUN", "Case=Nom|Number=Plur"),
    ("pel", "pelim", "ADJ", "Number[psor]=Sing"),
]


def mappings(lexicon):
    return [lexeme.mapping for lexeme in lexicon.lexemes]


def tsv(header, rows):
    return "".join("\t".join(row) + "\n" for row in [header.split(), *rows] if row)


def test_columns_are_joined_and_stay_in_the_lexicon(read):
    text = "lemma,form,person,number\ndar,daro,1,sg\ndar,darin,,pl\n"
    for columns in (["person", "number"], (3, "4"), ["person", "number", 3]):
        lexicon = read(text, mapping_column=columns)
        assert mappings(lexicon) == ["1;sg", "pl"]
        assert list(lexicon.extras) == ["person", "number"]
    assert mappings(read(text, mapping_column=["number"])) == ["sg", "pl"]
    assert mappings(read(text, mapping_column=[3, 4], drop_tag="pl")) == ["1;sg"]


def test_whole_numbers_with_a_gap_keep_their_spelling(read):
    frame = pd.DataFrame({"input": "dar", "output": "daro", "person": [1, None], "number": "sg"})
    assert mappings(read(frame, mapping_column=[3, 4])) == ["1;sg", "sg"]


@pytest.mark.parametrize(
    "options",
    [
        {"mapping_column": ["subject", "none"]},
        {"mapping_column": ["subject", 0]},
        {"mapping_column": ["subject", "object"], "weight_column": "object"},
    ],
)
def test_columns_that_cannot_be_joined(read, options):
    with pytest.raises(UsageError, match="--mapping-column"):
        read(VERBS, **options)


def test_a_row_with_none_of_the_values(refusal):
    message = refusal(VERBS + "tam,tamo,,\n", mapping_column=[3, 4])
    assert 'line 11: "subject" with "object" names the mapping, and is empty' in message


def test_a_grammar_remembers_the_columns(cli, write, tmp_path):
    path = tmp_path / "verbs.duckdb"
    cli("build", write(VERBS), "-o", path, "--features", "none", *BOTH)
    # Alone, this row's values would need no names.
    test = write("object,lemma,subject,form\n1,kul,3,kulmu\n", "test.csv")
    for options in ([], BOTH, BOTH[2:] + BOTH[:2]):
        printed = cli("predict", path, "--input", test, *options).stdout
        assert [line.split("\t")[:3] for line in printed.splitlines()[1:]] == [
            ["subject=3;object=1", "kul", "kulmu"]
        ]
    with mingen_db.open(path) as grammar:
        rated = grammar.rate(test)
        assert list(rated.columns[:4]) == ["object", "lemma", "subject", "form"]
        assert rated.probability[0] == 1
        whole = pd.DataFrame({"input": ["kul"], "mapping": ["subject=1;object=2"]})
        assert list(grammar.predict(whole).output) == ["kulta"]
        with pytest.raises(DataError, match='has no column "object"'):
            grammar.predict(pd.DataFrame({"lemma": ["kul"], "subject": [1]}))


def test_numbers_are_remembered_for_pairs_without_a_header(write):
    lexicon = write(VERBS.partition("\n")[2])
    with mingen_db.build(lexicon, features="none", mapping_column=[3, 4]) as grammar:
        rated = grammar.rate(write("kul,kulmu,3,1\nkul,kulmu,1,3\n", "test.csv"))
    assert list(rated.probability) == [1, 0]


@pytest.mark.parametrize("header", ["lemma form feats", "lemma form features", "a1 b2 morph", ""])
def test_ud_features_are_the_mapping(read, write, header):
    text = tsv(header, [(lemma, form, feats) for lemma, form, _, feats in UD])
    options = {"header": True, "input_column": 1, "output_column": 2} if "a1" in header else {}
    expected = [row[3] for row in UD]
    assert mappings(read(text, **options)) == expected
    assert read_pairs(write(text), **options).mappings == expected


def test_ud_features_in_a_word_list(write):
    words = read_words(write("dar\tCase=Acc,Nom\npel\t_\n"))
    assert (words.words, words.mappings) == (["dar", "pel"], ["Case=Acc,Nom", "_"])


@pytest.mark.parametrize("header", ["lemma form upos feats", "lemma form tag feats", ""])
def test_parts_of_speech_are_joined_to_ud_features(read, header):
    assert mappings(read(tsv(header, UD)))[1:4] == ["CCONJ", "ADV", "NOUN;Case=Nom|Number=Plur"]
    assert mappings(read(tsv(header, UD), mapping_column=4))[2] == "_"
    assert mappings(read(tsv(header, [UD[3], UD[3]]))) == [UD[3][3]] * 2


def test_a_test_file_of_one_part_of_speech_is_named_as_its_lexicon(read, write):
    lexicon = read(tsv("lemma form upos feats", UD))
    joined = json.loads(lexicon.settings["mapping_column"])
    parts = [LabelPart(*part) for part in json.loads(lexicon.settings["mapping_parts"])]
    remembered = Remembered({"input": "lemma", "output": "form"}, set(joined), joined, parts)
    for header in ("lemma form upos feats", ""):
        test = write(tsv(header, [UD[3]]), "test.tsv")
        assert read_pairs(test, remembered=remembered).mappings == [mappings(lexicon)[3]]
        assert read_pairs(test).mappings != [mappings(lexicon)[3]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("lemma\tform\tmisc\ndar\tdari\tSpaceAfter=No\n", "default"),
        ("Sip=Iz\tSip=Iz=A\nTo=Z\tTo=Z=A\n", "default"),
        ("dar\tdari\tNumber=Plur\tN;PL\n", "N;PL"),
        ("lemma\tform\ttag\tfeats\ndar\tdari\tN;PL\tNumber=Plur\n", "N;PL"),
        ("dar\tdari\tNOUN|PL\n", "NOUN|PL"),
    ],
)
def test_what_only_resembles_ud_features(read, text, expected):
    assert mappings(read(text))[0] == expected
