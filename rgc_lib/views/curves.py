"""Chapters 12 and 13: a plot of any numbers that a chapter has worked out."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.views.kit.chart import Axis, Chart, Curve, Style
from rgc_lib.views.kit.plotting import plotted

if TYPE_CHECKING:
    from rgc_lib.views.kit.plot import Plot

STYLES = [
    Style("ink"),
    Style("ink", "dashed"),
    Style("muted", "dotted"),
    Style("muted", "dash-dot"),
]


def plot_curves(
    xs: ArrayLike, curves: Mapping[str, ArrayLike], *, x: str, y: str, log: bool = False
) -> "Plot":
    """Up to four named lists of heights over `xs`, on axes that are labelled `x` and `y`.

    With `log`, the heights are on a logarithmic scale, and one that is not positive leaves a gap.
    """
    if not isinstance(curves, Mapping) or not 1 <= len(curves) <= len(STYLES):
        wanted = f"a dict of 1 to {len(STYLES)} lists"
        raise ValueError(f"curves must be {wanted}, got {checks.describe(curves)}")
    across, lines = _numbers("xs", xs), []
    for (name, heights), style in zip(curves.items(), STYLES, strict=False):
        ys = _numbers(f"curves[{name!r}]", heights)
        if len(ys) != len(across):
            raise ValueError(f"curves[{name!r}] must have length {len(across)}, got {len(ys)}")
        shown = [np.nan if log and height <= 0 else height for height in ys]
        lines.append(Curve(str(name), across, shown, style))
    if not any((np.isfinite(line.xs) & np.isfinite(line.ys)).any() for line in lines):
        raise ValueError("curves must have a point that these axes can show, got none")
    return plotted(Chart(Axis(str(x)), Axis(str(y), log=log, numbers="g"), lines))


def _numbers(name: str, values: ArrayLike) -> list[float]:
    array = checks.as_array(name, values)
    if array.ndim != 1 or array.dtype.kind not in "iuf":
        raise ValueError(f"{name} must be one row of numbers, got {checks.describe(values)}")
    return [float(value) for value in array]
