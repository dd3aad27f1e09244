"""A " that marks stress is kept, and one that is a slip in quoting is refused."""

import pytest

from mingen_db.readers.lexicons.word_lists import read_words

STRESSED = {
    "every form": [['"pat', '"pats'], ['"tip', '"tips']],
    "one row": [["pat", "pats"], ["tip", "tips"], ['"pata', '"patas'], ["kip", "kips"]],
    "moving stress": [['"pata', 'pa"tata'], ['ti"pa', 'tipa"ta']],
    "outputs alone": [["pat", '"pata'], ["tip", '"tipa'], ["kip", '"kipa']],
    "spaced": [['" p a t', '" p a t s'], ['t a " p i', 't a " p i s']],
    "paired within a line": [['ta"pi', 'ta"pis'], ['"pat', 'pata"'], ['ki"pa', 'ki"pas']],
    "paired across lines": [['ta"pi', 'ta"pis'], ["pat", '"pata'], ['tip"', "tips"]],
}


def written(lexicon):
    return [[x.written_input, x.written_output] for x in lexicon.lexemes]


@pytest.mark.parametrize("kind", STRESSED)
@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("further", [[], ["7"]])
@pytest.mark.parametrize("header", [[], [['"input"', '"output"', '"count"']]])
def test_stress_marks_are_symbols(read, kind, delimiter, further, header):
    rows = [row[: 2 + len(further)] for row in header] + [row + further for row in STRESSED[kind]]
    assert written(read("".join(delimiter.join(row) + "\n" for row in rows))) == STRESSED[kind]


def test_a_gloss_may_be_quoted_beside_stress_marks(read):
    lexicon = read('input,output,gloss\n"pat,"pats,"hit, lightly"\n"tip,"tips,end\n')
    assert written(lexicon) == STRESSED["every form"]
    assert lexicon.extras == {"gloss": ["hit, lightly", "end"]}
    assert any('" was read as a symbol' in note for note in lexicon.notes)


def test_stress_marks_that_were_escaped(read):
    for text in ('"""pat","""pats"\n', '"\\"pat"\t"\\"pats"\n'):
        assert written(read(text)) == [['"pat', '"pats']]


def test_stress_marks_in_other_inputs(read, write):
    assert read_words(write('"pat,V;PST\n"tip,V;PRS\n')).words == ['"pat', '"tip']
    learners = 'Input forms:\n"pat,"pats\n"tip,"tips\nTest forms:\n"kip\n'
    assert read(learners, "a.in").test_forms == ['"kip']
    features = write('segment,syl,stress\np,-,-\na,+,-\n",-,+\n', "features.csv")
    assert read('"pa,"papa\n', features=features).lexemes[0].input == ('"', "p", "a")


@pytest.mark.parametrize(
    "rows",
    [
        'pat,"pats,1\ntip,tips,2\nkip,kips,3',
        'pat,"pats,1\ntip,tips,2\nkip,"kips,3\ntap,taps,4',
        '"pat","pats,1\n"tip","tips",2',
        '"pat,"pats,1\n"tip","tips",2',
        '"pat,pats",1\ntip,tips,2\nkip,kips,3',
        '""pat",""pats",1\n""tip",""tips",2',
        'pat,pats,"one\ntip,tips,"two\nlines"',
    ],
)
def test_a_slip_in_quoting_is_refused(refusal, rows):
    assert "line 2: a quotation mark" in refusal(f"input,output,note\n{rows}\n")


def test_true_quoting_in_an_uneven_table_is_kept(read):
    lexicon = read('input,output,a,b\npat,pats,"one, two"\ntip,tips,"one\ntwo"\nkip,kips,x,y\n')
    assert lexicon.extras["a"] == ["one, two", "one\ntwo", "x"]
