"""The binomial distribution: exact tails, and exact confidence intervals."""

import math
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
UNDERFLOW = -750  # below this an exponential is 0, and takes many times as long to say so


def masses(n: int, p: float) -> Floats:
    """Entry k is the chance of exactly k successes in n tries."""
    k = np.arange(n + 1)
    if p in (0, 1):
        return np.asarray(k == n * p, dtype=float)
    logs = log_choices(n) + k * math.log(p) + (n - k) * math.log1p(-p)
    return np.asarray(np.exp(logs, out=np.zeros(n + 1), where=logs > UNDERFLOW))


def tails(n: int, p: float) -> Floats:
    """Entry k is the chance of more than k successes. Small tails keep their precision."""
    beyond = np.zeros(n + 1)
    beyond[:-1] = masses(n, p)[:0:-1].cumsum()[::-1]
    return np.minimum(beyond, 1, out=beyond)


def lost_vote(copies: int, p: float) -> float:
    """The chance that a majority of noisy copies is wrong, if a tie is."""
    return float(tails(copies, p)[(copies - 1) // 2])


@lru_cache(maxsize=1024)
def interval(count: int, trials: int, confidence: float) -> tuple[float, float]:
    """Clopper and Pearson's interval for a probability, from `count` successes.

    >>> [round(end, 4) for end in interval(0, 1000, 0.95)]
    [0.0, 0.0037]
    """
    risk = (1 - confidence) / 2
    return 1 - upper_limit(trials - count, trials, risk), upper_limit(count, trials, risk)


def upper_limit(count: int, trials: int, risk: float) -> float:
    """The p at which so few successes have the chance `risk`, which is below a half."""
    if count == trials:
        return 1.0
    # Terms further below `count` than this are too small to matter.
    terms = min(count, int(10 * math.sqrt(min(count, trials - count))) + 50)
    k = count - np.arange(terms, dtype=np.int64)
    ways = math.lgamma(trials + 1) - math.lgamma(count + 1) - math.lgamma(trials - count + 1)
    low, high = count / trials, 1.0
    while high - low > 1e-12 * min(high, 1 - low) and low < (p := (low + high) / 2) < high:
        top = math.exp(ways + count * math.log(p) + (trials - count) * math.log1p(-p))
        chance = top * (1 + np.cumprod(k / (trials - k + 1) * (1 - p) / p).sum())
        low, high = (p, high) if chance > risk else (low, p)
    return high


def log_choices(n: int) -> Floats:
    """Entry k is the logarithm of n choose k."""
    logs = _log_factorials(n.bit_length())[: n + 1]
    return np.asarray(logs[n] - logs - logs[::-1])


@cache
def _log_factorials(bits: int) -> Floats:
    return np.array([math.lgamma(n + 1) for n in range(1 << bits)])
