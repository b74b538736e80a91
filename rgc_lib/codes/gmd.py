"""Generalized minimum distance decoding: erase ever more of the symbols least to be trusted."""

from collections.abc import Callable

import numpy as np

from rgc_lib.bits import Counts, Mask, Symbols, weight
from rgc_lib.codes.overriding import DECODERS, ENCODERS, refuse_overrides
from rgc_lib.codes.reed_solomon import ReedSolomon


def erasure_schedule(doubts: Counts, counts: Counts) -> Mask:
    """For each row of doubts and each of `counts`, a mask of that many of the most doubted.

    The rows may share their counts, or each have their own.

    >>> erasure_schedule(np.array([[0, 5, 2]]), np.array([0, 2])).astype(int).tolist()
    [[[0, 0, 0], [0, 1, 1]]]
    """
    ranks = np.argsort(np.argsort(-doubts, axis=-1, stable=True), axis=-1)
    return np.asarray(ranks[..., None, :] < counts[..., None])


def chunk_doubts(flips: Counts, erased: Counts | int, distance: int) -> Counts:
    """The inner code has a budget too. A chunk is doubted by how much of it was spent."""
    return np.asarray(np.minimum(2 * flips + erased, distance))


def threshold_counts(doubts: Counts) -> Counts:
    """For each row, how many symbols each threshold erases, from none of them upwards.

    >>> threshold_counts(np.array([[0, 1, 1, 2]])).tolist()
    [[0, 1, 3]]
    """
    levels = np.unique(doubts)[::-1] if doubts.size else [0]
    return np.column_stack([weight(doubts > level) for level in levels])


def nearest_candidate(
    outer: ReedSolomon,
    symbols: Symbols,
    doubts: Counts,
    distances: Callable[[Symbols], Counts],
    missing: Mask | bool = False,
) -> tuple[Symbols, Mask]:
    """Decode at every threshold, and keep the nearest outer word: (messages, ok).

    `distances` measures an outer word for each row against what was received. Of equally near
    ones, the first wins, which is the one with the fewest erasures. `missing` symbols are erased
    at every threshold.
    """
    refuse_overrides(outer, "GMD would use ours", ENCODERS + DECODERS)
    best, least = np.zeros_like(symbols), np.full(len(symbols), np.inf)
    for erasures in erasure_schedule(doubts, threshold_counts(doubts)).swapaxes(0, 1):
        found, ok = outer.correct(symbols, erasures | missing)
        distance = np.where(ok, distances(found), np.inf)
        best[distance < least], least = found[distance < least], np.minimum(distance, least)
    return outer.messages_of(best), least < np.inf
