"""The workbench's map: values across, noise upwards. A tint gives the case, a mark the outcome."""

from bisect import bisect_left
from itertools import groupby, pairwise

import numpy as np

from rgc_lib.debugging.decoded import NEAR
from rgc_lib.debugging.outcome_map import OutcomeMap
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.paragraph import wrapped, write
from rgc_lib.views.kit.svg import LEFT, LINE, RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import brief, literal

X, TOP, ROW = 76, 22, 14

# At the start of a block the word is still the old one, and at its end nearly the new one.
TINTS: dict[str, tuple[Colour, float]] = {
    "start": ("old", 0.42),
    "middle": ("faint", 0.5),
    "end": ("new", 0.32),
}
NO_CASE: tuple[Colour, float] = "faint", 0.2  # a reader's decoder may find no ℓ̂
OUTCOMES = {
    "exact": "exact",
    "near": f"off by under {NEAR}",
    "far": "further off",
    "refused": "refused",
    "fault": "your step failed",
    "untried": "not tried",
}


def draw_map(grid: OutcomeMap) -> Picture:
    rows, columns = grid.cases.shape
    width, bottom = (RIGHT - X) / columns, TOP + ROW * rows
    failed = int(np.isin(grid.outcomes, ["far", "refused", "fault"]).sum())
    summary = f"A map of {rows * columns:,} runs, value against p. {failed:,} of them failed."
    picture = Picture(bottom + 46, summary)
    for row, p in enumerate(grid.levels):
        y = bottom - ROW * (row + 1)
        picture.text(X - 8, y + ROW / 2, f"p = {p:g}", "muted", 10.5, "end")
        for column, value in enumerate(grid.values):
            x, case, outcome = (
                X + width * column,
                grid.cases[row, column],
                grid.outcomes[row, column],
            )
            _cell(picture, x, y, width, case, outcome)
            label = f"j = {brief(value, 11)}, p = {p:g}: {case or 'no'} case, {OUTCOMES[outcome]}"
            picture.target(f"cell:{row * columns + column}", label, x, y, width, ROW)
    _name_columns(picture, grid, width, bottom)
    _legend(picture, bottom + 32)
    if grid.fault:
        stopped = " The map stopped there." if (grid.outcomes == "untried").any() else ""
        lines = wrapped(
            f"A cross marks a run in which a step failed. {literal(grid.fault)}{stopped}"
        )
        write(picture, picture.height + 10, lines)
        picture.height += 6 + LINE * len(lines)
    return picture


def _cell(picture: Picture, x: float, y: float, width: float, case: str, outcome: str) -> None:
    fill, tint = TINTS.get(case, NO_CASE)
    picture.rect(x, y, width - 1, ROW - 1, fill, tint=tint)
    _mark(picture, x + (width - 1) / 2, y + (ROW - 1) / 2, outcome)


def _mark(picture: Picture, x: float, y: float, outcome: str) -> None:
    if outcome == "near":
        picture.circle(x, y, 1.6, "ink")
    elif outcome == "refused":
        picture.rect(x - 3, y - 3, 6, 6, "paper", "wrong")
    elif outcome == "fault":
        for way in (-4, 4):
            picture.path([(x - 4, y - way), (x + 4, y + way)], "wrong", width=2)
    elif outcome == "untried":
        picture.path([(x - 3, y), (x + 3, y)], "muted")
    elif outcome == "far":
        picture.rect(x - 3, y - 5, 6, 10, "wrong", "wrong")


def _name_columns(picture: Picture, grid: OutcomeMap, width: float, bottom: float) -> None:
    """The blocks above the map, and the cases of the clean words below it."""
    for at, (low, high) in enumerate(pairwise(grid.starts)):
        x = X + width * bisect_left(grid.values, low)
        words = (
            f"block {brief(grid.first_block + at)}: j = {brief(low, 11)} to {brief(high - 1, 11)}"
        )
        picture.path([(x - 0.5, 4), (x - 0.5, bottom)], "ink")
        picture.text(x + 6, 11, words, size=SMALL)
    x = X
    for case, run in groupby(grid.cases[0]):
        span = width * len(list(run))
        if span > 7 * len(case):
            picture.text(x + span / 2, bottom + 9, case, "muted", SMALL, "middle")
        x += span


def _legend(picture: Picture, y: float) -> None:
    picture.text(LEFT, y, "Click a run", size=SMALL, bold=True)
    for x, case in zip((120, 216, 324), TINTS, strict=True):
        _cell(picture, x, y - ROW / 2, 14, case, "exact")
        picture.text(x + 18, y, f"{case} case", "muted", SMALL)
    picture.text(456, y, "no mark: exact", "muted", SMALL)
    for x, outcome in zip((570, 704, 806), ("near", "far", "refused"), strict=True):
        _mark(picture, x, y, outcome)
        picture.text(x + 10, y, OUTCOMES[outcome], "muted", SMALL)
