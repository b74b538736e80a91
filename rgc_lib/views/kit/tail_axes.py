"""Measured tails on a logarithmic scale, as SVG: fast enough to redraw as p is dragged."""

from collections.abc import Sequence

from rgc_lib.simulation.result import Simulation
from rgc_lib.views.kit.axes import Axes, Point, Scale, mark
from rgc_lib.views.kit.chart import Marker
from rgc_lib.views.kit.lettering import text_width
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import raised

MEANING = "↑ share refused, or off by more than t →"
UNSEEN = "none seen: at most this"


class TailAxes:
    """The values `ts` stand evenly spaced along the bottom."""

    def __init__(
        self, left: float, top: float, width: float, height: float, decades: int, ts: Sequence[int]
    ) -> None:
        self.decades, self.ts = decades, ts
        scales = Scale(0, len(ts) - 1), Scale(10**-decades, 1, log=True)
        self.axes = Axes(left, top, width, height, *scales)

    def at(self, t: int, share: float) -> Point:
        return self.axes.at(self.ts.index(t), share)

    def grid(self, picture: Picture, every: int, *, shares: bool = True) -> None:
        """The shares are named on the left, as powers of ten if decimals have no room."""
        decimals = self.axes.left - 10 - text_width(f"{0:.{self.decades}f}") >= picture.room.left
        for decade in range(self.decades + 1):
            share = 10**-decade
            words = f"{share:.{decade}f}" if decimals or not decade else f"10{raised(-decade)}"
            self.axes.y_tick(picture, share, words if shares else "")
        pitch = every * self.axes.width / (len(self.ts) - 1)
        for t in self.ts[::every]:
            words = f"{t // 1000}k" if t >= 1000 and pitch < 32 else str(t)
            self.axes.x_tick(picture, self.ts.index(t), words)

    def curve(self, picture: Picture, result: Simulation, colour: Colour, marker: Marker) -> None:
        """Each share with its interval, or an upper bound where no error was seen."""
        shares = [(t, result.tail(t)) for t in self.ts]
        picture.path([self.at(t, share) for t, share in shares if share], colour)
        for t, share in shares:
            low, high = (self.at(t, end) for end in result.tail_interval(t))
            if share:
                picture.path([low, high], colour)
                mark(picture, *self.at(t, share), colour, marker)
            else:
                ceiling(picture, *high, colour)


def ceiling(picture: Picture, x: float, y: float, colour: Colour) -> None:
    picture.path([(x - 5, y), (x + 5, y), (x, y + 8), (x - 5, y)], colour)
