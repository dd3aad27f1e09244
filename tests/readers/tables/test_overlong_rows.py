"""With the forms' columns named, further cells are ignored unless the row may have shifted."""

import pytest

from mingen_db.errors import DataError
from mingen_db.readers.tables.decoding import Decoding
from mingen_db.readers.tables.reading import read_raw_table
from mingen_db.readers.tables.sources import load
from mingen_db.readers.tables.table import make_table


@pytest.fixture
def table(write):
    def table(text, forms=(1, 2)):
        notes = []
        raw = read_raw_table(load(write(text)), Decoding(), notes)
        return make_table(raw, notes, forms=forms).rows, "\n".join(notes)

    return table


def test_further_fields_are_ignored_with_a_note(table):
    rows, notes = table("p a\tp a i\t1\t2.5\tcheck\nt u\tt u i\t4\nk o\tk o i\t2\n")
    assert rows == [["p a", "p a i", "1"], ["t u", "t u i", "4"], ["k o", "k o i", "2"]]
    assert 'ignored the fields after column 3, such as "2.5", in 1 row (line 1)' in notes


@pytest.mark.parametrize(
    ("text", "row"),
    [
        ("stem,past\nsee,saw\ngo,went,irregular", ["go", "went"]),
        ("stem,past,note\nsee,saw,\ngo,went,old, common", ["go", "went", "old"]),
        ("id,stem,past\n1,see,saw\n2,go,went,irregular", ["2", "go", "went"]),
        ("gloss,stem,past,n\nlook,see,saw,1\nmove,go,went,2,old", ["move", "go", "went", "2"]),
    ],
)
def test_notes_beyond_a_header(table, text, row):
    assert table(text, ("stem", "past"))[0][-1] == row


@pytest.mark.parametrize(
    "text",
    [
        "stem,past\nsee,saw\nwalk,,walked",
        "stem,past\nsee,saw\nwa,lk,walked",
        "stem,past\nsee,saw\nwalk, to,walked",
        "gloss,stem,past\nlook,see,saw\nmove, leave,go,went",
        "stem,past,count\nsee,saw,1\ndream,dreamt,dreamed,2",
        "stem,past,tag\nsee,saw,V;PST\ndream,dreamt,dreamed,V;PST",
        "stem,past,gloss,mapping\nsee,saw,look,a\ngo,went,move, leave,a",
        "stem,past,rating\nsee,saw,1\ngo,went,4,5",
        'stem,past,note\nsee,saw,\ngo,went,"\nsit",sat,',
    ],
)
def test_a_row_that_may_have_shifted_is_refused(table, text):
    with pytest.raises(DataError, match=r"line 3: .* may have moved"):
        table(text, ("stem", "past"))


def test_one_named_column_is_not_enough(table):
    with pytest.raises(DataError, match="name the forms' columns"):
        table("see,saw\nsit,sat\ngo,went,irregular", (1, None))
