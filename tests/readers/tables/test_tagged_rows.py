"""UniMorph's files, whose rows have tags and no header."""

import pytest

from mingen_db.readers.lexicons.pair_lists import read_pairs
from mingen_db.readers.lexicons.word_lists import read_words
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from mingen_db.readers.paradigms.reading import read_paradigms

SEGMENTED = (
    "hop\thopped\tV|PST\thop|ed\nhop\thops\tV|PRS;3;SG\thop|s\n"
    "mend\tmended\tV|PST\tmend|ed\neat\tate\tV;PST\t-\neat\teats\tV|PRS;3;SG\teat|s\n"
)
TAGS = ["V|PST", "V|PRS;3;SG", "V|PST", "V|PST", "V|PRS;3;SG"]


def test_a_segmentation_file_in_every_reader(read, write):
    path = write(SEGMENTED)
    lexicon = read(path)
    assert [x.mapping for x in lexicon.lexemes] == TAGS
    assert any('"V;PST" was read as "V|PST" (1 such row)' in note for note in lexicon.notes)
    assert read_words(path).mappings == read_pairs(path).mappings == TAGS
    assert read_pairs(path).outputs == ["hopped", "hops", "mended", "ate", "eats"]
    paradigms = read_paradigms(path, ReadOptions(), ParadigmOptions(), ())
    assert [x.mapping for x in paradigms.lexemes] == TAGS[:2] + TAGS[3:]


def test_segmented_capitals_are_no_tags(read):
    lexicon = read("CAT\tCATS\tN|PL\tCAT|S\nDOG\tDOGS\tN|PL\tDOG|S\n")
    assert [(x.written_output, x.mapping) for x in lexicon.lexemes] == [
        ("CATS", "N|PL"),
        ("DOGS", "N|PL"),
    ]


@pytest.mark.parametrize(
    "first", ["aufgehen\tging auf\tV;PST", "Wesen\tGewesen\tV;PL", "base\tform\tV;PST"]
)
def test_a_first_row_with_a_tag_is_data(read, first):
    rest = "loben\tlobte\tV;PST\nsagen\tsagte\tV;PST\n"
    assert [x.line for x in read(f"{first}\n{rest}").lexemes] == [1, 2, 3]


def test_a_heading_may_look_like_a_tag(read):
    assert [x.line for x in read("lemma\tform\tPOS;MSD\nloben\tlobte\tV;PST\n").lexemes] == [2]
