"""Timing on a machine that may be busy."""

import time
from collections.abc import Callable


def best_time(work: Callable[[], object], seconds: float = 1.0) -> float:
    """The least of at least two runs, and of as many as fit in about `seconds`."""
    times: list[float] = []
    while len(times) < 2 or (sum(times) < seconds and len(times) < 50):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)
