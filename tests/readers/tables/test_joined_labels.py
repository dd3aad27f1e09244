"""Several columns as one label."""

from itertools import product

from mingen_db.readers.tables.joined_labels import joined_labels, label_parts
from mingen_db.readers.tables.raw_table import RawTable
from mingen_db.readers.tables.table import Table


def table(names, *rows):
    lines = list(range(2, len(rows) + 2))
    rows = [list(row) for row in rows]
    return Table(RawTable("t.csv", rows, lines), names, rows, lines)


def test_values_are_joined_without_the_empty_ones():
    found = table(["upos", "feats"], ("NOUN", "Case=Nom"), ("ADV", "_"), (None, "Case=Acc"))
    assert joined_labels(found, [0, 1]) == ["NOUN;Case=Nom", "ADV", "Case=Acc"]


def test_columns_that_share_a_value_are_named():
    found = table(["Subject", "object", "tense"], ("1", "3", "pst"), ("3", "1", "pst"))
    assert joined_labels(found, [0, 1, 2]) == ["subject=1;object=3;pst", "subject=3;object=1;pst"]


def test_no_two_combinations_have_the_same_features():
    rows = list(product(["", "1;SG", "1;PL", "3;SG", "3;PL"], repeat=2))
    labels = joined_labels(table(["", ""], *rows), [0, 1])
    assert len({frozenset(label.split(";")) for label in labels}) == len(rows)


def test_a_later_file_is_labelled_as_the_first_was():
    shared = label_parts(table(["subject", "object"], ("1", "3"), ("3", "1")), [0, 1])
    assert joined_labels(table(["", ""], ("1", "3")), [0, 1], shared) == ["subject=1;object=3"]
    apart = label_parts(table(["subject", "object"], ("1", "3")), [0, 1])
    later = table(["subject", "object"], ("1", "3"), ("3", "1"), ("2", "3"))
    assert joined_labels(later, [0, 1], apart) == ["1;3", "subject=3;object=1", "2;3"]
