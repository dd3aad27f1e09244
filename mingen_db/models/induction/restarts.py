"""Advances independent restarts of a search: in this process, across cores, or on Dask.

They go in short rounds. In each, a worker gets a search as bytes, takes steps for some seconds and
sends it back, so that the caller can always show progress, save, or stop.
"""

import json
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from functools import partial
from typing import Any, Protocol, TypeVar

from mingen_db import interrupts
from mingen_db.batches import BatchOptions, run_batch
from mingen_db.errors import MingenError
from mingen_db.models.induction.hypothesis import Item, Rule, Rules
from mingen_db.models.induction.options import InduceOptions

# In seconds. Longer rounds waste less on sending, and shorter ones lose less when interrupted.
_LOCAL_ROUND, _CLUSTER_ROUND, _FIRST_ROUND, _SHORTEST_TURN = 3.0, 10.0, 0.5, 0.01

# A worker keeps its searcher, with all that it has cached. Dask's workers may be threads.
_kept = threading.local()

Work = Callable[[bytes], bytes]
Runner = Callable[[Work, list[bytes]], list[bytes]]


class State(Protocol):
    """Where one search stands."""

    @property
    def steps(self) -> int: ...


S = TypeVar("S", bound=State)


class Searcher(Protocol[S]):
    """A kind of search: that of a word list, or that of a table.

    It may cache things to save time, but a step depends on the state alone.
    """

    @property
    def recipe(self) -> "Callable[[], Searcher[S]]":
        """Can be pickled, and makes the same searcher in another process."""

    def begin(self, seeds: list[str]) -> list[S]: ...

    def take_step(self, search: S) -> S: ...

    def best(self, search: S) -> tuple[float, Rules]:
        """The bits and the rules of the best grammar so far."""

    def to_bytes(self, search: S) -> bytes: ...

    def from_bytes(self, data: bytes) -> S: ...


def packed(value: object) -> bytes:
    """JSON, since a grammar file from someone else must not be able to run code."""
    return json.dumps(value, ensure_ascii=False).encode()


def unpacked(data: bytes) -> Any:
    """With a plain tuple for each list or named tuple."""
    return _frozen(json.loads(data))


def unpacked_rules(rules: Any) -> Rules:
    return tuple(_rule(*parts) for parts in rules)


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _rule(focus: Any, change: Any, left: Any, right: Any, *rest: Any) -> Rule:
    left, right = (tuple(map(Item._make, side)) for side in (left, right))
    return Rule(focus, change, left, right, *rest)


def advancing(
    searcher: Searcher[S], searches: Sequence[S], options: InduceOptions, started: float
) -> Generator[list[S], None, None]:
    """Yields the searches as they go, until each has had its steps or the time is up."""
    searches = list(searches)
    deadline = started + (options.time_limit or float("inf"))

    def unfinished() -> list[int]:
        if time.monotonic() >= deadline:
            return []
        return [n for n, search in enumerate(searches) if search.steps < options.budget]

    processes = min(options.threads or _cores(), len(searches))
    if processes == 1 and options.scheduler is None:
        while numbers := unfinished():
            number = min(numbers, key=lambda n: searches[n].steps)
            searches[number] = searcher.take_step(searches[number])
            yield list(searches)
        return

    if options.scheduler is None:
        width, seconds, longest = processes, _FIRST_ROUND, _LOCAL_ROUND
    else:
        # A cluster gets every search in each round, and may have just one worker for them.
        width, longest = len(searches), _CLUSTER_ROUND
        seconds = min(_FIRST_ROUND, deadline - time.monotonic()) / width
    recipe = pickle.dumps(searcher.recipe)
    with _runner(options.scheduler, processes) as run:
        while waiting := unfinished():
            # The searches with the fewest steps go next. Sorted by number, each tends to return to
            # the worker that has its transducers cached.
            numbers = sorted(sorted(waiting, key=lambda n: searches[n].steps)[:width])
            began = time.monotonic()
            share = (deadline - began) * len(numbers) / len(waiting)
            seconds = max(min(seconds, share), _SHORTEST_TURN)
            work = partial(_advance, recipe, options.budget, seconds)
            results = run(work, [searcher.to_bytes(searches[number]) for number in numbers])
            for number, result in zip(numbers, results, strict=True):
                searches[number] = searcher.from_bytes(result)
            # With more searches than workers, a round lasts several times its seconds.
            now = time.monotonic()
            seconds *= min(4, min(longest, deadline - now) / max(now - began, seconds))
            yield list(searches)


def _advance(recipe: bytes, budget: float, seconds: float, state: bytes) -> bytes:
    deadline = time.monotonic() + seconds
    if getattr(_kept, "recipe", None) != recipe:
        _kept.searcher, _kept.recipe = pickle.loads(recipe)(), recipe
    searcher = _kept.searcher
    search = searcher.take_step(searcher.from_bytes(state))
    while search.steps < budget and time.monotonic() < deadline:
        search = searcher.take_step(search)
    return bytes(searcher.to_bytes(search))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _runner(scheduler: str | None, processes: int) -> AbstractContextManager[Runner]:
    if scheduler is None:
        return local_workers(processes)
    return nullcontext(partial(_on_cluster, BatchOptions(scheduler)))


def _on_cluster(options: BatchOptions, work: Work, states: list[bytes]) -> list[bytes]:
    with run_batch(work, states, options) as finished:
        return list(finished)


@contextmanager
def local_workers(count: int) -> Iterator[Runner]:
    """Gives a function that runs up to `count` tasks at once, in processes that end with this one.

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

    # Starting the tracker unblocks SIGINT, so it must not be left to the first worker.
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
