"""Running one function over a stream of tasks: here, in local processes, or on a Dask cluster."""

import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import closing, contextmanager, nullcontext
from dataclasses import dataclass
from typing import Any

from loky import BrokenProcessPool, ProcessPoolExecutor
from threadpoolctl import threadpool_limits

MAX_RESTARTS = 3  # in a row, with no task finished between them
MAX_WINDOWS_WORKERS = 60  # Windows cannot wait on more processes
END_OF_STREAM = object()
CONNECT_SECONDS = 5
DYING = "Workers keep dying, perhaps for lack of memory."


def _follow_parent(parent: int) -> None:
    """Leave Ctrl-C to the parent, and end when it does, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def wait() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


def _single_threaded(function: Callable, task: Any) -> Any:
    with threadpool_limits(1):
        return function(task)


@dataclass
class _Pending:
    task: Any
    future: Any = None


class _Local:
    def __init__(self, workers: int) -> None:
        self.workers = min(workers, MAX_WINDOWS_WORKERS) if sys.platform == "win32" else workers
        self._start()

    def _start(self) -> None:
        self.pool = ProcessPoolExecutor(
            self.workers, initializer=_follow_parent, initargs=(os.getpid(),)
        )

    def submit(self, function: Callable, task: Any) -> Any:
        return self.pool.submit(_single_threaded, function, task)

    def restart(self) -> None:
        self.close()
        self._start()

    def close(self) -> None:
        self.pool.shutdown(kill_workers=True)


class _Cluster:
    """Dask reschedules the tasks of a worker that dies, so this never needs a restart."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise ValueError("--scheduler needs the extra: pip install '.[cluster]'.") from None
        try:
            self.client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except OSError:
            raise ValueError(f"No Dask scheduler answers at {address}.") from None

        self.address = address

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Turn Dask's failures into errors that say what happened."""
        from distributed import KilledWorker
        from distributed.comm import CommClosedError

        try:
            yield
        except KilledWorker:
            raise OSError(DYING) from None
        except Exception as error:
            lost = isinstance(error, CancelledError | CommClosedError | TimeoutError)
            if lost or self.client.status != "running":
                message = f"The Dask scheduler at {self.address} was lost. Run again to resume."
                raise OSError(message) from None
            raise

    @property
    def workers(self) -> int:
        """Count the tasks that can run at once: each thread of a worker takes one."""
        return max(sum(self.client.nthreads().values()), 1)

    def submit(self, function: Callable, task: Any) -> Any:
        return self.client.submit(_single_threaded, function, task, pure=False)

    def close(self) -> None:
        self.client.close()


def ordered_map(
    function: Callable, tasks: Iterable[Any], workers: int, scheduler: str | None = None
) -> Iterator[Any]:
    """`map`, with two tasks a worker in flight. The tasks of a killed worker are run again.

    None in place of a task has all the results so far given before another task is asked for.
    """
    if workers == 1 and not scheduler:
        yield from (_single_threaded(function, task) for task in tasks if task is not None)
        return
    engine: Any = _Cluster(scheduler) if scheduler else _Local(workers)
    with closing(engine), engine.reporting() if scheduler else nullcontext():
        yield from _run_in_order(engine, function, tasks)


def _run_in_order(engine: Any, function: Callable, tasks: Iterable[Any]) -> Iterator[Any]:
    stream, restarts, draining = iter(tasks), 0, False
    pending = deque[_Pending]()
    while True:
        draining = draining and bool(pending)
        while not draining and len(pending) < 2 * engine.workers:
            task = next(stream, END_OF_STREAM)
            if task is END_OF_STREAM:
                break
            if task is None:
                draining = bool(pending)
            else:
                pending.append(_Pending(task))
        if not pending:
            return
        try:
            for entry in pending:
                entry.future = entry.future or engine.submit(function, entry.task)
            result = pending[0].future.result()
        except BrokenProcessPool:
            if (restarts := restarts + 1) > MAX_RESTARTS:
                raise OSError(DYING) from None
            engine.restart()
            for entry in pending:
                entry.future = None
            continue
        pending.popleft()
        restarts = 0
        yield result
