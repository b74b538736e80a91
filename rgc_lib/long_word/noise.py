"""How far the decoders trust a received bit. Nobody tells them p, so they go by the code's rate."""

import math
from bisect import bisect
from functools import lru_cache

from rgc_lib.channels import capacity

STEPS = 100_000


@lru_cache(64)
def expected_noise(rate: float) -> float:
    """Three quarters of the p whose capacity is `rate`: about where a good code starts to fail.

    With less noise than that, decoding is easy whatever the decoder assumes.

    >>> round(expected_noise(0.8), 3)
    0.023
    """
    steps = bisect(range(1, STEPS // 2), -rate, key=lambda step: -capacity(step / STEPS))
    return 0.75 * (steps + 1) / STEPS


def llr_of(p: float) -> float:
    """ln(Pr[0] / Pr[1]) for a bit that is 1 with probability p."""
    return math.log((1 - p) / p)
