"""A thread that learns of a signal while the main thread is busy outside Python."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Collection
from contextlib import suppress

_REPEAT_SECONDS = 0.01


class Watcher:
    """From the first of these signals until it is closed, calls `act` with it again and again."""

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
