"""Chapter 1: the binary reflected code R, in which neighbours differ in one bit."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rgc_lib.bits import Bits, bits_of, number_of

if TYPE_CHECKING:
    from rgc_lib.gray.robust import RobustGrayCode


def reflect(code: RobustGrayCode, i: int) -> Bits:
    """The K bits of R(i), least significant first (Definition 1).

    >>> from rgc_lib import preset
    >>> reflect(preset("tiny"), 21).tolist()
    [1, 1, 1, 1, 1, 0]
    """
    return bits_of(i ^ (i >> 1), code.base.dimension)


def unreflect(bits: Bits) -> int:
    """The i whose R(i) this is. Bit b of i is the parity of these bits from b upwards."""
    ones_from_here_up = bits[::-1].cumsum()[::-1]
    return number_of(ones_from_here_up % 2)


def flip_index(i: int) -> int:
    """z_i, the position where R(i − 1) and R(i) differ (Definition 2), with z_0 = 0.

    It is the number of trailing zeros of i.

    >>> [flip_index(i) for i in range(9)]
    [0, 0, 1, 0, 2, 0, 1, 0, 3]
    """
    if i == 0:
        return 0
    lowest_one = i & -i
    return lowest_one.bit_length() - 1


def times_flipped(z: int, i: int) -> int:
    """How often bit z changes on the way from R(0) to R(i) (Observation 2).

    It changes first at 2^z, and then every 2^(z+1) steps.
    """
    return (i + (1 << z)) >> (z + 1)
