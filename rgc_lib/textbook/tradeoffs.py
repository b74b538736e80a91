"""How much distance a long code can have at a given rate."""

import numpy as np
from numpy.typing import NDArray

from rgc_lib import checks

BOUNDS = ("singleton", "gilbert-varshamov", "zyablov", "justesen")


def best_distance(bound: str, rate: float) -> float:
    """The relative distance δ that the named bound gives at this rate.

    "singleton" is a ceiling for any code. "gilbert-varshamov" is what some binary code reaches,
    "zyablov" what concatenation reaches, and "justesen" what it reaches with no search.

    >>> round(best_distance("zyablov", 0.1), 6), round(best_distance("justesen", 0.1), 6)
    (0.128774, 0.088022)
    """
    checks.choice("bound", bound, BOUNDS)
    rate = checks.probability("rate", rate)
    if bound == "singleton":
        return 1 - rate
    # Run through the inner codes by their distance, since the rate follows from it directly.
    furthest = _entropy_inverse(1 - (max(rate, 0.5) if bound == "justesen" else rate))
    if bound == "gilbert-varshamov" or rate in (0, 1):
        return furthest
    inner = np.linspace(0, furthest, 20_001)[1:]
    return float(np.max((1 - rate / np.maximum(1 - _entropy(inner), rate)) * inner))


def _entropy(x: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.asarray(-x * np.log2(x) - (1 - x) * np.log2(1 - x))


def _entropy_inverse(h: float) -> float:
    if h in (0, 1):
        return h / 2
    low, high = 0.0, 0.5
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if _entropy(np.array(middle)) < h else (low, middle)
    return high
