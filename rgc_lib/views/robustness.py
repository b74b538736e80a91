"""Chapter 7's lab: measured tails."""

from rgc_lib.simulation.result import Simulation
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture
from rgc_lib.views.kit.tail_axes import TailAxes, ceiling, mark

TOP, BOTTOM, DECADES, LAST = 52, 316, 6, 20
AXES = TailAxes(96, TOP, RIGHT - 296, BOTTOM - TOP, DECADES, range(LAST + 1))


def draw_tails(headline: str, p: float, results: dict[str, Simulation]) -> Picture:
    picture = Picture(BOTTOM + 44)
    title(picture, headline)
    AXES.grid(picture, every=2)
    picture.text(LEFT, BOTTOM + 32, "↑ share refused, or off by more than t →", "muted", SMALL)
    slope = [(t, 2 * (4 * p * (1 - p)) ** ((t + 1) / 2)) for t in range(LAST + 1)]
    if p < 0.5:
        picture.path(
            [AXES.at(t, share) for t, share in slope if share >= 10**-DECADES], "muted", dashed=True
        )
    for at, (name, result) in enumerate(results.items()):
        colour: Colour = "right" if at else "ink"
        AXES.curve(picture, result, colour, square=bool(at))
        mark(picture, RIGHT - 170, TOP + 22 * at, colour, square=bool(at))
        picture.text(RIGHT - 158, TOP + 22 * at, f"{name}, {result.trials:,} trials", size=SMALL)
    picture.path([(RIGHT - 178, TOP + 54), (RIGHT - 162, TOP + 54)], "muted", dashed=True)
    picture.text(RIGHT - 158, TOP + 54, "bound on step 5 alone", size=SMALL)
    picture.path([(RIGHT - 170, TOP + 69), (RIGHT - 170, TOP + 83)], "ink")
    picture.text(RIGHT - 158, TOP + 76, "95% interval", size=SMALL)
    ceiling(picture, RIGHT - 170, TOP + 94, "ink")
    picture.text(RIGHT - 158, TOP + 98, "none seen: at most this", size=SMALL)
    floors = (
        f"{name} {result.share_in_words(result.count_beyond(LAST))}"
        for name, result in results.items()
    )
    steps = ", ".join(
        f"{step} {times:,}" for step, times in results["paper"].wrong_steps.most_common()
    )
    picture.caption(
        f"The floor, at t = {LAST}: {'; '.join(floors)}. "
        f"The paper's first wrong steps: {steps or 'none'}."
    )
    return picture
