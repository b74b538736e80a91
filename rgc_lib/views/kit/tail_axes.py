"""Measured tails on a logarithmic scale, as SVG: fast enough to redraw as p is dragged."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from rgc_lib.simulation.result import Simulation
from rgc_lib.views.kit.lettering import text_width
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import raised

MEANING = "↑ share refused, or off by more than t →"
UNSEEN = "none seen: at most this"


@dataclass(frozen=True)
class TailAxes:
    """The values `ts` stand evenly spaced along the bottom."""

    left: float
    top: float
    width: float
    height: float
    decades: int
    ts: Sequence[int]

    def at(self, t: int, share: float) -> tuple[float, float]:
        down = -max(-self.decades, min(0, math.log10(max(share, 1e-99)))) / self.decades
        along = self.ts.index(t) / (len(self.ts) - 1)
        return self.left + self.width * along, self.top + self.height * down

    def grid(self, picture: Picture, every: int, *, shares: bool = True) -> None:
        """The shares are named on the left, as powers of ten if decimals have no room."""
        decimals = self.left - 10 - text_width(f"{0:.{self.decades}f}") >= picture.room.left
        for decade in range(self.decades + 1):
            y = self.top + self.height * decade / self.decades
            picture.path([(self.left - 6, y), (self.left + self.width + 6, y)], width=0.6)
            words = (
                f"{10**-decade:.{decade}f}" if decimals or not decade else f"10⁻{raised(decade)}"
            )
            if shares:
                picture.text(self.left - 10, y, words, "muted", anchor="end")
        pitch = every * self.width / (len(self.ts) - 1)
        for t in self.ts[::every]:
            words = f"{t // 1000}k" if t >= 1000 and pitch < 32 else str(t)
            picture.text(self.at(t, 1)[0], y + 16, words, "muted", anchor="middle")

    def curve(self, picture: Picture, result: Simulation, colour: Colour, square: bool) -> None:
        """Each share with its interval, or an upper bound where no error was seen."""
        shares = [(t, result.tail(t)) for t in self.ts]
        picture.path([self.at(t, share) for t, share in shares if share], colour)
        for t, share in shares:
            low, high = (self.at(t, end) for end in result.tail_interval(t))
            if share:
                picture.path([low, high], colour)
                mark(picture, *self.at(t, share), colour, square)
            else:
                ceiling(picture, *high, colour)


def mark(picture: Picture, x: float, y: float, colour: Colour, square: bool) -> None:
    if square:
        picture.rect(x - 5, y - 5, 10, 10, line=colour)  # hollow, since the two may coincide
    else:
        picture.circle(x, y, 3, colour)


def ceiling(picture: Picture, x: float, y: float, colour: Colour) -> None:
    picture.path([(x - 5, y), (x + 5, y), (x, y + 8), (x - 5, y)], colour)
