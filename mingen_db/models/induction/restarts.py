"""Advances independent searches in short rounds: in this process, across cores, or on Dask."""

import os
import pickle
import threading
import time
from collections.abc import Generator, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial

from mingen_db.batches import BatchOptions, run_batch
from mingen_db.models.induction.options import InduceOptions
from mingen_db.models.induction.searcher import S, Searcher
from mingen_db.models.induction.workers import Runner, Work, local_workers

# Seconds a round. Longer ones waste less on sending; shorter ones lose less when cut.
_LOCAL_ROUND, _CLUSTER_ROUND, _FIRST_ROUND, _SHORTEST_TURN = 3.0, 10.0, 0.5, 0.01

# A worker keeps its searcher, with all that it has cached. Dask's workers may be threads.
_kept = threading.local()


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
            # In their own order, so that each tends to return to the worker that had it.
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
