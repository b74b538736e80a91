"""The code of rate R/4 (chapter 9).

A reconstruction of Lolck and Pagh's code, from the outlines in the two later papers. Its words and
its decoder may differ in detail from those of "Shannon Meets Gray".
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Counts, Mask, Values, majority, values_to_bits
from rgc_lib.earlier.base import CopiesCode
from rgc_lib.errors import DecodingError
from rgc_lib.gray.search import nearer


@dataclass(frozen=True)
class FourCopyGrayCode(CopiesCode):
    """A reconstruction of Lolck and Pagh's robust Gray code. Its w_i is C, L, C, L.

    C is the base code's word for i in plain binary. L is C followed by `base.distance` zeros, and
    complemented if i is odd. So every block has the same number of steps.

    >>> from rgc_lib import preset
    >>> code = FourCopyGrayCode(preset("classroom").inner)
    >>> code.length, code.size, code.locate(100)
    (34, 300, (5, 0))
    """

    def decode(self, word: ArrayLike) -> int:
        """The estimate of the value that was sent, or DecodingError."""
        estimates, ok = self.decode_many(checks.vector("word", word, self.length))
        if not ok[0]:
            raise DecodingError("outer", "Reed–Solomon decoding gave up on all four copies")
        return int(estimates[0])

    def _decode(self, words: Bits) -> tuple[Values, Mask]:
        """Decode the four copies, take their median, and search the blocks on both sides of it."""
        first, second, pad, third, fourth, last_pad = self.parts(words)
        copies = [
            first,
            second ^ majority(pad)[:, None],
            third,
            fourth ^ majority(last_pad)[:, None],
        ]
        numbers, read = map(np.array, zip(*map(self.read_copies, copies), strict=True))
        # Refused copies sort to the end. Of two middle values, the lower counts.
        ranked = np.sort(np.where(read, numbers, numbers.max(axis=0)), axis=0)
        ok = np.asarray(read.any(axis=0))
        median = ranked[(read.sum(axis=0) - 1) // 2 * ok, np.arange(len(words))]
        return nearer(*self.search_both_sides(words, median), self.size - 1), ok

    @property
    def part_lengths(self) -> list[int]:
        return [self.base.length, self.base.length, self.base.distance] * 2

    @property
    def _step(self) -> int:
        """Where two neighbours' C agree, their L differ, and the other way round."""
        return 2 * (self.base.length + self.base.distance)

    def words_of(self, indices: Values) -> Bits:
        plain = self.base.encode_many(values_to_bits(indices, self.base.dimension))
        parity = (indices & 1).astype(np.uint8)[:, None]
        return np.hstack([plain, np.pad(plain, ((0, 0), (0, self.base.distance))) ^ parity] * 2)

    def starts_of(self, indices: Values) -> Values:
        return indices * self._step

    def locate_many(self, values: Values) -> tuple[Values, Counts]:
        return values // self._step, (values % self._step).astype(np.int64)
