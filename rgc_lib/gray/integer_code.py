"""The shape that all codes for integers share, so that one experiment serves them all."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Mask, Values, in_slices
from rgc_lib.codes.overriding import Overridable


class IntegerCode(Overridable, ABC):
    """Writes each of the values 0 … size − 1 as a word of `length` bits."""

    length: int

    @property
    @abstractmethod
    def size(self) -> int:
        """N, the number of values."""

    @property
    def rate(self) -> float:
        """log2(N) / d: the information in each bit of a word."""
        return math.log2(self.size) / self.length

    @property
    def sensitivity(self) -> int:
        """The most bits in which the words of neighbouring values differ: 1 for a Gray code."""
        return 1

    def encode(self, value: int) -> Bits:
        """The word of one value, as an array of 0 and 1."""
        word: Bits = self.encode_many([checks.integer("value", value, 0, self.size - 1)])[0]
        return word

    def encode_many(self, values: Iterable[int]) -> Bits:
        """One word per row."""
        checked = checks.integers("values", values, 0, self.size - 1)
        return in_slices(self._encode, checked, self.length)

    @abstractmethod
    def decode(self, word: ArrayLike) -> int:
        """The estimate of the value that was sent."""

    @abstractmethod
    def decode_many(self, words: ArrayLike) -> tuple[Values, Mask]:
        """(estimates, ok). The estimates are Python ints, and 0 where ok is False."""

    @abstractmethod
    def _encode(self, values: Values) -> Bits: ...


class PlainCode(IntegerCode):
    """A code whose decoder has an answer for every word."""

    def decode(self, word: ArrayLike) -> int:
        return int(self._decode(checks.vector("word", word, self.length))[0])

    def decode_many(self, words: ArrayLike) -> tuple[Values, Mask]:
        checked = checks.batch("words", words, self.length)
        return in_slices(self._decode, checked, self.length), np.ones(len(checked), dtype=bool)

    @abstractmethod
    def _decode(self, words: Bits) -> Values: ...
