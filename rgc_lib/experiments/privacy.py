"""Publishing counts by randomized response (chapter 10).

This is for teaching. NumPy's generator is not a secure source of noise, and real releases belong
in a vetted library such as OpenDP.
"""

from __future__ import annotations  # so that numpy.random loads on first use

import math
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Real

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Mask, Values, decode_in_slices
from rgc_lib.channels import BinarySymmetricChannel, generator_from
from rgc_lib.gray.integer_code import IntegerCode

MOST_EPSILON = 100  # far past any privacy, and well short of where p would round to 0


@dataclass(frozen=True, init=False)
class RandomizedResponse:
    """Encodes each count, flips each bit with probability `p`, and decodes. For teaching only.

    Two histograms are neighbours if one count differs by one, as when a person is added or
    removed. A release is `epsilon`-differentially private for those. Changing a person's bin is two
    such moves, and costs twice as much, as does a second release.

    Counts lie from 0 to `largest`, and so do the answers. Where the decoder refuses, the answer is
    `fallback`. Choose both, and the list of bins, without looking at the data.

    >>> from rgc_lib import preset
    >>> mechanism = RandomizedResponse(preset("tiny"), epsilon=4)
    >>> round(mechanism.p, 3), mechanism.release(1042, rng=0)
    (0.018, 1042)
    """

    code: IntegerCode
    epsilon: float
    largest: int
    fallback: int

    def __init__(
        self, code: IntegerCode, epsilon: float, *, largest: int | None = None, fallback: int = 0
    ) -> None:
        if not isinstance(code, IntegerCode):
            raise TypeError(f"code must be a code for integers, got {checks.describe(code)}")
        allowed = f"epsilon must be a number above 0 and at most {MOST_EPSILON}"
        if isinstance(epsilon, bool) or not isinstance(epsilon, Real):
            raise TypeError(f"{allowed}, got {checks.describe(epsilon)}")
        if epsilon <= 0 or not epsilon <= MOST_EPSILON:  # the second test catches NaN too
            raise ValueError(f"{allowed}, got {checks.describe(epsilon)}")
        top = code.size - 1
        largest = top if largest is None else checks.integer("largest", largest, 1, top)
        fallback = checks.integer("fallback", fallback, 0, largest)
        vars(self).update(code=code, epsilon=float(epsilon), largest=largest, fallback=fallback)

    @property
    def p(self) -> float:
        """1 / (1 + e^ε) for a Gray code. Plain binary must share ε among all its bits."""
        return 1 / (1 + math.exp(self.epsilon / self.code.sensitivity))

    def release(self, count: int, rng: int | np.random.Generator | None = None) -> int:
        """One noisy count. A seed makes it repeatable, and so takes all its privacy away."""
        estimates, _ = self.release_many([checks.integer("count", count, 0, self.largest)], rng)
        return int(estimates[0])

    def release_many(
        self, counts: Iterable[int], rng: int | np.random.Generator | None = None
    ) -> tuple[Values, Mask]:
        """(estimates, ok) for a histogram. Where ok is False, the estimate is `fallback`."""
        checked = checks.integers("counts", counts, 0, self.largest)
        channel, generator = BinarySymmetricChannel(self.p), generator_from(rng)

        def release(some: Values) -> tuple[Values, Mask]:
            noisy = channel.transmit(self.code._encode(some), generator)
            # From here on only the noisy words are used, so nothing more can leak.
            estimates, ok = self.code.decode_many(noisy)
            estimates[estimates > self.largest], estimates[~ok] = self.largest, self.fallback
            return estimates, ok

        return decode_in_slices(release, self.code.length, checked)
