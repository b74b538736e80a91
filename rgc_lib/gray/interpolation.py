"""The encoder on a batch of values: steps/layout.py and interpolation.py, spelled for speed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rgc_lib.bits import Bits, Counts, Symbols, Values, exact_type, symbols_to_bits
from rgc_lib.gray.blocks import Blocks
from rgc_lib.gray.ordering import Ordering
from rgc_lib.gray.reflected import flip_indices
from rgc_lib.gray.walk import Walk
from rgc_lib.steps.layout import Layout


@dataclass(frozen=True, eq=False, repr=False)
class Encoding:
    """A batch of values as encoded, with the encoder's working."""

    values: Values
    block: Values
    offset: Counts
    outer_word: Symbols
    walk: Walk
    words: Bits


@dataclass(frozen=True)
class Interpolation:
    """Block i holds the values r_i ≤ j < r_(i+1), on the walk from w_i to w_(i+1)."""

    ordering: Ordering
    layout: Layout

    @cached_property
    def size(self) -> int:
        """N. The last word of W starts no block, and has no value."""
        return self.block_start(self.ordering.last)

    @cached_property
    def value_dtype(self) -> type:
        return exact_type(self.size)

    def block_start(self, i: int) -> int:
        return int(self.block_starts(np.array([i], dtype=object))[0])

    def block_starts(self, indices: Values) -> Values:
        return self.blocks.starts(indices)

    def locate(self, j: int) -> tuple[int, int]:
        blocks, offsets = self.locate_many(np.array([j], dtype=object))
        return blocks[0], int(offsets[0])

    def locate_many(self, values: Values) -> tuple[Values, Counts]:
        """Each value's block i and offset j − r_i."""
        return self.blocks.locate(values)

    def words(self, indices: Values, outer_words: Symbols) -> Bits:
        """w_i for each i, given σ_i."""
        layout = self.layout
        header = symbols_to_bits(flip_indices(indices), layout.header_bits)
        words = np.empty((layout.length, len(indices)), dtype=np.uint8)
        words[layout.header] = header.T[:, None]
        words[layout.markers] = (indices & 1).astype(np.uint8)
        words[layout.chunks.T] = self.ordering.chunks(outer_words).T
        return words.T

    def walk(self, blocks: Values, outer_words: Symbols | None = None) -> Walk:
        """The walk of each block i, given σ_i if it is at hand. One row turns σ_i into σ_(i+1)."""
        ordering = self.ordering
        if outer_words is None:
            outer_words = ordering.outer_words(blocks)
        next_words = outer_words ^ ordering.rows(flip_indices(blocks + 1))
        return Walk(self.words(blocks, outer_words), self.words(blocks + 1, next_words))

    def encode(self, values: Values) -> Encoding:
        """g_j for each j (Definition 7)."""
        blocks, offsets = self.locate_many(values)
        outer_words = self.ordering.outer_words(blocks)
        walk = self.walk(blocks, outer_words)
        return Encoding(values, blocks, offsets, outer_words, walk, walk.after(offsets))

    @cached_property
    def blocks(self) -> Blocks:
        layout = self.layout
        return Blocks(self.ordering.row_weights(), layout.markers.size, layout.header_repeats)
