"""Signals this process at a chosen place in the code, however fast the machine is."""

import _thread
import signal
import sys
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import mingen_db

PACKAGE = Path(mingen_db.__file__).parent
WORK, MECHANISM = str(PACKAGE), str(PACKAGE / "interrupts")


@contextmanager
def _profiled(visit):
    def profile(frame, event, _argument):
        file = frame.f_code.co_filename
        if event in ("call", "c_return") and file.startswith(WORK):
            return visit((file, frame.f_lineno, event))

    sys.setprofile(profile)
    try:
        yield
    finally:
        sys.setprofile(None)


def moments_of(run, observe=lambda: None):
    """Each place where `run` calls or comes back, with what `observe` gave on the first visit."""
    seen = {}

    def visit(moment):
        if moment not in seen and not moment[0].startswith(MECHANISM):
            seen[moment] = observe()

    with _profiled(visit):
        run()
    return seen


def interrupted_runs(run, moments, rng, count, numbers=(signal.SIGINT,)):
    """Yields `count` times a moment, the signal sent there, and what `run` gave or raised.

    A run need not pass through every place that an earlier one did: DuckDB may call a UDF in
    another thread. No signal is sent then, so another moment is drawn.
    """
    sent = 0
    for moment in rng.sample(moments, len(moments)):
        number = rng.choice(numbers)
        try:
            with _signalled_at(moment, number) as reached:
                outcome = run()
        except KeyboardInterrupt as stop:
            outcome = stop
        if reached:
            yield moment, number, outcome
            if (sent := sent + 1) == count:
                break
    assert sent


@contextmanager
def _signalled_at(moment, number):
    class Signal:
        # Sent as the profiler's result is thrown away, it finds the work itself running.
        __del__ = staticmethod(partial(_thread.interrupt_main, number))

    def visit(place):
        if place == moment:
            sys.setprofile(None)
            reached.append(place)
            return Signal()

    reached = []
    with _profiled(visit):
        yield reached
