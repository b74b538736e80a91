"""The walk from one word to another, one flip at a time from the left (Definition 7).

Cut a walk before position t: to the left of the cut stand the bits of its last word, and
from the cut on those of its first. Every word of the walk is such a splice.
"""

from dataclasses import dataclass

import numpy as np

from rgc_lib.bits import Bits, Counts, weight


@dataclass(frozen=True)
class Walk:
    """A batch of walks, from each row of `first` to the same row of `last`."""

    first: Bits
    last: Bits

    @property
    def changes(self) -> Bits:
        """A 1 at each position that the walk flips: the paper's set H."""
        return self.first ^ self.last

    def steps(self) -> Counts:
        """Column t: how many steps lie to the left of cut t."""
        return _running_total(self.changes)

    def after(self, steps: Counts) -> Bits:
        """The word that is `steps` flips along each walk."""
        return np.where(self.steps()[:, 1:] <= steps[:, None], self.last, self.first)

    def cut(self, steps: Counts) -> Counts:
        """The position just past flip number `steps` of each walk, or 0 before the first."""
        return weight(self.steps() < steps[:, None])

    def distances(self, received: Bits) -> Counts:
        """Column t: the distance from `received` to the splice at cut t, in linear time.

        A step moves one nearer where `received` has the new bit, and one further where it
        has the old, so a running total gives every distance (Lemma 3).
        """
        apart = received ^ self.first
        slope = self.changes.astype(np.int8) * (1 - 2 * apart.astype(np.int8))
        return weight(apart)[:, None] + _running_total(slope)


def _running_total(terms: np.ndarray) -> Counts:
    totals = np.zeros((len(terms), terms.shape[1] + 1), dtype=np.int64)
    np.cumsum(terms, axis=1, out=totals[:, 1:])
    return totals
