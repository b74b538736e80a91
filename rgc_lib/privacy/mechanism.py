"""Publishing counts by randomized response (chapter 10).

This is for teaching. NumPy's generator is not a secure source of noise, and real releases belong
in a vetted library such as OpenDP.
"""

from __future__ import annotations  # so that numpy.random loads on first use

import math
import random
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeVar, overload

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Mask, Values, decode_in_slices
from rgc_lib.channels import BinarySymmetricChannel, generator_from
from rgc_lib.codes.overriding import decode_checked
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.privacy.labelled import labelled
from rgc_lib.progress import CALL_STEP, Progress, Work, finish, with_bar
from rgc_lib.simulation.trials import pace_for

MOST_EPSILON = 100  # far past any privacy, and well short of where p would round to 0
FAR = 100  # an answer off by more than this is ruined
PILOT_COUNTS, PILOT_BITS = 200, 2_000_000  # the most that a new mechanism is tried on

Label = TypeVar("Label")


@dataclass(frozen=True, init=False)
class RandomizedResponse:
    """Encodes each count, flips each bit with probability `p`, and decodes. For teaching only.

    Two histograms are neighbours if one count differs by one, as when a person is added or
    removed. A release is `epsilon`-differentially private for those. Changing a person's bin is two
    such moves, and costs twice as much, as does a second release.

    Counts lie from 0 to `largest`, and so do the answers. Where the decoder refuses, the answer is
    `fallback`. Choose both, and the list of bins, without looking at the data.

    A mechanism that would lose most counts warns of it when it is made.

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
        object.__setattr__(self, "code", code)
        object.__setattr__(self, "epsilon", float(epsilon))
        object.__setattr__(self, "largest", largest)
        object.__setattr__(self, "fallback", fallback)
        self._warn_if_hopeless()

    @property
    def p(self) -> float:
        """1 / (1 + e^ε) for a Gray code. Plain binary must share ε among all its bits."""
        return 1 / (1 + math.exp(self.epsilon / self.code.sensitivity))

    def release(self, count: int, rng: int | np.random.Generator | None = None) -> int:
        """One noisy count. A seed makes it repeatable, and so takes all its privacy away."""
        estimates, _ = self.release_many([checks.integer("count", count, 0, self.largest)], rng)
        return int(estimates[0])

    @overload
    def release_many(  # type: ignore[overload-overlap]
        self, counts: Mapping[Label, int], rng: int | np.random.Generator | None = None
    ) -> tuple[dict[Label, int], dict[Label, bool]]: ...

    @overload
    def release_many(
        self, counts: Iterable[int], rng: int | np.random.Generator | None = None
    ) -> tuple[Values, Mask]: ...

    def release_many(
        self, counts: Any, rng: int | np.random.Generator | None = None
    ) -> tuple[Any, Any]:
        """(estimates, ok) for a histogram. Where ok is False, the estimate is `fallback`.

        A dict gives two dicts with its keys. Anything else gives two arrays, and those from a
        pandas Series keep its labels, in `.index` and `.to_dict()`.
        """
        if isinstance(counts, Mapping):
            listed = [
                checks.integer(f"counts[{label!r}]", count, 0, self.largest)
                for label, count in counts.items()
            ]
            estimates, ok = self.release_many(listed, rng)
            return labelled(estimates, counts).to_dict(), labelled(ok, counts).to_dict()
        checked = checks.integers("counts", counts, 0, self.largest)
        estimates, ok = with_bar(releasing(self, checked, rng))
        if hasattr(counts, "to_dict") and hasattr(counts, "index"):
            return labelled(estimates, counts.index), labelled(ok, counts.index)
        return estimates, ok

    def _warn_if_hopeless(self) -> None:
        """Try made-up counts, with noise of their own, so that the warning tells on no data."""
        draws, trials = random.Random(0), min(PILOT_COUNTS, PILOT_BITS // self.code.length + 1)
        counts = np.array([draws.randint(0, self.largest) for _ in range(trials)], dtype=object)
        estimates, ok = finish(releasing(self, counts, 0))
        far = min(FAR, max(3, self.largest // 10))  # in a short range, no answer is FAR off
        refused, strayed = int((~ok).sum()), int((ok & (abs(estimates - counts) > far)).sum())
        if 2 * (refused + strayed) > trials:
            warnings.warn(
                f"this mechanism loses most counts. At epsilon={self.epsilon:g} it flips each bit "
                f"with chance {self.p:.3g}. Of {trials} made-up counts, {refused} were refused and "
                f"answered with the fallback, and {strayed} came back off by more than {far}. "
                "Raise epsilon, or use a code made for that much noise: see rgc_lib.design",
                stacklevel=3,
            )


def releasing(
    mechanism: RandomizedResponse,
    checked: Values,
    rng: int | np.random.Generator | None,
    seconds: float = CALL_STEP,
) -> Work[tuple[Values, Mask]]:
    """`release_many`, in steps of about that length, on which the result does not depend."""
    code, largest = mechanism.code, mechanism.largest
    channel, generator = BinarySymmetricChannel(mechanism.p), generator_from(rng)

    def release(some: Values) -> tuple[Values, Mask]:
        noisy = channel.transmit(code.encode_many(some), generator)
        # From here on only the noisy words are used, so nothing more can leak.
        estimates, ok = decode_checked(code, noisy)
        estimates[estimates > largest], estimates[~ok] = largest, mechanism.fallback
        return estimates, ok

    def portion(part: slice) -> tuple[Values, Mask]:
        return decode_in_slices(release, code.length, checked[part])

    parts = []
    for done, part in pace_for(code, seconds).portions(len(checked), portion):
        parts.append(part)
        yield Progress(f"{done:,} of {len(checked):,} counts", done / len(checked))
    estimates, ok = map(np.concatenate, zip(*parts or [portion(slice(0))], strict=True))
    return estimates, ok
