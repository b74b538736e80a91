"""Chapter 7's lab: measured tails, fast enough to redraw as p is dragged."""

import math

from rgc_lib.experiments.simulation import Simulation
from rgc_lib.views.palette import Colour
from rgc_lib.views.parts import title
from rgc_lib.views.svg import LEFT, RIGHT, SMALL, Picture

X, TOP, DECADE, DECADES, LAST = 96, 52, 44, 6, 20
PITCH = (RIGHT - 200 - X) / LAST
BOTTOM = TOP + DECADE * DECADES


def draw_tails(headline: str, p: float, results: dict[str, Simulation]) -> Picture:
    picture = Picture(BOTTOM + 44)
    title(picture, headline)
    _axes(picture)
    slope = [(t, 2 * (4 * p * (1 - p)) ** ((t + 1) / 2)) for t in range(LAST + 1)]
    if p < 0.5:
        picture.path(
            [_at(t, share) for t, share in slope if share >= 10**-DECADES], "muted", dashed=True
        )
    for at, (name, result) in enumerate(results.items()):
        colour: Colour = "right" if at else "ink"
        _curve(picture, result, colour, square=bool(at))
        _mark(picture, RIGHT - 170, TOP + 22 * at, colour, square=bool(at))
        picture.text(RIGHT - 158, TOP + 22 * at, f"{name}, {result.trials:,} trials", size=SMALL)
    picture.path([(RIGHT - 178, TOP + 54), (RIGHT - 162, TOP + 54)], "muted", dashed=True)
    picture.text(RIGHT - 158, TOP + 54, "bound on step 5 alone", size=SMALL)
    picture.path([(RIGHT - 170, TOP + 69), (RIGHT - 170, TOP + 83)], "ink")
    picture.text(RIGHT - 158, TOP + 76, "95% interval", size=SMALL)
    _ceiling(picture, RIGHT - 170, TOP + 94, "ink")
    picture.text(RIGHT - 158, TOP + 98, "none seen: at most this", size=SMALL)
    floors = (f"{name} {result._share(result._beyond(LAST))}" for name, result in results.items())
    steps = ", ".join(
        f"{step} {times:,}" for step, times in results["paper"].wrong_steps.most_common()
    )
    picture.caption(
        f"The floor, at t = {LAST}: {'; '.join(floors)}. "
        f"The paper's first wrong steps: {steps or 'none'}."
    )
    return picture


def _at(t: float, share: float) -> tuple[float, float]:
    return X + PITCH * t, TOP - DECADE * max(-DECADES, min(0, math.log10(max(share, 1e-99))))


def _axes(picture: Picture) -> None:
    for decade in range(DECADES + 1):
        y = TOP + DECADE * decade
        picture.path([(X - 6, y), (X + PITCH * LAST + 6, y)], width=0.6)
        picture.text(X - 12, y, f"{10**-decade:.{decade}f}", "muted", SMALL, "end")
    for t in range(0, LAST + 1, 2):
        picture.text(X + PITCH * t, BOTTOM + 13, t, "muted", SMALL, "middle")
    picture.text(LEFT, BOTTOM + 32, "↑ share refused, or off by more than t →", "muted", SMALL)


def _curve(picture: Picture, result: Simulation, colour: Colour, square: bool) -> None:
    shares = [(t, result.tail(t)) for t in range(LAST + 1)]
    picture.path([_at(t, share) for t, share in shares if share], colour)
    for t, share in shares:
        low, high = (_at(t, end) for end in result.tail_interval(t))
        if share:
            picture.path([low, high], colour)
            _mark(picture, *_at(t, share), colour, square)
        else:
            _ceiling(picture, *high, colour)


def _mark(picture: Picture, x: float, y: float, colour: Colour, square: bool) -> None:
    if square:
        picture.rect(x - 3, y - 3, 6, 6, colour)
    else:
        picture.circle(x, y, 3, colour)


def _ceiling(picture: Picture, x: float, y: float, colour: Colour) -> None:
    picture.path([(x - 5, y), (x + 5, y), (x, y + 8), (x - 5, y)], colour)
