import pandas as pd
import pytest

from mingen_db.errors import DataError
from mingen_db.readers.lexicons.pair_lists import read_pairs
from mingen_db.readers.lexicons.word_lists import read_words

WORDS = ["spling", "null", "blök", "give up", "spling"]
LIST = "\n".join(WORDS) + "\n"


@pytest.mark.parametrize(
    "text",
    [
        LIST,
        "input\n" + LIST,
        "Words for the second experiment\n\nWug\n" + LIST,
        "# from the pilot study\n" + LIST,
        LIST.replace("ö", "o\u0308").replace(" ", "  ").replace("\n", " \r\n"),
        LIST.encode("utf-16"),
        "item,input\n" + "".join(f"{n},{word}\n" for n, word in enumerate(WORDS)),
        "word;condition\n" + LIST.replace("\n", ";a\n"),
    ],
)
def test_a_word_list_equals_its_clean_twin(write, text):
    words = read_words(write(text, "wugs.txt"))
    assert (words.name, words.words, words.mappings) == ("wugs.txt", WORDS, [None] * 5)


@pytest.mark.parametrize("words", [["# k a t", "s p l ɪ ŋ"], ["give up", "go"], ["a,b", "c", "d"]])
def test_no_first_word_is_lost_and_none_is_split(write, words):
    assert read_words(write("\n".join(words))).words == words


@pytest.mark.parametrize("text", ["wug\tN;PL\nrick\tV;PST\n", "wug\t\tN;PL\nrick\t\tV;PST\n"])
def test_covered_test_files_give_mappings(write, text):
    words = read_words(write(text))
    assert (words.words, words.mappings) == (["wug", "rick"], ["N;PL", "V;PST"])


def test_the_grammars_symbols_settle_a_code_page(write):
    path = write(LIST.encode("mac-roman"))
    assert read_words(path, symbols=frozenset("ö")).words == WORDS
    with pytest.raises(DataError, match="--encoding"):
        read_words(path)


def test_a_learner_file_gives_its_test_forms(write):
    words = read_words(write("Input forms:\na\tb\nTest forms:\nc\nd\nend\n", "a.in"))
    assert (words.words, words.lines) == (["c", "d"], [4, 5])


def test_pairs_keep_the_users_cells(write):
    pairs = read_pairs(write("Item;Output;Input;rating\n007; b  c;a;4,5\n"))
    assert pairs.columns == ["Item", "Output", "Input", "rating"]
    assert pairs.rows == [["007", " b  c", "a", "4,5"]]
    assert (pairs.inputs, pairs.outputs, pairs.lines) == (["a"], ["b c"], [2])


def test_pairs_without_a_header_get_names(write):
    pairs = read_pairs(write("s ɪ ŋ\ts æ ŋ\tV;PST\t6.5\n"))
    assert pairs.columns == ["input", "output", "mapping", "rating"]
    assert pairs.mappings == ["V;PST"]


def test_pairs_from_a_dataframe_by_named_columns():
    frame = pd.DataFrame({"b": ["sang"], "a": ["sing"], "n": [2], "r": [float("nan")]})
    pairs = read_pairs(frame, input_column="a", output_column="b")
    assert (pairs.inputs, pairs.rows) == (["sing"], [["sang", "sing", 2, None]])
