import random
import re
import sys
import unicodedata

import duckdb
import pytest
import regex

from mingen_db.phonetics.marks import COMBINING
from mingen_db.phonetics.segmentation import ONE_CHARACTER, segment_pattern
from mingen_db.phonetics.transcription import Transcription
from tests.helpers import segmented

CHARACTERS = "tsaɪ ʰːⁿˈ.\u0303\u0361\u064e\u200d\U0001e944语𝔞" + r"\+*?()|[]{}^$-&~#'" + '"'


@pytest.fixture(scope="module")
def connection():
    with duckdb.connect() as connection:
        yield connection


@pytest.mark.parametrize("seed", range(30))
def test_python_and_duckdb_split_alike_and_skip_nothing(connection, seed):
    rng = random.Random(seed)

    def text(longest):
        return "".join(rng.choices(CHARACTERS, k=rng.randint(1, longest)))

    inventory = {symbol for _ in range(rng.randint(0, 15)) if " " not in (symbol := text(3))}
    pattern = segment_pattern(inventory, ipa=seed % 2 == 0) if seed else ONE_CHARACTER
    pieces = [*sorted(inventory), *CHARACTERS]
    words = ["".join(rng.choices(pieces, k=rng.randint(1, 8))) for _ in range(100)]
    query = "SELECT regexp_extract_all(unnest(?), ?)"
    in_sql = [row[0] for row in connection.execute(query, [words, pattern]).fetchall()]

    assert re.compile(pattern).groups == 0
    assert in_sql == [re.findall(pattern, word) for word in words]
    assert in_sql == [regex.findall(pattern, word) for word in words]
    assert ["".join(segments) for segments in in_sql] == words
    assert all(segment == " " or " " not in segment for row in in_sql for segment in row)
    if seed:
        assert all(re.findall(pattern, symbol) == [symbol] for symbol in inventory)


@pytest.mark.parametrize(
    ("word", "inventory", "ipa", "expected"),
    [
        ("tsts", ["ts", "tst"], False, "tst|s"),
        ("ɛ̃", ["ɛ"], False, "ɛ̃"),
        ("ɛ̃", ["ɛ", "\u0303"], False, "ɛ|\u0303"),
        ("tʰaː", [], False, "t|ʰ|a|ː"),
        ("tʰaː", [], True, "tʰ|aː"),
        ("ˈⁿda.t͡sʼa˥", [], True, "ˈ|ⁿd|a|.|t͡sʼ|a|˥"),
        ("tʃʰaɪ", ["tʃ"], True, "tʃʰ|a|ɪ"),
    ],
)
def test_one_segment_at_a_time(word, inventory, ipa, expected):
    assert "|".join(re.findall(segment_pattern(inventory, ipa=ipa), word)) == expected


def test_the_list_of_marks_has_all_that_python_knows():
    characters = map(chr, range(sys.maxunicode + 1))
    assert {c for c in characters if unicodedata.category(c).startswith("M")} <= COMBINING


def test_a_rewrite_is_one_pass_from_the_left():
    transcription = Transcription(True, ONE_CHARACTER, ((("a", "a"), ("a",)),), ("b",), ("a",))
    assert segmented(transcription, " b  a a a a a") == ("a", "a", "a")
    assert segmented(transcription, "aab", is_output=True) == ("b",)
