"""Threads that work for the caller, and that stop when it does."""

import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from traceback import walk_stack

from mingen_db.interrupts import stack
from mingen_db.interrupts.scopes import current_guard, held, work_for

_REPEAT_SECONDS = 0.01


@contextmanager
def thread_pool(size: int) -> Iterator[ThreadPoolExecutor]:
    """When the block ends, waiting tasks are dropped, and running ones lose their queries."""
    guard = current_guard()
    threads: list[threading.Thread] = []

    def begin() -> None:
        work_for(guard)
        threads.append(threading.current_thread())

    pool = ThreadPoolExecutor(size, "mingen-db", begin)
    try:
        yield pool
    finally:
        with held():
            pool.shutdown(wait=False, cancel_futures=True)
            # An interrupt that comes between two queries is lost, so it is repeated.
            while running := [thread for thread in threads if thread.is_alive()]:
                for thread in running:
                    _stop_queries(thread)
                    thread.join(_REPEAT_SECONDS)
            pool.shutdown()


def _stop_queries(thread: threading.Thread) -> None:
    if innermost := sys._current_frames().get(thread.ident or 0):
        stack.stop_queries(stack.connections_in([frame for frame, _ in walk_stack(innermost)]))
