"""The awkward moments one by one, and programs that have their own ideas about signals."""

import os
import signal
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib import import_module

import duckdb
import pytest

from mingen_db import interrupts
from mingen_db.interrupts import Interruptible, guard

GIVE_UP = 120


def ctrl_c():
    signal.raise_signal(signal.SIGINT)


def wait_to_be_stopped():
    deadline = time.monotonic() + GIVE_UP
    while time.monotonic() < deadline:
        time.sleep(0.01)


def swallow():
    with suppress(BaseException):
        ctrl_c()


def finalize():
    type("Finalized", (), {"__del__": lambda _: ctrl_c()})()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("lose", [swallow, finalize])
def test_an_interrupt_that_would_be_lost_still_stops_the_work(lose):
    went_on = False
    with pytest.raises(KeyboardInterrupt), Interruptible():
        lose()
        wait_to_be_stopped()
        went_on = True
    assert not went_on


def test_an_interrupt_that_became_another_error_comes_out_as_itself_with_its_note():
    with pytest.raises(KeyboardInterrupt) as stop, Interruptible():
        try:
            ctrl_c()
        except BaseException:
            error = ValueError()
            error.add_note("Kept.")
            raise error from None
    assert stop.value.__notes__ == ["Kept."]


def test_an_import_is_finished_first(tmp_path, monkeypatch):
    (tmp_path / "slow_to_load.py").write_text("import signal\nsignal.raise_signal(signal.SIGINT)")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(KeyboardInterrupt), Interruptible():
        import_module("slow_to_load")
    assert sys.modules.pop("slow_to_load")


def test_a_temporary_folder_is_removed_whole(scratch, monkeypatch):
    remove = os.rmdir
    monkeypatch.setattr(os, "rmdir", lambda *given, **named: ctrl_c() or remove(*given, **named))
    with pytest.raises(KeyboardInterrupt), Interruptible(), tempfile.TemporaryDirectory():
        pass
    assert not list(scratch.iterdir())


@pytest.mark.parametrize(("patience", "expected"), [(float("inf"), [(1,)]), (-1, None)])
def test_a_second_ctrl_c_spares_the_tidy_up_unless_it_hangs(patience, expected, monkeypatch):
    monkeypatch.setattr(guard, "PATIENCE", patience)
    rows = None
    with pytest.raises(KeyboardInterrupt), Interruptible(), duckdb.connect() as connection:
        try:
            ctrl_c()
        finally:
            ctrl_c()
            time.sleep(0.05)
            rows = connection.execute("SELECT 1").fetchall()
    assert rows == expected


def test_held_work_is_done_whole_and_nothing_after_it():
    done = []
    with pytest.raises(KeyboardInterrupt), Interruptible():
        with interrupts.held():
            ctrl_c()
            done.append("held")
        done.append("after")
    assert done == ["held"]


def test_a_udf_stops_in_a_thread_that_no_signal_reaches():
    with ThreadPoolExecutor() as pool, pytest.raises(KeyboardInterrupt), Interruptible():
        items = interrupts.stoppable()("ab")
        assert pool.submit(next, items).result() == "a"
        with interrupts.held():
            ctrl_c()
            error = pool.submit(next, items).exception()
    assert isinstance(error, KeyboardInterrupt)


def signalling_words(number):
    class Words:
        def to_pylist(self):
            try:
                signal.raise_signal(number)
            except BaseException:
                raise RuntimeError("Query interrupted") from None  # As DuckDB does.
            return ["s ɪ ŋ"]

    return Words()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_programs_own_handler_decides(toy, number):
    heard = []

    def note(number, _frame):
        heard.append(number)

    for handler in (signal.SIG_IGN, note):
        signal.signal(number, handler)
        assert len(toy.predict(signalling_words(number)))
        assert signal.getsignal(number) is handler
    assert heard == [number]
    signal.signal(number, lambda *_: sys.exit(7))
    with pytest.raises(SystemExit, match="7"):
        toy.predict(signalling_words(number))


@pytest.mark.skipif(os.name != "posix", reason="needs a pipe that does not block")
def test_an_event_loop_still_hears_of_signals():
    reading, writing = os.pipe()
    for end in (reading, writing):
        os.set_blocking(end, False)
    before = signal.set_wakeup_fd(writing)
    try:
        with pytest.raises(KeyboardInterrupt), Interruptible():
            ctrl_c()
        assert os.read(reading, 1) == bytes([signal.SIGINT])
    finally:
        assert signal.set_wakeup_fd(before) == writing
        os.close(reading)
        os.close(writing)


def test_a_call_leaves_no_thread_and_works_in_any(toy, cli, toy_file):
    threads = set(threading.enumerate())
    expected = toy.predict("s ɪ ŋ")
    assert set(threading.enumerate()) <= threads
    with ThreadPoolExecutor() as pool:
        assert pool.submit(toy.predict, "s ɪ ŋ").result().equals(expected)
        assert pool.submit(cli, "query", toy_file, "SELECT 1").result().exit_code == 0
