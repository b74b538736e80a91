"""The binary reflected code R and its flip sequence, on batches and as a code of its own."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rgc_lib.bits import Bits, Counts, Values, bits_to_values, values_to_bits
from rgc_lib.gray.integer_code import RateOneCode
from rgc_lib.steps.ordering import flip_index


def reflect(indices: Values, bits: int) -> Bits:
    """R(i) for each i."""
    return values_to_bits(indices ^ (indices >> 1), bits)


def unreflect(numbers: Values, bits: int) -> Values:
    """The inverse, for R(i) read as a number: bit b of i is the XOR of its bits from b up."""
    for doubling in range((bits - 1).bit_length()):
        numbers = numbers ^ (numbers >> (1 << doubling))
    return numbers


def flip_indices(indices: Values) -> Counts:
    """z_i for each i: the number of its trailing zeros, with z_0 = 0."""
    if indices.dtype != object:
        return np.asarray(np.bitwise_count((indices & -indices) - 1) * (indices != 0), np.int64)
    return np.array([flip_index(i) for i in indices], dtype=np.int64)


@dataclass(frozen=True)
class ReflectedGrayCode(RateOneCode):
    """The Gray code of rate 1. Every word is in use, so it can correct nothing.

    >>> ReflectedGrayCode(3).encode_many(range(4)).tolist()
    [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]]
    """

    def _encode(self, values: Values) -> Bits:
        return reflect(values, self.bits)

    def _flips(self, start: int) -> Iterator[int]:
        return map(flip_index, range(start + 1, self.size))

    def _decode(self, words: Bits) -> Values:
        return unreflect(bits_to_values(words), self.bits)
