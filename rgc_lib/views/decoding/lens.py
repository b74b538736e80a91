"""Which sections of a word a picture shows, and where each of them goes."""

from typing import Self

import numpy as np

from rgc_lib.steps.layout import Layout
from rgc_lib.views.kit.strip import MOST_BITS, MOST_CHUNKS, START, Strip

WIDE, CLOSE = 145, 75  # bits in view, if the word does not fit
HEADER_ROOM = 84  # for the boxes of ẑ and î, whether or not the header's bits are shown
_COLUMNS_ROOM = 650


class Lens:
    """Sections `first` to `last` and the marker after them. Section 0 is the header."""

    def __init__(self, layout: Layout, first: int, last: int) -> None:
        self.layout, self.first, self.last = layout, first, last
        self.whole = (first, last) == (0, layout.chunk_count)
        self.chunks = np.arange(max(first - 1, 0), last)  # as indices, which start at 0
        self.markers = np.arange(max(first - 1, 0), last + 1)
        pair = [layout.marker_length, layout.stride - layout.marker_length]
        groups = [layout.header_length] * (first == 0) + pair * len(self.chunks) + pair[:1]
        low = int(layout.markers[first - 1, 0]) if first else 0
        self.strip = Strip(groups, first=low)
        self.header_column = self.strip.centre(layout.header) + 8 if first == 0 else 0.0
        if self.strip.left_of(layout.markers[self.markers[0], 0]) < START + HEADER_ROOM:
            self.strip = Strip(groups, left=START + HEADER_ROOM, first=low)
            self.header_column = START + HEADER_ROOM / 2
        self.columns = [self.strip.centre(chunk) for chunk in layout.chunks[self.chunks]]
        self.column_width = self.strip.pitch * (layout.stride + 1.1)
        self.box_width = max(_symbol_width(layout), min(34, self.column_width - 16))

    @classmethod
    def around(cls, layout: Layout, section: int, bits: int = WIDE) -> Self:
        """The whole word if it fits, and otherwise about `bits` of it, centred on `section`."""
        n = layout.chunk_count
        most = min(MOST_CHUNKS, int(_COLUMNS_ROOM // (_symbol_width(layout) + 16)))
        if n <= most and layout.length <= (MOST_BITS if bits == WIDE else bits):
            return cls(layout, 0, n)
        count = max(1, min(bits // layout.stride, most, n))
        beside_header = max(1, min((bits - layout.header_length) // layout.stride, count))
        if section <= beside_header // 2:
            return cls(layout, 0, beside_header)
        first = max(1, min(section - count // 2, n + 1 - count))
        return cls(layout, first, first + count - 1)


def _symbol_width(layout: Layout) -> float:
    return 7 + 8.6 * len(str(2**layout.symbol_bits - 1))
