"""Further threads for our products, which run without the GIL."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import Any

import numpy as np
from threadpoolctl import ThreadpoolController

MIN_ROWS = 12  # of a thread's part of a product


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@lru_cache(maxsize=1)
def _helper(process: int) -> tuple[ThreadPoolExecutor, ThreadpoolController] | None:
    """Start the second thread. Each `process` has its own, as a fork leaves threads behind."""
    if available_cores() < 2 or os.environ.get("OMP_NUM_THREADS") == "1":
        return None
    return ThreadPoolExecutor(1, "lexaff"), ThreadpoolController()


@lru_cache(maxsize=1)
def _pool(process: int, threads: int) -> ThreadPoolExecutor:
    return ThreadPoolExecutor(threads, "lexaff")


def in_parts(
    fill: Callable[[np.ndarray, np.ndarray], Any], rows: np.ndarray, out: np.ndarray, threads: int
) -> None:
    """Call `fill(rows, out)` on equal parts of both arrays, with up to so many threads."""
    parts = min(threads, len(rows) // MIN_ROWS)
    if parts < 2:
        fill(rows, out)
    else:
        pieces = np.array_split(rows, parts), np.array_split(out, parts)
        list(_pool(os.getpid(), threads).map(fill, *pieces))


def run_both(first: Callable[[], Any], second: Callable[[], Any]) -> tuple[Any, Any]:
    """Call two functions, on two cores if there are two, and return both results."""
    if (helper := _helper(os.getpid())) is None:
        return first(), second()
    with helper[1].limit(limits=1, user_api="blas"):  # whose idle threads would spin on our cores
        other = helper[0].submit(second)
        return first(), other.result()
