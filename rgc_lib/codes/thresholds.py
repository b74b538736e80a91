"""GMD taken apart for chapter 12: what each threshold does to one word."""

from typing import NamedTuple

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask, Symbols, weight
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.gmd import chunk_doubts
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import ReedSolomon

SIMPLEX = [[1, 0, 0, 1, 1, 0, 1], [0, 1, 0, 1, 0, 1, 1], [0, 0, 1, 0, 1, 1, 1]]
EXAMPLE = ConcatenatedCode(ReedSolomon(7, 3), LinearCode(SIMPLEX))  # d = 4 and D = 5


class Try(NamedTuple):
    erasures: Mask
    found: Symbols | None
    distance: int  # in bits, from the received word to the codeword found


def try_thresholds(code: ConcatenatedCode, word: Bits) -> tuple[Symbols, Counts, dict[int, Try]]:
    """The chunks' symbols, the doubt w of each, and a try for each threshold, downwards."""
    symbols, doubts, thresholds, erasures = _read(code, word)
    found, ok = code.outer.correct(np.tile(symbols, (len(thresholds), 1)), erasures)
    distances = weight(code.chunks_of(word) ^ code.inner_words[found]).sum(axis=1).tolist()
    tries = {
        int(threshold): Try(erasures[at], found[at] if ok[at] else None, distances[at])
        for at, threshold in enumerate(thresholds)
    }
    return symbols, doubts, tries


def cheapest_threshold(code: ConcatenatedCode, flips: Bits) -> tuple[int, int]:
    """The erasures and errors that these flips leave, at the threshold where they cost least."""
    symbols, _, _, erasures = _read(code, flips)
    erased, wrong = weight(erasures), weight((symbols != 0) & ~erasures)
    best = np.argmin(erased + 2 * wrong)
    return int(erased[best]), int(wrong[best])


def _read(code: ConcatenatedCode, word: Bits) -> tuple[Symbols, Counts, Counts, Mask]:
    """Chapter 12 counts doubt in flips, which is half of the decoder's unit, rounded up."""
    chunks, distance = code.chunks_of(word), code.inner.distance
    symbols = code.read_chunks(chunks)[0][0]
    doubts = (chunk_doubts(weight(chunks[0] ^ code.inner_words[symbols]), 0, distance) + 1) // 2
    thresholds = np.arange((distance + 1) // 2 + 1, -1, -1)
    return symbols, doubts, thresholds, doubts >= thresholds[:, None]
