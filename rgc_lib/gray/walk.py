"""The walk from one word to another, one flip at a time from the left (Definition 7).

Cut a walk before position t: to the left of the cut stand the bits of its last word, and
from the cut on those of its first. Every word of the walk is such a splice.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from rgc_lib.bits import Bits, Counts, Values, exact_type, weight

MANY_WALKS = 300  # from this many on, a loop over the positions is quicker than cumsum
BITS_AHEAD = 4096  # short blocks are walked several at a time, to share NumPy's cost per call


@dataclass(frozen=True)
class Walk:
    """A batch of walks, from each row of `first` to the same row of `last`."""

    first: Bits
    last: Bits

    @cached_property
    def changes(self) -> Bits:
        """A 1 at each position that the walk flips: the paper's set H."""
        return self.first ^ self.last

    @cached_property
    def steps(self) -> Counts:
        """Column t: how many steps lie to the left of cut t."""
        return _running_total(self.changes)

    def after(self, steps: Counts) -> Bits:
        """The word that is `steps` flips along each walk."""
        totals = self.steps[:, 1:]
        return self.first ^ (self.changes & (totals <= steps.astype(totals.dtype)[:, None]))

    def cut(self, steps: Counts) -> Counts:
        """The position just past flip number `steps` of each walk, or 0 before the first."""
        return weight(self.steps < steps[:, None])

    def distances(self, received: Bits) -> Counts:
        """Column t: the distance from `received` to the splice at cut t, in linear time.

        A step moves one nearer where `received` has the new bit, and one further where it
        has the old, so a running total gives every distance (Lemma 3).
        """
        apart = received ^ self.first
        slope = self.changes.view(np.int8) - 2 * (self.changes & apart).view(np.int8)
        return _running_total(slope, start=apart.sum(axis=1, dtype=_count_type(apart)))


def flips_onwards(
    walk_of: Callable[[Values], Walk], place: tuple[int, int], last: int, length: int
) -> Iterator[int]:
    """The flips from a block and an offset up to word `last`, but for the one onto that word."""
    (block, offset), at_once = place, max(1, BITS_AHEAD // length)
    for low in range(block, last, at_once):
        high = min(low + at_once, last)
        _, flips = np.nonzero(walk_of(np.array(range(low, high), exact_type(last))).changes)
        if high == last:  # the last word has no value
            flips = flips[:-1]
        yield from flips[offset:].tolist()
        offset = 0


def _count_type(bits: np.ndarray) -> type:
    return np.int16 if bits.shape[1] < 32_000 else np.int32


def _running_total(terms: np.ndarray, start: np.ndarray | int = 0) -> Counts:
    totals = np.empty((terms.shape[1] + 1, len(terms)), dtype=_count_type(terms))
    totals[0], totals[1:] = start, terms.T
    if len(terms) < MANY_WALKS:
        return np.cumsum(totals, axis=0, out=totals).T
    for before, row in pairwise(totals):  # cumsum takes the walks one by one; this, all at once
        row += before
    return totals.T
