import sys
import threading
from functools import partial

import duckdb
import pytest

from mingen_db.batches import BatchOptions, run_batch
from mingen_db.errors import MingenError

WORDS = ["one", "two", "three", "two"]
UTF8 = partial(bytes, encoding="utf-8")
# The work must be picklable, and so cannot hold these itself.
_MEETINGS = []


def interrupt(options, after, work=UTF8):
    def progress(_name, done, _total):
        if done == after:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), run_batch(work, WORDS, options, progress):
        pass


def finish(options, work=UTF8, tasks=WORDS):
    started = []
    with run_batch(work, tasks, options, lambda _name, done, _: started.append(done)) as results:
        return [result.decode() for result in results], len(started)


@pytest.fixture
def options(tmp_path):
    return BatchOptions(checkpoints=tmp_path / "parts")


def test_a_rerun_does_only_what_is_left_and_tidies_up(options):
    interrupt(options, after=3)
    assert finish(options) == (WORDS, 1)
    assert not options.checkpoints.exists()


def test_results_outlive_a_failure_to_use_them(options):
    with pytest.raises(ZeroDivisionError), run_batch(UTF8, WORDS, options):
        raise ZeroDivisionError
    assert finish(options) == (WORDS, 0)


def test_other_work_or_another_task_is_not_resumed(options):
    interrupt(options, after=3, work=partial(bytes, encoding="utf-16"))
    assert finish(options) == (WORDS, 4)
    interrupt(options, after=3)
    assert finish(options, tasks=["one", "six", "three"]) == (["one", "six", "three"], 1)


def test_a_part_that_was_cut_short_is_done_again(options):
    interrupt(options, after=2)
    part = min(options.checkpoints.iterdir())
    part.write_bytes(part.read_bytes()[:-1])
    assert finish(options) == (WORDS, 3)


def test_the_users_own_files_stay(options):
    options.checkpoints.mkdir()
    (options.checkpoints / "notes.txt").write_text("mine")
    finish(options)
    assert [path.name for path in options.checkpoints.iterdir()] == ["notes.txt"]


def test_tasks_run_side_by_side_and_their_results_keep_their_order(options):
    _MEETINGS.append(threading.Barrier(2, timeout=60))
    with run_batch(_meet, WORDS, options, at_once=2) as results:
        assert [result.decode() for result in results] == WORDS


def test_a_task_that_fails_ends_the_query_of_the_one_beside_it(options):
    _MEETINGS.append(threading.Barrier(2, timeout=60))
    before = threading.active_count()
    with pytest.raises(ZeroDivisionError), run_batch(_count, [10**15, 0], options, at_once=2):
        pass
    assert threading.active_count() <= before


def _meet(word):
    _MEETINGS[-1].wait()
    return word.encode()


def _count(rows):
    with duckdb.connect(config={"threads": 1}) as connection:
        _MEETINGS[-1].wait()
        return connection.execute(f"SELECT sum(range) * {1 / rows} FROM range({rows})").fetchall()


def test_only_a_scheduler_needs_dask(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    monkeypatch.delitem(sys.modules, "mingen_db.batches.cluster", raising=False)
    assert finish(BatchOptions()) == (WORDS, 4)
    with pytest.raises(MingenError, match=r"extra cluster: pip install"):
        finish(BatchOptions(scheduler="unused"))
