"""A word drawn as a row of cells, filled for 1 and hollow for 0. A bit keeps its column."""

from collections.abc import Sequence
from typing import Self

import numpy as np

from rgc_lib.bits import Bits, Counts
from rgc_lib.gray.layout import Layout
from rgc_lib.views.palette import Colour
from rgc_lib.views.svg import RIGHT, SMALL, Picture

START = 164  # strips begin here, to the right of the rows' names
MOST_BITS, MOST_CHUNKS = 200, 15


class Strip:
    """The columns of a word whose bits come in groups of the given sizes."""

    def __init__(
        self, groups: Sequence[int], left: float = START, right: float = RIGHT, widest: float = 40
    ) -> None:
        gaps_before = 0.55 * np.repeat(np.arange(len(groups)), groups)
        self.length = len(gaps_before)
        self.pitch = min(widest, (right - left) / (self.length + gaps_before[-1]))
        self.edges = left + self.pitch * (np.arange(self.length) + gaps_before)
        self.left, self.right = left, float(self.edges[-1] + self.pitch)

    @classmethod
    def of(cls, layout: Layout) -> Self:
        pair = [layout.marker_length, layout.stride - layout.marker_length]
        return cls([layout.header_length, *pair * layout.chunk_count, layout.marker_length])

    def centre(self, positions: int | Counts) -> float:
        """The x of one bit, or of the middle of several."""
        return float(np.mean(self.edges[positions]) + self.pitch / 2)

    def cut(self, position: int) -> float:
        """The x just after the bits below `position`."""
        return self.left if position == 0 else float(self.edges[position - 1] + self.pitch)

    def bits(
        self, picture: Picture, y: float, word: Bits, colours: Colour | Sequence[Colour] = "plain",
        height: float = 20,
    ) -> None:  # fmt: skip
        """The cells, centred on the height y. Wide ones show their digit too."""
        each = [colours] * self.length if isinstance(colours, str) else colours
        gap = min(4.0, 0.24 * self.pitch)
        for x, bit, colour in zip(self.edges, word, each, strict=True):
            fill = colour if bit else None
            picture.rect(x + gap / 2, y - height / 2, self.pitch - gap, height, fill, colour)
            if self.pitch >= 20 and height >= 18:
                picture.text(x + self.pitch / 2, y, bit, "paper" if bit else "ink", anchor="middle")

    def pointers(self, picture: Picture, y: float, marked: np.ndarray, colour: Colour) -> None:
        """A mark on each marked bit: a triangle for noise, and a dot for anything else."""
        for position in np.flatnonzero(marked):
            x = self.centre(int(position))
            if colour == "wrong":
                picture.path([(x - 3.5, y + 3), (x, y - 4), (x + 3.5, y + 3)], None, fill=colour)
            else:
                picture.circle(x, y, 2.4, colour)

    def received(
        self, picture: Picture, y: float, word: Bits, sent: Bits, height: float = 20,
        clickable: bool = True,
    ) -> None:  # fmt: skip
        """A noisy word with its flips marked."""
        flips = word != sent
        self.bits(picture, y, word, highlight(flips, "wrong"), height)
        self.pointers(picture, y + height / 2 + 8, flips, "wrong")
        for position, x in enumerate(self.edges if clickable else []):
            label = f"bit {position} is {word[position]}" + ", flipped" * bool(flips[position])
            picture.target(f"bit:{position}", label, x, y - height / 2 - 4, self.pitch, height + 18)

    def crossover(self, picture: Picture, y: float, word: Bits, cut: int) -> None:
        """A word of a walk: new to the left of `cut`, and old from there on."""
        self.bits(picture, y, word, highlight(np.arange(self.length) < cut, "new", "old"))
        picture.path([(self.cut(cut), y - 13), (self.cut(cut), y + 17)], "ink", width=2.2)

    def numbers(self, picture: Picture, y: float) -> None:
        """Each column's number."""
        for position in range(self.length):
            picture.text(self.centre(position), y, position, "muted", SMALL, "middle")

    def headings(self, picture: Picture, y: float, layout: Layout) -> None:
        """The names of the parts of a robust Gray code's word."""
        picture.text(self.centre(layout.header), y, "header", "muted", SMALL, "middle")
        for letter, parts in (("s", layout.markers), ("c̃", layout.chunks)):
            for m, part in enumerate(parts, start=1):
                picture.text(self.centre(part), y, f"{letter}_{{{m}}}", "muted", anchor="middle")


def highlight(mask: np.ndarray, colour: Colour, otherwise: Colour = "plain") -> list[Colour]:
    return [colour if marked else otherwise for marked in mask]


def require_drawable(length: int, chunks: int) -> None:
    """Refuse a code whose bits would be too thin to see, or whose labels would collide."""
    if length > MOST_BITS or chunks > MOST_CHUNKS:
        raise ValueError(
            f"code must have at most {MOST_BITS} bits and {MOST_CHUNKS} chunks to be drawn, "
            f"got {length:,} bits and {chunks:,} chunks"
        )
