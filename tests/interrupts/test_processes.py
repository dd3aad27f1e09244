"""Real signals, to the program as a shell starts it."""

import os
import re
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from tests.helpers import ROOT, TOY

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")

GIVE_UP = 180
ENDLESS = f"SELECT sum(hash(n)) FROM range({10**15}) AS numbers(n)"
INTERRUPTED, TERMINATED = (130, "Interrupted.\n"), (143, "Terminated.\n")

ON_IMPORT = """
sys.addaudithook(lambda event, given: event == "import" and given[0] == {module!r} and send())
"""
# These send the signal a little after the main thread has left Python.
IN_QUERY = f"""
import duckdb
execute = duckdb.DuckDBPyConnection.execute
def announced(connection, sql, *values):
    if sql == {ENDLESS!r}:
        threading.Timer(0.2, send).start()
    return execute(connection, sql, *values)
duckdb.DuckDBPyConnection.execute = announced
"""
IN_READ = """
def profile(frame, event, function):
    if event == "c_call" and getattr(function, "__self__", None) is sys.stdin.buffer:
        sys.setprofile(None)
        threading.Timer(0.2, send).start()
sys.setprofile(profile)
"""
ON_RETURN = """
def profile(frame, event, _):
    if event == "return" and frame.f_code.co_name == {function!r}:
        sys.setprofile(None)
        send()
sys.setprofile(profile)
"""


@pytest.fixture
def run(tmp_path, scratch):
    def run(trigger, *arguments, number=signal.SIGINT, kill="kill"):
        program = (
            "import atexit, os, runpy, sys, threading\n"
            f"def send(): os.{kill}(os.getpid(), {int(number)})\n{trigger}\n"
            "runpy.run_module('mingen_db', run_name='__main__')"
        )
        # Standard input stays open and silent, as a terminal's does.
        silent, other_end = os.pipe()
        process = subprocess.Popen(
            [sys.executable, "-c", program, *map(str, arguments)],
            stdin=silent,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(ROOT)},
            start_new_session=True,
        )
        try:
            # Workers share standard error, so this also waits for any orphan.
            _, errors = process.communicate(timeout=GIVE_UP)
        except subprocess.TimeoutExpired:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            raise
        finally:
            os.close(silent)
            os.close(other_end)
        assert not list(scratch.iterdir())
        # The size of a job is told before its work, and so before the signal.
        return process.returncode, re.sub(r"\A(Learning|Searching) .*\n", "", errors)

    return run


@pytest.mark.slow
@pytest.mark.parametrize(
    ("module", "number", "expected"),
    [
        ("click", signal.SIGINT, INTERRUPTED),
        ("click", signal.SIGTERM, TERMINATED),
        ("duckdb", signal.SIGINT, INTERRUPTED),
        ("numpy", signal.SIGTERM, TERMINATED),
    ],
)
def test_during_an_import(run, tmp_path, module, number, expected):
    build = ["build", TOY / "lexicon.tsv", "--features", "none", "-o", "g.duckdb"]
    assert run(ON_IMPORT.format(module=module), *build, number=number) == expected
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("number", "expected"), [(signal.SIGTERM, TERMINATED), (signal.SIGINT, INTERRUPTED)]
)
def test_during_a_query_that_would_never_end(run, toy_file, number, expected):
    assert run(IN_QUERY, "query", toy_file, ENDLESS, number=number) == expected


@pytest.mark.slow
def test_while_waiting_for_standard_input(run):
    assert run(IN_READ, "build", "-", "-o", "g.duckdb") == INTERRUPTED


def test_as_python_exits(run):
    assert run("atexit.register(send)", "--version") == (0, "")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("function", "number", "kill", "expected"),
    [
        ("local_workers", signal.SIGINT, "killpg", INTERRUPTED),
        ("advancing", signal.SIGINT, "killpg", INTERRUPTED),
        ("advancing", signal.SIGTERM, "killpg", TERMINATED),
        ("advancing", signal.SIGTERM, "kill", TERMINATED),
    ],
)
def test_a_search_in_several_processes(run, tmp_path, function, number, kill, expected):
    """While the workers start, and after their first round."""
    (tmp_path / "words.txt").write_text("s ɪ ŋ\ns ɪ ŋ d\nr ɪ ŋ\n", encoding="utf-8")
    search = ["--features", TOY / "features.tsv", "--restarts", 2, "--threads", 2, "--steps", 10**9]
    trigger = ON_RETURN.format(function=function)
    if function == "advancing":
        # A little later, so that the workers are busy with the second round.
        trigger = trigger.replace("send()", "threading.Timer(0.1, send).start()")
    status, errors = run(
        trigger, "induce", "words.txt", "-o", "g", *search, number=number, kill=kill
    )
    kept = " g holds the best grammar so far. Run the command again, without --force, to resume.\n"
    is_kept = function == "advancing"
    assert (status, errors) == (expected[0], expected[1].strip() + kept if is_kept else expected[1])
    assert (tmp_path / "g").exists() == is_kept
