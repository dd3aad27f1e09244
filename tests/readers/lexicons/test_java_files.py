from itertools import combinations

import pytest

from mingen_db.readers.lexicons.java_files import is_learner_file

CLEAN = """Phonological Learner File
Some verbs, for a test
Morphological categories:
\tPresent\tPast
Input forms:
end\tended\t12\tregular
sIN\tsäN\t3\tirregular
Test forms:
splIN
end
splIN
Illicit sequences:
dd
N⋉
end
"""
MARKERS = (
    "Phonological Learner File\nSome verbs, for a test\n",
    "Morphological categories:\n",
    "Input forms:\n",
    "Test forms:\n",
)


def test_every_section_is_read(read, pairs):
    lexicon = read(CLEAN, "verbs.in")
    assert pairs(lexicon) == [("e|n|d", "e|n|d|e|d"), ("s|I|N", "s|ä|N")]
    assert [(x.line, x.mapping, x.frequency) for x in lexicon.lexemes] == [
        (6, "Present → Past", 12),
        (7, "Present → Past", 3),
    ]
    assert lexicon.extras == {"column_4": ["regular", "irregular"]}
    assert lexicon.test_forms == ["splIN", "end", "splIN"]
    assert lexicon.illicit == [("d", "d"), ("N", "⋉")]


@pytest.mark.parametrize("separator", ["\t", ","])
@pytest.mark.parametrize("dropped", [c for n in range(5) for c in combinations(MARKERS, n)])
def test_markers_may_be_left_out(read, content, dropped, separator):
    text = CLEAN.removesuffix("end\n")
    for marker in dropped:
        text = text.replace(marker, "")
    assert content(read(text.replace("\t", separator), "a.in")) == content(read(CLEAN, "a.in"))


def test_a_file_saved_by_a_spreadsheet(read, content):
    clean = CLEAN.replace("N⋉\n", "")
    saved = clean.replace("\t", ",").replace("\n", ",,\r").encode("mac-roman")
    assert content(read(saved, "a.in", encoding="mac-roman")) == content(read(clean, "a.in"))


def test_one_character_is_one_segment(read, pairs):
    assert pairs(read("Input forms:\nɛ̃\tɛ̃ː\n", "a.in")) == [("ɛ|̃", "ɛ|̃|ː")]


def test_an_ill_file_beside_adds_and_the_option_replaces(read, write):
    write("Illicit sequences:\ndd\nsd\nend", "a.ill")
    assert read(CLEAN, "a.in").illicit == [("d", "d"), ("N", "⋉"), ("s", "d")]
    assert read(CLEAN, "a.in", illicit=write("nn\n", "b.ill")).illicit == [("n", "n")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (CLEAN.replace("end\tended\t12\tregular", "end"), 'line 6: "end" has no field'),
        (CLEAN.replace("\tPast", "\tPast\tParticiple"), "line 4: names 3 morphological categories"),
        ("Test forms:\nwug\n", "has no input forms"),
    ],
)
def test_a_faulty_file_is_refused(refusal, text, expected):
    assert expected in refusal(text, "a.in")


def test_a_learner_file_is_known_by_its_suffix_or_its_markers(write):
    assert is_learner_file(write("a\tb\n", "a.IN"))
    assert is_learner_file(str(write(CLEAN.encode("utf-16"), "a.txt")))
    assert not any(map(is_learner_file, (write("a\tb\n"), "-", "absent.tsv", None)))
