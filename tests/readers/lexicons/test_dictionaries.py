"""Word lists as CLDF, WikiPron and Toolbox keep them."""

import pandas as pd
import pytest

import mingen_db
from mingen_db.errors import DataError
from mingen_db.models.induction.corpus import read_corpus
from mingen_db.readers.lexicons.word_lists import read_words
from mingen_db.readers.options import ReadOptions

CLDF = """ID,Local_ID,Language_ID,Parameter_ID,Value,Form,Segments
Aro-dog-1,,Aro,dog,sham (m.),sham,ʃ a m
Aro-egg-1,,Aro,egg,nugi,nugi,n u g i
"""
TOOLBOX = '\\lx doma\n\\ge "big house\n  of clay\n\n\\lx suri\n\\ge río, lake\n'


def words(path, **options):
    corpus = read_corpus(path, ReadOptions(features="none", **options))
    return [lexeme.written_input for lexeme in corpus.lexicon.lexemes], " ".join(corpus.notes)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (CLDF, ["ʃ a m", "n u g i"]),
        (CLDF.replace("n u g i", ""), ["sham", "nugi"]),
        (CLDF.replace("n u g i", "n u + g i"), ["sham", "nugi"]),
        ("Form_ID,Language_ID,Form\nAro-1,Aro,sham\n", ["sham"]),
        ("ID\tDOCULECT\tCONCEPT\tIPA\tTOKENS\n1\tAro\tdog\tʃam\tʃ a m\n", ["ʃ a m"]),
    ],
)
def test_the_words_of_a_cldf_table(write, text, expected):
    assert words(write(text))[0] == expected


def test_several_languages_are_pointed_out(write):
    path = write(CLDF + "Bem-dog-1,,Bem,dog,sam,sam,s a m\n")
    assert "2 languages" in words(path)[1]
    listed, notes = words(path, where="Language_ID = 'Bem'")
    assert listed == ["s a m"]
    assert "languages" not in notes


@pytest.mark.parametrize(
    ("text", "symbols", "spaced", "first"),
    [
        ("word\tw ɝ d\nship\tʃ ɪ p\n", "wɝdʃɪporshi", True, "w ɝ d"),
        ("mesa\tm e s a\ncasa\tk a s a\n", "mesack", True, "m e s a"),
        ("mesa\tm e s a\nsama\ts a m a\n", "mesa", False, "mesa"),
        ("ship\tʃ ɪ p\nsip\ts ɪ p\n", "ʃɪpshi", False, "ʃ ɪ p"),
        ("ship\tʃ ɪ p\nsip\ts ɪ p\n", "shipʌ", True, "ship"),
        ("word,ipa\nship,ʃɪp\nsip,sɪp\n", "ʃɪpshi", False, "ʃɪp"),
        ("lemma,form\nhip,hɛpt\nsip,sɛpt\n", "hipstɛ", False, "hip"),
        ("h i p\th i p t\ns i p\ts ɛ p t\n", "hipstɛ", True, "h i p"),
        ("sip\tsips\nship\tships\n", "ship", False, "sip"),
    ],
)
def test_a_dictionary_gives_the_column_like_the_grammar(write, text, symbols, spaced, first):
    listed = read_words(write(text), symbols=set(symbols), spaced=spaced, is_dictionary=True)
    assert listed.words[0] == first


@pytest.mark.slow
def test_wugs_leave_out_a_dictionarys_transcriptions(cli, write, tmp_path):
    stems = ["k i p", "s i p", "l i p", "ʃ a t", "tʃ a t", "m a t"]
    pairs = pd.DataFrame({"input": stems, "output": [s.replace("i", "ɛ") for s in stems]})
    dictionary, path = write("sheep\tʃ i p\ncheap\tt͡ʃ i p\n"), tmp_path / "verbs.duckdb"
    with mingen_db.build(pairs, path) as grammar:
        every = set(grammar.wugs("i -> ɛ").input)
        left = set(grammar.wugs("i -> ɛ", exclude=dictionary).input)
    assert every - left == {"ʃ i p", "tʃ i p"}
    result = cli("wugs", path, "--change", "i -> ɛ", "--exclude", dictionary, "--input-column", 1)
    assert "Excluded 0 listed words" in result.stderr


@pytest.mark.parametrize(
    "content",
    [
        TOOLBOX,
        "\\_sh v3.0  400  Text\n\\ref 1\n",
        TOOLBOX.replace("lx", "w"),
        TOOLBOX.replace("\n", "\r\n").encode("utf-16"),
        TOOLBOX.encode("cp1252"),
    ],
)
def test_a_toolbox_file_is_refused_as_one(refusal, write, content):
    assert "a Toolbox (Shoebox) file" in refusal(content)
    with pytest.raises(DataError, match="Make a table"):
        read_words(write(content))


def test_backslashes_in_forms_are_no_markers(read):
    assert len(read("\\ae t\t\\ae t s\n\\oe t\t\\oe t s\n", header=False).lexemes) == 2


def test_an_id_alone_makes_no_cldf_table(write):
    with pytest.raises(DataError, match="cannot tell which"):
        read_words(write("item_id,nonce_verb,form\n1,spling,splung\n"))
