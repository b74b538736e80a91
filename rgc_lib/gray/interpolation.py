"""From W to the Gray code: blocks, their starts r_i, and the words between (chapter 4)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rgc_lib.bits import Bits, Counts, Symbols, Values, exact_type
from rgc_lib.gray.layout import Layout
from rgc_lib.gray.reflected import flip_index, flip_indices
from rgc_lib.gray.step_costs import StepCosts
from rgc_lib.gray.walk import Walk


@dataclass(frozen=True)
class Interpolation:
    """Block i holds the values r_i ≤ j < r_(i+1), on the walk from w_i to w_(i+1)."""

    layout: Layout

    @cached_property
    def size(self) -> int:
        """N. The last word of W starts no block, and has no value."""
        return self.block_start(self.layout.ordering.last)

    @cached_property
    def kind(self) -> type:
        """The dtype of this code's Values."""
        return exact_type(self.size)

    def block_start(self, i: int) -> int:
        """r_i: the paper's compute-r (Algorithm 4, corrected), summed by the bits of i.

        A step's cost counts writing z into the header and clearing it again, but at w_i the
        header still holds z_i, so that one clearing is taken back.
        """
        return self._steps.total(i) - self._header_weight(flip_index(i))

    def block_starts(self, indices: Values) -> Values:
        return self._steps.totals(indices) - self.header_weights(indices)

    def header_weights(self, indices: Values) -> Counts:
        """The ones in the header of each w_i."""
        ones = np.bitwise_count(flip_indices(indices)).astype(np.int64)
        return self.layout.header_repeats * ones

    def locate(self, j: int) -> tuple[int, int]:
        blocks, offsets = self.locate_many(np.array([j], dtype=object))
        return blocks[0], int(offsets[0])

    def locate_many(self, values: Values) -> tuple[Values, Counts]:
        """Each value's block i and offset j − r_i."""
        blocks, rest = self._steps.pay(values)
        # The uncleared header lets block i + 1 begin a little before the place values say.
        into_next = (
            rest - self._steps.costs[flip_indices(blocks + 1)] + self.header_weights(blocks + 1)
        )
        begun = into_next >= 0
        return blocks + begun, np.where(begun, into_next, rest + self.header_weights(blocks))

    def walk(self, blocks: Values, outer_words: Symbols | None = None) -> Walk:
        """The walk of each block i, given σ_i if it is at hand. One row turns σ_i into σ_(i+1)."""
        layout, ordering = self.layout, self.layout.ordering
        if outer_words is None:
            outer_words = ordering.outer_words(blocks)
        next_words = outer_words ^ ordering.rows(flip_indices(blocks + 1))
        return Walk(layout.words(blocks, outer_words), layout.words(blocks + 1, next_words))

    def words(self, values: Values) -> Bits:
        """g_j for each j (Definition 7)."""
        blocks, offsets = self.locate_many(values)
        return self.walk(blocks).after(offsets)

    def _header_weight(self, z: int) -> int:
        return self.layout.header_repeats * z.bit_count()

    @cached_property
    def _steps(self) -> StepCosts:
        """For each z, the flips owed to one use of row a_z: itself, the markers, two headers."""
        markers = self.layout.markers.size
        weights = self.layout.ordering.row_weights().tolist()
        costs = [row + markers + 2 * self._header_weight(z) for z, row in enumerate(weights)]
        return StepCosts(np.array(costs))
