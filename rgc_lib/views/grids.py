"""Chapter 11: square patterns of bits, such as a QR code."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import WIDTH, Picture

SIDE, MOST_GRIDS, MOST_CELLS = 231, 3, 57


def draw_grids(grids: Mapping[str, ArrayLike]) -> Picture:
    """Up to three named squares of bits, side by side. Differences from the first are marked."""
    if not isinstance(grids, Mapping) or not 1 <= len(grids) <= MOST_GRIDS:
        raise ValueError(f"grids must be a dict of 1 to 3 squares, got {checks.describe(grids)}")
    squares = [checks.entries(f"grids[{name!r}]", grid, 2) for name, grid in grids.items()]
    size = len(squares[0])
    if not 1 <= size <= MOST_CELLS or any(square.shape != (size, size) for square in squares):
        shapes = [square.shape for square in squares]
        raise ValueError(f"grids must be squares of one size, up to {MOST_CELLS}, got {shapes}")
    picture, cell = Picture(SIDE + 76, f"Grids: {'; '.join(map(str, grids))}."), SIDE / size
    for at, (name, square) in enumerate(zip(grids, squares, strict=True)):
        left = WIDTH * (at + 0.5) / len(squares) - SIDE / 2
        picture.text(left + SIDE / 2, 12, name, anchor="middle", bold=True)
        for (row, column), bit in np.ndenumerate(square):
            x, y, changed = left + cell * column, 56 + cell * row, bit != squares[0][row, column]
            colour: Colour = "wrong" if changed else "ink"
            if bit:
                picture.rect(x, y, cell, cell, colour)
            if changed:
                picture.circle(
                    x + cell / 2, y + cell / 2, round(cell / 6, 1), "paper" if bit else colour
                )
    return picture
