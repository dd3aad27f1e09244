"""One grammar among threads, processes and other connections."""

import multiprocessing
import pickle
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import duckdb
import pytest

import mingen_db
from mingen_db import Grammar, GrammarFileError
from tests.helpers import TOY


def can_be_written(path):
    script = "import duckdb, sys; duckdb.connect(sys.argv[1])"
    run = subprocess.run([sys.executable, "-c", script, path], capture_output=True, text=True)
    assert run.returncode == 0 or "lock" in run.stderr
    return run.returncode == 0


def test_each_thread_gets_its_own_rows(toy):
    def ask(number):
        return toy.query("SELECT ? AS n FROM rules LIMIT 3", [number]).n.tolist()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, range(120))) == [[number] * 3 for number in range(120)]


def test_threads_may_predict_while_one_rescores(toy_copy):
    with mingen_db.open(toy_copy) as grammar, ThreadPoolExecutor(4) as pool:
        before = grammar.predict("map")
        asked = [pool.submit(grammar.predict, "map") for _ in range(2)]
        rescored = pool.submit(grammar.rescore, alpha=0.9)
        asked += [pool.submit(grammar.predict, "map") for _ in range(3)]
        after = rescored.result().predict("map")
        assert not after.equals(before)
        assert all(a.result().equals(before) or a.result().equals(after) for a in asked)


def test_a_thread_sees_the_notes_of_its_own_call(toy, tmp_path):
    (tmp_path / "words.txt").write_text("/map/\n/bat/\n")
    toy.predict(tmp_path / "words.txt")
    notes = toy.notes
    other = threading.Thread(target=toy.predict, args=["map"])
    other.start()
    other.join()
    assert toy.notes == notes != []


@pytest.mark.slow
def test_a_grammar_goes_to_another_process(toy):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(Grammar.predict, toy, "map").result().equals(toy.predict("map"))


def test_a_pickle_holds_the_path_and_owns_no_temporary_file():
    with mingen_db.build(TOY / "lexicon.tsv") as grammar:
        pickled = pickle.dumps(grammar)
        assert len(pickled) < 500
        with pickle.loads(pickled) as twin:
            assert twin.predict("map").equals(grammar.predict("map"))
        assert grammar.path.exists()
    orphan = pickle.loads(pickled)
    with pytest.raises(GrammarFileError, match="does not exist"):
        orphan.predict("map")


def test_a_closed_grammar_refuses_rescore(toy_copy):
    before = toy_copy.read_bytes()
    grammar = mingen_db.open(toy_copy)
    grammar.close()
    with pytest.raises(GrammarFileError, match="closed"):
        grammar.rescore(alpha=0.9)
    assert toy_copy.read_bytes() == before


def test_closing_the_file_elsewhere_keeps_the_lock(toy_copy):
    with mingen_db.open(toy_copy):
        mingen_db.open(toy_copy).close()
        duckdb.connect(toy_copy, read_only=True).close()
        toy_copy.read_bytes()
        assert not can_be_written(toy_copy)
    assert can_be_written(toy_copy)
