"""One name for each tag of a lexicon, the tags to drop, and the note on a wrong tag."""

import random
from functools import partial

import pytest

from mingen_db.api.arguments import prepared
from mingen_db.readers.lexicons.entries import read_entries
from mingen_db.readers.lexicons.reading import read_lexicon
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from mingen_db.readers.paradigms.reading import read_paradigms

STEMS = ["kal", "mit", "sun", "por", "lek", "dum"]


def table(*cells, stems=STEMS):
    """Each cell is a tag and an ending."""
    return "".join(f"{stem}\t{stem}{end}\t{tag}\n" for stem in stems for tag, end in cells)


@pytest.fixture(params=["pairs", "paradigms"])
def read_table(request, read, write):
    def run(rows, **options):
        text = f"lemma\tform\ttag\n{rows}"
        if request.param == "pairs":
            return read(text, features="none", **options)
        reading = ReadOptions(features="none", **prepared("bases", options))
        return read_paradigms(write(text), reading, ParadigmOptions(), ())

    return run


def tags_of(lexicon):
    return list(dict.fromkeys(row.mapping for row in lexicon.lexemes))


def noted(lexicon, text):
    return any(text in note for note in lexicon.notes)


def test_the_orders_of_a_tag_are_one_mapping(read_table):
    rows = table(("V;3;PST", "ta"), ("V;PRS", "i"), stems=STEMS[:2])
    lexicon = read_table(rows + table(("V;PST;3", "ta"), ("V;PRS", "i"), stems=STEMS[2:]))
    assert tags_of(lexicon) == ["V;PST;3", "V;PRS"]
    assert noted(lexicon, '"V;3;PST" was read as "V;PST;3" (2 such rows)')


def test_a_condition_sees_the_order_that_the_file_has(read):
    rows = table(("V;3;PST", "ta"), stems=STEMS[:2]) + table(("V;PST;3", "ta"), stems=STEMS[2:])
    assert [row.line for row in read(rows, where="mapping = 'V;3;PST'").lexemes] == [1, 2]


def test_the_order_of_two_persons_is_kept(read_table):
    lexicon = read_table(table(("1.sg.3.pl", "ni"), ("3.sg.1.pl", "wa")))
    assert tags_of(lexicon) == ["1.sg.3.pl", "3.sg.1.pl"]
    assert noted(lexicon, "keep their own names")


def test_variants_that_are_tagged_in_any_order_are_one_mapping(read_table):
    draw = random.Random(0)
    stems = [one + other for one in STEMS for other in STEMS]
    rows = [
        table((draw.choice(["N;PL", "PL;N"]), end), stems=[stem]) for stem in stems for end in "ae"
    ]
    assert len(tags_of(read_table("".join(rows) + table(("N;SG", "o"), stems=stems)))) == 2


@pytest.mark.parametrize(
    ("tags", "dropped"),
    [
        (["V;NOM(1,SG);ACC(3,PL)", "V;NOM(1,PL);ACC(3,SG)", "V;NOM(3,SG);ACC(1,PL)"], "NOM(1,SG)"),
        (["nom.pl", "nom.sg", "gen.sg"], "pl"),
        (["N;NOM/ACC", "N;(non)NOM", "N;VOC"], "NOM"),
        (["Case=Acc,Nom", "Case=Gen", "Case=Dat"], "Case=Nom"),
        (["1.1", "1.10", "2.1"], "1.1"),
    ],
)
def test_drop_tag_reads_features(read_table, tags, dropped):
    assert tags_of(read_table(table(*zip(tags, "aiu", strict=True)), drop_tag=dropped)) == tags[1:]


PRESENT = [("V;PRS;SG", "a"), ("V;PRS;PL", "an")]


def test_a_cell_under_the_wrong_tag_is_noted(read_table):
    lexicon = read_table(table(*PRESENT, ("V;PST;SG", "ta"), ("V;PRS;PL", "tan")))
    assert noted(lexicon, '6 of 6 words have several forms under "V;PRS;PL"')
    assert noted(lexicon, "the same with PST in place of PRS")


def test_the_few_that_are_tagged_rightly_name_the_cell(read_table):
    wrong = table(("one", "a"), ("many", "an"), ("many", "tan"))
    right = table(("one", "a"), ("many", "an"), ("many past", "tan"), stems=["bul"])
    assert noted(read_table(wrong + right), 'and none under "many past"')


def test_a_doubled_label_is_noted_though_no_gap_shows(read_table):
    lexicon = read_table(table(("present", "a"), ("past", "ta"), ("past", "sa")))
    assert noted(lexicon, 'several forms under "past", such as "kalsa" and "kalta". They are')


def test_variants_in_a_full_paradigm_are_no_fault(read_table):
    rows = table(*PRESENT, ("V;PRS;PL", "ani"), ("V;PST;SG", "ta"), ("V;PST;PL", "tan"))
    assert not noted(read_table(rows), "have several forms under")


def test_a_capital_makes_no_second_form(read_table):
    capitals = "".join(f"{stem}\t{stem.title()}an\tV;PRS;PL\n" for stem in STEMS)
    assert not noted(
        read_table(table(*PRESENT, ("V;PST;SG", "ta")) + capitals), "have several forms under"
    )


UD = [("NOUN", "Number=Sing", "a"), ("NOUN", "Number=Plur", "i"), ("VERB", "Number=Plur", "an")]


def test_paradigms_join_uds_features_to_their_parts_of_speech(write):
    rows = "".join(f"{s}\t{s}{end}\t{upos}\t{feats}\n" for s in STEMS for upos, feats, end in UD)
    path = write(f"lemma\tform\tupos\tfeats\n{rows}")
    paradigms = read_paradigms(path, ReadOptions(), ParadigmOptions(), ())
    assert tags_of(paradigms) == [f"{upos};{feats}" for upos, feats, _ in UD]


def test_a_blank_among_uds_features_is_no_feature(read):
    lexicon = read("lemma\tform\tfeats\n" + table(("Number=Plur", "i"), ("", "a")))
    assert tags_of(lexicon) == ["Number=Plur", "_"]


def test_a_column_feats_of_something_else_is_noted_or_left_to_its_option(read, write):
    text = "input\toutput\tfeats\n" + table(("anim", "i"), stems=STEMS[:3]) + table(("inan", "a"))
    assert noted(read(text), '"feats" as the mapping')
    lexicon = read_lexicon(write(text), ReadOptions(), partial(read_entries, further=["feats"]))
    assert (tags_of(lexicon), list(lexicon.extras)) == (["default"], ["feats"])


def test_an_unused_column_of_cells_is_noted(read):
    text = "lemma\tform\tmorph\n" + table(("nom.sg", "a"), ("gen.sg", "is"))
    assert noted(read(text), 'If the cell is named by "morph"')
    assert not noted(read(text, mapping_column="none"), "If the cell")
    assert not noted(read("lemma\tform\tmorph\n" + table(("x", "a"), ("x", "is"))), "If the cell")


@pytest.mark.parametrize(("first", "gap"), [("1", "NA"), ("1.0", ""), ("1.0", "NA")])
def test_joined_columns_leave_out_a_gap_however_it_was_saved(read, first, gap):
    text = "lemma\tform\tperson\tmood\n" + table((f"{first}\tind", "o"), (f"{gap}\tinf", "ar"))
    assert tags_of(read(text, mapping_column=["person", "mood"])) == ["1;ind", "inf"]
