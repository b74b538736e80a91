"""From W to the Gray code: blocks, their starts r_i, and the words between (chapter 4)."""

from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np

from rgc_lib.bits import Bits, Counts, Symbols, Values, values_to_bits
from rgc_lib.gray.layout import Layout
from rgc_lib.gray.reflected import flip_index, flip_indices
from rgc_lib.gray.walk import Walk


@dataclass(frozen=True)
class Interpolation:
    """Block i holds the values r_i ≤ j < r_(i+1), on the walk from w_i to w_(i+1)."""

    layout: Layout

    @cached_property
    def size(self) -> int:
        """N. The last word of W starts no block, and has no value."""
        return self.block_start(self.layout.ordering.last)

    def block_start(self, i: int) -> int:
        """r_i: the paper's compute-r (Algorithm 4, corrected), summed by the bits of i.

        A step's cost counts writing z into the header and clearing it again, but at w_i the
        header still holds z_i, so that one clearing is taken back.
        """
        bits = values_to_bits([i], len(self._place_values))[0].tolist()
        return sum(compress(self._place_values, bits)) - self._header_weight(flip_index(i))

    def block_starts(self, indices: Values) -> Values:
        return np.array([self.block_start(i) for i in indices], dtype=object)

    def locate(self, j: int) -> tuple[int, int]:
        """The block i of a value, and its offset j − r_i. The paper bisects; this counts coins."""
        i, rest = 0, j
        for place_value in reversed(self._place_values):
            i <<= 1
            if place_value <= rest:
                i, rest = i | 1, rest - place_value
        # The uncleared header lets block i + 1 begin a little before the place values say.
        into_next = rest - self._step_costs[flip_index(i + 1)]
        into_next += self._header_weight(flip_index(i + 1))
        if into_next >= 0:
            return i + 1, into_next
        return i, rest + self._header_weight(flip_index(i))

    def locate_many(self, values: Values) -> tuple[Values, Counts]:
        pairs = np.array([self.locate(j) for j in values], dtype=object).reshape(-1, 2)
        return pairs[:, 0], pairs[:, 1].astype(np.int64)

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
    def _step_costs(self) -> list[int]:
        """For each z, the flips owed to one use of row a_z: itself, the markers, two headers."""
        markers = self.layout.markers.size
        weights = self.layout.ordering.row_weights().tolist()
        return [row + markers + 2 * self._header_weight(z) for z, row in enumerate(weights)]

    @cached_property
    def _place_values(self) -> list[int]:
        """For each b, the cost of 2^b steps: 2^b − 1 steps with lower rows, then row b."""
        place_values, lower_rows = [], 0
        for cost in self._step_costs:
            place_values.append(lower_rows + cost)
            lower_rows = 2 * lower_rows + cost
        return place_values
