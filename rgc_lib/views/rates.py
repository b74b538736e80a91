"""Chapters 8 and 12: rate against length, and distance against rate."""

from collections.abc import Callable, Iterable, Mapping
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np

from rgc_lib import checks
from rgc_lib.channels import capacity
from rgc_lib.gray.integer_code import IntegerCode

if TYPE_CHECKING:
    from rgc_lib.views.kit.plot import Plot


def plot_rates(codes: Iterable[IntegerCode], p: float) -> "Plot":
    """The rate of each code against its length, with the capacity at p, a half and a quarter."""
    from matplotlib.ticker import StrMethodFormatter

    from rgc_lib.views.kit.plot import INK, MUTED, Plot

    limit, chosen = capacity(checks.probability("p", p)), list(codes)
    if not chosen:
        raise ValueError("codes must hold at least one code, got none")
    for at, code in enumerate(chosen):
        checks.instance(f"codes[{at}]", code, IntegerCode)
    figure, axes = Plot.with_axes()
    axes.plot(*zip(*sorted((c.length, c.rate) for c in chosen), strict=True), "o-", color=INK, ms=4)
    ceilings = [
        (0.25, "¼: four copies,\nwith no noise", "--"),
        (0.5, "½: two copies,\nwith no noise", (0, (8, 3))),
        (limit, f"capacity at p = {p:g}", "-"),
    ]
    lines = [axes.axhline(rate, color=MUTED, ls=dashes, lw=1.2) for rate, _, dashes in ceilings]
    figure.name_lines(lines[::-1], [name for _, name, _ in reversed(ceilings)])
    axes.set(xscale="log", xlabel="length d, in bits", ylabel="rate", ylim=(0, 1.08))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    return figure


def plot_tradeoffs(curves: Mapping[str, Callable[[float], float]]) -> "Plot":
    """Named functions from a rate to a relative distance, which is shown up to one half."""
    from rgc_lib.views.kit.plot import INK, MUTED, Plot

    if not isinstance(curves, Mapping) or not curves or not all(map(callable, curves.values())):
        raise TypeError(f"curves must be a dict of named functions, got {checks.describe(curves)}")
    (figure, axes), rates = Plot.with_axes(), np.linspace(0, 1, 121) ** 2
    styles = cycle([(MUTED, ":"), (MUTED, "-"), (INK, "-"), (INK, "--")])
    lines = [
        axes.plot(rates, [curve(float(rate)) for rate in rates], color=colour, ls=dashes)[0]
        for curve, (colour, dashes) in zip(curves.values(), styles, strict=False)
    ]
    axes.set(xlabel="rate R", ylabel="relative distance δ", xlim=(0, 1), ylim=(0, 0.52))
    names = [str(name).replace("$", r"\$") for name in curves]
    figure.name_lines(lines, names)
    return figure
