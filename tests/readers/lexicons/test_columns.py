"""Headers, the roles of columns, and the types of their cells."""

import pytest

from mingen_db.errors import UsageError
from mingen_db.readers.tables.numbers import typed_column

BODY = "walk\twalked\ntalk\ttalked\njump\tjumped\nplay\tplayed\n"


@pytest.mark.parametrize(
    "first",
    [
        "go\twent",
        "be\twas",
        "think\tthought",
        "input\tinput",
        "present\tpresented",
        "form\tformed",
        "stem\tstemmed",
        "word\twords",
        "NA\tnull",
        "nan\t007",
    ],
)
def test_a_list_without_a_header_keeps_its_first_row(read, first):
    lexicon = read(f"{first}\n{BODY}")
    assert f"{lexicon.lexemes[0].written_input}\t{lexicon.lexemes[0].written_output}" == first


@pytest.mark.parametrize(
    "header",
    [
        "lemma\tform",
        "Stem\tPast",
        "absolutive\tergative",
        "Present tense\tPast tense",
        "input_ipa\toutput_ipa",
        "1sg\t3pl",
        "V1\tV2",
        "Grundform\tVergangenheit",
        "verb\timparfait",
    ],
)
def test_a_header_is_not_learned(read, pairs, header):
    lexicon = read(f"{header}\n{BODY}")
    assert pairs(lexicon) == pairs(read(BODY))
    is_guess = header in ("Grundform\tVergangenheit", "verb\timparfait")
    assert any("was read as the header" in note for note in lexicon.notes) == is_guess


@pytest.mark.parametrize(
    ("first", "is_guess"),
    [
        ("kick\tkicked", False),
        ("sɪŋ\tsæŋ", False),
        ("go\twent", True),
        ("present\tpresented", True),
        ("Präsens\tPräteritum", True),
        ("nomsg\tnompl", True),
    ],
)
def test_a_first_row_of_data_is_noted_unless_it_is_plain(read, first, is_guess):
    notes = read(f"{first}\n{BODY}").notes
    assert any("was read as data" in note for note in notes) == is_guess


@pytest.mark.parametrize(
    "text",
    ["go\twent\tV;PST\nsee\tsaw\tV;PST\n", "g o\tw e n t\ns i\ts o\n", "sing,sang\nring,rang\n"],
)
def test_tags_spaces_and_a_shared_change_make_data_plain(read, text):
    assert not any("was read as" in note for note in read(text).notes)


@pytest.mark.parametrize(
    ("header", "is_guess"),
    [
        ("lemma,form,gloss", False),
        ("Plural,Singular,tag", False),
        ("lemma,past,gerund", True),
        ("lemma,form,stem", True),
        ("lemma,form,phon_form", True),
        ("lemma,genitive,gloss", True),
    ],
)
def test_columns_are_noted_unless_their_names_settle_it(read, header, is_guess):
    notes = read(f"{header}\nmol,moli,mola\n", features="none").notes
    assert [note for note in notes if "Change this with" in note] == notes
    assert bool(notes) == is_guess


def test_unknown_names_are_told_by_what_lies_below_them(read):
    assert len(read("mot\tmots\tfois\nami\tamis\t3\nrue\trues\t5\n").lexemes) == 2
    assert len(read("radical\tradicaux\na m i\ta m i z\nr y\tr y z\n").lexemes) == 2


def test_a_first_row_that_could_be_either_needs_the_switch(read, refusal):
    text = "grundform\tvergangenheit\n" + BODY
    assert "--header or --no-header" in refusal(text)
    assert len(read(text, header=True).lexemes) == 4
    assert len(read(text, header=False).lexemes) == 5


def test_cells_named_on_every_row_are_no_header(read):
    assert len(read("go\twent\tpresent\tpast\nsee\tsaw\tpresent\tpast\n").lexemes) == 2


