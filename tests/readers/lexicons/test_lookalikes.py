"""Data that looks like a header, a marker, a tag or spaced segments."""

import pytest

from mingen_db.readers.lexicons.reading import read_lexicon
from mingen_db.readers.lexicons.word_lists import read_words
from mingen_db.readers.options import ReadOptions


def read(tmp_path, text, name="words.tsv", **options):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return read_lexicon(tmp_path / name, ReadOptions(features="none", **options))


def inputs(lexicon):
    return [lexeme.written_input for lexeme in lexicon.lexemes]


@pytest.mark.parametrize("tag", ["past", "PST"])
@pytest.mark.parametrize("verbs", [["walk", "jump", "root", "kiss"], ["root", "walk", "jump"]])
def test_a_column_of_grammatical_terms_makes_no_row_a_header(tmp_path, tag, verbs):
    text = "".join(f"{verb}\t{tag}\t{verb}ed\n" for verb in verbs)
    lexicon = read(tmp_path, text, input_column=1, output_column=3, mapping_column=2)
    assert inputs(lexicon) == verbs


def test_a_row_below_pairs_is_no_header(tmp_path):
    text = "hund\thunde\tdog\ntag\ttage\tday\nstamm\tform\tstem\n"
    assert inputs(read(tmp_path, text)) == ["hund", "tag", "stamm"]


@pytest.mark.parametrize(
    "text", ["जाना\tजाता है\nखाना\tखाता है\n", "가다\t가고 있다\n먹다\t먹고 있다\n"]
)
def test_short_words_of_a_phrase_are_not_segments(tmp_path, text):
    assert not read(tmp_path, text).transcription.spaced


def test_a_doubtful_guess_of_spaced_segments_is_reported(tmp_path):
    assert "--unspaced" in " ".join(read(tmp_path, "đi\tđã đi\năn\tđã ăn\n").notes)


def test_a_comment_with_a_comma(tmp_path):
    text = "input,output\nwalk,walked\n# note, see above\njump,jumped\n"
    assert inputs(read(tmp_path, text, "words.csv")) == ["walk", "jump"]


def test_categories_left_empty_take_no_pair(tmp_path):
    lexicon = read(tmp_path, "Morphological categories:\nwOk\twOkt\nmIs\tmIst\n", "x.in")
    assert (inputs(lexicon), lexicon.lexemes[0].mapping) == (["wOk", "mIs"], "default")


def test_a_learner_files_notes_are_no_tags(tmp_path):
    text = "Input forms:\nwOk\twOkt\t5\tV;PST\nmIs\tmIst\t3\t1; rare\nkIs\tkIst\t2\t\n"
    assert {lexeme.mapping for lexeme in read(tmp_path, text, "x.in").lexemes} == {"default"}


def test_end_before_a_marker_is_no_test_form(tmp_path):
    text = "Input forms:\nwOk\twOkt\nTest forms:\nkOk\nend\nIllicit sequences:\nkk\n"
    lexicon = read(tmp_path, text, "x.in")
    assert (lexicon.test_forms, lexicon.illicit) == (["kOk"], [("k", "k")])


@pytest.mark.parametrize(("first", "is_word"), [("nonce", False), ("IPA", False), ("form", True)])
def test_a_word_lists_first_line_is_reported_where_it_could_be_either(tmp_path, first, is_word):
    (tmp_path / "wugs.txt").write_text(f"{first}\nspling\n")
    listed = read_words(tmp_path / "wugs.txt")
    assert listed.words == [first] * is_word + ["spling"]
    assert first in listed.notes[0]
