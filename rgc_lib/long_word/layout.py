"""A long word is a header, and then gaps of the base code's bits, each followed by a marker bit."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rgc_lib.bits import Counts
from rgc_lib.long_word.shuffle import shuffled
from rgc_lib.steps.layout import header_bits


@dataclass(frozen=True)
class LongLayout:
    """Where the parts sit. `word[layout.codeword]` is the base code's word, in its own order."""

    base_length: int
    message_bits: int
    gap: int
    header_repeats: int

    @property
    def header_length(self) -> int:
        return header_bits(self.message_bits) * self.header_repeats

    @property
    def gap_count(self) -> int:
        return -(-self.base_length // self.gap)

    @property
    def length(self) -> int:
        return self.header_length + self.base_length + self.gap_count

    @cached_property
    def header(self) -> Counts:
        """The header's positions, with a row for each bit of z."""
        return _frozen(np.arange(self.header_length).reshape(-1, self.header_repeats))

    @cached_property
    def markers(self) -> Counts:
        """The markers' positions. The last ends the word, so its gap may be short."""
        ends = self.header_length + (self.gap + 1) * np.arange(1, self.gap_count + 1)
        return _frozen(np.minimum(ends, self.length) - 1)

    @cached_property
    def codeword(self) -> Counts:
        """The position of each bit of the base code's word.

        They are scattered, so that the bits of one gap are strangers in the base code's graph.
        """
        places = shuffled(self.base_length, 0)
        return _frozen(self.header_length + places + places // self.gap)

    @cached_property
    def gap_of_bit(self) -> Counts:
        """The gap that holds each bit of the base code's word, counted from 0."""
        return _frozen((self.codeword - self.header_length) // (self.gap + 1))


def _frozen(positions: Counts) -> Counts:
    positions.flags.writeable = False
    return positions
