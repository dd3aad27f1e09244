"""Tasks in, results out, whichever machine does the work."""

import logging
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from mingen_db import interrupts
from mingen_db.batches.checkpoints import Checkpoints
from mingen_db.errors import MingenError
from mingen_db.store.files import scratch_folder

Task = TypeVar("Task")

_log = logging.getLogger("mingen_db")


@dataclass(frozen=True)
class BatchOptions:
    """Where a batch runs, and where it keeps its results. Neither changes a result."""

    scheduler: str | None = None
    checkpoints: str | Path | None = None


@dataclass(frozen=True)
class Finished:
    """Iterates over the results in the order of their tasks, reading one at a time."""

    checkpoints: Checkpoints
    count: int
    notes: list[str]

    def __iter__(self) -> Iterator[bytes]:
        for number in range(self.count):
            result = self.checkpoints.read(number)
            if result is None:
                raise MingenError(
                    f"A finished part in {self.checkpoints.folder} was removed or changed "
                    "meanwhile. Run the command again."
                )
            yield result


@contextmanager
def run_batch(
    work: Callable[[Task], bytes],
    tasks: Sequence[Task],
    options: BatchOptions,
    progress: Callable[[str, int, int], None] | None = None,
    at_once: int = 1,
) -> Iterator[Finished]:
    """Runs `work` on each task that has no checkpoint. They are removed if the block succeeds.

    `work` is a module's function, or a `functools.partial` of one that holds what the tasks
    share. It and the tasks are pickled, and must hold all that a result depends on: no paths,
    as a worker has other files, and no sets, whose order would hide the checkpoint from a rerun.
    Without a scheduler, `at_once` tasks run side by side, in threads.
    """
    with ExitStack() as stack:
        folder = Path(options.checkpoints or stack.enter_context(scratch_folder()))
        with interrupts.held():
            checkpoints = Checkpoints(folder, work, tasks)
            stack.callback(checkpoints.tidy)
        left = {n: task for n, task in enumerate(tasks) if checkpoints.read(n) is None}
        resumed = len(tasks) - len(left)
        done = resumed
        try:
            with closing(_results(work, left, options.scheduler, at_once)) as results:
                while done < len(tasks):
                    if progress:
                        progress("parts", done, len(tasks))
                    number, result = next(results)
                    with interrupts.held():
                        checkpoints.save(number, result)
                        done += 1
            note = f"Resumed: {resumed:,} of {len(tasks):,} parts were already in {folder}."
            yield Finished(checkpoints, len(tasks), [note] if resumed else [])
        except BaseException as error:
            if done and options.checkpoints:
                kept = (
                    f"{done:,} of {len(tasks):,} parts are kept in {folder}. "
                    "The same command resumes from there."
                )
                if interrupts.is_interrupt(error):
                    error.add_note(kept)
                elif done < len(tasks):
                    _log.warning(kept)
            raise
        with interrupts.held():
            checkpoints.remove()


def _results(
    work: Callable[[Task], bytes], tasks: Mapping[int, Task], scheduler: str | None, at_once: int
) -> Generator[tuple[int, bytes], None, None]:
    if scheduler is None and min(at_once, len(tasks)) > 1:
        yield from _results_from_threads(work, tasks, at_once)
        return
    if scheduler is None:
        for number, task in tasks.items():
            yield number, work(task)
        return
    try:
        from mingen_db.batches.cluster import results_from_cluster
    except ImportError:
        raise MingenError(
            "--scheduler needs Dask. It is the extra cluster: pip install 'dask[distributed]'"
        ) from None
    yield from results_from_cluster(work, tasks, scheduler)


def _results_from_threads(
    work: Callable[[Task], bytes], tasks: Mapping[int, Task], at_once: int
) -> Iterator[tuple[int, bytes]]:
    from concurrent.futures import FIRST_COMPLETED, wait

    from mingen_db.interrupts.threads import thread_pool

    with thread_pool(at_once) as pool:
        numbers = {pool.submit(work, task): number for number, task in tasks.items()}
        while numbers:
            # On Windows, only a wait that ends lets Ctrl-C through.
            for future in wait(numbers, 0.5, FIRST_COMPLETED).done:
                yield numbers.pop(future), future.result()
