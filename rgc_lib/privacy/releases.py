"""Chapter 10's experiment: the same histogram, released in several ways, many times over."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rgc_lib.bits import Counts, Mask
from rgc_lib.privacy.mechanism import FAR as FAR
from rgc_lib.privacy.mechanism import RandomizedResponse, releasing
from rgc_lib.progress import LAB_STEP, Work


class Releases(NamedTuple):
    """Rows are releases, and columns are bins."""

    bits: int  # for each count
    estimates: Counts
    errors: Counts
    ok: Mask

    @property
    def ruined(self) -> Mask:
        return ~self.ok | (self.errors > FAR)


def through_a_code(
    mechanism: RandomizedResponse, counts: Sequence[int], times: int, seed: int
) -> Work[Releases]:
    found, ok = yield from releasing(mechanism, np.tile(counts, times), seed, LAB_STEP)
    estimates = found.astype(np.int64).reshape(times, -1)
    errors = abs(estimates - counts)
    return Releases(mechanism.code.length, estimates, errors, ok.reshape(times, -1))


def with_laplace_noise(
    epsilon: float, largest: int, counts: Sequence[int], times: int, seed: int
) -> Releases:
    """The difference of two geometric draws is k with a chance in proportion to e^(−ε|k|)."""
    draws = np.random.default_rng(seed).geometric(-math.expm1(-epsilon), (2, times, len(counts)))
    estimates = np.clip(draws[0] - draws[1] + counts, 0, largest)
    errors = abs(estimates - counts)
    return Releases(largest.bit_length(), estimates, errors, np.ones(errors.shape, dtype=bool))
