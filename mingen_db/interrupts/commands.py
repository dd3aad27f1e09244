"""Ends an interrupted command with one line and the usual exit status."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from mingen_db.interrupts.scopes import begin_guard, current_guard, end_guard


class Stopped(SystemExit):
    """The line has been printed."""


@contextmanager
def as_command(*, ends_process: bool = False) -> Iterator[None]:
    """Treats SIGTERM as Ctrl-C. Outside an `Interruptible` block, a signal waits for the end.

    With `ends_process`, later signals are ignored, since all that is left is for Python to exit.
    """
    own = begin_guard(is_command=True)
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
            end_guard(own, then_ignore=ends_process)


def _say(word: str, stop: KeyboardInterrupt) -> None:
    line = " ".join([word, *getattr(stop, "__notes__", ())])
    with suppress(OSError):  # Ctrl-C also ends a program that reads our standard error.
        # On a terminal, the line takes the place of the ^C.
        print(f"\r{line}" if sys.stderr.isatty() else line, file=sys.stderr, flush=True)
