"""Chapter 11: square patterns of bits, such as a QR code."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.views.kit.lettering import LINE, spoken, wrapped
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture

SIDE, MOST_GRIDS, MOST_CELLS = 231, 3, 57


def draw_grids(grids: Mapping[str, ArrayLike]) -> Picture:
    """Up to three named squares of bits, side by side. Differences from the first are marked."""
    if not isinstance(grids, Mapping) or not 1 <= len(grids) <= MOST_GRIDS:
        raise ValueError(f"grids must be a dict of 1 to 3 squares, got {checks.describe(grids)}")
    squares = [checks.entries(f"grids[{name!r}]", grid, 2).copy() for name, grid in grids.items()]
    size = len(squares[0])
    if not 1 <= size <= MOST_CELLS or any(square.shape != (size, size) for square in squares):
        shapes = [square.shape for square in squares]
        raise ValueError(f"grids must be squares of one size, up to {MOST_CELLS}, got {shapes}")
    names = list(map(str, grids))
    return Picture.of(lambda picture: _draw(picture, names, squares))


def _draw(picture: Picture, names: list[str], squares: list[np.ndarray]) -> None:
    """Each has a white margin, which a scanner needs round a QR code."""
    picture.description = spoken(f"Grids: {'; '.join(names)}.")
    across = len(squares) if picture.room.width >= 190 * len(squares) else 1
    column, size = picture.room.width / across, len(squares[0])
    side = min(SIDE, column - 50)
    for first in range(0, len(squares), across):
        headings = [wrapped(name, column - 12, bold=True) for name in names[first:][:across]]
        top = picture.height + LINE * max(map(len, headings)) + 34
        for at, (lines, square) in enumerate(zip(headings, squares[first:], strict=False)):
            middle = column * (at + 0.5)
            for row, words in enumerate(lines):
                picture.text(
                    middle, picture.height + 12 + LINE * row, words, anchor="middle", bold=True
                )
            _square(picture, middle - side / 2, top, side / size, square, squares[0])
        picture.height = top + side + 28


def _square(
    picture: Picture, left: float, top: float, cell: float, square: np.ndarray, first: np.ndarray
) -> None:
    for (row, column), bit in np.ndenumerate(square):
        x, y, changed = left + cell * column, top + cell * row, bit != first[row, column]
        colour: Colour = "wrong" if changed else "ink"
        if bit:
            picture.rect(x, y, cell, cell, colour)
        if changed:
            dot = round(cell / 6, 1)
            picture.circle(x + cell / 2, y + cell / 2, dot, "paper" if bit else colour)
