"""Generalized minimum distance decoding: erase ever more of the symbols least to be trusted."""

import numpy as np

from rgc_lib.bits import Counts, Mask


def erasure_schedule(doubts: Counts, counts: Counts) -> Mask:
    """For each row of doubts and each of `counts`, a mask of that many of the most doubted.

    >>> erasure_schedule(np.array([[0, 5, 2]]), np.array([0, 2])).astype(int).tolist()
    [[[0, 0, 0], [0, 1, 1]]]
    """
    ranks = np.argsort(np.argsort(-doubts, axis=-1, stable=True), axis=-1)
    return np.asarray(ranks[..., None, :] < counts[:, None])


def useful_counts(budget: int, least: int = 0) -> Counts:
    """The numbers of erasures that leave an even budget. One fewer would correct no more."""
    return np.arange(least + (budget - least) % 2, budget + 1, 2)
