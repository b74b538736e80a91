"""The primer and chapter 2: the same lines over the real numbers and over GF(8)."""

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Counts
from rgc_lib.codes.field import field_of
from rgc_lib.views.kit.svg import Picture

ORDER = 8
XS = np.arange(ORDER)
RISE = 182


def draw_lines(lines: ArrayLike) -> Picture:
    """One or two lines a + bX, each given as (a, b), in ordinary arithmetic and in GF(8)."""
    pairs = checks.entries("lines", lines, ORDER).astype(np.int64)
    if pairs.shape not in ((1, 2), (2, 2)):
        raise ValueError(f"lines must be one or two pairs (a, b), got shape {pairs.shape}")
    starts, slopes = pairs[:, :1], pairs[:, 1:]
    names = [f"{a} + {b}X" for a, b in pairs]
    real, in_field = starts + slopes * XS, starts ^ field_of(3).multiply(slopes, XS)

    def draw(picture: Picture) -> None:
        picture.description = f"{' and '.join(names)}, over the real numbers and over GF(8)."
        width = picture.room.width
        half = width / 2 if width >= 560 else 0
        _panel(picture, 0, half or width, "Over the real numbers", real, joined=True)
        picture.height += 0 if half else RISE + 80
        _panel(picture, half, half or width, "Over GF(8)", in_field, joined=False)
        legend = (f"{mark} {name}" for mark, name in zip("●□", names, strict=False))
        picture.text(
            width / 2, picture.height + RISE + 90, "\u2003\u2003".join(legend), anchor="middle"
        )
        picture.height += RISE + 104

    return Picture.of(draw)


def _panel(
    picture: Picture, left: float, width: float, heading: str, heights: Counts, joined: bool
) -> None:
    """A field has nothing between its elements, so only real points are joined."""
    top = max(ORDER - 1, int(heights.max()))
    pitch, bottom = min(48, (width - 70) / (ORDER - 1)), picture.height + RISE + 44
    xs, ys = left + width / 2 + 12 + pitch * (XS - XS.mean()), bottom - RISE * heights / top
    picture.text(xs.mean(), picture.height + 16, heading, anchor="middle", bold=True)
    for level in range(0, top + 1, 1 if top < 10 else 5):
        y = bottom - RISE * level / top
        picture.path([(xs[0] - 12, y), (xs[-1] + 12, y)], width=0.6)
        picture.text(xs[0] - 20, y, level, "muted", anchor="end")
    for at, x in enumerate(xs):
        picture.text(x, bottom + 20, f"X = {at}" if at == 0 else at, "muted", anchor="middle")
    for line in ys if joined else []:
        picture.path(zip(xs, line, strict=True), "plain")
    for x, (first, *second) in zip(xs, ys.T, strict=True):
        picture.circle(x, first, 4.5, "ink")
        for y in second:
            picture.rect(x - 7, y - 7, 14, 14, line="ink")
