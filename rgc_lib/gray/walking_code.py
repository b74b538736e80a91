"""What the further constructions share: a code that walks from each word of its W to the next."""

from abc import abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Counts, Mask, Values, decode_in_slices, exact_type
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.search import Search, search
from rgc_lib.gray.walk import Walk, flips_onwards


class WalkingCode(IntegerCode):
    """Block i walks from w_i to w_(i+1). As in the main code, the last w_i has no value."""

    base: Any  # a binary code, with a word of W for each of its messages

    @cached_property
    def size(self) -> int:
        """N, the number of values."""
        return self.block_start(self._last)

    def intermediate_word(self, i: int) -> Bits:
        """w_i, the word with which block i begins."""
        word: Bits = self.words_of(self._index(i))[0]
        return word

    def block_start(self, i: int) -> int:
        """r_i, the value whose word is w_i. For the last i it is N."""
        return int(self.starts_of(self._index(i))[0])

    def locate(self, value: int) -> tuple[int, int]:
        """The block i that holds `value`, and the offset value − r_i."""
        checked = checks.integer("value", value, 0, self.size - 1)
        blocks, offsets = self.locate_many(np.array([checked], dtype=object))
        return int(blocks[0]), int(offsets[0])

    def decode_many(self, words: ArrayLike) -> tuple[Values, Mask]:
        """(estimates, ok). The estimates are Python ints, and 0 where ok is False."""

        def decode(some: Bits) -> tuple[Values, Mask]:
            estimates, ok = self._decode(some)
            return (estimates * ok).astype(object), ok

        return decode_in_slices(decode, self.length, checks.batch("words", words, self.length))

    @abstractmethod
    def words_of(self, indices: Values) -> Bits: ...

    @abstractmethod
    def starts_of(self, indices: Values) -> Values: ...

    @abstractmethod
    def locate_many(self, values: Values) -> tuple[Values, Counts]: ...

    @abstractmethod
    def _decode(self, words: Bits) -> tuple[Values, Mask]: ...

    @property
    def _last(self) -> int:
        """The index of the last word of W."""
        return (1 << int(self.base.dimension)) - 1

    @property
    def _has_readers_base(self) -> bool:
        """Whether the flips must be read off the words, since nothing has checked the base."""
        return False

    @property
    def value_dtype(self) -> type:
        return exact_type(self.size)

    def _index(self, i: int) -> Values:
        return np.array([checks.integer("i", i, 0, self._last)], dtype=object)

    def _encode(self, values: Values) -> Bits:
        blocks, offsets = self.locate_many(values.astype(self.value_dtype))
        return self.walk(blocks).after(offsets)

    def _flips(self, start: int) -> Iterator[int]:
        if self._has_readers_base:
            return super()._flips(start)
        return flips_onwards(self.walk, self.locate(start), self._last, self.length)

    def walk(self, blocks: Values) -> Walk:
        return Walk(self.words_of(blocks), self.words_of(blocks + 1))

    def search_blocks(
        self,
        received: Bits,
        blocks: Values,
        cuts: tuple[Counts, Counts],
        wanted: Mask | bool = True,
    ) -> Search:
        """The nearest word of each block between two cuts, where there is such a block."""
        exists = wanted & (blocks >= 0) & (blocks < self._last)
        blocks = blocks * exists
        return search(received, blocks, self.starts_of(blocks), self.walk(blocks), cuts, exists)

    def search_both_sides(self, received: Bits, blocks: Values) -> tuple[Search, Search]:
        """All of the block that starts at each w_i, and all of the block before."""
        whole = np.zeros(len(blocks), np.int64), np.full(len(blocks), self.length)
        forward = self.search_blocks(received, blocks, whole)
        return forward, self.search_blocks(received, blocks - 1, whole)
