"""Advances independent searches in short rounds: in this process, across cores, or on Dask."""

import json
import os
import time
from collections.abc import Generator, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from typing import Any

from mingen_db.batches import BatchOptions, run_batch
from mingen_db.models.induction.bits import Metric
from mingen_db.models.induction.hypothesis import Item, Rule
from mingen_db.models.induction.options import InduceOptions
from mingen_db.models.induction.search.analysis import Analysis
from mingen_db.models.induction.search.annealing import Search, take_step
from mingen_db.models.induction.search.problem import Problem
from mingen_db.models.induction.workers import Runner, Work, local_workers

# Seconds a round. Longer ones waste less on sending; shorter ones lose less when cut.
_LOCAL_ROUND, _CLUSTER_ROUND, _FIRST_ROUND, _SHORTEST_TURN = 3.0, 10.0, 0.5, 0.01


def advancing(
    problem: Problem, searches: Sequence[Search], options: InduceOptions
) -> Generator[list[Search], None, None]:
    """Yields the searches as they go, until each has had its steps or the time is up."""
    searches = list(searches)
    deadline = time.monotonic() + (options.time_limit or float("inf"))

    def unfinished() -> list[int]:
        if time.monotonic() >= deadline:
            return []
        return [n for n, search in enumerate(searches) if search.steps < options.budget]

    processes = min(options.threads or _cores(), len(searches))
    if processes == 1 and options.scheduler is None:
        while numbers := unfinished():
            number = min(numbers, key=lambda n: searches[n].steps)
            searches[number] = take_step(problem, searches[number])
            yield list(searches)
        return

    if options.scheduler is None:
        width, seconds, longest = processes, _FIRST_ROUND, _LOCAL_ROUND
    else:
        # A cluster gets every search in each round, and may have just one worker for them.
        width, longest = len(searches), _CLUSTER_ROUND
        seconds = min(_FIRST_ROUND, deadline - time.monotonic()) / width
    with _runner(options.scheduler, processes) as run:
        while waiting := unfinished():
            numbers = sorted(waiting, key=lambda n: searches[n].steps)[:width]
            began = time.monotonic()
            share = (deadline - began) * len(numbers) / len(waiting)
            seconds = max(min(seconds, share), _SHORTEST_TURN)
            work = partial(_advance, problem.metric, problem.words, options.budget, seconds)
            results = run(work, [to_bytes(searches[number]) for number in numbers])
            for number, result in zip(numbers, results, strict=True):
                searches[number] = from_bytes(problem.metric, result)
            # With more searches than workers, a round lasts several times its seconds.
            now = time.monotonic()
            seconds *= min(4, min(longest, deadline - now) / max(now - began, seconds))
            yield list(searches)


def to_bytes(search: Search) -> bytes:
    """JSON, since a grammar file from someone else must not be able to run code."""
    analyses = [(analysis.rules, analysis.parses) for analysis in (search.current, search.best)]
    return json.dumps([search.seed, search.steps, *analyses], ensure_ascii=False).encode()


def from_bytes(metric: Metric, data: bytes) -> Search:
    seed, steps, *analyses = _frozen(json.loads(data))
    current, best = (
        Analysis(metric, tuple(_rule(*parts) for parts in rules), list(parses))
        for rules, parses in analyses
    )
    return Search(seed, steps, current, best)


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _rule(focus: Any, change: Any, left: Any, right: Any, *rest: Any) -> Rule:
    left, right = (tuple(map(Item._make, side)) for side in (left, right))
    return Rule(focus, change, left, right, *rest)


def _advance(
    metric: Metric, words: Sequence[str], budget: float, seconds: float, state: bytes
) -> bytes:
    deadline = time.monotonic() + seconds
    problem = Problem(metric, words)
    search = take_step(problem, from_bytes(metric, state))
    while search.steps < budget and time.monotonic() < deadline:
        search = take_step(problem, search)
    return to_bytes(search)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _runner(scheduler: str | None, processes: int) -> AbstractContextManager[Runner]:
    if scheduler is None:
        return local_workers(processes)
    return nullcontext(partial(_on_cluster, BatchOptions(scheduler)))


def _on_cluster(options: BatchOptions, work: Work, states: list[bytes]) -> list[bytes]:
    with run_batch(work, states, options) as finished:
        return list(finished)
