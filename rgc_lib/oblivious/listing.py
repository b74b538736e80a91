"""A random linear code of rate at most a half, and every codeword near a given word."""

import hashlib
from itertools import combinations, count

import numpy as np
from numpy.typing import NDArray

from rgc_lib.bits import Bits, Counts, slices, weight
from rgc_lib.codes.matrices import CACHE_CELLS
from rgc_lib.codes.mod2 import pack, row_reduce, times


class ListDecoder:
    """The first k bits of a codeword determine it, and so do the next k.

    Of `radius` flips, one of those two sets holds at most half. So try every way of flipping that
    many bits of each set, and keep the codewords whose other bits are near enough too.
    """

    def __init__(self, length: int, dimension: int, radius: int, seed: int) -> None:
        self.generator, self.radius = _random_generator(length, dimension, seed), radius
        self.sets = [_InformationSet(self.generator, at, radius // 2) for at in (0, dimension)]

    def encode(self, messages: Bits) -> Bits:
        return times(messages, self.generator)

    def near(self, words: Bits) -> tuple[Counts, Bits]:
        """For each codeword within the radius of a word: that word's row, and the message."""
        found = np.vstack([each.near(words, self.radius) for each in self.sets])
        distinct = np.unique(found, axis=0)
        return distinct[:, 0], distinct[:, 1:].astype(np.uint8)


class _InformationSet:
    def __init__(self, generator: Bits, start: int, most_flips: int) -> None:
        k = self.k = len(generator)
        self.start = start
        # With the set first, row reduction gives the other bits and the message in its terms.
        reduced, _ = row_reduce(np.hstack([np.roll(generator, -start, axis=1), _identity(k)]), k)
        self.to_others, self.to_message = reduced[:, k:-k], reduced[:, -k:]
        self.flips = np.vstack([_patterns(k, flips) for flips in range(most_flips + 1)])
        self.spent = weight(self.flips).astype(np.uint8)
        self.effects = pack(times(self.flips, self.to_others))[:, 0]

    def near(self, words: Bits, radius: int) -> NDArray[np.int64]:
        """Rows of a word's number followed by a message."""
        inside, others = np.split(np.roll(words, -self.start, axis=1), [self.k], axis=1)
        misfits, left = pack(others ^ times(inside, self.to_others)), radius - self.spent
        hits = [
            part.start * len(left)
            + np.flatnonzero(np.bitwise_count(misfits[part] ^ self.effects) <= left)
            for part in slices(len(words), len(left), 2 * CACHE_CELLS)
        ]
        rows, tries = np.divmod(np.concatenate(hits), len(left))
        return np.column_stack([rows, times(inside[rows] ^ self.flips[tries], self.to_message)])


def _random_generator(length: int, k: int, seed: int) -> Bits:
    """The identity and then bits from SHAKE-128, which unlike NumPy's generator never changes."""
    for attempt in count():
        stream = hashlib.shake_128(f"{seed} {attempt}".encode()).digest(k * (length - k))
        rest = (np.frombuffer(stream, dtype=np.uint8) & 1).reshape(k, -1)
        if len(row_reduce(rest.astype(np.uint8), k)[1]) == k:
            break
    return np.hstack([_identity(k), rest])


def _identity(k: int) -> Bits:
    return np.eye(k, dtype=np.uint8)


def _patterns(length: int, flips: int) -> Bits:
    places = np.array(list(combinations(range(length), flips)), dtype=np.intp)
    return np.asarray(_identity(length)[places].sum(axis=1, dtype=np.uint8))
