"""Segmentation, the choice of features, preprocessing, limits and settings."""

import hashlib
from dataclasses import fields

import pytest

from mingen_db.errors import UsageError
from mingen_db.readers.options import ReadOptions
from tests.helpers import segmented

HEADER = "input\toutput\n"


def table_of(*symbols):
    return "segment\tf\n" + "".join(f"{symbol}\t+\n" for symbol in symbols)


def test_unspaced_forms_take_the_longest_symbol(read, write, pairs):
    features = write(table_of("t", "s", "ts", "tsʰ", "a", "aa"), "f.tsv")
    assert pairs(read(HEADER + "tsʰaaa\tstsa\n", features=features)) == [("tsʰ|aa|a", "s|ts|a")]


def test_unspaced_ipa_merges_only_what_is_tied(read, pairs):
    lexicon = read(HEADER + "ˈkʰæts\tt͡ʃɛ̃ːaɪ\n")
    assert pairs(lexicon) == [("ˈ|kʰ|æ|t|s", "t͡ʃ|ɛ̃ː|a|ɪ")]
    assert set(lexicon.features.vectors) == {"ˈ", "kʰ", "æ", "t", "s", "t͡ʃ", "ɛ̃ː", "a", "ɪ"}


def test_other_scripts_are_split_by_grapheme_and_keep_their_case(read, pairs):
    assert pairs(read(HEADER + "Сто́л\tकिताब\n")) == [("С|т|о́|л", "कि|ता|ब")]


def test_punctuation_is_segments_too(read, write, pairs):
    symbols = ["'", "[", "]", "X", "#", "=", "-", "\\", "(a", "^"]
    text = HEADER + "#'[X]\t=-\\(a^\n"
    expected = [("#|'|[|X|]", "=|-|\\|(a|^")]
    assert pairs(read(text, features=write(table_of(*symbols), "f.tsv"))) == expected


def test_a_space_between_words_is_a_segment(read, pairs):
    text = HEADER + "give up\tgave up\n"
    lexicon = read(text)
    assert pairs(lexicon) == [("g|i|v|e| |u|p", "g|a|v|e| |u|p")]
    assert any("--spaced" in note for note in lexicon.notes)
    assert pairs(read(text, spaced=True)) == [("give|up", "gave|up")]
    assert pairs(read(HEADER + "a b\ta c\n", spaced=False)) == [("a| |b", "a| |c")]


def test_spaces_between_segments_are_recognised(read, pairs):
    assert pairs(read(HEADER + "S IH1 NG\tS AE1 NG\n")) == [("S|IH1|NG", "S|AE1|NG")]
    lexicon = read(HEADER + "aɪ\taɪ d\nw ɔ k\twɔkt\n")
    assert pairs(lexicon) == [("aɪ", "aɪ|d"), ("w|ɔ|k", "w|ɔ|k|t")]
    assert any('"wɔkt" into "w ɔ k t" (line 3)' in note for note in lexicon.notes)


def test_a_few_spaced_forms_among_unspaced_ones_are_refused(refusal):
    assert 'line 3: "t a l k"' in refusal(HEADER + "walk\twalked\nt a l k\ttalked\n")


def test_features_are_a_file_beside_else_ipa_else_none(read, write):
    def choice(lexicon):
        (note,) = (note for note in lexicon.notes if note.startswith("Features: "))
        return lexicon.settings["features"], note

    assert choice(read(HEADER + "ɡoʊ\twɛnt\n"))[0] == "ipa"
    spelled = read(HEADER + "a\tab\nHaus\tHäuser\n")
    assert choice(spelled)[0] == "none"
    assert '"H" (line 3)' in choice(spelled)[1]
    assert spelled.features.names == ()
    assert set(spelled.features.vectors.values()) == {()}
    write("ASCII\tSeg.\tsyl\n97\ta\t1\n98\tb\t0\n", "lexicon.fea")
    assert choice(read(HEADER + "a\tab\n"))[0] == "lexicon.fea"


def test_ipa_drops_no_symbol_and_notes_equal_vectors(read, refusal):
    message = refusal(HEADER + "ta\tta\ntQ\tta:\n", features="ipa")
    assert "Q (U+0051), first on line 3" in message
    assert ": (U+003A), first on line 3; is it meant for ː" in message
    lexicon = read(HEADER + "ra\tɾa\n")
    assert any("r = ɾ" in note for note in lexicon.notes)
    assert lexicon.lexemes[0].input != lexicon.lexemes[0].output


