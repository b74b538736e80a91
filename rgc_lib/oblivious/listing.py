"""A random linear code of rate at most a half, and every codeword near a given word."""

import hashlib
from itertools import combinations, count

import numpy as np
from numpy.typing import NDArray

from rgc_lib.bits import Bits, Counts, slices
from rgc_lib.codes.matrices import CACHE_CELLS
from rgc_lib.codes.mod2 import pack, row_reduce, times


class ListDecoder:
    """The first k bits of a codeword determine it, and so do the next k.

    Of `radius` flips, one of those two sets holds at most half. So try every way of flipping that
    many bits of each set, and keep the codewords whose other bits are near enough too.
    """

    def __init__(self, length: int, dimension: int, radius: int, seed: int) -> None:
        self.generator = _random_generator(length, dimension, seed)
        self.sets = [_InformationSet(self.generator, at, radius) for at in (0, dimension)]

    def encode(self, messages: Bits) -> Bits:
        return times(messages, self.generator)

    def near(self, words: Bits) -> tuple[Counts, Bits]:
        """For each codeword within the radius of a word: that word's row, and the message."""
        found = np.vstack([each.near(words) for each in self.sets])
        distinct = np.unique(found, axis=0)
        return distinct[:, 0], distinct[:, 1:].astype(np.uint8)


class _InformationSet:
    def __init__(self, generator: Bits, start: int, radius: int) -> None:
        k = self.k = len(generator)
        self.start = start
        # With the set first, row reduction gives the other bits and the message in its terms.
        reduced, _ = row_reduce(np.hstack([np.roll(generator, -start, axis=1), _identity(k)]), k)
        self.to_others, self.to_message = reduced[:, k:-k], reduced[:, -k:]
        self.tries = []
        for spent in range(radius // 2 + 1):
            flips = _patterns(k, spent)
            effects = pack(times(flips, self.to_others))[:, 0]
            self.tries.append((flips, _Index(effects, self.to_others.shape[1], radius - spent)))

    def near(self, words: Bits) -> NDArray[np.int64]:
        """Rows of a word's number followed by a message."""
        inside, others = np.split(np.roll(words, -self.start, axis=1), [self.k], axis=1)
        misfits, found = pack(others ^ times(inside, self.to_others))[:, 0], []
        for flips, effects in self.tries:
            rows, picks = effects.near(misfits)
            messages = times(inside[rows] ^ flips[picks], self.to_message)
            found.append(np.column_stack([rows, messages]))
        return np.vstack(found)


class _Index:
    """Numbers of `bits` bits, filed so that those within `radius` flips of another are soon found.

    Cut the bits into radius + 1 pieces. The flips must miss one piece, so for each piece it is
    enough to look at the numbers that agree there.
    """

    def __init__(self, numbers: NDArray[np.uint64], bits: int, radius: int) -> None:
        self.count, self.radius, pieces = len(numbers), radius, radius + 1
        width = min(bits // pieces, self.count.bit_length() - 1)
        if 1 << width <= pieces:  # it is quicker to look at them all
            pieces, width = 1, 0
        self.mask, self.shelves = (1 << width) - 1, []
        for piece in range(pieces):
            picks = _grouped(self._keys(numbers, piece * width), 1 << width)
            self.shelves.append((piece * width, picks, numbers[picks]))

    def near(self, numbers: NDArray[np.uint64]) -> tuple[Counts, Counts]:
        """For each near pair, the place of one among `numbers` and of the other among ours."""
        pairs = []
        for shift, picks, filed in self.shelves:
            keys, hits = self._keys(numbers, shift), []
            for part in slices(len(numbers), filed.shape[1], 2 * CACHE_CELLS):
                differences = filed[keys[part]]
                differences ^= numbers[part, None]
                near = np.flatnonzero(np.bitwise_count(differences) <= self.radius)
                hits.append(part.start * filed.shape[1] + near.astype(np.int64))
            rows, columns = np.divmod(np.concatenate(hits), filed.shape[1])
            pairs.append(rows * self.count + picks[keys[rows], columns])
        rows, picks = np.divmod(np.unique(np.concatenate(pairs)), self.count)
        return rows.astype(np.intp), picks

    def _keys(self, numbers: NDArray[np.uint64], shift: int) -> Counts:
        return (numbers >> shift & self.mask).astype(np.intp)


def _grouped(keys: Counts, groups: int) -> Counts:
    """Row g holds the places of the key g. A short row runs on into other keys' places."""
    counts = np.bincount(keys, minlength=groups)
    starts = np.cumsum(counts) - counts
    cells = np.add.outer(starts, np.arange(counts.max())) % len(keys)
    return np.asarray(np.argsort(keys)[cells])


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
