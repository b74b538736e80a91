"""The tail of an error distribution, on logarithmic axes."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np

from rgc_lib import checks
from rgc_lib.simulation.result import Simulation
from rgc_lib.views.kit.palette import GREYS

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

    from rgc_lib.views.kit.plot import Plot

INK, MUTED, FAINT = (GREYS[name][0] for name in ("ink", "muted", "faint"))
STYLES = [(INK, "-", "o"), (MUTED, "--", "s"), (MUTED, "-", "x"), (MUTED, "-.", "D")]
UNSEEN: dict[str, Any] = {"facecolor": "none", "edgecolor": FAINT, "hatch": "///", "linewidth": 0}
FURTHEST = 10**15  # an error of hundreds of digits fits no float


def plot_tails(
    errors: Mapping[str, Iterable[float] | Simulation],
    bound: Callable[[int], float] | None = None,
    *,
    up_to: int | None = None,
) -> "Plot":
    """For each named result of simulate, or list of errors `|j − ĵ|`, the share above t.

    In a list, count a decoding failure as math.inf. Each curve has its 95% interval as a band.
    Where no error is left above t the curve ends, and the band goes on, hatched, from 0 up to what
    could have gone unseen. `bound(t)` is drawn as a dotted line. t runs as far as `up_to`, or else
    the largest error. Beyond 30 its axis is logarithmic, and so starts at 1.
    """
    from matplotlib.patches import Patch
    from matplotlib.ticker import MaxNLocator, StrMethodFormatter

    from rgc_lib.views.kit.plot import Plot

    if not isinstance(errors, Mapping):
        raise TypeError(f"errors must be a dict from names to lists, got {checks.describe(errors)}")
    samples = [each if isinstance(each, Simulation) else _tally(each) for each in errors.values()]
    if not samples:
        raise ValueError("errors must hold lists that are not empty, of numbers at least 0")
    largest = (
        max(map(_largest, samples))
        if up_to is None
        else checks.integer("up_to", up_to, 1, FURTHEST)
    )
    wide = largest > 30
    ts = np.unique(np.geomspace(1, largest, 32).round()) if wide else np.arange(largest + 1)

    figure, axes = Plot.with_axes()
    names = [str(name).replace("$", r"\$") for name in errors]
    lines: list[Artist] = [
        _curve(axes, ts, sample, *style) for sample, style in zip(samples, cycle(STYLES))
    ]
    if bound is not None:
        lines += axes.plot(ts, [min(1, bound(int(t))) for t in ts], color=INK, ls=":")
        names += ["bound"]
    if not all(each.tail(ts[-1]) for each in samples):
        lines += [Patch(**UNSEEN)]
        names += ["none seen:\nsomewhere in here"]
    if wide:
        axes.set_xscale("log")
    else:
        axes.set_xlim(left=-0.2)
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(yscale="log", xlabel="t", ylabel="share off by more than t")
    for axis in (axes.xaxis, axes.yaxis):  # an exponent would be too small to read
        axis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.set_ylim(min(max(each.tail(ts[-1]), 1 / each.trials) for each in samples) / 3, 1.3)
    if axes.get_ylim()[0] < 0.01:  # enough is labelled, and minor ticks double the time to draw
        axes.minorticks_off()
    figure.name_lines(lines, names)
    return figure


def _curve(
    axes: "Axes", ts: np.ndarray, sample: Simulation, colour: str, line: str, marker: str
) -> "Line2D":
    shares = np.array([sample.tail(t) for t in ts])
    (low, high), seen = np.array([sample.tail_interval(t) for t in ts]).T, shares > 0
    axes.fill_between(ts[seen], low[seen], high[seen], color=colour, alpha=0.15, lw=0)
    if not seen.all():  # from just before the first such t, so that a single one has some width
        unseen = ts[~seen]
        axes.fill_between([unseen[0] - 0.5, unseen[-1]], 0, high[-1], **UNSEEN)
    return axes.plot(ts[seen], shares[seen], color=colour, ls=line, marker=marker, ms=4)[0]


def _largest(sample: Simulation) -> float:
    return float(max([4, *(error for error in sample.errors if error <= FURTHEST)]))


def _tally(errors: Iterable[Any]) -> Simulation:
    if not isinstance(errors, Mapping):  # which is a tally already
        errors = checks.sequence("each of errors", errors, "numbers")
    counts = Counter(errors)
    if not counts or not all(error >= 0 for error in counts):
        raise ValueError("errors must hold lists that are not empty, of numbers at least 0")
    return Simulation(seed=0, trials=counts.total(), errors=counts)