@pytest.mark.parametrize(
    "rewrites",
    [
        "# Ordered -> so b becomes c\na a -> b\nb → c d\n# -> ∅\nx ->\n",
        "from\tto\na a\tb\nb\tc d\n#\t\nx\t∅\n",
    ],
)
def test_rewrites_apply_in_order_and_then_the_prefixes(read, write, pairs, rewrites):
    lexicon = read(
        HEADER + "t a a a x\t# g e g e aa\n",
        rewrites=write(rewrites, "r.txt"),
        strip_output_prefix="g e",
        strip_input_prefix="t",
    )
    assert pairs(lexicon) == [("c|d|a", "g|e|aa")]
    assert lexicon.lexemes[0].written_input == "t a a a x"
    assert segmented(lexicon.transcription, "t b") == ("c", "d")


def test_rewrites_make_segments_of_unspaced_text(read, write, pairs):
    lexicon = read(HEADER + "shiːp\tships\n", rewrites=write("sh -> ʃ\nː ->\n", "r.txt"))
    assert pairs(lexicon) == [("ʃ|i|p", "ʃ|i|p|s")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a -> b\nc d\n", 'line 2: "c d" is not one rewrite'),
        ("∅ -> b\n", "line 1: the left side is empty"),
        ("n -> ŋ / _ k\n", "line 1: a rewrite takes no context"),
        ("a -> ⋉\n", "⋊ or ⋉"),
        ("a ->\n", 'line 2: preprocessing leaves nothing of "a"'),
    ],
)
def test_faulty_rewrites_are_refused(refusal, write, text, expected):
    assert expected in refusal(HEADER + "a\tab\n", rewrites=write(text, "r.txt"))


def test_rows_are_dropped_by_pattern_and_tag_and_counted(read, refusal):
    text = "go\twent\tV;PST\t1\ngo\tgoes\tV;PRS;3;SG\t2\nKO\tKO'd\tV;PST\t3\nbe\twas\tV;PST;SG\t4\n"
    lexicon = read(text, drop=("'", "zzz"), drop_tag=("SG;PRS", "PS"), features="ipa")
    assert [(x.line, x.frequency) for x in lexicon.lexemes] == [(1, 1), (4, 4)]
    notes = "\n".join(lexicon.notes)
    assert """skipped 1 row for --drop "'" (line 3)""" in notes
    assert '--drop "zzz" matches no row' in notes
    assert "leaves no rows" in refusal(text, drop_tag="V")
    with pytest.raises(UsageError, match="column of tags"):
        read(HEADER + "a\tb\n", drop_tag="V")


def test_illicit_sequences_may_name_an_edge(read, write):
    illicit = write("Illicit sequences:\nd ⋉\n⋊aɪ\nt d\ntd\nQ\nend\n", "x.ill")
    lexicon = read(HEADER + "t aɪ\tt aɪ d\n", illicit=illicit)
    assert lexicon.illicit == [("d", "⋉"), ("⋊", "aɪ"), ("t", "d")]
    assert any("1 illicit sequence" in note and '"Q"' in note for note in lexicon.notes)


def test_limits_name_the_option_that_raises_them(read, refusal):
    long = HEADER + f"a\t{'a' * 201}\n"
    assert "line 2" in refusal(long)
    assert "--max-form-length" in refusal(long)
    assert len(read(long, max_form_length=201).lexemes[0].output) == 201
    assert "--max-segments" in refusal(HEADER + "ab\tabc\n", max_segments=2)


def test_settings_hold_every_option_and_a_hash_of_each_input(read, write):
    text, features = "a b\ta b a\n", table_of("a", "b")
    settings = read(text, features=write(features, "f.tsv"), drop="x").settings
    assert {field.name for field in fields(ReadOptions)} <= set(settings)
    expected = {
        "features": "f.tsv",
        "spaced": "true",
        "header": "false",
        "output_column": "2",
        "drop": '["x"]',
        "lexicon_sha256": hashlib.sha256(text.encode()).hexdigest(),
        "features_sha256": hashlib.sha256(features.encode()).hexdigest(),
    }
    assert expected.items() <= settings.items()
