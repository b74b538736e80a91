"""Theorem 2 with its constants worked out. notebooks/proof_of_the_theorem.ipynb proves each line.

There, `lost_vote` is called M, and `comeback` U.
"""

from typing import NamedTuple

from rgc_lib import checks
from rgc_lib.designer.chunk_failure import proven_chunk_failure
from rgc_lib.english import listed
from rgc_lib.gray.robust import RobustGrayCode, own_parts
from rgc_lib.simulation import binomial


class Floor(NamedTuple):
    """Bounds on the three bad events, named as in a simulation's `wrong_steps`."""

    crossover: float  # Claim 2
    header: float  # Claim 3
    outer: float  # Claim 4


def tail_bound(code: RobustGrayCode, p: float, t: int) -> float:
    """A proven bound on the chance that the paper's decoder refuses, or is off by more than t,
    when bits flip with probability p. It holds for every value, and not just on average.

    It is 1 where a hypothesis of the proof fails: unless p < 1/2 and 4·window < n.

    >>> from rgc_lib import preset
    >>> round(tail_bound(preset("classroom"), 0.02, 20), 4)
    0.0052
    """
    require_proven(code)
    p, t = checks.probability("p", p), checks.integer("t", t, 0)
    if failed_hypothesis(code, p):
        return 1.0
    return min(1.0, sum(floor_terms(code, p)) + slope_term(code, p, t))


def require_proven(code: RobustGrayCode) -> None:
    """Refuse a code that the proof is not about."""
    if not isinstance(code, RobustGrayCode):
        raise TypeError(
            f"code must be a RobustGrayCode, got a {type(code).__name__}: "
            "the bound is proven for that construction alone"
        )
    if own := own_parts(code):
        raise ValueError(
            f"this code has its own {listed(own)}, but the bound is proven for the library's "
            "steps alone. Measure yours with simulate"
        )


def failed_hypothesis(code: RobustGrayCode, p: float) -> str:
    """The one that fails, or "" if both hold."""
    if p >= 0.5:
        return "p < 1/2"
    return "β < 1/4" if 4 * code.window >= code.outer.length else ""


def floor_terms(code: RobustGrayCode, p: float) -> Floor:
    n, k, radius = code.outer.length, code.outer.dimension, code.window
    vote = binomial.lost_vote(code.marker_length, p)  # Claim 1
    chunk = proven_chunk_failure(code.inner, p)
    return Floor(
        # Backwards, a half-flipped marker gives a rival one vote for nothing.
        crossover=comeback(radius + 1, vote) + comeback(radius, vote),
        header=code.layout.header_bits * binomial.lost_vote(code.header_repeats, p),
        # A window that takes in the top of the circle erases one chunk fewer.
        outer=max(
            float(binomial.tails(n - erased, chunk)[(n - k - erased) // 2])
            for erased in (2 * radius, 2 * radius + 1)
        ),
    )


def slope_term(code: RobustGrayCode, p: float, t: int) -> float:
    """Claim 6. Its two walks use no bit twice, so neither has more than d steps."""
    return 2 * comeback(t + 1, p) if t < code.length else 0.0


def comeback(steps: int, p: float) -> float:
    """A bound on the chance that a walk is at or below its start after that many steps or more,
    if each goes down with probability p and otherwise up. It is the reflection principle's."""
    more_than = binomial.tails(steps, p)
    return float(more_than[(steps - 1) // 2] + more_than[steps // 2])
