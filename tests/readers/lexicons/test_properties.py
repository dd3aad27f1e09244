"""Seeded random files."""

import csv
import io
import random
import unicodedata

import pytest

from mingen_db.errors import MingenError
from mingen_db.readers.lexicons.pair_lists import read_pairs
from mingen_db.readers.lexicons.word_lists import read_words
from tests.helpers import segmented

SYMBOLS = [*"abtsXäñŋʃж语'[]#=-\\.*,;|\"", "ts", "aɪ", "ɛ̃", "kʰ", "t͡ʃ"]


def random_forms(rng, count):
    return [rng.choices(SYMBOLS, k=rng.randint(2, 6)) for _ in range(count)]


def saved(rng, rows):
    """The rows as some program might have written them."""
    text = io.StringIO()
    ending = rng.choice(["\n", "\r\n", "\r"])
    writer = csv.writer(
        text,
        delimiter=rng.choice("\t,;"),
        quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        lineterminator=ending,
    )
    if rng.random() < 0.3:
        writer.writerow(["A title"])
    padding = [""] * rng.randint(0, 2)
    for row in rows:
        writer.writerow([cell + " " * rng.randint(0, 1) for cell in row] + padding)
        text.write(ending * (rng.random() < 0.1))
    normal = unicodedata.normalize(rng.choice(["NFC", "NFD"]), text.getvalue())
    return normal.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"]))


@pytest.mark.parametrize("seed", range(60))
def test_spaced_forms_and_features_survive_any_way_of_saving(read, write, seed):
    rng = random.Random(seed)
    inputs, outputs = random_forms(rng, 12), random_forms(rng, 12)
    rows = [[" ".join(a), " ".join(b)] for a, b in zip(inputs, outputs, strict=True)]
    signs = {symbol: rng.choices("+-0", k=3) for symbol in SYMBOLS}
    table = [["segment", "f", "g", "h"], *([symbol, *row] for symbol, row in signs.items())]

    data = saved(rng, [["input", "output"], *rows])
    lexicon = read(data, features=write(saved(rng, table), "f.csv"))
    assert [list(x.input) for x in lexicon.lexemes] == inputs
    assert [list(x.output) for x in lexicon.lexemes] == outputs
    assert lexicon.features.vectors == {
        symbol: tuple({"+": 1, "-": 0}.get(sign) for sign in row) for symbol, row in signs.items()
    }
    assert read_words(write(data)).words == [row[0] for row in rows]


@pytest.mark.parametrize("seed", range(40))
def test_a_training_form_is_segmented_as_the_same_test_word_is(read, write, seed):
    rng = random.Random(seed)
    spaced = seed % 2 == 0
    written = [rng.choice([" " * spaced] * 4 + [""]).join(f) for f in random_forms(rng, 20)]
    rewrites = "".join(
        f"{' '.join(rng.choices('abts', k=rng.randint(1, 2)))} -> {rng.choice(SYMBOLS)}\n"
        for _ in range(4)
    )
    text = io.StringIO()
    csv.writer(text).writerows([("input", "output"), *((form, "a" + form) for form in written)])
    lexicon = read(text.getvalue(), spaced=spaced, literal=True, rewrites=write(rewrites, "r.txt"))
    transcription = lexicon.transcription
    assert [x.input for x in lexicon.lexemes] == [segmented(transcription, w) for w in written]


@pytest.mark.parametrize("seed", range(10))
def test_a_corrupted_file_is_read_or_refused_and_never_crashes(read, write, seed):
    rng = random.Random(seed)
    samples = [
        "input\toutput\tfreq\nbär\tbären\t3\na b\ta\t1,5\n",
        "go,went,V;PST\nsee,saw,V;PST\n",
        "ASCII\tSeg.\tsyl\n\t\ts\n97\ta\t1\n98\tb\t-1\n",
        "segment,f,g\na,+,-\nb,0,+\n",
        "Morphological categories:\n\tA\tB\nInput forms:\na\tb\t1\nTest forms:\nb\nend\n",
        "a -> b\n# c\n",
    ]
    noise = [b"", b"\t", b"\n", b",", b'"', b" ", b"\0", b"\xe4", b"#", b"1", b"\xcc\x83"]
    clean = write("input\toutput\na\tab\n", "clean.tsv")
    readers = [
        read,
        read_words,
        read_pairs,
        *(lambda path, o=o: read(clean, **{o: path}) for o in ("features", "rewrites", "illicit")),
    ]
    for _ in range(25):
        data = bytearray(rng.choice(samples).encode())
        for _ in range(rng.randint(1, 5)):
            start = rng.randint(0, len(data))
            data[start : start + rng.choice([0, 1, 3, 20])] = rng.choice(noise)
        path = write(bytes(data), rng.choice(["x.tsv", "x.in"]))
        for reader in readers:
            try:
                reader(path)
            except MingenError as error:
                assert path.name in str(error) or clean.name in str(error)
