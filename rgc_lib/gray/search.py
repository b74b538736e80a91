"""The last step on a batch: the nearest word along each walk."""

from dataclasses import dataclass

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask, Values, first_least
from rgc_lib.gray.trace import Candidate
from rgc_lib.gray.walk import Walk


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Search:
    """A search of one block for each word. Columns are the cuts of its walk."""

    exists: Mask
    block: Values
    start: Values
    first_cut: Counts  # those from this one
    last_cut: Counts  # to this one were tried
    steps: Counts
    distances: Counts
    value: Values
    distance: Counts

    def candidate(self, row: int) -> Candidate:
        cuts = np.arange(self.first_cut[row], self.last_cut[row] + 1, dtype=np.int64)
        offsets, first = np.unique(self.steps[row, cuts], return_index=True)
        cuts = cuts[first]
        start = int(self.start[row])
        values = range(start + int(offsets[0]), start + int(offsets[-1]) + 1)
        best = int(self.value[row]), int(self.distance[row]), int(self.block[row])
        return Candidate(*best, values, cuts, self.distances[row, cuts])


def backward_wins(forward: Search, backward: Search) -> Mask:
    return backward.exists & (~forward.exists | (backward.distance < forward.distance))


def nearer(forward: Search, backward: Search, last: int) -> Values:
    """The nearer of the candidates that exist, forward on a tie, and never more than `last`."""
    last_value: Values = np.array(last, dtype=forward.value.dtype)
    goes_back = backward_wins(forward, backward)
    estimate = np.where(forward.exists, forward.value, last_value)
    return np.asarray(np.minimum(np.where(goes_back, backward.value, estimate), last_value))


def search(
    received: Bits,
    block: Values,
    start: Values,
    walk: Walk,
    cuts: tuple[Counts, Counts],
    exists: Mask,
) -> Search:
    """Unary decoding: the nearest word of each walk between two cuts, and the first on a tie."""
    distances = walk.distances(received)
    low, high = (cut.astype(distances.dtype) for cut in cuts)
    first = int(low.min(initial=distances.shape[1] - 1))
    every = np.arange(first, distances.shape[1], dtype=distances.dtype)[:, None]
    barred = ((every < low) | (every > high)).T * distances.dtype.type(distances.shape[1])
    best, distance = first_least(np.maximum(distances[:, first:], barred))
    return Search(
        exists=exists,
        block=block,
        start=start,
        first_cut=low,
        last_cut=high,
        steps=walk.steps,
        distances=distances,
        value=start + walk.steps[np.arange(len(received)), first + best],
        distance=distance,
    )
