"""Permutations that are the same on every machine and in every release, which NumPy's are not."""

import numpy as np

from rgc_lib.bits import Counts


def shuffled(count: int, stream: int) -> Counts:
    """The numbers below `count`, sorted by a hash. Stored words depend on it, so it never changes.

    The hash is SplitMix64's mixing function, which is one to one, so there are no ties.

    >>> shuffled(8, 0).tolist()
    [2, 4, 6, 5, 1, 7, 0, 3]
    """
    keys = np.arange(1, count + 1, dtype=np.uint64) + np.uint64(stream << 32)
    keys *= np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        keys = (keys ^ keys >> np.uint64(shift)) * np.uint64(factor)
    return np.argsort(keys)
