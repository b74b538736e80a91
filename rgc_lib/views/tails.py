"""The tail of an error distribution, on logarithmic axes."""

import io
from collections.abc import Callable, Iterable, Mapping
from itertools import cycle

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from rgc_lib import checks
from rgc_lib.views.palette import GREYS

INK, MUTED = GREYS["ink"][0], GREYS["muted"][0]
STYLES = [(INK, "-", "o"), (MUTED, "--", "s"), (MUTED, "-", "^"), (MUTED, "-.", "D")]


class Plot(Figure):
    """A Figure that shows itself in a notebook without pyplot, on white in every theme."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        png = io.BytesIO()
        self.savefig(png, format="png", dpi=130, facecolor="white", metadata={"Software": None})
        return png.getvalue(), {"width": 720}


def plot_tails(
    errors: Mapping[str, Iterable[float]], bound: Callable[[int], float] | None = None
) -> Figure:
    """For each named list of errors |j − ĵ|, the share above t. Count a refusal as math.inf.

    A curve ends where no error is left above t. `bound(t)` is drawn as a dotted line.
    """
    if not isinstance(errors, Mapping):
        raise TypeError(f"errors must be a dict from names to lists, got {checks.describe(errors)}")
    samples = {name: _as_floats(sample) for name, sample in errors.items()}
    if not samples or not all(len(sample) and (sample >= 0).all() for sample in samples.values()):
        raise ValueError("errors must hold lists that are not empty, of numbers at least 0")
    largest = max(sample[np.isfinite(sample)].max(initial=4) for sample in samples.values())
    wide = largest > 30
    ts = np.unique([0, *np.geomspace(1, largest, 32).round()]) if wide else np.arange(largest + 1)

    figure = Plot(figsize=(7.5, 3.4), layout="constrained")
    axes = figure.subplots()
    for sample, (colour, line, marker) in zip(samples.values(), cycle(STYLES)):
        shares = np.array([np.mean(sample > t) for t in ts])
        seen = shares > 0
        axes.plot(ts[seen], shares[seen], color=colour, ls=line, marker=marker, ms=4)
    if bound is not None:
        axes.plot(ts, [min(1, bound(int(t))) for t in ts], color=INK, ls=":")
    if wide:
        axes.set_xscale("symlog", linthresh=1, linscale=0.3)
    else:
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.set(yscale="log", xlabel="t", ylabel="share off by more than t")
    axes.set_xlim(left=-0.2)
    axes.set_ylim(0.5 / max(map(len, samples.values())), 1.3)
    axes.grid(color=GREYS["faint"][0], linewidth=0.5)
    axes.spines[["top", "right"]].set_visible(False)
    names = [str(name).replace("$", r"\$") for name in samples] + ["bound"] * (bound is not None)
    figure.legend(axes.lines, names, loc="outside right upper", frameon=False)
    return figure


def _as_floats(errors: Iterable[float]) -> np.ndarray:
    """An error of hundreds of digits fits no float. It is above every t that we plot."""
    return np.array([np.inf if error > 10**15 else error for error in errors], dtype=float)
