"""What the markers say about the crossover, and what that does to the trust in each bit."""

import numpy as np
from numpy.typing import NDArray

from rgc_lib.bits import Bits
from rgc_lib.long_word.noise import llr_of
from rgc_lib.long_word.propagation import Ratios
from rgc_lib.steps.interpolation import unary_distances

Chances = NDArray[np.float64]


def crossover_chances(markers: Bits, parity: int, p: float) -> Chances:
    """Bayes's rule, if each marker was flipped with probability p.

    The decoder looks for a word w_î with this parity. Entry [0, g] is the chance that the walk is
    on its way to w_î, with its crossover in gap g; entry [1, g], that it is on its way from w_î.
    """
    leaving = unary_distances(markers ^ np.uint8(parity))[:-1]
    misfits = np.array([len(markers) - leaving, leaving])
    weights = np.exp(-llr_of(p) * (misfits - misfits.min()))
    return np.asarray(weights / weights.sum())


def row_chances(crossover: Chances) -> Chances:
    """For each gap, the chance that the header's row lies on top of c_î there.

    It does to the right of the crossover on the way to w_î, and to its left on the way from it.
    In the crossover's own gap, the chance is taken to be a half.

    >>> row_chances(np.array([[0, 0, 0, 0], [0, 0.5, 0.5, 0]])).tolist()
    [1.0, 0.75, 0.25, 0.0]
    """
    arriving, leaving = crossover
    chances = arriving.cumsum() + leaving[::-1].cumsum()[::-1] - (arriving + leaving) / 2
    return np.asarray(chances.clip(0, 1))


def llrs_of(bits: Bits, added: Chances, p: float) -> Ratios:
    """Each bit is that of c_î, unless exactly one of the row and the noise has flipped it."""
    flipped = added * (1 - p) + (1 - added) * p
    return np.asarray((1 - 2.0 * bits) * np.log((1 - flipped) / flipped))
