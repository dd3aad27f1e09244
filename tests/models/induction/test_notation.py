from itertools import combinations
from random import Random

import pytest

from mingen_db import DataError
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.corpus import read_corpus
from mingen_db.models.induction.grammar_reader import read_grammar
from mingen_db.models.induction.hypothesis import END, START, Hmm, Hypothesis, Item, Rule
from mingen_db.models.induction.notation import write_grammar
from mingen_db.phonetics.features import FeatureTable
from mingen_db.readers.options import ReadOptions
from tests.helpers import ROOT
from tests.models.induction.toys import (
    ALPHABET,
    GRAMMAR,
    random_rule,
    read,
    read_paper_rule,
    spelling_of,
    write_paper_rule,
)


def test_a_grammar_is_written_as_it_was_read():
    assert write_grammar(spelling_of(ALPHABET), read(GRAMMAR)) == GRAMMAR


def test_every_rule_reads_back():
    random = Random(3)
    for rule in (random_rule(random) for _ in range(300)):
        assert read_paper_rule(ALPHABET, write_paper_rule(ALPHABET, rule)) == rule


@pytest.mark.parametrize("spaced", [False, True])
@pytest.mark.parametrize("signed", [False, True])
def test_segments_and_features_that_look_like_notation_read_back(spaced, signed):
    symbols = [
        *[
            "t",
            "ʃ",
            "tʃ",
            ",",
            "#",
            "∅",
            "0",
            "Ø",
            "→",
            "-",
            ">",
            ":",
            "\\",
            "[",
            "]",
            "*",
            "_",
            "/",
            "␣",
            "'",
            "rule",
        ],
        " ",
    ]
    names = ("a, b", "[c]", "d -e", "f=1", "g\\", "h (optional)")
    vectors = {s: tuple(n >> bit & 1 for bit in range(6)) for n, s in enumerate(symbols)}
    alphabet, random = Alphabet(FeatureTable(names, vectors, signed)), Random(4)
    morphemes = {"".join(random.choices(alphabet.segments, k=n % 4)) for n in range(2000)}
    bundle = tuple((feature, feature % 2) for feature in range(6))
    grammar = Hypothesis(
        Hmm({1: sorted(morphemes)}, {START: [1], 1: [1, END]}),
        (Rule(bundle, (), (Item(bundle, True),), (), True, True),),
        {1: "q1"},
    )
    spelling = spelling_of(alphabet, spaced)
    text = write_grammar(spelling, grammar)
    assert read_grammar(text, "text", spelling, [], word_boundary=True) == grammar


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("[−Syll +voice]->[–voice]/[-voice]__#", "[-syll, +voice] → [-voice] / [-voice] _ #"),
        ("0 --> a / _ (Optional)", "∅ → [+syll, -high] (optional)"),
        ("d → t / s* _", "[+voice, -cont, -labial] → [-voice] / [-voice, +cont]* _"),
        ("[+high] → a", "[+high] → [-labial, -high]"),
    ],
)
def test_other_ways_to_type_a_rule(typed, meant):
    assert write_paper_rule(ALPHABET, read_paper_rule(ALPHABET, typed)) == meant


def test_comments_and_continued_lists():
    text = "# Mine\n\nq -> end: ba,\n  # more\n  d a\n  ti, Ø\nstart->q\nRule 1: t -> ∅"
    grammar = read(text)
    assert grammar.hmm.emissions == {1: [ALPHABET.encode(m) for m in ("ba", "da", "ti", "")]}
    assert len(grammar.rules) == 1


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("rule: [+voiced] → ∅", "The nearest: voice"),
        ("rule: [voice] → ∅", "needs + or -"),
        ("rule: [+voice, -voice] → ∅", "voice twice"),
        ("rule: [] → t", "needs a feature"),
        ("rule: [+voice → t", "no partner"),
        ("rule: t a → d", "is not a rule"),
        ("rule: t → d / a", "is not a rule"),
        ("rule: t → d / # _", "needs --metric exact"),
        ("rule: t → d / _ # a", "edge of the word"),
        ("rule: t → d / * _", "must follow"),
        ("rule: ∅ → ∅", "both ∅"),
        ("rule: t → d / V _", '"V" is not a segment'),
        ("rule: t → t", "no change of features"),
        ("[+voice] → ∅ / _ #", 'put "rule:" before'),
        ("t → d", 'put "rule:" before'),
        ("stem → end: ta", "already on line 2"),
        ("other → nowhere: ta", 'no state "nowhere"'),
        ("other → end, end: ta", "once"),
        ("other → end: ta, t a", "twice"),
        ("other → end: tax", '"x", which is not a segment'),
        ("other → end: , ta", "write ∅ for the empty"),
        ("other → end: ta, , da", "write ∅ for the empty"),
        ("end → stem: ta", "nothing can follow end"),
        ("ta, da", "neither a state nor a rule"),
    ],
)
def test_a_fault_is_told_with_its_line(line, cause):
    with pytest.raises(DataError, match=r"^grammar\.txt, line 5: ") as caught:
        read(GRAMMAR + line)
    assert cause in str(caught.value)


@pytest.mark.parametrize("label", [1, 2])
def test_rule_numbers_must_ascend(label):
    text = GRAMMAR + "rule 2: t → ∅\nrule: d → ∅\nrule {}: s → ∅"
    assert len(read(text.format(10)).rules) == 4
    with pytest.raises(DataError, match=f"line 7: rule {label} stands below rule 2"):
        read(text.format(label))


def test_a_segment_stands_for_a_shortest_bundle():
    options = ReadOptions(features=ROOT / "data" / "english" / "features.tsv")
    alphabet = read_corpus(["kʌt"], options).spelling.alphabet
    assert len(read_paper_rule(alphabet, "ʌ → ∅").focus) == 4
    for segment in alphabet.segments:
        bundle, full = alphabet.shortest(segment), alphabet.conditions_of(segment)
        wanted = alphabet.members(full)
        assert alphabet.members(bundle) == wanted
        assert wanted not in map(alphabet.members, combinations(full, len(bundle) - 1))


@pytest.mark.parametrize(
    ("line", "warning"),
    [
        ("lost → lost, end: ta", "line 5: no word can reach the state lost"),
        ("rule: t → d / [+syll, -voice] _", "line 5: the rule does nothing, as a class in its"),
        ("rule: t → d / _ [+syll, -voice]", "line 5: the rule does nothing, as a class in its"),
        ("rule: t → d / _ [+syll, -voice]* a", None),
    ],
)
def test_a_useless_part_is_pointed_out(line, warning):
    notes = []
    read(GRAMMAR + line, notes=notes)
    assert [warning in note for note in notes] == ([True] if warning else [])


def test_a_grammar_needs_a_start():
    with pytest.raises(DataError, match="where words begin"):
        read("")


def test_an_idle_rule_is_pointed_out():
    notes = []
    read(GRAMMAR + "rule: [+voice] → [-voice]", notes=notes)
    assert "line 5: the rule does nothing, as the change would turn a, i, u into no" in notes[0]


def test_a_scale_among_signs_reads_back():
    alphabet = Alphabet(FeatureTable(("syl", "open"), {"t": (0, 0), "h": (0, 2), "a": (1, 2)}))
    text = "[-syl, open=2] → [open=0]"
    assert write_paper_rule(alphabet, read_paper_rule(alphabet, text)) == text
