"""However an input file is damaged, it is read or refused: never a traceback or a hang."""

import io
import os
import random
import re
import shutil
from contextlib import suppress
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest

import mingen_db
from mingen_db.errors import DataError, MingenError
from mingen_db.models.induction.corpus import read_corpus
from mingen_db.models.induction.grammar_reader import read_grammar
from mingen_db.readers.lexicons.reading import read_lexicon
from mingen_db.readers.options import ReadOptions
from tests.readers.mutations import mutated
from tests.readers.paradigms.helpers import read as read_paradigms
from tests.readers.samples import ROWS, write_samples
from tests.readers.tables.test_workbooks import ods, xls


def lexicon(name, _grammar):
    read_lexicon(name, ReadOptions())


def option(keyword):
    return lambda name, _: read_lexicon("lexicon.tsv", ReadOptions(**{keyword: name}))


def package(_name, _grammar):
    read_paradigms(Path("nouns.package.json"), ("gender",), reading={})


def written_grammar(name, _grammar):
    spelling = read_corpus("words.txt", ReadOptions(features="features.tsv")).spelling
    text = Path(name).read_text(encoding="utf-8", errors="replace")
    read_grammar(text, name, spelling, [], word_boundary=True)


def words(name, grammar):
    read_corpus(name, ReadOptions())
    grammar.predict(input=name)


LEXICONS = ["lexicon.tsv", "spaced.tsv", "lexicon.csv", "utf16.txt", "unimorph.tsv", "verbs.in"]
PACKED = ["tsv.gz", "tsv.bz2", "tsv.xz", "xlsx", "xls", "ods", "parquet"]
READERS = {
    **dict.fromkeys([*LEXICONS, *(f"lexicon.{suffix}" for suffix in PACKED)], lexicon),
    **dict.fromkeys(["features.tsv", "features.fea"], option("features")),
    "illicit.txt": option("illicit"),
    "rewrites.txt": option("rewrites"),
    "words.txt": words,
    **dict.fromkeys(["ratings.csv", "choices.csv"], lambda name, grammar: grammar.evaluate(name)),
    **dict.fromkeys(["wide.csv", "long.tsv"], lambda name, _: read_paradigms(Path(name))),
    **dict.fromkeys(["nouns.package.json", "forms.csv", "sounds.csv", "lexemes.csv"], package),
    "grammar.txt": written_grammar,
}
# A wider search: MUTATIONS=2000 pytest tests/readers/test_mutations.py
MUTATIONS = int(os.environ.get("MUTATIONS", 0))
# These pass through DuckDB, or may come to hold a million rows.
FEWER = {"lexicon.parquet", "lexicon.ods", "words.txt", "ratings.csv", "choices.csv"}


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    write_samples(folder)
    return folder


@pytest.fixture(scope="module")
def toy(toy_file):
    """Opened once, since checking the file takes longer than most of the readings."""
    with mingen_db.open(toy_file) as grammar:
        yield grammar


@pytest.fixture(autouse=True)
def folder(samples, tmp_path, monkeypatch):
    shutil.copytree(samples, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")
@pytest.mark.parametrize("name", READERS)
def test_a_damaged_file_is_read_or_refused(name, toy):
    READERS[name](name, toy)
    sound = Path(name).read_bytes()
    for seed in range(MUTATIONS or (6 if name in FEWER else 30)):
        Path(name).write_bytes(mutated(sound, random.Random(f"{name} {seed}")))
        with suppress(MingenError):
            READERS[name](name, toy)


def edited(name, old, new):
    """The file with one change, which in an archive is made to a file within."""
    data = Path(name).read_bytes()
    if not data.startswith(b"PK"):
        assert old in data
        return data.replace(old, new, 1)
    archive, written = ZipFile(io.BytesIO(data)), io.BytesIO()
    with ZipFile(written, "w") as copy:
        for member in archive.namelist():
            copy.writestr(member, archive.read(member).replace(old, new, 1))
    return written.getvalue()


REPEATS = b'table:number-rows-repeated="%d"'
JSON = "nouns.package.json"
FAULTS = {
    "huge number": ("lexicon.xlsx", b"<v>1<", b"<v>" + b"9" * 400 + b"<", "line 2: the frequency"),
    "endless rows": ("lexicon.ods", REPEATS % 1, REPEATS % 2**32, '"verbs" is damaged'),
    "endless spaces": ("lexicon.ods", b"input", b'<text:s text:c="999999999"/>', "line 1: cell A1"),
    "NUL in a path": (JSON, b"sounds.csv", rb"\u0000", "is not that of a file"),
    "half a character": (JSON, b"sounds.csv", rb"\ud800", "is not that of a file"),
    "long number": (JSON, b"true", b"9" * 5000, "a number is too long"),
    "deep brackets": (JSON, b"true", b"[" * 100_000, "nest too deeply"),
    "row beyond the last": ("lexicon.xlsx", b'<row r="9"', b'<row r="4294967295"', "is damaged"),
}


@pytest.mark.slow
@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_that_mutation_found_is_named(fault):
    name, old, new, message = FAULTS[fault]
    Path(name).write_bytes(edited(name, old, new))
    with pytest.raises(DataError, match=f"^{name}.*{message}"):
        READERS[name](name, None)


def test_a_learner_file_whose_input_forms_have_no_outputs(refusal):
    assert "output" in refusal("Input forms:\nsit\nkiss\nTest forms:\nmiss\n", "verbs.in")


def test_a_packages_table_of_nothing_but_missing_values():
    Path("forms.csv").write_text("NA\n" * 30)
    with pytest.raises(DataError, match=r"forms\.csv"):
        package(JSON, None)


def test_a_panic_in_the_reader_of_xls_prints_nothing(refusal, capfd):
    # Read as one byte a letter, the last word leaves a scrap that passes for a further word.
    last = "kɪld".encode("utf-16-le")
    book = edited("lexicon.xls", b"\1" + last, b"\0" + last)
    assert "not a readable .xls workbook (range end" in refusal(book)
    assert capfd.readouterr().err == ""


def test_a_stray_cell_far_from_the_table_is_named(refusal):
    rows = [*ROWS, *[[]] * 50_000, [None] * 255 + ["x"]]
    book = openpyxl.load_workbook("lexicon.xlsx")
    book.active["IV50010"] = "x"
    book.save("lexicon.xlsx")
    gap = ('table:number-columns-repeated="255"', None)
    for source in (Path("lexicon.xlsx"), xls(verbs=rows), ods(verbs=[*ROWS, 50_000, [gap, "x"]])):
        assert re.search("line 50010: .* as far as IV50010", refusal(source))


def test_a_far_cell_with_only_a_format_is_no_part_of_the_table(read, content):
    book = openpyxl.load_workbook("lexicon.xlsx")
    book.active["XFD20000"].number_format = "0.0"
    book.save("formatted.xlsx")
    assert content(read(Path("formatted.xlsx"))) == content(read(Path("lexicon.xlsx")))
