"""Binary linear codes, such as the inner code (the primer and chapter 2)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Mask, in_slices
from rgc_lib.codes.binary_block import BinaryBlockCode
from rgc_lib.codes.mod2 import row_reduce, times
from rgc_lib.codes.nearest import Codebook, SyndromeTable
from rgc_lib.codes.overriding import overridden
from rgc_lib.codes.pickling import PickledAsArguments

MAX_LENGTH = 1024
MAX_TABLE_BITS = 16


@dataclass(frozen=True, init=False, eq=False, repr=False)
class LinearCode(BinaryBlockCode, PickledAsArguments):
    """A message picks rows of the `generator` matrix, and its word is their XOR.

    Decoding finds a nearest codeword, so it never refuses. A subclass may bring its own `decode`
    or `decode_many`, which then decodes the chunks of any code built on it.

    >>> code = LinearCode([[1, 0, 0, 1, 1, 0], [0, 1, 0, 1, 0, 1], [0, 0, 1, 0, 1, 1]])
    >>> code.encode([1, 0, 1]).tolist(), code.distance
    ([1, 0, 1, 1, 0, 1], 3)
    >>> code.decode([0, 0, 1, 1, 0, 1]).tolist()
    [1, 0, 1]
    """

    length: int
    dimension: int
    _matrix: bytes

    def __init__(self, generator: ArrayLike) -> None:
        matrix = _checked_generator(generator)
        object.__setattr__(self, "dimension", matrix.shape[0])
        object.__setattr__(self, "length", matrix.shape[1])
        object.__setattr__(self, "_matrix", matrix.tobytes())
        if (rank := len(self._echelon[1])) < self.dimension:
            raise ValueError(
                f"generator must have full rank, got {self.dimension} rows of rank {rank}: "
                "two messages would share a word"
            )

    @property
    def generator(self) -> Bits:
        """The generator matrix, read-only."""
        return np.frombuffer(self._matrix, dtype=np.uint8).reshape(self.dimension, self.length)

    @property
    def distance(self) -> int:
        """The fewest bits in which two codewords differ."""
        return self.search.distance

    def decode(self, word: ArrayLike) -> Bits:
        message: Bits = self.decode_many(checks.vector("word", word, self.length))[0][0]
        return message

    def decode_many(self, words: ArrayLike) -> tuple[Bits, Mask]:
        """(messages, ok), as for the other codes. Here ok is always True."""
        checked = checks.batch("words", words, self.length)
        return in_slices(self._decode, checked, self.length), np.ones(len(checked), dtype=bool)

    def _encode(self, messages: Bits) -> Bits:
        return times(messages, self.generator)

    def _decode(self, words: Bits) -> Bits:
        codewords = words ^ self.search.errors(words)
        echelon, pivots = self._echelon
        return times(codewords[:, pivots], echelon[:, self.length :])

    @cached_property
    def _echelon(self) -> tuple[Bits, list[int]]:
        """The reduced generator, beside the matrix that undoes the reduction; and the pivots."""
        both = np.hstack([self.generator, np.eye(self.dimension, dtype=np.uint8)])
        return row_reduce(both, self.length)

    @cached_property
    def search(self) -> SyndromeTable | Codebook:
        """Our way to a nearest codeword."""
        if self.length - self.dimension > MAX_TABLE_BITS:
            return Codebook(self.generator)
        # A syndrome is what remains of a word once the codeword with its pivot bits is removed.
        echelon, pivots = self._echelon
        remainders = np.eye(self.length, dtype=np.uint8)
        remainders[pivots] ^= echelon[:, : self.length]
        return SyndromeTable(np.delete(remainders, pivots, axis=1))

    def __eq__(self, other: object) -> bool:
        """A code with a decoder or an encoder of its own is equal only to others of its class."""
        if not isinstance(other, LinearCode):
            return False
        if type(self) is not type(other) and (overridden(self) or overridden(other)):
            return False
        return np.array_equal(self.generator, other.generator)

    def __hash__(self) -> int:
        return hash((self.length, self._matrix))

    def arguments(self) -> tuple[object, ...]:
        return (self.generator,)

    def __repr__(self) -> str:
        if self.generator.size > 128:
            return f"{type(self).__name__}(<{self.dimension} × {self.length} generator>)"
        return f"{type(self).__name__}({self.generator.tolist()})"


def _checked_generator(generator: ArrayLike) -> Bits:
    matrix = checks.as_array("generator", generator)
    if matrix.ndim != 2 or not 1 <= len(matrix) <= matrix.shape[1] <= MAX_LENGTH:
        raise ValueError(
            f"generator must be a matrix with 1 ≤ rows ≤ columns ≤ {MAX_LENGTH:,}, "
            f"got shape {matrix.shape}"
        )
    dimension, length = matrix.shape
    if min(dimension, length - dimension) > MAX_TABLE_BITS:
        raise ValueError(
            f"generator must have at most {MAX_TABLE_BITS} message bits or at most "
            f"{MAX_TABLE_BITS} parity bits, got {dimension} and {length - dimension}"
        )
    return checks.batch("generator", matrix, length)
