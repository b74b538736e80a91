"""GF(2^m) by logarithm tables, and batches of polynomials over it.

An element is the integer whose bit b is the coefficient of x^b, so adding is XOR.
A batch of polynomials has one per column, with the coefficients of X^t in row t, so that
NumPy's inner loops run along the batch.
"""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rgc_lib.bits import Counts, Symbols
from rgc_lib.checks import CONWAY_POLYNOMIALS as CONWAY_POLYNOMIALS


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
        self._log = np.full(self.size, 2 * self.period, dtype=np.intp)
        self._log[powers] = np.arange(self.period)

    def power(self, exponents: Counts) -> Symbols:
        """α to each exponent, which may be negative."""
        return self._exp[exponents % self.period]

    def log(self, elements: NDArray[Any]) -> Counts:
        return self._log.take(elements)

    def exp(self, logs: NDArray[Any]) -> Symbols:
        """The element with this logarithm, or with this sum of two."""
        return self._exp.take(logs)

    def multiply(self, a: NDArray[Any], b: NDArray[Any]) -> Symbols:
        return self.exp(self.log(a) + self.log(b))

    def divide(self, a: Symbols, b: Symbols) -> Symbols:
        """a / b. Where b is 0 the result means nothing, and callers mask it out."""
        return self.exp(self.log(a) + (self.period - np.minimum(self.log(b), self.period)))

    def product(self, few: Symbols, others: Symbols) -> Symbols:
        """Products of polynomials, cut off at the length of `others`."""
        result, logs = np.zeros_like(others), self.log(others)
        for t, factor in enumerate(self.log(few[: len(others)])):
            result[t:] ^= self.exp(factor + logs[: len(others) - t])
        return result

    def locator(self, points: Symbols, terms: int) -> Symbols:
        """For each column of points, the product of (1 − point·X). A point 0 adds no factor."""
        result = np.zeros((terms, points.shape[1]), dtype=np.uint16)
        result[0] = 1
        for t, factor in enumerate(self.log(points)):
            result[1 : t + 2] ^= self.exp(factor + self.log(result[: t + 1]))
        return result


@cache
def field_of(bits: int) -> Field:
    return Field(bits)
