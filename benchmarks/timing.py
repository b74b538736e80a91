"""What the benchmarks share: a stopwatch, fresh processes, and the form of a figure."""

import subprocess
import sys
import time
from collections.abc import Callable


def best_time(work: Callable[[], object], repeats: int = 7) -> float:
    """The least of several timings, in seconds, after one run to warm up."""
    times = []
    for _ in range(repeats + 1):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times[1:])


def in_new_process(script: str) -> str:
    return subprocess.run(
        [sys.executable, "-c", script], check=True, capture_output=True, text=True
    ).stdout


def duration(seconds: float) -> str:
    unit, name = (1e-6, "µs") if seconds < 1e-3 else (1e-3, "ms") if seconds < 1 else (1, "s")
    return f"{seconds / unit:.3g} {name}"


def table(*headings: str) -> str:
    return f"{row(*headings)}\n|{'---|' * len(headings)}"


def row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"
