"""The signal handlers of one command or one call from Python, and the thread that helps them."""

import _thread
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Collection
from contextlib import suppress
from types import FrameType
from typing import Any

from mingen_db.interrupts import stack

# After so many seconds, another Ctrl-C gives up on a tidy-up that hangs.
PATIENCE = 10.0

_REPEAT_SECONDS = 0.01


class Guard:
    """Raises KeyboardInterrupt at the first safe moment, and again for as long as it is swallowed.

    Attributes:
        stop: What the work must end with, once a signal has come.
        number: That signal.
        boundary: The call within which the work may be stopped. With None, a signal is only noted.
        holds: How many blocks are running that must not be cut short.
    """

    def __init__(self, *, is_command: bool) -> None:
        self.stop: BaseException | None = None
        self.number: int = signal.SIGINT
        self.boundary: FrameType | None = None
        self.holds = 0
        self._asked_at = 0.0
        self._is_repeat = False
        self._thread = threading.get_ident()
        self._callers_exception = sys.exception()
        self._watcher: _Watcher | None = None
        self._previous: dict[int, Any] = {}
        self._unraisable_hook = sys.unraisablehook
        self._own: list[int] = []
        self._is_command = is_command

    def install(self) -> None:
        """An ignored signal stays ignored. In Python, SIGTERM ends the process as it always has."""
        for number in (signal.SIGINT, signal.SIGTERM):
            handler = signal.getsignal(number)
            is_free = self._is_command and handler == signal.SIG_DFL
            if is_free or handler is signal.default_int_handler:
                self._own.append(number)
            if is_free or callable(handler):
                self._previous[number] = handler
                signal.signal(number, self._handle)
        if self._previous:
            self._watcher = _Watcher(self._own, self._insist)

    def remove(self, *, then_ignore: bool = False) -> None:
        watcher, self._watcher = self._watcher, None
        if watcher:
            watcher.close()
        if sys.unraisablehook == self._drop_quietly:
            sys.unraisablehook = self._unraisable_hook
        for number, handler in reversed(self._previous.items()):
            # The host's handler may have put another in its place.
            if signal.getsignal(number) == self._handle:
                signal.signal(number, signal.SIG_IGN if then_ignore else handler)

    def raise_if_stopped(self) -> None:
        if self.stop and self._may_stop():
            raise self.stop

    def _may_stop(self) -> bool:
        """An exception in flight after the signal is the interrupt, or what it was turned into."""
        is_tidying = stack.exception_handled_by(self._thread) is not self._callers_exception
        return not self.holds and not (self.stop and is_tidying)

    def _handle(self, number: int, frame: FrameType | None) -> None:
        is_repeat, self._is_repeat = self._is_repeat, False
        may_stop = self._may_stop()
        if self.stop is None:
            stop = KeyboardInterrupt() if number in self._own else self._ask_host(number, frame)
            if stop is None:
                return
            self.stop, self.number, self._asked_at = stop, number, time.monotonic()
            sys.unraisablehook = self._drop_quietly
            if self._watcher:
                self._watcher.begin(number)
        gives_up = not is_repeat and time.monotonic() - self._asked_at > PATIENCE
        frames = stack.frames_within(frame, self.boundary)
        if stack.can_raise(frames) and (may_stop or gives_up):
            # DuckDB would return to us, but leave its other threads running the query.
            stack.stop_queries(stack.connections_in(frames))
            raise self.stop

    def _ask_host(self, number: int, frame: FrameType | None) -> BaseException | None:
        """A program's own handler decides: the work stops only if it raises, and with that."""
        self.holds += 1
        try:
            self._previous[number](number, frame)
        except BaseException as error:
            return error
        finally:
            self.holds -= 1
        return None

    def _drop_quietly(self, dropped: Any) -> None:
        """Python drops what a finalizer raises, with a traceback. The watcher raises it again."""
        if dropped.exc_value is not self.stop:
            self._unraisable_hook(dropped)

    def _insist(self, number: int) -> None:
        """Runs in the watcher's thread."""
        frames = stack.frames_within(sys._current_frames().get(self._thread), self.boundary)
        # Found before the check, so that a tidy-up that begins meanwhile keeps its own queries.
        connections = stack.connections_in(frames)
        if not self._may_stop() or not stack.can_raise(frames):
            return
        stack.stop_queries(connections)
        if signal.getsignal(number) != self._handle:
            return
        self._is_repeat = True
        if sys.platform == "win32":
            _thread.interrupt_main(signal.Signals(number))
        else:
            # Only a real signal ends a wait for input.
            signal.pthread_kill(self._thread, number)


class _Watcher:
    """A thread that learns of a signal while the main thread is busy outside Python.

    From the first of these signals until it is closed, it calls `act` with it again and again.
    """

    def __init__(self, signals: Collection[int], act: Callable[[int], None]) -> None:
        self._signals, self._act = set(signals), act
        self._closed = threading.Event()
        self._reading, self._writing = os.pipe()
        if sys.platform != "win32":
            os.set_blocking(self._writing, False)
        # Python writes a signal's number here at once, long before it can run the handler.
        self._hosts_pipe = signal.set_wakeup_fd(self._writing, warn_on_full_buffer=False)
        if self._hosts_pipe != -1:
            # An event loop is listening there, and must not miss a signal.
            signal.set_wakeup_fd(self._hosts_pipe)
        self._thread = threading.Thread(target=self._watch, name="mingen-db signals", daemon=True)
        self._thread.start()

    def begin(self, number: int) -> None:
        """Acts as if this signal had come, and were one of those to watch for."""
        self._signals.add(number)
        self._wake(number)

    def close(self) -> None:
        if self._hosts_pipe == -1:
            signal.set_wakeup_fd(-1)
        self._closed.set()
        # Closing the pipe would not wake the thread if a forked process had a copy of it.
        self._wake(0)
        self._thread.join()
        os.close(self._writing)
        os.close(self._reading)

    def _wake(self, number: int) -> None:
        with suppress(BlockingIOError):  # A full pipe wakes the thread as well.
            os.write(self._writing, bytes([number]))

    def _watch(self) -> None:
        number = 0
        while number not in self._signals and not self._closed.is_set():
            (number,) = os.read(self._reading, 1)
        while not self._closed.wait(_REPEAT_SECONDS):
            self._act(number)
            # Each repeat of the signal is written to the pipe too, which must not fill up.
            self._wake(0)
            os.read(self._reading, 512)
