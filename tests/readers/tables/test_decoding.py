import pytest

# ö is 9A in Mac Roman, which Windows-1252 reads as š.
LEXICON = "input\toutput\nkon\tkön\n"
FEATURES = "segment\tsyl\nk\t-\nn\t-\no\t+\nö\t+\n"
RIGHT = [("k|o|n", "k|ö|n")]


def test_an_ambiguous_code_page_is_refused_with_both_readings(read, refusal, pairs):
    message = refusal(LEXICON.encode("mac-roman"))
    assert all(part in message for part in ("line 2", "kšn", "kön", "--encoding"))
    assert pairs(read(LEXICON.encode("mac-roman"), encoding="mac-roman")) == RIGHT


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("mac-roman", "utf-8"),
        ("windows-1252", "utf-16"),
        ("utf-8", "mac-roman"),
        ("mac-roman", "windows-1252"),
        ("windows-1252", "mac-roman"),
    ],
)
def test_lexicon_and_features_settle_each_others_encoding(read, write, pairs, ours, theirs):
    lexicon = read(LEXICON.encode(ours), features=write(FEATURES.encode(theirs), "f.tsv"))
    assert pairs(lexicon) == RIGHT
    assert lexicon.features.vectors["ö"] == (1,)
    assert lexicon.settings["encoding"] == ours


def test_one_option_serves_two_files_in_the_same_code_page(read, refusal, write, pairs):
    features = write(FEATURES.encode("mac-roman"), "f.tsv")
    assert "--encoding" in refusal(LEXICON.encode("mac-roman"), features=features)
    lexicon = read(LEXICON.encode("mac-roman"), features=features, encoding="mac-roman")
    assert pairs(lexicon) == RIGHT


@pytest.mark.parametrize(
    ("word", "encoding"), [("стол", "windows-1251"), ("kočka", "windows-1250")]
)
def test_other_code_pages_are_not_taken_for_western_ones(read, refusal, write, word, encoding):
    data = f"input\toutput\n{word}\t{word}\n".encode(encoding)
    assert "--encoding" in refusal(data)
    features = write("segment\tf\n" + "".join(f"{c}\t+\n" for c in set(word)), "f.tsv")
    assert read(data, features=features).lexemes[0].written_input == word


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("a\tä\nb\tö\n".encode() + b"c\t\xe4\n", "line 3: this is not valid utf-8"),
        ("a\tb\nb\tb\ufffd\n".encode(), 'line 2: "b\ufffd" holds U+FFFD'),
        (LEXICON.encode().decode("windows-1252").encode(), 'line 2: "kon kÃ¶n" looks like'),
        (b"input,output\ngo\0,went\n", "line 2: holds the control character U+0000"),
        (LEXICON.encode("utf-16")[:-1], "not valid utf-16"),
    ],
)
def test_damage_is_refused_with_its_cause(refusal, data, expected):
    assert expected in refusal(data)


def test_a_byte_order_mark_outweighs_the_option(read, pairs):
    lexicon = read(LEXICON.encode("utf-8-sig"), encoding="windows-1252")
    assert pairs(lexicon) == RIGHT
    assert any("marked as utf-8" in note for note in lexicon.notes)


def test_question_marks_left_by_a_legacy_save_are_pointed_out(read):
    lexicon = read("input\toutput\nsɪŋ\tsæŋ\n".encode("ascii", errors="replace"))
    assert any('"?" is a segment, first on line 2' in note for note in lexicon.notes)
