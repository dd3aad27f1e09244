"""A compressed file gives what the plain file gives."""

import bz2
import gzip
import hashlib
import io
import lzma
import sys

import duckdb
import openpyxl
import pytest

from mingen_db.readers.lexicons.java_files import is_learner_file
from mingen_db.readers.lexicons.pair_lists import read_pairs
from mingen_db.readers.lexicons.reading import read_lexicon
from mingen_db.readers.lexicons.word_lists import read_words
from mingen_db.readers.options import ReadOptions

PLAIN = b"input\toutput\npat\tpata\ntap\ttapa\n"
RIGHT = [("p|a|t", "p|a|t|a"), ("t|a|p", "t|a|p|a")]
FEATURES = b"Code\tSeg.\tsyl\tlab\n97\ta\t1\t-1\n112\tp\t0\t1\n116\tt\t0\t0\n"


@pytest.fixture(params=[gzip, bz2, lzma], ids=["gzip", "bzip2", "xz"])
def pack(request):
    return request.param.compress


def test_compression_is_told_by_content(read, pairs, pack):
    packed = pack(PLAIN)
    lexicon = read(packed, "no_suffix")
    assert pairs(lexicon) == RIGHT
    assert lexicon.settings["lexicon_sha256"] == hashlib.sha256(packed).hexdigest()
    assert pairs(read(gzip.compress(packed))) == RIGHT
    assert pairs(read(PLAIN, "unpacked_by_a_browser.tsv.gz")) == RIGHT


def test_a_word_may_begin_as_bzip2_does(read):
    assert read("BZh9\tBZh9a\nBZha\tBZhaa\n").lexemes[0].written_input == "BZh9"


def test_every_member_is_read(read, pairs, pack):
    assert pairs(read(pack(PLAIN[:20]) + pack(b"") + b"\0" * 4 + pack(PLAIN[20:]))) == RIGHT


def test_damage_in_any_member_is_refused(refusal, pack):
    packed = pack(PLAIN)
    spoiled = packed[:-12] + bytes(byte ^ 0xFF for byte in packed[-12:])
    for before in (b"", packed):
        assert "cut short" in refusal(before + packed[:-5])
        assert "Download or compress it again" in refusal(before + spoiled)
    assert "is damaged" in refusal(packed + b"?" + packed[1:])


def test_every_kind_of_input_may_be_compressed(read, write, pairs, pack, monkeypatch):
    assert read_words(write(pack(b"pat\ntap\n"))).words == ["pat", "tap"]
    assert read_pairs(write(pack(PLAIN))).outputs == ["pata", "tapa"]
    lexicon = read(
        PLAIN, rewrites=write(pack(b"p -> b\n"), "r"), illicit=write(pack(b"tt\n"), "illicit")
    )
    assert pairs(lexicon)[0] == ("b|a|t", "b|a|t|a")
    assert lexicon.illicit == [("t", "t")]
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(pack(PLAIN))))
    assert pairs(read_lexicon("-", ReadOptions())) == RIGHT


def test_a_compressed_workbook_or_parquet_file(read, write, pairs, pack, tmp_path):
    book = openpyxl.Workbook()
    for line in PLAIN.decode().splitlines():
        book.active.append(line.split())
    book.save(tmp_path / "xlsx")
    with duckdb.connect() as connection:
        connection.read_csv(str(write(PLAIN))).write_parquet(str(tmp_path / "parquet"))
    for name in ("xlsx", "parquet"):
        assert pairs(read(pack((tmp_path / name).read_bytes()))) == RIGHT


@pytest.mark.parametrize("suffix", ["", ".gz", ".xz"])
def test_a_compressed_learner_file_finds_its_companions(read, write, content, suffix):
    pack = {"": bytes, ".gz": gzip.compress, ".xz": lzma.compress}[suffix]
    forms = b"pat\tpata\ntap\ttapa\napt\n"
    write(FEATURES, "plain.fea"), write(b"pp\n", "plain.ill")
    write(pack(FEATURES), "words.fea" + suffix), write(pack(b"pp\n"), "words.ill" + suffix)
    path = write(bz2.compress(forms), "words.in.bz2")
    assert is_learner_file(path)
    lexicon = read(path)
    assert (lexicon.test_forms, lexicon.illicit) == (["apt"], [("p", "p")])
    assert lexicon.settings["features"] == "words.fea" + suffix
    assert content(lexicon) == content(read(forms, "plain.in"))


def test_a_learner_file_is_known_by_its_unpacked_content(write, pack):
    assert is_learner_file(write(pack(b"Input forms:\npat\tpata\n")))
    assert not is_learner_file(write(pack(PLAIN)))
    assert not is_learner_file(write(pack(PLAIN)[:-5]))
