"""One grammar among threads, processes and other connections."""

import multiprocessing
import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import duckdb
import pytest

import mingen_db
from mingen_db import Grammar, GrammarFileError
from tests.helpers import ROOT, TOY


def can_be_written(path):
    script = "import duckdb, sys; duckdb.connect(sys.argv[1])"
    run = subprocess.run([sys.executable, "-c", script, path], capture_output=True, text=True)
    assert run.returncode == 0 or "lock" in run.stderr
    return run.returncode == 0


@pytest.mark.slow
def test_each_thread_gets_its_own_rows(toy):
    def ask(number):
        return toy.query("SELECT ? AS n FROM rules LIMIT 3", [number]).n.tolist()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, range(120))) == [[number] * 3 for number in range(120)]


@pytest.mark.slow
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
    with mingen_db.build(TOY / "lexicon.tsv", features="none") as grammar:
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


def test_a_file_that_is_read_through_a_copy_is_locked_too(toy_copy):
    duckdb.connect(toy_copy).execute("DROP VIEW rules").close()
    with mingen_db.open(toy_copy):
        assert not can_be_written(toy_copy)


FORKING = """
import multiprocessing, sys, threading, mingen_db
grammar = mingen_db.open(sys.argv[1])
def use(word):
    with grammar:
        return grammar.predict(word).output[0]
class Slow(list):
    def __iter__(self):
        has_its_turn.set()
        may_go_on.wait()
        return super().__iter__()
has_its_turn, may_go_on = threading.Event(), threading.Event()
threading.Thread(target=grammar.predict, args=[Slow(["map"])]).start()
has_its_turn.wait()
with multiprocessing.get_context("fork").Pool(1) as pool:
    may_go_on.set()
    output = pool.apply_async(use, ["map"]).get(120)
    grammar.close()
    print(output, flush=True)
    sys.stdin.read()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
@pytest.mark.slow
def test_a_forked_worker_opens_the_file_for_itself_and_keeps_no_lock(toy_copy):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", FORKING, toy_copy], cwd=ROOT, **pipes) as parent:
        assert parent.stdout.readline() == "m a p t\n"
        assert can_be_written(toy_copy)


LEFT_OPEN = """
import multiprocessing, sys, mingen_db
grammar = mingen_db.open(sys.argv[1])
def use():
    grammar.query("SELECT 1")
worker = multiprocessing.get_context("fork").Process(target=use)
worker.start()
worker.join()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
def test_a_grammar_that_is_left_open_goes_quietly_and_leaves_nothing(toy_file, tmp_path):
    run = subprocess.run(
        [sys.executable, "-W", "ignore", "-c", LEFT_OPEN, toy_file],
        cwd=ROOT,
        env=os.environ | {"TMPDIR": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert (run.returncode, run.stderr, list(tmp_path.iterdir())) == (0, "", [])
