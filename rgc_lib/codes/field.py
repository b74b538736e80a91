"""GF(2^m) by logarithm tables, and batches of polynomials over it.

An element is the integer whose bit b is the coefficient of x^b, so adding is XOR.
A batch of polynomials has one per row, with the coefficient of X^t in column t.
"""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rgc_lib.bits import Counts, Symbols, slices

CONWAY_POLYNOMIALS = {
    2: 7, 3: 11, 4: 19, 5: 37, 6: 91, 7: 131, 8: 285, 9: 529, 10: 1135, 11: 2053, 12: 4331,
}  # fmt: skip


class Field:
    """The field of 2^bits elements, in which α = x generates all but zero."""

    def __init__(self, bits: int, polynomial: int | None = None) -> None:
        modulus = polynomial or CONWAY_POLYNOMIALS[bits]
        self.size = 1 << bits
        self.period = self.size - 1
        powers = [1]
        while len(powers) < self.period:
            times_x = powers[-1] << 1
            powers.append(times_x ^ modulus if times_x & self.size else times_x)
        # The logarithm of 0 points into a run of zeros, so a product needs no branch.
        self._exp = np.array(2 * powers + [0] * (2 * self.period + 1), dtype=np.uint16)
        self._log = np.full(self.size, 2 * self.period, dtype=np.int64)
        self._log[powers] = np.arange(self.period)

    def power(self, exponents: Counts) -> Symbols:
        """α to each exponent, which may be negative."""
        return self._exp[exponents % self.period]

    def multiply(self, a: NDArray[Any], b: NDArray[Any]) -> Symbols:
        return self._exp.take(self._log.take(a) + self._log.take(b))

    def divide(self, a: Symbols, b: Symbols) -> Symbols:
        """a / b. Where b is 0 the result means nothing, and callers mask it out."""
        return self.multiply(a, self.power(-self._log.take(b)))

    def evaluate(self, polynomials: Symbols, exponents: Counts) -> Symbols:
        """Each polynomial at α^e, for each e of `exponents`."""
        count, terms = polynomials.shape
        values = np.zeros((count, len(exponents)), dtype=np.uint16)
        for part in slices(terms, max(values.size, 1)):
            monomials = np.outer(np.arange(terms)[part], exponents) % self.period
            logs = self._log.take(polynomials[:, part, None]) + monomials
            values ^= np.bitwise_xor.reduce(self._exp.take(logs), axis=1)
        return values

    def product(self, few: Symbols, others: Symbols) -> Symbols:
        """Products of polynomials, cut off at the length of `others`."""
        terms = others.shape[1]
        result = np.zeros_like(others)
        for t in np.flatnonzero(few[:, :terms].any(axis=0)):
            result[:, t:] ^= self.multiply(few[:, t, None], others[:, : terms - t])
        return result

    def locator(self, points: Symbols) -> Symbols:
        """For each row of points, the product of (1 − point·X). A point 0 adds no factor."""
        result = np.zeros((len(points), points.shape[1] + 1), dtype=np.uint16)
        result[:, 0] = 1
        for t in range(points.shape[1]):
            result[:, 1 : t + 2] ^= self.multiply(points[:, t, None], result[:, : t + 1])
        return result


def derivative(polynomials: Symbols) -> Symbols:
    """The formal derivative. Since 1 + 1 = 0, the even powers drop out."""
    result = polynomials[:, 1:].copy()
    result[:, 1::2] = 0
    return result


@cache
def field_of(bits: int) -> Field:
    return Field(bits)
