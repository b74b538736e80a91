"""Chapter 3: the intermediate code W, whose words are

header, marker 1, chunk 1, marker 2, …, chunk n, marker n + 1.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from rgc_lib.bits import Bits, Counts, bits_of
from rgc_lib.steps.ordering import flip_index

if TYPE_CHECKING:
    from rgc_lib.gray.robust import RobustGrayCode


def intermediate_word(code: RobustGrayCode, i: int) -> Bits:
    """w_i (Definition 5): c_i, with z_i in the header and i mod 2 in the markers."""
    layout = code.layout
    word = np.zeros(code.length, dtype=np.uint8)
    word[: layout.header_length] = header(code, flip_index(i))
    word[layout.markers] = i % 2
    word[layout.chunks.ravel()] = code.codeword(i)
    return word


def header(code: RobustGrayCode, z: int) -> Bits:
    """The L bits that name row z: each bit of z, repeated."""
    return np.repeat(bits_of(z, code.layout.header_bits), code.header_repeats)


def header_bits(rows: int) -> int:
    """Enough bits to name each of the K rows."""
    return max(1, (rows - 1).bit_length())


@dataclass(frozen=True)
class Layout:
    """Where the parts of a word sit. `word[layout.chunks]` has a row for each chunk, and so on."""

    message_bits: int  # K
    chunk_count: int  # n
    chunk_length: int  # n′
    symbol_bits: int  # k′
    marker_length: int  # B
    header_repeats: int

    @property
    def header_bits(self) -> int:
        return header_bits(self.message_bits)

    @property
    def header_length(self) -> int:
        """L."""
        return self.header_bits * self.header_repeats

    @property
    def stride(self) -> int:
        """B + n′: from the start of one marker to the start of the next."""
        return self.marker_length + self.chunk_length

    @property
    def length(self) -> int:
        """d."""
        return self.header_length + self.chunk_count * self.stride + self.marker_length

    @property
    def header(self) -> Counts:
        """The header's positions, with a row for each bit of z."""
        return np.arange(self.header_length).reshape(self.header_bits, self.header_repeats)

    @property
    def markers(self) -> Counts:
        """The markers' positions, with a row for each."""
        starts = np.arange(self.header_length, self.length, self.stride)
        return np.add.outer(starts, np.arange(self.marker_length))

    @property
    def chunks(self) -> Counts:
        """The chunks' positions, with a row for each."""
        starts = np.arange(self.header_length + self.marker_length, self.length, self.stride)
        return np.add.outer(starts, np.arange(self.chunk_length))

    def section_of(self, positions: Counts) -> Counts:
        """ℓ of equation (10): 0 in the header, and m in marker m or chunk m."""
        return np.maximum((positions - self.header_length) // self.stride + 1, 0)

    def part_name(self, position: int) -> str:
        """The header, a marker or a chunk: whichever holds this position."""
        if position < self.header_length:
            return "the header"
        before, within = divmod(position - self.header_length, self.stride)
        return f"{'marker' if within < self.marker_length else 'chunk'} {before + 1}"
