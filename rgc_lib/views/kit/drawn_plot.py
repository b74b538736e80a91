"""A chart as a Picture, for a Python that has no Matplotlib."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NoReturn, get_args

import numpy as np

from rgc_lib.views.kit.axes import Axes, hatch, mark
from rgc_lib.views.kit.chart import (
    FIGURE_SIZE,
    UNSEEN,
    Chart,
    Curve,
    Dashes,
    Level,
    Marker,
    Style,
    described,
)
from rgc_lib.views.kit.lettering import LINE, text_width, wrapped
from rgc_lib.views.kit.page import Mark
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.ticks import scale_for, ticks
from rgc_lib.views.kit.wording import literal

Entry = tuple[Mark, str]  # of the key
_DASHES: dict[Dashes, tuple[float, ...]] = {
    "solid": (),
    "dashed": (6, 3),
    "dotted": (1.6, 2.6),
    "dash-dot": (9, 3, 1.6, 3),
    "long": (13, 5),
}
_SIGN, _GAP = 32, 8  # the width of a line in the key, and the space after it
_KEY_BESIDE, _BESIDE = 180, 560  # the widest key beside the axes, and the least room for it
_LONGEST_NAME = 200  # letters
_MARKS = 8  # on a curve that has them only to be told apart


class DrawnPlot(Picture):
    """It stands where a Matplotlib figure would, and says so when it is used as one."""

    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(
            f"this plot has no {name!r}: this Python has no Matplotlib, so the plot is a picture "
            'and not a figure. Write it to a file with .save("plot.svg"), or run the notebook '
            "where Matplotlib is installed"
        )

    def __repr__(self) -> str:
        """What a notebook prints for the figure, so that its text is the same everywhere."""
        return f"<Plot size {FIGURE_SIZE[0]}x{FIGURE_SIZE[1]} with 1 Axes>"


def as_picture(chart: Chart) -> DrawnPlot:
    curves = [replace(each, xs=_floats(each.xs), ys=_floats(each.ys)) for each in chart.curves]
    return DrawnPlot.of(partial(_draw, chart=replace(chart, curves=curves)))


def _floats(values: Sequence[float]) -> list[float]:
    """Read as Matplotlib reads them, so that None is a gap."""
    return [float(each) for each in np.array(values, dtype=float)]


def _draw(picture: Picture, chart: Chart) -> None:
    room = picture.room
    series: list[Curve | Level] = [*chart.curves, *reversed(chart.levels)]
    styles = _told_apart([each.style for each in series])
    key: list[Entry] = [
        (partial(_sign, style=style), _shortened(each.name))
        for each, style in zip(series, styles, strict=True)
        if each.name is not None
    ]
    if any(curve.unseen for curve in chart.curves):
        key.append((_unseen_sign, literal(UNSEEN)))
    picture.description = described([(chart.x.label, chart.y.label)], [name for _, name in key])

    picture.height = 4
    picture.paragraph(f"↑ {chart.y.label}")
    top, height = picture.height + 14, 240 if room.width >= _BESIDE else 190
    widest = max((_SIGN + _GAP + text_width(name) for _, name in key), default=0)
    column = min(widest + 1, _KEY_BESIDE)
    beside = room.width >= _BESIDE and sum(_height(name, column) for _, name in key) <= height
    axes = _frame(picture, chart, top, height, room.right - column - 8 if beside else room.right)
    _contents(picture, axes, chart, styles)
    if beside:
        _key(picture, key, room.right - column, top - LINE / 2, column, 1)
    else:
        across = max(1, int(room.span // (min(widest, 300) + 16)))
        picture.height = _key(picture, key, room.left, picture.height, room.span / across, across)
    if len({style[1:] for style in styles}) < len(styles):
        picture.paragraph("There are more curves than kinds of line, so some look alike.", "muted")
    picture.height += 4


def _frame(picture: Picture, chart: Chart, top: float, height: float, right: float) -> Axes:
    """The grid, its numbers and the name of x, which leave the rest of the room for the data."""
    xs, ys = list[float](), [level.y for level in chart.levels]
    for curve in chart.curves:
        xs += curve.xs
        ys += [*curve.ys, *(end for ends in curve.band or () for end in ends)]
        if curve.unseen:
            xs += [curve.unseen.left, curve.unseen.right]
            ys.append(curve.unseen.top)
    x, y = scale_for(chart.x, xs), scale_for(chart.y, ys)
    y_ticks = ticks(chart.y, y, height, lambda words: 26)
    left = picture.room.left + 10 + max((text_width(words) for _, words in y_ticks), default=0)
    axes = Axes(left, top, right - 14 - left, height, x, y)
    for value, words in y_ticks:
        axes.y_tick(picture, value, words)
    for value, words in ticks(chart.x, x, axes.width, lambda words: text_width(words) + 14):
        (place, foot), half = axes.at(value, y.low), text_width(words) / 2
        picture.path([(place, top), (place, foot + 5)], width=0.6)
        if half <= place <= picture.room.width - half:
            axes.x_tick(picture, value, words)
    picture.path([axes.at(x.low, y.high), axes.at(x.low, y.low), axes.at(x.high, y.low)], "ink")
    picture.height = top + height + 27
    for line in wrapped(f"{chart.x.label} →", axes.width):
        picture.text(left + axes.width / 2, picture.height + LINE / 2, line, anchor="middle")
        picture.height += LINE
    picture.height += 4
    return axes


def _contents(picture: Picture, axes: Axes, chart: Chart, styles: list[Style]) -> None:
    """Areas first, so that they hide no line."""
    for unseen in dict.fromkeys(curve.unseen for curve in chart.curves if curve.unseen):
        hatch(picture, *axes.at(unseen.left, unseen.top), *axes.at(unseen.right, 0))
    for curve in chart.curves:
        if curve.band:
            lows = [(x, low) for x, (low, _) in zip(curve.xs, curve.band, strict=True)]
            highs = [(x, high) for x, (_, high) in zip(curve.xs, curve.band, strict=True)]
            picture.path(axes.area(lows + highs[::-1]), None, fill=curve.style.colour, tint=0.15)
            if len(lows) == 1:  # a band with no width
                picture.path(axes.area(lows + highs), "faint", width=5)
    ends = axes.x.low, axes.x.high
    levels = [Curve(each.name, ends, [each.y] * 2, each.style) for each in reversed(chart.levels)]
    for curve, style in zip([*chart.curves, *levels], styles, strict=True):
        points = list(zip(curve.xs, curve.ys, strict=True))
        for piece in axes.lines(points):
            _line(picture, piece, style)
        marked = [axes.at(*point) for point in points if axes.holds(*point)]
        if marked and not curve.style.marker:
            marked = marked[:: math.ceil(len(marked) / _MARKS)]
        if style.marker:
            for x, y in marked:
                mark(picture, x, y, style.colour, style.marker, 3.5)


def _told_apart(styles: list[Style]) -> list[Style]:
    """A line that only its shade would tell from an earlier one gets a look that none has."""
    asked, used, distinct = {style[1:] for style in styles}, set(), []
    spare = (look for look in product(_DASHES, get_args(Marker)) if look not in asked)
    for style in styles:
        look = style[1:]
        if look in used:
            look = next(spare, look)
        used.add(look)
        distinct.append(Style(style.colour, *look))
    return distinct


def _key(
    picture: Picture, key: list[Entry], left: float, top: float, column: float, across: int
) -> float:
    """In rows of `across` columns. Returns the y of its foot."""
    for first in range(0, len(key), across):
        row = key[first : first + across]
        for at, (sign, name) in enumerate(row):
            x = left + column * at
            sign(picture, x + _SIGN / 2, top + LINE / 2)
            for down, line in enumerate(_lines(name, column)):
                picture.text(x + _SIGN + _GAP, top + LINE * (down + 0.5), line)
        top += max(_height(name, column) for _, name in row)
    return top


def _lines(name: str, column: float) -> list[str]:
    return wrapped(name, column - _SIGN - _GAP)


def _height(name: str, column: float) -> float:
    return LINE * len(_lines(name, column)) + 3


def _shortened(name: str) -> str:
    return literal(name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…")


def _line(picture: Picture, points: list[tuple[float, float]], style: Style) -> None:
    picture.path(points, style.colour, width=1.7, dashed=_DASHES[style.dashes])


def _sign(picture: Picture, x: float, y: float, style: Style) -> None:
    _line(picture, [(x - _SIGN / 2, y), (x + _SIGN / 2, y)], style)
    if style.marker:
        mark(picture, x, y, style.colour, style.marker, 3.5)


def _unseen_sign(picture: Picture, x: float, y: float) -> None:
    hatch(picture, x - _SIGN / 2, y - 6, x + _SIGN / 2, y + 6)
