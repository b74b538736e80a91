"""A word drawn as a row of cells, filled for 1 and hollow for 0. A bit keeps its column."""

from collections.abc import Sequence
from typing import Self

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask
from rgc_lib.steps.layout import Layout
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import RIGHT, SMALL, Picture

START = 164  # strips begin here, to the right of the rows' names
MOST_BITS, MOST_CHUNKS = 200, 15
THINNEST = 2.4  # the least pitch at which bits are drawn one by one


class Strip:
    """The columns of a word whose bits come in groups of the given sizes.

    The groups may be a stretch of a longer word, from position `first` on. Words and positions
    are always those of the whole word.
    """

    def __init__(
        self,
        groups: Sequence[int],
        left: float = START,
        right: float = RIGHT,
        widest: float = 40,
        first: int = 0,
    ) -> None:
        gaps_before = 0.55 * np.repeat(np.arange(len(groups)), groups)
        self.length = len(gaps_before)
        self.first, self.end = first, first + self.length
        self.pitch = min(widest, (right - left) / (self.length + gaps_before[-1]))
        self.edges = left + self.pitch * (np.arange(self.length) + gaps_before)
        self.left, self.right = left, float(self.edges[-1] + self.pitch)
        self.has_cells = self.pitch >= THINNEST

    @classmethod
    def of(cls, layout: Layout) -> Self:
        pair = [layout.marker_length, layout.stride - layout.marker_length]
        return cls([layout.header_length, *pair * layout.chunk_count, layout.marker_length])

    def left_of(self, position: int) -> float:
        return float(self.edges[position - self.first])

    def centre(self, positions: int | Counts) -> float:
        """The x of one bit, or of the middle of several."""
        return float(np.mean(self.edges[positions - self.first]) + self.pitch / 2)

    def cut(self, position: int) -> float:
        """The x just after the bits below `position`, or the end of the strip nearest to it."""
        if position <= self.first:
            return self.left
        return self.left_of(min(position, self.end) - 1) + self.pitch

    def holds_cut(self, positions: int | Counts) -> Mask:
        return np.asarray((self.first <= positions) & (positions <= self.end))

    def bits(
        self,
        picture: Picture,
        y: float,
        word: Bits,
        colours: Colour | Sequence[Colour] = "plain",
        height: float = 20,
    ) -> None:
        """The cells, centred on the height y. Wide ones show their digit too."""
        shown = word[self.first : self.end]
        each = [colours] * self.length if isinstance(colours, str) else colours[self.first :]
        if not self.has_cells:
            return self._shades(picture, y - height / 2, height, shown, each)
        gap = min(4.0, 0.24 * self.pitch)
        for x, bit, colour in zip(self.edges, shown, each, strict=False):
            fill = colour if bit else None
            picture.rect(x + gap / 2, y - height / 2, self.pitch - gap, height, fill, colour)
            if self.pitch >= 20 and height >= 18:
                picture.text(x + self.pitch / 2, y, bit, "paper" if bit else "ink", anchor="middle")

    def _shades(
        self, picture: Picture, top: float, height: float, shown: Bits, colours: Sequence[Colour]
    ) -> None:
        """Bits too thin to tell apart, in bundles that are darker the more ones they hold."""
        for bundle in np.array_split(np.arange(self.length), MOST_BITS // 2):
            x, tint = self.edges[bundle[0]], round(0.12 + 0.88 * shown[bundle].mean(), 2)
            width = self.edges[bundle[-1]] + self.pitch - x
            picture.rect(x, top, width, height, colours[bundle[0]], tint=tint)

    def pointers(self, picture: Picture, y: float, marked: np.ndarray, colour: Colour) -> None:
        """A mark on each marked bit: a triangle for noise, and a dot for anything else."""
        xs = self.edges[np.flatnonzero(marked[self.first : self.end])] + self.pitch / 2
        half = min(3.5, max(2, 0.6 * self.pitch))
        for x in xs if self.has_cells else np.unique(xs // 4 * 4):
            if colour == "wrong":
                picture.path([(x - half, y + 3), (x, y - 4), (x + half, y + 3)], None, fill=colour)
            else:
                picture.circle(x, y, 2.4, colour)

    def received(
        self,
        picture: Picture,
        y: float,
        word: Bits,
        sent: Bits,
        height: float = 20,
        clickable: bool = True,
    ) -> None:
        """A noisy word with its flips marked."""
        flips = word != sent
        self.bits(picture, y, word, highlight(flips, "wrong"), height)
        self.pointers(picture, y + height / 2 + 8, flips, "wrong")
        for position, x in enumerate(
            self.edges if clickable and self.has_cells else [], self.first
        ):
            label = f"bit {position} is {word[position]}"
            if flips[position]:
                label += ", flipped"
            picture.target(f"bit:{position}", label, x, y - height / 2 - 4, self.pitch, height + 18)

    def crossover(self, picture: Picture, y: float, word: Bits, cut: int) -> None:
        """A word of a walk: new to the left of `cut`, and old from there on."""
        self.bits(picture, y, word, highlight(np.arange(len(word)) < cut, "new", "old"))
        if self.holds_cut(cut):
            picture.path([(self.cut(cut), y - 13), (self.cut(cut), y + 17)], "ink", width=2.2)

    def numbers(self, picture: Picture, y: float) -> None:
        """Each column's number."""
        for position in range(self.first, self.end):
            picture.text(self.centre(position), y, position, "muted", SMALL, "middle")

    def name_stretch(self, picture: Picture, length: int) -> None:
        """At the top right: which bits these are, if the word has more."""
        if self.length < length:
            words = f"bits {self.first:,}–{self.end - 1:,} of {length:,}"
            picture.text(RIGHT, 20, words, "muted", SMALL, "end")

    def headings(self, picture: Picture, y: float, layout: Layout) -> None:
        """The names of the parts of a robust Gray code's word, as far as there is room."""
        if self.first == 0:
            x = min(self.centre(layout.header), self.centre(layout.markers[0]) - 32)
            picture.text(x, y, "header", "muted", SMALL, "middle")
        crowded = self.pitch * (layout.stride + 1.1) < 22 + 14 * len(str(layout.chunk_count + 1))
        named = {"c̃": layout.chunks} if crowded else {"s": layout.markers, "c̃": layout.chunks}
        for letter, parts in named.items():
            for m in np.flatnonzero((self.first <= parts[:, 0]) & (parts[:, -1] < self.end)):
                words = f"{letter}_{{{m + 1}}}"
                picture.text(self.centre(parts[m]), y, words, "muted", anchor="middle")


def highlight(mask: np.ndarray, colour: Colour, otherwise: Colour = "plain") -> list[Colour]:
    return [colour if marked else otherwise for marked in mask]


def require_drawable(length: int, chunks: int) -> None:
    """Refuse a code whose bits would be too thin to see, or whose labels would collide."""
    if length > MOST_BITS or chunks > MOST_CHUNKS:
        raise ValueError(
            f"code must have at most {MOST_BITS} bits and {MOST_CHUNKS} chunks to be drawn, "
            f"got {length:,} bits and {chunks:,} chunks"
        )
