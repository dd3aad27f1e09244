"""Processes that each advance one search at a time, and that never outlive their parent."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import Any

from mingen_db import interrupts
from mingen_db.errors import MingenError

Work = Callable[[bytes], bytes]
Runner = Callable[[Work, list[bytes]], list[bytes]]


@contextmanager
def local_workers(count: int) -> Iterator[Runner]:
    """Gives a function that runs up to `count` tasks at once.

    The standard library's pools either wait for running tasks, or hang if a worker dies.
    """
    # Forking is unsafe once DuckDB has started its threads.
    context = multiprocessing.get_context("spawn")
    pipes = []
    with ExitStack() as ending:
        with interrupts.held(), _ctrl_c_blocked():
            for _ in range(count):
                ours, theirs = context.Pipe()
                pipes.append(ending.enter_context(ours))
                with theirs:
                    process = context.Process(target=_serve, args=[theirs], daemon=True)
                    process.start()
                ending.callback(process.join)
                ending.callback(process.kill)
        yield partial(_run, pipes)


def _run(pipes: list[Any], work: Work, states: list[bytes]) -> list[bytes]:
    busy = pipes[: len(states)]
    try:
        for pipe, state in zip(busy, states, strict=True):
            pipe.send((work, state))
        results = [pipe.recv() for pipe in busy]
    except (EOFError, OSError):
        raise MingenError(
            "A search's process ended early. It may have run out of memory; or a script calls "
            'induce outside `if __name__ == "__main__":`. --threads 1 needs no further process.'
        ) from None
    for result in results:
        if isinstance(result, Exception):
            raise result
    return results


@contextmanager
def _ctrl_c_blocked() -> Iterator[None]:
    """A terminal sends Ctrl-C to the workers too. They inherit the block, and so start quietly."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    # The first worker would start this process, which lifts the block.
    resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Any) -> None:
    """A worker leaves Ctrl-C to its parent."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            work, state = pipe.recv()
            try:
                result = work(state)
            except Exception as error:
                result = error
            pipe.send(result)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
