"""A word drawn as a row of cells, filled for 1 and hollow for 0. A bit keeps its column."""

from collections.abc import Sequence
from itertools import product
from typing import Self

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask
from rgc_lib.steps.layout import Layout
from rgc_lib.views.kit.lettering import text_width
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture

MOST_BITS, MOST_CHUNKS = 200, 15
THINNEST = 2.4  # the least pitch at which bits are drawn one by one
FINE = 7.5  # below this pitch an outline is a hairline, or a 0 would look filled
GAP = 0.55  # between groups, in pitches


def pitches(groups: Sequence[int]) -> float:
    """How many pitches long a strip with these groups is."""
    return sum(groups) + GAP * (len(groups) - 1)


def groups_of(layout: Layout, first: int = 0, last: int | None = None) -> list[int]:
    """Sections `first` to `last` of a word, and the marker after them. Section 0 is the header."""
    chunks = (layout.chunk_count if last is None else last) - max(first - 1, 0)
    pair = [layout.marker_length, layout.stride - layout.marker_length]
    return ([layout.header_length] if first == 0 else []) + pair * chunks + pair[:1]


class Strip:
    """The columns of a word whose bits come in groups of the given sizes.

    The groups may be a stretch of a longer word, from position `first` on. Words and positions
    are always those of the whole word.
    """

    def __init__(
        self, groups: Sequence[int], left: float, right: float, widest: float = 40, first: int = 0
    ) -> None:
        self.group = np.repeat(np.arange(len(groups)), groups)  # of each bit
        self.length = len(self.group)
        self.first, self.end = first, first + self.length
        self.pitch = min(widest, (right - left) / pitches(groups))
        self.edges = left + self.pitch * (np.arange(self.length) + GAP * self.group)
        self.left, self.right = left, float(self.edges[-1] + self.pitch)
        self.has_cells = self.pitch >= THINNEST

    def stretch(self, low: int, high: int, left: float, right: float) -> Self:
        """The positions from `low` up to `high`, spread anew."""
        _, sizes = np.unique(self.group[low - self.first : high - self.first], return_counts=True)
        return type(self)(sizes.tolist(), left, right, first=low)

    def left_of(self, position: int) -> float:
        return float(self.edges[position - self.first])

    def centre(self, positions: int | Counts) -> float:
        """The x of one bit, or of the middle of several."""
        edges = self.edges[positions - self.first]
        return float(edges.sum()) / edges.size + self.pitch / 2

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
        digits_from: float = 20,
    ) -> None:
        """The cells, centred on the height y. From that pitch up they show their digit too."""
        shown = word[self.first : self.end]
        each = [colours] * self.length if isinstance(colours, str) else colours[self.first :]
        if not self.has_cells:
            return self._shades(picture, y - height / 2, height, shown, each)
        gap, top = min(4.0, 0.24 * self.pitch), y - height / 2
        stroke = 1.2 if self.pitch >= FINE else round(self.pitch / 11, 1)
        for x, bit, colour in zip(self.edges.tolist(), shown.tolist(), each, strict=False):
            cell = x + gap / 2, top, self.pitch - gap, height
            picture.rect(*cell, colour if bit else None, colour, stroke=stroke)
            if self.pitch >= digits_from and height >= 18:
                ink: Colour = "paper" if bit else "ink"
                picture.text(x + self.pitch / 2, y, int(bit), ink, anchor="middle")

    def _shades(
        self, picture: Picture, top: float, height: float, shown: Bits, colours: Sequence[Colour]
    ) -> None:
        """Bits too thin to tell apart, in bundles that are darker the more ones they hold."""
        for bundle in np.array_split(np.arange(self.length), min(self.length, MOST_BITS // 2)):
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

    def noisy(self, picture: Picture, y: float, word: Bits, sent: Bits, height: float = 20) -> None:
        """A word with its flips marked."""
        flips = word != sent
        self.bits(picture, y, word, highlight(flips, "wrong"), height)
        self.pointers(picture, y + height / 2 + 8, flips, "wrong")

    def targets(self, picture: Picture, y: float, word: Bits, sent: Bits, height: float) -> None:
        for position, x in enumerate(self.edges.tolist(), self.first):
            label = f"bit {position} is {word[position]}"
            if word[position] != sent[position]:
                label += ", flipped"
            picture.target(f"bit:{position}", label, x, y - height / 2 - 4, self.pitch, height + 18)

    def crossover(self, picture: Picture, y: float, word: Bits, cut: int) -> None:
        """A word of a walk: new to the left of `cut`, and old from there on."""
        self.bits(picture, y, word, highlight(np.arange(len(word)) < cut, "new", "old"))
        self.bar(picture, y, cut)

    def bar(self, picture: Picture, y: float, cut: int) -> None:
        if self.holds_cut(cut):
            picture.path([(self.cut(cut), y - 13), (self.cut(cut), y + 17)], "ink", width=2.2)

    def numbers(self, picture: Picture, y: float) -> None:
        """Each column's number, or every second or fourth one if they would touch."""
        every = 1
        while every * self.pitch < text_width(str(self.end - 1)) + 3:
            every *= 2
        for position in range(self.first, self.end, every):
            picture.text(self.centre(position), y, position, "muted", anchor="middle")

    def named(self, length: int) -> str:
        """Which bits these are, if the word has more."""
        return f"bits {self.first:,}–{self.end - 1:,} of {length:,}" if self.length < length else ""

    def headings(self, picture: Picture, y: float, layout: Layout) -> None:
        """The names of the parts of a robust Gray code's word, as far as there is room."""
        taken: list[tuple[float, float]] = []

        def name(words: str, x: float) -> bool:
            half = text_width(words) / 2
            x = min(max(x, picture.room.left + half), picture.room.right - half)
            if fits := all(abs(x - other) >= half + reach + 3 for other, reach in taken):
                picture.text(x, y, words, "muted", anchor="middle")
                taken.append((x, half))
            return fits

        stride = self.pitch * (layout.stride + 2 * GAP)
        crowded = stride < 2 * text_width(f"s_{{{layout.chunk_count + 1}}}") + 10
        named = {"c̃": layout.chunks} if crowded else {"c̃": layout.chunks, "s": layout.markers}
        for letter, parts in named.items():
            for m in np.flatnonzero((self.first <= parts[:, 0]) & (parts[:, -1] < self.end)):
                name(f"{letter}_{{{m + 1}}}", self.centre(parts[m]))
        if self.first == 0:
            x = self.centre(layout.header)
            for words, shift in product(("header", "head"), (0, 12, 24)):
                if name(words, x - shift):
                    break


def highlight(mask: np.ndarray, colour: Colour, otherwise: Colour = "plain") -> list[Colour]:
    return [colour if marked else otherwise for marked in mask.tolist()]


def require_drawable(length: int, chunks: int) -> None:
    """Refuse a code whose bits would be too thin to see, or whose labels would collide."""
    if length > MOST_BITS or chunks > MOST_CHUNKS:
        raise ValueError(
            f"code must have at most {MOST_BITS} bits and {MOST_CHUNKS} chunks to be drawn, "
            f"got {length:,} bits and {chunks:,} chunks"
        )