@pytest.mark.parametrize(
    "text",
    [
        "go\twent\tV;PST\n\ngo\tgoes\tV;PRS;NOM(3,SG)\n",
        "go\tV;PST\twent\ngo\tV;PRS;NOM(3,SG)\tgoes\n",
        'go,went,V;PST\ngo,goes,"V;PRS;NOM(3,SG)"\n',
        "lemma\tfeatures\tform\ngo\tV;PST\twent\ngo\tV;PRS;NOM(3,SG)\tgoes\n",
    ],
)
def test_each_tag_is_a_mapping_in_either_order_of_columns(read, text):
    assert [(x.written_input, x.written_output, x.mapping) for x in read(text).lexemes] == [
        ("go", "went", "V;PST"),
        ("go", "goes", "V;PRS;NOM(3,SG)"),
    ]


def test_tags_of_the_2016_shared_task(read):
    (lexeme,) = read("go\tpos=V,tense=PST\twent\n").lexemes
    assert (lexeme.written_output, lexeme.mapping) == ("went", "pos=V,tense=PST")


def test_tags_are_not_taken_for_outputs(refusal):
    assert "no column for the output" in refusal("go\tV;PST\nsee\tV;PST\n")


def test_a_mapping_column_must_be_full_and_can_be_turned_off(read, refusal):
    text = "input\toutput\ttag\ngo\twent\tirregular\nwalk\twalked\t\n"
    assert "line 3" in refusal(text)
    assert read(text, mapping_column="none").extras == {"tag": ["irregular", None]}


def test_columns_by_name_and_number(read, refusal):
    text = "id\tNom\tGen\tDat\tn\n1\trex\tregis\tregi\t9\n"
    assert '"Nom", "Gen", "Dat"' in refusal(text)
    lexicon = read(text, input_column="gen", output_column=2, frequency_column="5")
    (lexeme,) = lexicon.lexemes
    assert (lexeme.written_input, lexeme.written_output, lexeme.frequency) == ("regis", "rex", 9)
    assert lexicon.extras == {"id": [1], "Dat": ["regi"]}
    assert 'no column "Abl"' in refusal(text, input_column="Abl")
    with pytest.raises(UsageError, match="same column"):
        read(text, input_column="Gen", output_column=3)


def test_two_columns_of_one_name(read, refusal):
    assert "columns 2, 3" in refusal("input\toutput\tOutput\na\tb\tc\n")
    extras = read("input\toutput\tnote\tNote\t\na\tb\tc\td\te\n").extras
    assert extras == {"note": ["c"], "Note_2": ["d"], "column_5": ["e"]}


def test_repeated_rows_are_separate_lexemes(read):
    assert [x.line for x in read("go\twent\ngo\twent\n").lexemes] == [1, 2]


def test_a_lone_column_of_numbers_is_the_frequency(read):
    assert [x.frequency for x in read("go\twent\t12\nsee\tsaw\t\n").lexemes] == [12, None]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("many", "not a number"),
        ("-1", "not a count"),
        ("1,200", "thousands"),
        ("1.200", "thousands"),
    ],
)
def test_a_doubtful_frequency_is_refused(refusal, cell, cause):
    message = refusal(f"input\toutput\tfreq\na\tb\t3\nc\td\t4\ne\tf\t{cell}\n")
    assert "line 4" in message
    assert cause in message


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1", " -2 ", "", "NA"], [1, -2, None, None]),
        (["1", "2.5", ".5", "1e-05"], [1.0, 2.5, 0.5, 1e-05]),
        (["4,435", "3,92", "−1"], [4.435, 3.92, -1.0]),
        (["1,234.5", "2"], [1234.5, 2.0]),
        (["1.234,5", "1\N{NO-BREAK SPACE}000"], [1234.5, 1000.0]),
        (["1,234", "2"], ["1,234", "2"]),
        (["1,5", "2.5"], ["1,5", "2.5"]),
        (["007", "8"], ["007", "8"]),
        (["nan", "NA", "inf"], ["nan", "NA", "inf"]),
        (["9" * 20, "1"], ["9" * 20, "1"]),
        ([str(2**53 + 1), "0.5"], [str(2**53 + 1), "0.5"]),
        ([True, None], [True, None]),
        ([1, "a"], ["1", "a"]),
    ],
)
def test_columns_are_typed_only_without_loss(cells, expected):
    assert repr(typed_column(cells)) == repr(expected)
