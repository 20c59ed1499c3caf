"""Worker processes, local or on a Dask cluster. One that crashes or hangs costs only its member."""

import multiprocessing
import os
import tempfile
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import pebble

from gearcad.errors import GearcadError

if TYPE_CHECKING:
    from gearcad.family.job import Job, Outcome

Work = Callable[["Job", str], "Outcome"]
_CONNECT_SECONDS = 15
_own = threading.local()


@dataclass(frozen=True)
class Workers:
    count: int
    submit: Callable[["Job"], Future["Outcome"]]


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker() -> None:
    """Keep to one thread, and end with the parent even if that is killed."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

    def follow(parent: Any) -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=follow, args=[multiprocessing.parent_process()], daemon=True).start()


def _pool(count: int) -> Any:
    # Spawned, since a fork would inherit the locks of the kernel's and manifold3d's threads.
    context: Any = multiprocessing.get_context("spawn")
    return pebble.ProcessPool(count, initializer=_start_worker, context=context)


def outcome_of(future: Future["Outcome"]) -> "Outcome":
    """Whatever became of a job, as its member's outcome."""
    from gearcad.family.job import failure

    try:
        return future.result()
    except TimeoutError:
        return failure("it ran out of time, and was stopped. Try a longer --timeout.")
    except pebble.ProcessExpired as error:
        return failure(f"its worker crashed, with exit code {error.exitcode}")
    except Exception as error:
        return failure(f"its worker failed: {type(error).__name__}: {error}")


@contextmanager
def local_workers(count: int, work: Work, seconds: float) -> Iterator[Workers]:
    with tempfile.TemporaryDirectory(prefix="gearcad-", ignore_cleanup_errors=True) as scratch:
        pool = _pool(count)
        try:
            yield Workers(count, lambda job: pool.schedule(work, [job, scratch], timeout=seconds))
        finally:
            pool.stop()
            pool.join()


def _on_cluster(work: Work, job: "Job", seconds: float) -> "Outcome":
    """Each of Dask's threads keeps one process of its own, since Dask cannot stop a thread that hangs."""
    if not (hasattr(_own, "pool") and _own.pool.active):
        multiprocessing.current_process().daemon = False  # or it may start no process
        _own.pool = _pool(1)
    with tempfile.TemporaryDirectory(prefix="gearcad-", ignore_cleanup_errors=True) as scratch:
        return outcome_of(_own.pool.schedule(work, [job, scratch], timeout=seconds))


@contextmanager
def dask_workers(address: str, work: Work, seconds: float) -> Iterator[Workers]:
    try:
        from distributed import Client
    except ImportError:
        raise GearcadError(
            '--scheduler needs Dask. Try installing the extra: pip install ".[dask]".'
        ) from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError):
        raise GearcadError(
            f"no Dask scheduler answers at {address}. Try starting one with `dask scheduler`."
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        except TimeoutError:
            raise GearcadError(
                f"the scheduler has no workers. Try starting one with `dask worker {address}`."
            ) from None
        executor = client.get_executor(pure=False)
        yield Workers(
            sum(client.nthreads().values()), lambda job: executor.submit(_on_cluster, work, job, seconds)
        )
