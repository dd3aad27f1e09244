"""Other people's files, read in place."""

import pytest

from mingen_db.readers.lexicons.pair_lists import read_pairs
from mingen_db.readers.lexicons.word_lists import read_words
from tests.helpers import segmented

REWRITES = {
    "english": """
        eɪ -> e
        əʊ -> o
        aɪ -> a ɪ
        aʊ -> a ʊ
        ɔɪ -> ɔ ɪ
        uːɪ -> u ɪ
        iː -> i
        uː -> u
        ɑː -> ɑ
        ɔ̃ː -> ɔː
        ɔː -> ɔ
        ɜː -> əː
        əː -> ə
        l̩ˠ -> lˠ
        lˠ -> l
        m̩ -> m
        n̩ -> n
        r -> ɹ
    """,
    "german": """
        ai̯ -> a i
        au̯ -> a u
        oi̯ -> o i
        iːə -> iː ə
        eːə -> eː ə
        ɛːə -> ɛː ə
    """,
}


@pytest.mark.parametrize(("language", "prefix"), [("english", None), ("german", "g ə")])
def test_preprocessing_turns_raw_files_into_prepared_ones(
    shared, read, write, pairs, language, prefix
):
    folder = shared / "sigmorphon2021" / language
    features = folder / "features.tsv"
    rewrites = write(REWRITES[language], "rewrites.txt")
    raw = read(
        folder / "raw_lexicon.tsv", features=features, rewrites=rewrites, strip_output_prefix=prefix
    )
    assert pairs(raw) == pairs(read(folder / "lexicon.tsv", features=features))

    wugs, prepared = read_pairs(folder / "raw_wugs.tsv"), read_pairs(folder / "wugs.tsv")
    transcription = raw.transcription
    assert [" ".join(segmented(transcription, w)) for w in wugs.inputs] == prepared.inputs
    assert [
        " ".join(segmented(transcription, w, is_output=True)) for w in wugs.outputs
    ] == prepared.outputs


@pytest.mark.parametrize("language", ["english", "german"])
def test_raw_transcriptions_are_all_ipa(shared, read, language):
    lexicon = read(shared / "sigmorphon2021" / language / "raw_lexicon.tsv")
    assert lexicon.settings["features"] == "ipa"


@pytest.mark.parametrize("split", ["train", "dev"])
@pytest.mark.parametrize("language", ["arabic", "english", "german"])
def test_unimorph_files_need_no_option(shared, read, language, split):
    path = shared / "sigmorphon2022" / f"{language}.{split}"
    rows = [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]
    assert [["".join(x.input), "".join(x.output), x.mapping] for x in read(path).lexemes] == rows
    assert read_words(path).words == [row[0] for row in rows]


@pytest.mark.parametrize(
    ("name", "first", "test_forms"),
    [
        ("albright-hayes/celex.in", ("d|u", "d|ɪ|d"), 362),
        ("as-saved/ascii.in", ("d|'|u", "d|'|I|d"), 4467),
        ("as-saved/commas.in", ("d|ˈ|u", "d|ˈ|ɪ|d"), 4467),
    ],
)
def test_learner_files_as_their_users_saved_them(shared, read, pairs, name, first, test_forms):
    lexicon = read(shared / name)
    assert (len(lexicon.lexemes), pairs(lexicon)[0]) == (4253, first)
    assert (lexicon.lexemes[0].frequency, lexicon.lexemes[-1].frequency) == (80717, 10)
    assert (len(lexicon.test_forms), len(lexicon.illicit)) == (test_forms, 18)
    assert (len(lexicon.features.vectors), len(lexicon.features.names)) == (43, 16)
    assert lexicon.features.vectors["b"] == (0, 0, None, 0, None, 1, 1, *[None] * 9)


def test_a_learner_file_with_a_header_and_no_sections(shared, read):
    lexicon = read(shared / "as-saved" / "two_columns.in")
    assert [x.line for x in lexicon.lexemes] == list(range(2, 17))
    assert lexicon.features.names == ()


def test_a_damaged_file_is_refused_with_its_cause(shared, refusal):
    message = refusal(shared / "as-saved" / "damaged.in")
    assert message.startswith("damaged.in, line 10: ")
    assert "U+FFFD" in message
