"""Chapter 7 and the proof: random walks, and the binomial distribution."""

import math

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Counts
from rgc_lib.english import count
from rgc_lib.simulation import binomial
from rgc_lib.views.kit.axes import Axes, Scale
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import raised

MOST_WALKS, MOST_STEPS, MOST_TRIES = 100, 60, 10_000
DECADES, HEIGHT = 6, 200


def draw_walks(flips: ArrayLike, after: int) -> Picture:
    """A walk for each row of bits, which steps down at a 1 and up at a 0.

    Those that are at or below their start after `after` steps or more are marked.
    """
    rows = checks.entries("flips", flips, 2).astype(np.int64)
    if rows.ndim != 2 or not (1 <= len(rows) <= MOST_WALKS and 1 <= rows.shape[1] <= MOST_STEPS):
        raise ValueError(
            f"flips must be 1 to {MOST_WALKS} rows of 1 to {MOST_STEPS} bits, "
            f"got shape {rows.shape}"
        )
    after = checks.integer("after", after, 1, rows.shape[1])
    heights = np.pad(np.cumsum(1 - 2 * rows, axis=1), ((0, 0), (1, 0)))
    return Picture.of(lambda picture: _walks(picture, heights, after))


def _walks(picture: Picture, heights: Counts, after: int) -> None:
    steps, low, high = heights.shape[1] - 1, int(heights.min()) - 1, int(heights.max()) + 1
    axes = _axes(picture, Scale(0, steps), Scale(low, high))
    for height in _round_numbers(low, high, HEIGHT / 24):
        axes.y_tick(picture, height, str(height).replace("-", "−"))
    _numbers_below(picture, axes, 0, steps, "↑ height, after this many steps →")
    (left, top), (right, foot) = axes.at(after, 0), axes.at(steps, low)
    picture.rect(left, top, right - left, foot - top, "wrong", tint=0.12)
    picture.path([axes.at(0, 0), axes.at(steps, 0)], "ink")

    returns = heights[:, after:].min(axis=1) <= 0
    for at in np.argsort(returns, kind="stable"):
        nudge = 0.5 * (at / len(heights) - 0.5) if len(heights) > 2 else 0  # or they would coincide
        points = [axes.at(step, height + nudge) for step, height in enumerate(heights[at])]
        picture.path(points, "wrong" if returns[at] else "faint", width=2 if returns[at] else 1)
        if returns[at]:
            picture.circle(*points[after + int(np.argmax(heights[at, after:] <= 0))], 4, "wrong")
    picture.caption(
        f"At or below 0 after {count(after, 'step')} or more: {returns.sum()} of "
        f"{count(len(heights), 'walk')}. A dot marks the first such place on each."
    )


def draw_binomial(tries: int, p: float, at_least: int) -> Picture:
    """The chance of each count among that many independent tries, with a tail marked."""
    tries, p = checks.integer("tries", tries, 1, MOST_TRIES), checks.probability("p", p)
    at_least = checks.integer("at_least", at_least, 1, tries)
    return Picture.of(lambda picture: _binomial(picture, tries, p, at_least))


def _binomial(picture: Picture, tries: int, p: float, at_least: int) -> None:
    masses = binomial.masses(tries, p)
    seen = np.flatnonzero(masses > 10**-DECADES).tolist()
    low, high = min(seen[0], at_least - 1), max(seen[-1], at_least)
    axes = _axes(picture, Scale(low - 0.5, high + 0.5), Scale(10**-DECADES, 1, log=True))
    for decade in range(DECADES + 1):
        axes.y_tick(picture, 10**-decade, f"10{raised(-decade)}" if decade else "1")
    _numbers_below(picture, axes, low, high, f"↑ chance of exactly this many, out of {tries:,} →")
    for number in seen:
        (left, top), (right, foot) = axes.at(number - 0.4, masses[number]), axes.at(number + 0.4, 0)
        colour: Colour = "wrong" if number >= at_least else "faint"
        picture.rect(left, top, right - left, foot - top, colour)
    picture.path([axes.at(at_least - 0.5, 0), axes.at(at_least - 0.5, 1)], "ink", dashed=True)
    picture.caption(
        f"The mean is {tries * p:.4g}. The bars beyond the dashed line, from {at_least:,} on, "
        f"add up to {masses[at_least:].sum():.2g}."
    )


def _axes(picture: Picture, x: Scale, y: Scale) -> Axes:
    left = picture.room.left + 44
    return Axes(left, 12, min(picture.room.right - 24 - left, 620), HEIGHT, x, y)


def _numbers_below(picture: Picture, axes: Axes, low: int, high: int, meaning: str) -> None:
    for number in _round_numbers(low, high, axes.width / 44):
        axes.x_tick(picture, number, str(number))
    picture.height = axes.top + axes.height + 26
    picture.paragraph(meaning, "muted")


def _round_numbers(low: int, high: int, most: float) -> range:
    """The multiples of the least round step that cuts the span into at most that many parts."""
    steps = (digit * unit for unit in (1, 10, 100, 1000, 10_000) for digit in (1, 2, 5))
    step = next(step for step in steps if high - low <= most * step)
    return range(math.ceil(low / step) * step, high + 1, step)
