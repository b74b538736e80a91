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

MAX_LENGTH = 1024
MAX_TABLE_BITS = 16


@dataclass(frozen=True, init=False, eq=False, repr=False)
class LinearCode(BinaryBlockCode):
    """A message picks rows of the `generator` matrix, and its word is their XOR.

    Decoding finds a nearest codeword, so it never refuses.

    >>> code = LinearCode([[1, 0, 0, 1, 1, 0], [0, 1, 0, 1, 0, 1], [0, 0, 1, 0, 1, 1]])
    >>> code.encode([1, 0, 1]).tolist(), code.distance
    ([1, 0, 1, 1, 0, 1], 3)
    >>> code.decode([0, 0, 1, 1, 0, 1]).tolist()
    [1, 0, 1]
    """

    length: int
    dimension: int
    _matrix: bytes
    _pivots: list[int]
    _reduced: Bits
    _unmix: Bits

    def __init__(self, generator: ArrayLike) -> None:
        matrix = _checked_generator(generator)
        dimension, length = matrix.shape
        both, pivots = row_reduce(np.hstack([matrix, np.eye(dimension, dtype=np.uint8)]), length)
        if len(pivots) < dimension:
            raise ValueError(
                f"generator must have full rank, got {dimension} rows of rank {len(pivots)}: "
                "two messages would share a word"
            )
        vars(self).update(length=length, dimension=dimension, _matrix=matrix.tobytes())
        vars(self).update(_pivots=pivots, _reduced=both[:, :length], _unmix=both[:, length:])

    @property
    def generator(self) -> Bits:
        """The generator matrix, read-only."""
        return np.frombuffer(self._matrix, dtype=np.uint8).reshape(self.dimension, self.length)

    @property
    def distance(self) -> int:
        """The fewest bits in which two codewords differ."""
        return self._nearest.distance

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
        codewords = words ^ self._nearest.errors(words)
        return times(codewords[:, self._pivots], self._unmix)

    @cached_property
    def _nearest(self) -> SyndromeTable | Codebook:
        if self.length - self.dimension > MAX_TABLE_BITS:
            return Codebook(self.generator)
        # A syndrome is what remains of a word once the codeword with its pivot bits is removed.
        remainders = np.eye(self.length, dtype=np.uint8)
        remainders[self._pivots] ^= self._reduced
        return SyndromeTable(np.delete(remainders, self._pivots, axis=1))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LinearCode) and np.array_equal(self.generator, other.generator)

    def __hash__(self) -> int:
        return hash((self.length, self._matrix))

    def __reduce__(self) -> tuple[type["LinearCode"], tuple[Bits]]:
        return type(self), (self.generator,)  # without the decoder's tables

    def __repr__(self) -> str:
        if self.generator.size > 128:
            return f"LinearCode(<{self.dimension} × {self.length} generator>)"
        return f"LinearCode({self.generator.tolist()})"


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
