"""What a job shows on standard error: its notes and size, and then a bar or lines of progress."""

import shutil
import sys
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from mingen_db import interrupts
from mingen_db.cli import output

LINE_SECONDS = 20.0


class Display(ABC):
    """A job's listener. Its method `progress` is for the keyword of that name."""

    def tell(self, notes: Iterable[str]) -> None:
        output.tell(notes)

    def announce(self, size: str, *, is_long: bool) -> None:
        self.tell([size])

    def progress(self, name: str, done: int, total: int) -> None:
        self._show(f"{done + 1}/{total} {name}", done, total)

    @abstractmethod
    def _show(self, step: str, done: int, total: int) -> None: ...

    @abstractmethod
    def close(self) -> None: ...


class _Bar(Display):
    """For a terminal."""

    def __init__(self) -> None:
        from tqdm import tqdm

        # The bar is drawn on every update, so it needs no thread to watch over it.
        tqdm.monitor_interval = 0
        # Left to itself, tqdm draws nothing on a terminal that does not know its size.
        columns, rows = shutil.get_terminal_size()
        # The delay keeps it from drawing an empty bar.
        self._bar = tqdm(
            bar_format="[{bar:20}] {desc}",
            ascii=" #",
            ncols=columns - 1,
            nrows=rows,
            delay=float("inf"),
        )

    def tell(self, notes: Iterable[str]) -> None:
        self._bar.clear()
        super().tell(notes)

    def _show(self, step: str, done: int, total: int) -> None:
        self._bar.n, self._bar.total = done, total
        self._bar.set_description_str(step)

    def close(self) -> None:
        self._bar.clear()
        self._bar.close()


class _Lines(Display):
    """For a log. A thread writes the lines, because one step can take minutes."""

    def __init__(self) -> None:
        self._step = "reading the input"
        self._is_over = threading.Event()
        self._writer = threading.Thread(target=self._write, name="mingen-db progress", daemon=True)
        self._writer.start()

    def _write(self) -> None:
        began = time.monotonic()
        # A log that has been closed is no reason to print a traceback.
        with suppress(OSError, ValueError):
            while not self._is_over.wait(LINE_SECONDS):
                minutes, seconds = divmod(round(time.monotonic() - began), 60)
                output.tell([f"[{minutes}:{seconds:02}] {self._step}"])

    def _show(self, step: str, done: int, total: int) -> None:
        self._step = step

    def close(self) -> None:
        self._is_over.set()
        self._writer.join()


@contextmanager
def displaying() -> Iterator[Display]:
    display = None
    try:
        # Ctrl-C must not come between starting the thread and the promise to stop it.
        with interrupts.held():
            display = _Bar() if sys.stderr.isatty() else _Lines()
        yield display
    finally:
        with interrupts.held():
            if display:
                display.close()
