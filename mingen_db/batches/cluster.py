"""Runs tasks on the workers of a Dask scheduler. Tasks and results travel over its sockets."""

import logging
import pickle
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import CancelledError
from typing import Any
from uuid import uuid4

from distributed import Client, KilledWorker, as_completed

from mingen_db.batches.checkpoints import code_fingerprint
from mingen_db.errors import MingenError, UsageError

_log = logging.getLogger("mingen_db")

_SAME_INSTALLATION = "Install the same mingen-db and DuckDB for the scheduler and every worker."


def results_from_cluster(
    work: Callable[[Any], bytes], tasks: Mapping[int, Any], address: str
) -> Iterator[tuple[int, bytes]]:
    """Each task's number and result, as they finish. Dask reruns the tasks of a lost worker."""
    with _connect(address) as client:
        if not client.nthreads():
            _log.warning(f"The scheduler at {address} has no workers yet. Waiting for one.")
        try:
            yield from _gather(client, work, tasks)
        except KilledWorker:
            raise MingenError(
                "A part ended every worker that tried it. Give the workers more memory, or "
                "run bases or crossval with a --memory-limit below what they have."
            ) from None
        except (CancelledError, OSError) as error:
            raise MingenError(f"The batch on {address} was cut short: {error}") from None
        except (ImportError, RuntimeError) as error:
            raise MingenError(
                f"The cluster at {address} cannot run the batch: {error} {_SAME_INSTALLATION}"
            ) from None


def _connect(address: str) -> Client:
    try:
        return Client(address, set_as_default=False, direct_to_workers=False)
    except (ValueError, TypeError) as error:
        raise UsageError(
            f"--scheduler must be an address such as tcp://HOST:8786, not {address!r}: {error}"
        ) from None
    except OSError as error:
        raise MingenError(f"No Dask scheduler answers at {address}: {error}") from None


def _gather(
    client: Client, work: Callable[[Any], bytes], tasks: Mapping[int, Any]
) -> Iterator[tuple[int, bytes]]:
    # As bytes, so that Dask does not search them for tasks, and so that one copy of what the
    # tasks share can be a task itself: unlike scattered data, that outlives a worker.
    run = uuid4().hex
    shared = client.submit(bytes, pickle.dumps(work), key=f"work-{run}")
    numbers = {
        client.submit(
            _run_task, code_fingerprint(), shared, pickle.dumps(task), key=f"part-{run}-{number}"
        ): number
        for number, task in tasks.items()
    }
    for future in as_completed(list(numbers), loop=client.loop):
        yield numbers.pop(future), future.result()
        future.release()


def _run_task(fingerprint: str, work: bytes, task: bytes) -> bytes:
    if fingerprint != code_fingerprint():
        raise MingenError(f"A worker runs other code than this machine. {_SAME_INSTALLATION}")
    result: bytes = pickle.loads(work)(pickle.loads(task))
    return result
