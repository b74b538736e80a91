"""Chapter 0: one number through several codes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.debugging.decoded import NEAR
from rgc_lib.english import count
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import LEFT, SMALL, Picture
from rgc_lib.views.kit.wording import is_near, miss

SHOWN = 75  # a longer word is drawn around the position that equals its value
COLUMNS: list[tuple[str, Colour]] = [
    ("exact", "right"),
    (f"off 1–{NEAR - 1}", "right"),
    (f"off {NEAR}+", "wrong"),
    ("refused", "wrong"),
]


@dataclass(frozen=True)
class Results:
    """One code's results. `received` is the first sending, and None is a refusal."""

    name: str
    sent: Bits
    received: Bits
    estimates: Sequence[int | None]
    step_bits: int  # how many bits tell the value from its neighbour


def draw_comparison(value: int, neighbour: int, p: float, codes: Sequence[Results]) -> Picture:
    picture = Picture(62 + 66 * len(codes))
    title(picture, f"Encoding {value} with p = {p:g}")
    trials = len(codes[0].estimates)
    picture.text(182, 50, "one sending: filled is 1, hollow is 0, ▲ is a flip", "muted", SMALL)
    picture.text(776, 30, f"{trials} sendings", "ink", SMALL, "middle", bold=True)
    for at, (heading, _) in enumerate(COLUMNS):
        picture.text(680 + 64 * at, 50, heading, "muted", SMALL, "middle")
    results = []
    for row, code in enumerate(codes):
        y = 78 + 66 * row
        picture.text(LEFT, y - 2, code.name, bold=True)
        picture.text(LEFT, y + 15, count(len(code.sent), "bit"), "muted", SMALL)
        step = f"{neighbour} is {count(code.step_bits, 'bit')} away"
        picture.text(LEFT, y + 30, step, "muted" if code.step_bits == 1 else "ink", SMALL)
        _one_sending(picture, y, value, code)
        tally = np.bincount([_column(value, each) for each in code.estimates], minlength=4)
        for at, (_, colour) in enumerate(COLUMNS):
            height = 30 * tally[at] / trials
            picture.rect(656 + 64 * at, y + 20 - height, 48, height, colour)
            picture.path([(656 + 64 * at, y + 20), (704 + 64 * at, y + 20)])
            picture.text(680 + 64 * at, y + 31, tally[at], "ink", SMALL, "middle")
        results.append(f"{code.name.lower()} {tally[:2].sum()}")
    picture.caption(f"Within {NEAR - 1} of the truth, out of {trials}: {', '.join(results)}.", 1)
    return picture


def _column(value: int, estimate: int | None) -> int:
    return 3 if estimate is None else (estimate != value) + (not is_near(value, estimate))


def _one_sending(picture: Picture, y: float, value: int, code: Results) -> None:
    start = max(0, min(value - SHOWN // 2, len(code.sent) - SHOWN))
    shown = slice(start, start + SHOWN)
    strip = Strip([len(code.sent[shown])], 182, 632, widest=6)
    strip.received(picture, y, code.received[shown], code.sent[shown], 16, clickable=False)
    estimate = code.estimates[0]
    good = is_near(value, estimate)
    outcome = miss(value, estimate) if estimate is None else f"{estimate}, {miss(value, estimate)}"
    picture.text(182, y + 31, f"{'✓' if good else '✗'} {outcome}", "right" if good else "wrong")
    flips = count(int((code.received != code.sent).sum()), "flip")
    if len(code.sent) > SHOWN:
        flips = f"bits {start}–{start + SHOWN - 1} shown; {flips} in all"
    picture.text(632, y + 31, flips, "muted", SMALL, "end")
