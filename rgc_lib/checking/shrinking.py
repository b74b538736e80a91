"""Make a failing case small."""

from collections.abc import Callable
from itertools import combinations

Flips = tuple[int, ...]
EXHAUSTIVE = 7  # of this many flips or fewer, every subset is tried


def shrink(flips: Flips, still_fails: Callable[[Flips], bool]) -> Flips:
    """Drop flips in halves, then quarters, down to one at a time, until none can be spared.

    >>> shrink(tuple(range(100)), lambda flips: 3 in flips and 70 in flips)
    (3, 70)
    """
    run = max(1, len(flips) // 2)
    while flips:
        before, at = len(flips), 0
        while at < len(flips):
            fewer = flips[:at] + flips[at + run :]
            flips, at = (fewer, at) if still_fails(fewer) else (flips, at + run)
        if run == 1 and len(flips) == before:
            break
        run = max(1, run // 2)
    sizes = range(len(flips) - 1) if len(flips) <= EXHAUSTIVE else []
    subsets = (subset for size in sizes for subset in combinations(flips, size))
    return next(filter(still_fails, subsets), flips)
