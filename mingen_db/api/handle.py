"""Keeps a grammar file open for threads to share, and hands it to other processes by its path."""

import os
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast
from weakref import WeakSet

from mingen_db import interrupts
from mingen_db.api.open_file import OpenFile, open_file
from mingen_db.errors import GrammarFileError
from mingen_db.store.damage import damage_explained

Method = TypeVar("Method", bound=Callable[..., Any])

_handles: "WeakSet[Handle]" = WeakSet()
# What a forked process got from its parent. It must be neither used nor closed.
_inherited: list[object] = []


class Handle:
    """The part of a Grammar that knows whether its file is open, and whose turn it is."""

    def __init__(self, path: Path) -> None:
        self.path: Path = path
        self._turn = threading.RLock()
        self._scratch = ExitStack()
        self._closing = ExitStack()
        self._opened: OpenFile | None = None
        self._is_closed = False
        self._notes: list[str] = []
        self._of_thread = threading.local()
        _handles.add(self)

    @property
    def notes(self) -> list[str]:
        """What the build, or this thread's latest call, had to say about how it read its input."""
        return getattr(self._of_thread, "notes", self._notes)

    @notes.setter
    def notes(self, notes: list[str]) -> None:
        self._notes = self._of_thread.notes = notes

    def __getstate__(self) -> Path:
        return self.path

    def __setstate__(self, path: Path) -> None:
        # The file is opened on first use: an error while unpickling would hang a process pool.
        Handle.__init__(self, path)

    @property
    def _file(self) -> OpenFile:
        self._refuse_if_closed()
        return self._opened or self._open()

    def _open(self) -> OpenFile:
        self._opened = self._closing.enter_context(open_file(self.path))
        # A forked worker exits without Python's own tidying, and would leave a folder behind.
        if _inherited and (workers := sys.modules.get("multiprocessing.util")):
            workers.Finalize(self, self._closing.close, exitpriority=0)
        return self._opened

    def _release(self) -> None:
        """Lets go of the file until its next use."""
        with interrupts.held():
            self._opened = None
            self._closing.close()

    def _refuse_if_closed(self) -> None:
        if self._is_closed:
            raise GrammarFileError(f"{self.path} has been closed. Open it again.")


def in_turn(method: Method) -> Method:
    """A connection holds one query's rows at a time, so threads must take turns with it."""

    @wraps(method)
    def call(handle: Handle, *arguments: Any, **options: Any) -> Any:
        with handle._turn, damage_explained(handle.path):
            return method(handle, *arguments, **options)

    return cast(Method, call)


def _start_afresh() -> None:
    """A fork copies no threads, so DuckDB's and any that had its turn would never finish."""
    for handle in list(_handles):
        is_closed = handle._is_closed
        _inherited.append(dict(vars(handle)))
        Handle.__init__(handle, handle.path)
        handle._is_closed = is_closed


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_start_afresh)
