"""Chapters 8 and 12: rate against length, and distance against rate."""

from collections.abc import Callable, Iterable, Mapping
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np

from rgc_lib import checks
from rgc_lib.channels import capacity
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.views.kit.chart import Axis, Chart, Curve, Level, Style
from rgc_lib.views.kit.plotting import plotted

if TYPE_CHECKING:
    from rgc_lib.views.kit.plot import Plot


def plot_rates(codes: Iterable[IntegerCode], p: float) -> "Plot":
    """The rate of each code against its length, with the capacity at p, a half and a quarter."""
    limit, chosen = capacity(checks.probability("p", p)), list(codes)
    if not chosen:
        raise ValueError("codes must hold at least one code, got none")
    for at, code in enumerate(chosen):
        checks.instance(f"codes[{at}]", code, IntegerCode)
    lengths, rates = zip(*sorted((code.length, code.rate) for code in chosen), strict=True)
    ceilings = [
        Level("¼: four copies,\nwith no noise", 0.25, Style("muted", "dashed")),
        Level("½: two copies,\nwith no noise", 0.5, Style("muted", "long")),
        Level(f"capacity at p = {p:g}", limit, Style("muted")),
    ]
    x, y = Axis("length d, in bits", log=True, whole=True, numbers=",.0f"), Axis("rate", 0, 1.08)
    return plotted(Chart(x, y, [Curve(None, lengths, rates, Style(marker="circle"))], ceilings))


def plot_tradeoffs(curves: Mapping[str, Callable[[float], float]]) -> "Plot":
    """Named functions from a rate to a relative distance, which is shown up to one half."""
    if not isinstance(curves, Mapping) or not curves or not all(map(callable, curves.values())):
        raise TypeError(f"curves must be a dict of named functions, got {checks.describe(curves)}")
    rates = (np.linspace(0, 1, 121) ** 2).tolist()
    styles = [Style("muted", "dotted"), Style("muted"), Style("ink"), Style("ink", "dashed")]
    lines = [
        Curve(str(name), rates, [curve(rate) for rate in rates], style)
        for (name, curve), style in zip(curves.items(), cycle(styles))
    ]
    return plotted(Chart(Axis("rate R", 0, 1), Axis("relative distance δ", 0, 0.52), lines))
