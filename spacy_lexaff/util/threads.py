"""A second thread for training, whose products run without the GIL."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import Any

from threadpoolctl import ThreadpoolController


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@lru_cache(maxsize=1)
def _helper(process: int) -> tuple[ThreadPoolExecutor, ThreadpoolController] | None:
    """Start the second thread. Each `process` has its own, as a fork leaves threads behind."""
    if available_cores() < 2 or os.environ.get("OMP_NUM_THREADS") == "1":
        return None
    return ThreadPoolExecutor(1, "lexaff"), ThreadpoolController()


def run_both(first: Callable[[], Any], second: Callable[[], Any]) -> tuple[Any, Any]:
    """Call two functions, on two cores if there are two, and return both results."""
    if (helper := _helper(os.getpid())) is None:
        return first(), second()
    with helper[1].limit(limits=1, user_api="blas"):  # whose idle threads would spin on our cores
        other = helper[0].submit(second)
        return first(), other.result()
