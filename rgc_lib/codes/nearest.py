"""Two ways to find the lightest error pattern that turns a word into a codeword.

Among equally light patterns both take the smallest, read as an integer with position 0 as
its least significant bit. The choice then depends on the noise alone, not on the message.
"""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from rgc_lib.bits import Bits, bits_to_symbols, in_slices
from rgc_lib.codes.mod2 import pack


class SyndromeTable:
    """For a code with few parity bits: a table with an entry for each syndrome.

    `syndromes` has a row per position: the syndrome of one flip there.
    """

    def __init__(self, syndromes: Bits) -> None:
        length, parity_bits = syndromes.shape
        self._of_position = bits_to_symbols(syndromes)
        every = np.arange(1 << parity_bits, dtype=np.uint16)
        lightest = np.where(every == 0, 0, length + 1).astype(np.int16)
        self._last_flip = np.zeros(len(every), dtype=np.int64)
        self.distance = length
        # Allow one more position at a time, and use it only where that is strictly lighter.
        for position, syndrome in enumerate(self._of_position):
            self.distance = min(self.distance, int(lightest[syndrome]) + 1)
            using_it = lightest[every ^ syndrome] + 1
            self._last_flip[using_it < lightest] = position
            lightest = np.minimum(lightest, using_it)
        self.lightest = lightest  # the weight of the pattern that each syndrome is blamed on

    def errors(self, words: Bits) -> Bits:
        patterns = np.zeros_like(words)
        syndromes = np.bitwise_xor.reduce(words * self._of_position, axis=1)
        while len(rows := np.flatnonzero(syndromes)):
            flips = self._last_flip[syndromes[rows]]
            patterns[rows, flips] = 1
            syndromes[rows] ^= self._of_position[flips]
        return patterns


class Codebook:
    """For a code with few message bits: try every codeword, 64 bits at a time."""

    def __init__(self, generator: Bits) -> None:
        rows = pack(generator)
        self._codewords = np.zeros_like(rows[:1])
        for row in rows:
            self._codewords = np.concatenate([self._codewords, self._codewords ^ row])
        self.distance = int(np.bitwise_count(self._codewords[1:]).sum(axis=1).min())

    def errors(self, words: Bits) -> Bits:
        limbs = np.ascontiguousarray(self._codewords.T)  # NumPy is slow along a short last axis
        packed = in_slices(partial(self._lightest, limbs), pack(words), limbs.size)
        return np.unpackbits(packed.view(np.uint8), axis=1, count=words.shape[1], bitorder="little")

    def _lightest(self, limbs: NDArray[np.uint64], words: NDArray[np.uint64]) -> NDArray[np.uint64]:
        ones = np.bitwise_count(np.bitwise_xor(words.T[:, :, None], limbs[:, None], order="C"))
        weights = ones.sum(axis=0, dtype=np.min_scalar_type(64 * len(limbs)))
        best = np.flatnonzero(weights == weights.min(axis=1, keepdims=True))
        rows, nearest = np.divmod(best, len(self._codewords))
        patterns: NDArray[np.uint64] = words[rows] ^ self._codewords[nearest]
        if len(rows) > len(words):  # break ties from the top bits down
            firsts = np.flatnonzero(np.diff(rows, prepend=-1))
            patterns = patterns[np.lexsort((*patterns.T, rows))[firsts]]
        return patterns
