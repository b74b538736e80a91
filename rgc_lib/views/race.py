"""Chapter 9: six codes for about the same number of values, each with its measured tail."""

import math
from typing import NamedTuple

from rgc_lib.english import count
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.simulation.result import Simulation
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture
from rgc_lib.views.kit.tail_axes import TailAxes, ceiling

TS, FLOOR = (0, 1, 2, 5, 20, 100, 1000), 20
COLUMN, ROW, TOP = 300, 186, 52


class Runner(NamedTuple):
    code: IntegerCode
    result: Simulation


def draw_race(p: float, runners: dict[str, Runner | None]) -> Picture:
    """None stands for a code that is too long to build."""
    picture, running = Picture(TOP + 2 * ROW), {name: r for name, r in runners.items() if r}
    trials = next(iter(running.values())).result.trials
    title(picture, f"p = {p:g}, {count(trials, 'trial')} each")
    picture.text(RIGHT - 170, 20, "↑ share refused, or off by more than t →", "muted", SMALL, "end")
    ceiling(picture, RIGHT - 146, 16, "ink")
    picture.text(RIGHT, 20, "none seen: at most this", "muted", SMALL, "end")
    for at, (name, runner) in enumerate(runners.items()):
        x, y = LEFT + COLUMN * (at % 3), TOP + ROW * (at // 3)
        picture.text(x, y, name, bold=True)
        if runner is None:
            picture.text(x, y + 18, "a bit for each value: too long to build", "muted", SMALL)
            continue
        code, result = runner
        picture.text(x + 280, y, count(code.length, "bit"), anchor="end", bold=True)
        size = f"{code.size:,}" if code.size < 10**6 else f"2^{math.log2(code.size):.1f}"
        picture.text(x, y + 18, f"{size} values", "muted", SMALL)
        picture.text(x + 280, y + 18, f"rate {code.rate:.3f}", "ink", SMALL, "end")
        axes = TailAxes(x + 56, y + 38, 216, 108, 4, TS)
        axes.grid(picture, every=1)
        axes.curve(picture, result, "ink", square=False)
    lost = (f"{name.lower()} {each.result.count_beyond(FLOOR):,}" for name, each in running.items())
    picture.caption(f"Refused or off by more than {FLOOR}: {', '.join(lost)}.")
    return picture
