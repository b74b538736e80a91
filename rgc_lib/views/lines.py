"""The primer and chapter 2: the same lines over the real numbers and over GF(8)."""

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Counts
from rgc_lib.codes.field import field_of
from rgc_lib.views.kit.svg import SMALL, WIDTH, Picture

ORDER = 8
XS = np.arange(ORDER)
PITCH, BOTTOM, RISE = 48, 236, 182


def draw_lines(lines: ArrayLike) -> Picture:
    """One or two lines a + bX, each given as (a, b), in ordinary arithmetic and in GF(8)."""
    pairs = checks.entries("lines", lines, ORDER).astype(np.int64)
    if pairs.shape not in ((1, 2), (2, 2)):
        raise ValueError(f"lines must be one or two pairs (a, b), got shape {pairs.shape}")
    starts, slopes = pairs[:, :1], pairs[:, 1:]
    names = [f"{a} + {b}X" for a, b in pairs]
    picture = Picture(298, f"{' and '.join(names)}, over the real numbers and over GF(8).")
    _panel(picture, 64, "Over the real numbers", starts + slopes * XS, joined=True)
    _panel(picture, 540, "Over GF(8)", starts ^ field_of(3).multiply(slopes, XS), joined=False)
    legend = "\u2003\u2003".join(f"{mark} {name}" for mark, name in zip("●□", names, strict=False))
    picture.text(WIDTH / 2, 282, legend, anchor="middle")
    return picture


def _panel(picture: Picture, left: float, heading: str, heights: Counts, joined: bool) -> None:
    """A field has nothing between its elements, so only real points are joined."""
    top = max(ORDER - 1, int(heights.max()))
    xs, ys = left + PITCH * XS, BOTTOM - RISE * heights / top
    picture.text(xs.mean(), 18, heading, anchor="middle", bold=True)
    for level in range(0, top + 1, 1 if top < 10 else 5):
        y = BOTTOM - RISE * level / top
        picture.path([(xs[0] - 12, y), (xs[-1] + 12, y)], width=0.6)
        picture.text(xs[0] - 20, y, level, "muted", SMALL, "end")
    for at, x in enumerate(xs):
        picture.text(x, BOTTOM + 20, f"X = {at}" if at == 0 else at, "muted", SMALL, "middle")
    for line in ys if joined else []:
        picture.path(zip(xs, line, strict=True), "plain")
    for x, (first, *second) in zip(xs, ys.T, strict=True):
        picture.circle(x, first, 4.5, "ink")
        for y in second:
            picture.rect(x - 7, y - 7, 14, 14, line="ink")
