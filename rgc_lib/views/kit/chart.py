"""A plot as data, which Matplotlib draws (`plot.py`) or the picture kit does (`drawn_plot.py`)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from rgc_lib.views.kit.palette import Colour

Dashes = Literal["solid", "dashed", "dotted", "dash-dot", "long"]
Marker = Literal["circle", "square", "cross", "diamond", "triangle", "plus"]

FIGURE_SIZE = 750, 340  # as Matplotlib counts it, at 100 dots to an inch
UNSEEN = "none seen:\nsomewhere in here"


@dataclass(frozen=True)
class Axis:
    """An end that is not given is taken from the data."""

    label: str
    low: float | None = None
    high: float | None = None
    log: bool = False
    whole: bool = False  # its ticks are at integers only
    numbers: str = ""  # how a tick is written, as for `format`


class Style(NamedTuple):
    colour: Colour = "ink"  # one of the greys
    dashes: Dashes = "solid"
    marker: Marker | None = None


class Unseen(NamedTuple):
    """Where a curve may go on, though nothing was measured: from 0 up to `top`."""

    left: float
    right: float
    top: float


@dataclass(frozen=True)
class Curve:
    """One that has a name is in the key. A value that is not finite leaves a gap."""

    name: str | None
    xs: Sequence[float]
    ys: Sequence[float]
    style: Style
    band: Sequence[tuple[float, float]] | None = None  # low and high, at each x
    unseen: Unseen | None = None


@dataclass(frozen=True)
class Level:
    """A horizontal line across the plot."""

    name: str
    y: float
    style: Style


@dataclass(frozen=True)
class Chart:
    """The key names the curves in order, and then the levels, which stack from the first up."""

    x: Axis
    y: Axis
    curves: Sequence[Curve]
    levels: Sequence[Level] = ()


def described(axes: Sequence[tuple[str, str]], names: Sequence[str]) -> str:
    """What a screen reader says of plots with these labels on x and y, and these in the key."""
    plots = [f"A plot of {y} against {x}" for x, y in axes]
    return " ".join("; ".join([*plots, *names]).split())
