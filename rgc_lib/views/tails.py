"""The tail of an error distribution, on logarithmic axes."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np

from rgc_lib import checks
from rgc_lib.simulation.result import Simulation
from rgc_lib.views.kit.chart import Axis, Chart, Curve, Style, Unseen
from rgc_lib.views.kit.plotting import plotted

if TYPE_CHECKING:
    from rgc_lib.views.kit.plot import Plot

STYLES = [
    Style("ink", "solid", "circle"),
    Style("muted", "dashed", "square"),
    Style("muted", "solid", "cross"),
    Style("muted", "dash-dot", "diamond"),
]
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

    curves = [
        _curve(str(name), ts.tolist(), sample, style)
        for name, sample, style in zip(errors, samples, cycle(STYLES))
    ]
    if bound is not None:
        bounds = [min(bound(int(t)), 1) for t in ts]  # in this order, NaN stays NaN
        curves.append(Curve("bound", ts.tolist(), bounds, Style("ink", "dotted")))
    least = min(max(each.tail(ts[-1]), 1 / each.trials) for each in samples)
    # Plain numbers, since Matplotlib's exponents would be too small to read.
    x = Axis("t", low=None if wide else -0.2, log=wide, whole=True, numbers="g")
    y = Axis("share off by more than t", least / 3, 1.3, log=True, numbers="g")
    return plotted(Chart(x, y, curves))


def _curve(name: str, ts: list[int], sample: Simulation, style: Style) -> Curve:
    seen, unseen = [t for t in ts if sample.tail(t)], None
    if rest := ts[len(seen) :]:  # from just before the first, so that a single one has some width
        unseen = Unseen(rest[0] - 0.5, rest[-1], sample.tail_interval(rest[-1])[1])
    band = [sample.tail_interval(t) for t in seen]
    return Curve(name, seen, [sample.tail(t) for t in seen], style, band, unseen)


def _largest(sample: Simulation) -> float:
    return float(max([4, *(error for error in sample.errors if error <= FURTHEST)]))


def _tally(errors: Iterable[Any]) -> Simulation:
    if not isinstance(errors, Mapping):  # which is a tally already
        errors = checks.sequence("each of errors", errors, "numbers")
    counts = Counter(errors)
    if not counts or not all(error >= 0 for error in counts):
        raise ValueError("errors must hold lists that are not empty, of numbers at least 0")
    return Simulation(seed=0, trials=counts.total(), errors=counts)
