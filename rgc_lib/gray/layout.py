"""Where the parts of a word sit, and the intermediate code W (chapter 3; Definition 5).

A word is: header, marker 1, chunk 1, marker 2, …, chunk n, marker n + 1.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rgc_lib.bits import Bits, Counts, Symbols, Values, symbols_to_bits
from rgc_lib.gray.ordering import Ordering
from rgc_lib.gray.reflected import flip_indices


@dataclass(frozen=True)
class Layout:
    ordering: Ordering
    marker_length: int
    header_repeats: int

    @cached_property
    def chunk_count(self) -> int:
        """n."""
        return self.ordering.base.outer.length

    @cached_property
    def header_bits(self) -> int:
        """Enough bits to name each of the K rows."""
        return max(1, (self.ordering.base.dimension - 1).bit_length())

    @cached_property
    def header_length(self) -> int:
        """L."""
        return self.header_bits * self.header_repeats

    @cached_property
    def stride(self) -> int:
        """B + n′: from the start of one marker to the start of the next."""
        return self.marker_length + self.ordering.base.inner.length

    @cached_property
    def length(self) -> int:
        """d."""
        return self.header_length + self.chunk_count * self.stride + self.marker_length

    @cached_property
    def header(self) -> Counts:
        """The header's positions, with a row for each bit of z."""
        return np.arange(self.header_length).reshape(self.header_bits, self.header_repeats)

    @cached_property
    def markers(self) -> Counts:
        """The markers' positions, with a row for each."""
        starts = self.header_length + self.stride * np.arange(self.chunk_count + 1)
        return starts[:, None] + np.arange(self.marker_length)

    @cached_property
    def chunks(self) -> Counts:
        """The chunks' positions, with a row for each."""
        return self.markers[:-1, :1] + np.arange(self.marker_length, self.stride)

    def section_of(self, positions: Counts) -> Counts:
        """ℓ of equation (10): 0 in the header, and m in marker m or chunk m."""
        return np.maximum((positions - self.header_length) // self.stride + 1, 0)

    def part_name(self, position: int) -> str:
        """The header, a marker or a chunk: whichever holds this position."""
        if position < self.header_length:
            return "the header"
        before, within = divmod(position - self.header_length, self.stride)
        return f"{'marker' if within < self.marker_length else 'chunk'} {before + 1}"

    def words(self, indices: Values, outer_words: Symbols | None = None) -> Bits:
        """w_i for each i. A caller that has σ_i at hand passes it, to save encoding it again."""
        if outer_words is None:
            outer_words = self.ordering.outer_words(indices)
        header = symbols_to_bits(flip_indices(indices), self.header_bits)
        words = np.empty((self.length, len(indices)), dtype=np.uint8)
        words[self.header] = header.T[:, None]
        words[self.markers] = (indices & 1).astype(np.uint8)
        words[self.chunks.T] = self.ordering.chunks(outer_words).T
        return words.T
