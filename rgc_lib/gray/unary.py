"""The unary code and its linear-time decoder (chapter 4; Definition 3 and Lemma 3)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits, Values
from rgc_lib.gray.integer_code import PlainCode
from rgc_lib.gray.walk import Walk


def unary_walk(length: int) -> Walk:
    """The unary code is the walk from all zeros to all ones."""
    return Walk(np.zeros((1, length), dtype=np.uint8), np.ones((1, length), dtype=np.uint8))


@dataclass(frozen=True)
class UnaryCode(PlainCode):
    """Writes j as j ones and then zeros. Decoding takes the nearest word, the smallest on a tie.

    >>> UnaryCode(6).encode(4).tolist(), UnaryCode(6).decode([1, 0, 1, 1, 0, 0])
    ([1, 1, 1, 1, 0, 0], 4)
    """

    length: int

    def __post_init__(self) -> None:
        length = checks.integer("length", self.length, 1, checks.MAX_WORD_BITS)
        object.__setattr__(self, "length", length)

    @property
    def size(self) -> int:
        return self.length + 1

    def _encode(self, values: Values) -> Bits:
        return unary_walk(self.length).after(values.astype(np.int64))

    def _flips(self, start: int) -> Iterator[int]:
        return iter(range(start, self.length))

    def _decode(self, words: Bits) -> Values:
        return np.asarray(unary_walk(self.length).distances(words).argmin(axis=1), dtype=object)
