"""The shape that all codes for integers share, so that one experiment serves them all."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Mask, Values, in_slices
from rgc_lib.codes.overriding import Overridable, is_readers
from rgc_lib.numerals import abridged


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

    def flip_position(self, value: int) -> int:
        """The position of the bit in which the words of `value` and `value + 1` differ.

        >>> from rgc_lib import preset
        >>> preset("tiny").flip_position(1042)
        42
        """
        value = checks.integer("value", value, 0, self.size - 1)
        for position in self.flip_positions(value):
            return position
        raise ValueError(f"value {abridged(value)} is the code's last, so no word follows its word")

    def flip_positions(self, start: int) -> Iterator[int]:
        """The flips that lead from the word of `start` to that of the last value, one at a time.

        >>> from rgc_lib import ReflectedGrayCode
        >>> list(ReflectedGrayCode(3).flip_positions(2))
        [0, 2, 0, 1, 0]
        """
        start = checks.integer("start", start, 0, self.size - 1)
        if self.sensitivity != 1:
            raise ValueError(
                f"{type(self).__name__} is not a Gray code: the words of neighbouring values "
                f"differ in up to {self.sensitivity:,} bits, so a step has no single flip"
            )
        if is_readers(type(self)):  # any of its methods may have changed the words
            return _flips_between_words(self, start)
        return self._flips(start)

    @abstractmethod
    def decode(self, word: ArrayLike) -> int:
        """The estimate of the value that was sent."""

    @abstractmethod
    def decode_many(self, words: ArrayLike) -> tuple[Values, Mask]:
        """(estimates, ok). The estimates are Python ints, and 0 where ok is False."""

    @abstractmethod
    def _encode(self, values: Values) -> Bits: ...

    def _flips(self, start: int) -> Iterator[int]:
        """Each of our codes has a quicker way."""
        return _flips_between_words(self, start)


def _flips_between_words(code: IntegerCode, start: int) -> Iterator[int]:
    name = type(code).__name__
    words = (
        checks.vector(f"the result of {name}.encode", code.encode(value), code.length)[0].copy()
        for value in range(start, code.size)
    )
    for value, (word, following) in enumerate(pairwise(words), start):
        changes = np.flatnonzero(word != following)
        if len(changes) != 1:
            raise ValueError(
                f"this {name} is not a Gray code: its words for {abridged(value)} and "
                f"{abridged(value + 1)} differ in {len(changes):,} bits"
            )
        yield int(changes[0])


class PlainCode(IntegerCode):
    """A code whose decoder has an answer for every word."""

    def decode(self, word: ArrayLike) -> int:
        return int(self._decode(checks.vector("word", word, self.length))[0])

    def decode_many(self, words: ArrayLike) -> tuple[Values, Mask]:
        checked = checks.batch("words", words, self.length)
        return in_slices(self._decode, checked, self.length), np.ones(len(checked), dtype=bool)

    @abstractmethod
    def _decode(self, words: Bits) -> Values: ...


@dataclass(frozen=True)
class RateOneCode(PlainCode):
    """A code that uses every word of this many bits."""

    bits: int

    def __post_init__(self) -> None:
        bits = checks.integer("bits", self.bits, 1, checks.MAX_WORD_BITS)
        object.__setattr__(self, "bits", bits)
        object.__setattr__(self, "length", bits)

    @property
    def size(self) -> int:
        return 1 << self.bits
