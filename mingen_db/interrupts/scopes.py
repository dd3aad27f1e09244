"""The blocks in which work may be stopped, those in which it may not, and that of a whole command.

Only the main thread receives signals, so in any other these do nothing.
"""

import signal
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Protocol, TypeVar

from mingen_db.interrupts.guard import Guard

Item = TypeVar("Item")

_this_thread = threading.local()


class Each(Protocol):
    def __call__(self, items: Iterable[Item], /) -> Iterator[Item]: ...


def current_guard() -> Guard | None:
    return getattr(_this_thread, "guard", None)


def work_for(guard: Guard | None) -> None:
    """Lets the UDFs of a thread other than the main one see that the work has been stopped."""
    _this_thread.callers_guard = guard


def _begin_guard(*, is_command: bool) -> Guard | None:
    """A new guard, unless there is one already or this thread can have none."""
    if current_guard() or threading.current_thread() is not threading.main_thread():
        return None
    guard = Guard(is_command=is_command)
    try:
        guard.install()
    except (OSError, RuntimeError, ValueError):
        # There is no pipe or thread to spare, or Python is embedded and has no say in signals.
        guard.remove()
        return None
    _this_thread.guard = guard
    return guard


def _end_guard(guard: Guard, *, then_ignore: bool = False) -> None:
    _this_thread.guard = None
    guard.remove(then_ignore=then_ignore)


class Interruptible:
    """After Ctrl-C, the block ends with KeyboardInterrupt, whatever that became on its way out.

    The notes that the work added to its exception are kept.
    """

    def __enter__(self) -> None:
        self._own = _begin_guard(is_command=False)
        guard = current_guard()
        self._opened = guard if guard and guard.boundary is None else None
        if self._opened:
            self._opened.boundary = sys._getframe(1)

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if self._opened is None:
            return
        self._opened.boundary = None
        if self._own:
            _end_guard(self._own)
        stop = self._opened.stop
        if stop is None or stop is error:
            return
        while error is not None and error is not stop:
            for note in getattr(error, "__notes__", ()):
                stop.add_note(note)
            error = error.__context__
        raise stop from None


@contextmanager
def held() -> Iterator[None]:
    """For short work that must be done whole. An interrupt takes effect when it ends."""
    guard = current_guard()
    if guard is None:
        yield
        return
    guard.holds += 1
    try:
        yield
    finally:
        guard.holds -= 1
    guard.raise_if_stopped()


def raise_if_stopped() -> None:
    """For the moment before a step that cannot be undone, as an interrupt may be waiting."""
    if guard := current_guard():
        guard.raise_if_stopped()


def is_interrupt(error: BaseException) -> bool:
    """Within the work, an interrupt may still look like one of DuckDB's errors, or of ours."""
    guard = current_guard()
    return isinstance(error, KeyboardInterrupt) or (guard is not None and guard.stop is not None)


def stoppable() -> Each:
    """Gives a wrapper for a UDF's loop. DuckDB may run that in a thread that no signal reaches."""
    guard = current_guard() or getattr(_this_thread, "callers_guard", None)

    def each(items: Iterable[Item]) -> Iterator[Item]:
        for item in items:
            if guard and guard.stop:
                raise KeyboardInterrupt
            yield item

    return each


class Stopped(SystemExit):
    """The line has been printed."""


@contextmanager
def as_command(*, ends_process: bool = False) -> Iterator[None]:
    """Ends an interrupted command with one line and the usual exit status.

    SIGTERM is treated as Ctrl-C. Outside an `Interruptible` block, a signal waits for the end.
    With `ends_process`, later signals are ignored, since all that is left is for Python to exit.
    """
    own = _begin_guard(is_command=True)
    guard = current_guard()
    try:
        try:
            yield
        except (SystemExit, Exception) as error:
            if isinstance(error, Stopped) or not (guard and guard.stop):
                raise
        if guard and guard.stop:
            raise guard.stop
    except KeyboardInterrupt as stop:
        number = guard.number if guard else signal.SIGINT
        _say("Terminated." if number == signal.SIGTERM else "Interrupted.", stop)
        raise Stopped(128 + number) from None
    finally:
        if own:
            _end_guard(own, then_ignore=ends_process)


def _say(word: str, stop: KeyboardInterrupt) -> None:
    line = " ".join([word, *getattr(stop, "__notes__", ())])
    with suppress(OSError):  # Ctrl-C also ends a program that reads our standard error.
        # On a terminal, the line takes the place of the ^C.
        print(f"\r{line}" if sys.stderr.isatty() else line, file=sys.stderr, flush=True)
