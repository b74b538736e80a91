"""Data placed on a picture: what the labs' plots and the kit's own are both drawn with."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from rgc_lib.views.kit.chart import Marker
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture

Point = tuple[float, float]
_FAR = 1e6  # lengths of an axis. Anything further off is drawn towards here
_HATCH = 8  # pixels between its lines


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    log: bool = False

    def along(self, value: float) -> float:
        """0 at the low end and 1 at the high one. A logarithmic scale has 0 far below it."""
        low, high = self.low, self.high
        if self.log:
            if value <= 0:
                return -_FAR
            low, high, value = math.log10(low), math.log10(high), math.log10(value)
        return max(-_FAR, min(_FAR, (value - low) / (high - low)))


@dataclass(frozen=True)
class Axes:
    """A box on a picture, with a scale each way. Nothing is placed outside it."""

    left: float
    top: float
    width: float
    height: float
    x: Scale
    y: Scale

    def at(self, x: float, y: float) -> Point:
        """A point that is outside goes to the edge."""
        return self._placed((self.x.along(x), self.y.along(y)))

    def holds(self, x: float, y: float) -> bool:
        return _finite((x, y)) and _inside((self.x.along(x), self.y.along(y)))

    def lines(self, points: Iterable[Point]) -> Iterator[list[Point]]:
        """The pieces of a curve that are in the box. A point that is not finite leaves a gap."""
        for finite, run in groupby(points, _finite):
            if finite:
                for inside, piece in groupby(self._cut(list(run)), _inside):
                    if inside:
                        yield [self._placed(point) for point in piece]

    def area(self, outline: Sequence[Point]) -> list[Point]:
        """The part of a polygon that is in the box."""
        return [self._placed(point) for point in self._cut([*outline, *outline[:1]])]

    def y_tick(self, picture: Picture, y: float, words: str) -> None:
        """A line of the grid, named on its left unless there are no words."""
        _, level = self.at(self.x.low, y)
        picture.path([(self.left - 6, level), (self.left + self.width + 6, level)], width=0.6)
        if words:
            picture.text(self.left - 10, level, words, "muted", anchor="end")

    def x_tick(self, picture: Picture, x: float, words: str) -> None:
        place, foot = self.at(x, self.y.low)
        picture.text(place, foot + 16, words, "muted", anchor="middle")

    def _cut(self, points: Sequence[Point]) -> list[Point]:
        """As shares of the box, with one more point wherever a step crosses the line of an edge."""
        shares = [(self.x.along(x), self.y.along(y)) for x, y in points]
        cut = shares[:1]
        for (x, y), (next_x, next_y) in pairwise(shares):
            crossings = sorted(
                (edge - start) / (end - start)
                for start, end in ((x, next_x), (y, next_y))
                for edge in (0, 1)
                if min(start, end) < edge < max(start, end)
            )
            cut += [(x + part * (next_x - x), y + part * (next_y - y)) for part in crossings]
            cut.append((next_x, next_y))
        return cut

    def _placed(self, shares: Point) -> Point:
        across, up = (max(0, min(1, share)) for share in shares)
        return self.left + self.width * across, self.top + self.height * (1 - up)


def mark(
    picture: Picture, x: float, y: float, colour: Colour, marker: Marker, size: float = 5
) -> None:
    """All but the circle are hollow, since two may coincide. `size` is half their width."""
    left, right, top, foot = x - size, x + size, y - size, y + size
    if marker == "circle":
        picture.circle(x, y, min(3, size), colour)
    elif marker == "square":
        picture.rect(left, top, 2 * size, 2 * size, line=colour)
    else:
        strokes = {
            "cross": [[(left, top), (right, foot)], [(left, foot), (right, top)]],
            "plus": [[(left, y), (right, y)], [(x, top), (x, foot)]],
            "diamond": [[(left, y), (x, top), (right, y), (x, foot), (left, y)]],
            "triangle": [[(left, foot), (x, top), (right, foot), (left, foot)]],
        }
        for stroke in strokes[marker]:
            picture.path(stroke, colour)


def hatch(picture: Picture, left: float, top: float, right: float, foot: float) -> None:
    """Diagonals under a lid. All lie on one grid, so that boxes which overlap stay light."""
    picture.path([(left, top), (right, top)])
    for diagonal in range(_HATCH * math.ceil((left + top) / _HATCH), int(right + foot), _HATCH):
        ends = max(left, diagonal - foot), min(right, diagonal - top)
        picture.path([(x, diagonal - x) for x in ends], width=1)


def _finite(point: Point) -> bool:
    return all(map(math.isfinite, point))


def _inside(shares: Point) -> bool:
    return all(-1e-6 <= share <= 1 + 1e-6 for share in shares)
