"""What chapter 9's constructions share: a walk between words that hold whole copies."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Counts, Mask, Values, bits_to_values, decode_in_slices, exact_type
from rgc_lib.codes.concatenated import ConcatenatedCode, has_readers_parts
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.overriding import decode_checked
from rgc_lib.codes.pickling import PickledAsArguments
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.search import Search, search
from rgc_lib.gray.walk import Walk, flips_onwards


@dataclass(frozen=True)
class CopiesCode(IntegerCode, PickledAsArguments):
    """Block i walks from w_i to w_(i+1). As in the main code, the last w_i has no value."""

    base: LinearCode | ConcatenatedCode

    def __post_init__(self) -> None:
        if not isinstance(self.base, LinearCode | ConcatenatedCode):
            got = checks.describe(self.base)
            raise TypeError(f"base must be a LinearCode or a ConcatenatedCode, got {got}")
        length, most = sum(self.part_lengths), checks.MAX_WORD_BITS
        if length > most:
            raise ValueError(f"base must give a word of at most {most:,} bits, got {length:,}")
        object.__setattr__(self, "length", length)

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

    @property
    @abstractmethod
    def part_lengths(self) -> list[int]: ...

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
        return (1 << self.base.dimension) - 1

    @property
    def _kind(self) -> type:
        return exact_type(self.size)

    def _index(self, i: int) -> Values:
        return np.array([checks.integer("i", i, 0, self._last)], dtype=object)

    def _encode(self, values: Values) -> Bits:
        blocks, offsets = self.locate_many(values.astype(self._kind))
        return self.walk(blocks).after(offsets)

    def _flips(self, start: int) -> Iterator[int]:
        if has_readers_parts(self.base):
            return super()._flips(start)
        return flips_onwards(self.walk, self.locate(start), self._last, self.length)

    def walk(self, blocks: Values) -> Walk:
        return Walk(self.words_of(blocks), self.words_of(blocks + 1))

    def parts(self, words: Bits) -> list[Bits]:
        return np.split(words, np.cumsum(self.part_lengths)[:-1], axis=1)

    def read_copies(self, copies: Bits) -> tuple[Values, Mask]:
        """The base code's decoding of each row, as a number."""
        messages, ok = decode_checked(self.base, copies)
        return bits_to_values(messages).astype(self._kind), ok

    def search_blocks(
        self, received: Bits, blocks: Values, cuts: tuple[Counts, Counts], wanted: Mask
    ) -> Search:
        """The nearest word of each block between two cuts, where there is such a block."""
        exists = wanted & (blocks >= 0) & (blocks < self._last)
        blocks = blocks * exists
        return search(received, blocks, self.starts_of(blocks), self.walk(blocks), cuts, exists)
