"""Where the blocks begin, when each word of W is a header, markers and a linear code's word."""

import numpy as np

from rgc_lib.bits import Counts, Values
from rgc_lib.gray.reflected import flip_indices
from rgc_lib.gray.step_costs import StepCosts


class Blocks:
    """Block i holds the values r_i ≤ j < r_(i+1)."""

    def __init__(self, row_weights: Counts, marker_bits: int, header_repeats: int) -> None:
        self.header_repeats = header_repeats
        # For each z, the flips owed to one use of row a_z: itself, the markers, two headers.
        headers = self._ones_to_spell(np.arange(len(row_weights)))
        self.step_costs = StepCosts(row_weights + marker_bits + 2 * headers)

    def starts(self, indices: Values) -> Values:
        """r_i: the paper's compute-r (Algorithm 4, corrected), summed by the bits of i.

        A step's cost counts writing z into the header and clearing it again, but at w_i the
        header still holds z_i, so that one clearing is taken back.
        """
        return self.step_costs.totals(indices) - self._header_weights(indices)

    def locate(self, values: Values) -> tuple[Values, Counts]:
        """Each value's block i and offset j − r_i."""
        blocks, rest = self.step_costs.steps_within(values)
        # The uncleared header lets block i + 1 begin a little before the place values say.
        next_cost = self.step_costs.costs[flip_indices(blocks + 1)]
        into_next = rest - next_cost + self._header_weights(blocks + 1)
        begun = into_next >= 0
        return blocks + begun, np.where(begun, into_next, rest + self._header_weights(blocks))

    def _header_weights(self, indices: Values) -> Counts:
        """The ones in the header of each w_i."""
        return self._ones_to_spell(flip_indices(indices))

    def _ones_to_spell(self, z: Counts) -> Counts:
        return self.header_repeats * np.bitwise_count(z).astype(np.int64)
