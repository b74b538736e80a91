"""Chapter 4: the Gray code G, which walks from each word of W to the next, a flip at a time.

The values met on the way from w_i to w_(i+1) are block i. It starts at the value r_i.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rgc_lib.bits import Bits, Counts
from rgc_lib.steps.ordering import flip_index, times_flipped

if TYPE_CHECKING:
    from rgc_lib.gray.robust import RobustGrayCode


def encode(code: RobustGrayCode, value: int) -> Bits:
    """g_j (Definition 7): w_i, with its first j − r_i differences from w_(i+1) flipped."""
    i, offset = code.locate(value)
    word, changes = walk(code, i)
    word[changes[:offset]] ^= 1
    return word


def walk(code: RobustGrayCode, i: int) -> tuple[Bits, Counts]:
    """w_i, and the positions where w_(i+1) differs from it, from left to right."""
    first, last = code.intermediate_word(i), code.intermediate_word(i + 1)
    return first, np.flatnonzero(first != last)


def locate(code: RobustGrayCode, value: int) -> tuple[int, int]:
    """(i, j − r_i) for the last block i with r_i ≤ j (Definition 6), by binary search."""
    low, high = 0, code.last_index  # r_low ≤ j < r_high
    while high - low > 1:
        middle = (low + high) // 2
        if code.block_start(middle) <= value:
            low = middle
        else:
            high = middle
    return low, value - code.block_start(low)


def block_start(code: RobustGrayCode, i: int) -> int:
    """r_i, the number of flips from w_0 to w_i: the paper's compute-r (Algorithm 4).

    Each block turns every marker over, and adds one row. That row's name is written into the
    header, and wiped by the next block. The last name is still there, so its wiping is taken back.
    """
    flips = i * code.layout.markers.size
    for z, row_weight in enumerate(code.base.row_weights):
        flips += times_flipped(z, i) * (row_weight + 2 * header_weight(code, z))
    return flips - header_weight(code, flip_index(i))


def header_weight(code: RobustGrayCode, z: int) -> int:
    """The number of ones in the header that names row z."""
    return code.header_repeats * z.bit_count()


def unary_distances(bits: Bits) -> Counts:
    """Entry j: the Hamming distance from `bits` to j ones followed by zeros (Lemma 3).

    One more 1 comes a bit nearer where `bits` has a 1, and goes a bit further where it has a 0.

    >>> unary_distances(np.array([1, 0, 1, 1, 0])).tolist()
    [3, 2, 3, 2, 1, 2]
    """
    slopes = np.where(bits == 1, -1, 1)
    return np.cumsum(np.append(np.count_nonzero(bits), slopes))


def decode_unary(bits: Bits) -> int:
    """Dec_U: the j whose unary word is nearest, and the smallest on a tie."""
    return int(unary_distances(bits).argmin())
