"""Which sections of a word a picture shows, and where each of them goes."""

from typing import Self

import numpy as np

from rgc_lib.steps.layout import Layout
from rgc_lib.views.kit.lettering import text_width
from rgc_lib.views.kit.page import ONE_LINE, content_start
from rgc_lib.views.kit.received import start_for_bits
from rgc_lib.views.kit.room import Room
from rgc_lib.views.kit.strip import (
    GAP,
    MOST_BITS,
    MOST_CHUNKS,
    THINNEST,
    Strip,
    groups_of,
    pitches,
)

CLOSE = 75  # the most bits in a close view
STILL_PITCH = 4.6  # of a long word's bits, where none is clicked
HEADER_ROOM = 74  # for the boxes of ẑ and î, whether or not the header's bits are shown


class Lens:
    """Sections `first` to `last` and the marker after them. Section 0 is the header."""

    def __init__(self, layout: Layout, first: int, last: int, room: Room) -> None:
        self.layout, self.first, self.last, self.room = layout, first, last, room
        self.whole = (first, last) == (0, layout.chunk_count)
        self.chunks = np.arange(max(first - 1, 0), last)  # as indices, which start at 0
        self.markers = np.arange(max(first - 1, 0), last + 1)
        groups = groups_of(layout, first, last)
        self.start = start_for_bits(room, pitches(groups)) if self.whole else content_start(room)
        low = int(layout.markers[first - 1, 0]) if first else 0
        self.strip = Strip(groups, self.start, room.right, first=low)
        self.has_header_column = room.span >= ONE_LINE
        if (
            self.has_header_column
            and self._first_column() < self.start + HEADER_ROOM + _symbol_width(layout) / 2 + 6
        ):
            self.strip = Strip(groups, self.start + HEADER_ROOM, room.right, first=low)
        self.columns = [self.strip.centre(chunk) for chunk in layout.chunks[self.chunks]]
        self.column_width = self.strip.pitch * (layout.stride + 2 * GAP)
        self.box_width = max(_symbol_width(layout), min(34, self.column_width - 10))

    @classmethod
    def around(cls, layout: Layout, section: int, room: Room, *, close: bool = False) -> Self:
        """The whole word if it fits, and otherwise a stretch of it, centred on `section`."""
        n, least_column = layout.chunk_count, _symbol_width(layout) + 4
        if n <= MOST_CHUNKS and layout.length <= (CLOSE if close else MOST_BITS):
            whole = cls(layout, 0, n, room)
            if whole.column_width >= least_column and whole.strip.pitch >= THINNEST:
                return whole
        width = room.right - content_start(room) - (HEADER_ROOM if room.span >= ONE_LINE else 0)
        stride, marker = layout.stride + 2 * GAP, layout.marker_length
        bits = width / STILL_PITCH
        if room.live and width / room.least_target >= 3 * stride + marker:
            bits = min(bits, width / room.least_target)
        if close:
            bits = min(2 * bits / 3, CLOSE)
        most = min(MOST_CHUNKS, n, int(width / least_column - marker / stride))
        count = max(1, min(int((bits - marker) / stride), most))
        beside_header = max(1, min(int((bits - marker - layout.header_length) / stride), count))
        if section <= beside_header // 2:
            return cls(layout, 0, beside_header, room)
        first = max(1, min(section - count // 2, n + 1 - count))
        return cls(layout, first, first + count - 1, room)

    def header_at(self, y: float, above: float = 0) -> tuple[float, float]:
        """The middle of the header's box, for a row at y with that much room `above` its symbols.

        A narrow picture has no column for it, and puts it beside the row's name.
        """
        if self.has_header_column:
            return self.start + HEADER_ROOM / 2 - 2, y
        return self.room.right - HEADER_ROOM / 2, y - above - 36

    def clear_of_votes(self, width: float) -> bool:
        """Whether something that wide, in the header's place, ends before the first vote."""
        first = self.strip.centre(self.layout.markers[self.markers[0]])
        return not self.has_header_column or self.start + width + 12 <= first

    def _first_column(self) -> float:
        return self.strip.centre(self.layout.chunks[self.chunks[0]])


def _symbol_width(layout: Layout) -> float:
    return 5 + text_width(str(2**layout.symbol_bits - 1))
