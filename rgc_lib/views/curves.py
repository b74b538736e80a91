"""Any named curves on one pair of axes."""

from collections.abc import Mapping
from itertools import cycle
from numbers import Real
from typing import TypeGuard

from rgc_lib import checks
from rgc_lib.views.kit.chart import Axis, Chart, Curve, Style
from rgc_lib.views.kit.drawn_plot import as_picture
from rgc_lib.views.kit.svg import Picture

STYLES = [
    Style("ink", "solid", "circle"),
    Style("ink", "dashed", "square"),
    Style("muted", "dotted", "cross"),
    Style("muted", "dash-dot", "diamond"),
]
LARGEST = 1e300  # so that the span of an axis is a float too
MOST_MARKED = 32  # points of one curve


def draw_curves(
    curves: Mapping[str, Mapping[float, float]], x: str, y: str, *, log: str = ""
) -> Picture:
    """Named curves, each a dict from x to y, on axes called `x` and `y`.

    `log` names the axes that are logarithmic: "x", "y" or "xy". A curve of 3 to 32 points has a
    mark on each, and so a curve of two points serves as a plain line. NaN leaves a gap.
    """
    checks.instance("curves", curves, Mapping)
    checks.instance("x", x, str)
    checks.instance("y", y, str)
    checks.choice("log", log, ["", "x", "y", "xy"])
    if not curves:
        raise ValueError("curves must hold at least one curve, got none")
    lines = []
    for (name, points), style in zip(curves.items(), cycle(STYLES)):
        xs, ys = _coordinates(f"curves[{name!r}]", points, log)
        marker = style.marker if len(xs) <= MOST_MARKED and len(xs) != 2 else None
        lines.append(Curve(str(name), xs, ys, style._replace(marker=marker)))
    whole = all(each.is_integer() for line in lines for each in line.xs)
    chart = Chart(Axis(x, log="x" in log, whole=whole), Axis(y, log="y" in log), lines)
    return Picture.stacked([as_picture(chart)])  # a plain picture, which stands in for no figure


def _is_real(number: object) -> TypeGuard[float]:
    return isinstance(number, Real)


def _coordinates(name: str, points: object, log: str) -> tuple[list[float], list[float]]:
    if not isinstance(points, Mapping):
        raise TypeError(f"{name} must be a dict from x to y, got {checks.describe(points)}")
    if not points:
        raise ValueError(f"{name} must hold at least one point, got none")
    for axis, numbers in (("x", points.keys()), ("y", points.values())):
        for number in numbers:
            if not _is_real(number):
                raise TypeError(f"{name} must hold numbers, got {checks.describe(number)}")
            if abs(number) > LARGEST:
                raise ValueError(f"{name} must hold numbers of size at most 1e300, or NaN")
            if axis in log and number <= 0:
                raise ValueError(
                    f"{name} has {axis} = {number}, which no logarithmic axis can show"
                )
    xs = sorted(points)
    return [float(each) for each in xs], [float(points[each]) for each in xs]
