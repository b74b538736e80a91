"""The workbench's map: values across, noise upwards. A tint gives the case, a mark the outcome."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import partial
from itertools import groupby, pairwise

import numpy as np

from rgc_lib.debugging.decoded import NEAR
from rgc_lib.debugging.outcome_map import OutcomeMap
from rgc_lib.views.kit.lettering import LINE, fitting, text_width
from rgc_lib.views.kit.page import Mark, legend
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture, laid_out
from rgc_lib.views.kit.wording import brief, literal

LEVELS = 70  # the width of the column that names them
ROW, THIN_ROW, FINGER = 14, 7, 24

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


@laid_out
def draw_map(picture: Picture, grid: OutcomeMap, focus: int) -> None:
    """Where cells would be too narrow to hit, a few columns are left out.

    If that would be most of them, a close-up round the column `focus` takes the clicks.
    """
    room, columns = picture.room, range(len(grid.values))
    failed = int(np.isin(grid.outcomes, ["far", "refused", "fault"]).sum())
    picture.description = (
        f"A map of {grid.cases.size:,} runs, value against p. {failed:,} of them failed."
    )
    most = int((room.span - LEVELS) // room.least_target) if room.live else len(columns)
    picture.height = LINE + 2
    if 2 * most >= len(columns):
        kept = np.linspace(0, len(columns) - 1, min(most, len(columns))).round().astype(int)
        _Cells(picture, grid, kept.tolist()).in_full(named=True)
    else:
        count = int((room.span - LEVELS) // FINGER)
        low = max(0, min(focus - count // 2, len(columns) - count))
        _Cells(picture, grid, columns).in_brief(low, low + count)
        _Cells(picture, grid, columns[low : low + count]).in_full(named=False)
    _legend(picture)
    if grid.fault:
        stopped = " The map stopped there." if (grid.outcomes == "untried").any() else ""
        picture.paragraph(
            f"A cross marks a run in which a step failed. {literal(grid.fault)}{stopped}"
        )


class _Cells:
    """Some columns of a map, across the picture at its foot."""

    def __init__(self, picture: Picture, grid: OutcomeMap, columns: Sequence[int]) -> None:
        self.picture, self.grid, self.columns = picture, grid, columns
        self.left, self.right = picture.room.left + LEVELS, picture.room.right
        self.top, self.width = picture.height, (self.right - self.left) / len(columns)

    def in_full(self, *, named: bool) -> None:
        """With `named`, the blocks are named over it."""
        picture, grid = self.picture, self.grid
        height = FINGER if picture.room.touch else ROW
        bottom = self._cells(height)
        for row, p in enumerate(grid.levels):
            y = bottom - height * (row + 1)
            picture.text(self.left - 4, y + height / 2, f"p = {p:g}", "muted", anchor="end")
            for at, column in enumerate(self.columns):
                case, outcome = grid.cases[row, column] or "no", grid.outcomes[row, column]
                place = f"j = {brief(grid.values[column], 11)}, p = {p:g}"
                key, area = row * len(grid.values) + column, (self._x(at), y, self.width, height)
                picture.target(f"cell:{key}", f"{place}: {case} case, {OUTCOMES[outcome]}", *area)
        self._blocks(bottom, named)
        for case, low, high in self._runs(0):  # those of the clean words
            if self.width * (high - low) > text_width(case):
                picture.text(self._x((low + high) / 2), bottom + 9, case, "muted", anchor="middle")
        picture.height = bottom + LINE

    def in_brief(self, low: int, high: int) -> None:
        """Too small to click, with a frame round the columns from `low` up to `high`."""
        picture, bottom = self.picture, self._cells(THIN_ROW)
        self._blocks(bottom, named=True)
        height = bottom - self.top
        picture.rect(
            self._x(low), self.top, self.width * (high - low), height, line="ink", stroke=2
        )
        for at, words in enumerate([picture.room.hint("to"), "move the", "frame"]):
            picture.text(picture.room.left, self.top + 9 + 16 * at, words, "muted")
        for near, far in ((low, self.left), (high, self.right)):
            picture.path([(self._x(near), bottom), (far, bottom + 14)], "muted", width=0.8)
        frames = math.ceil(len(self.columns) / (high - low))  # enough to reach every column
        for part in np.array_split(self.columns, max(frames, high - low)):
            middle, area = part[len(part) // 2], (self.top, self.width * len(part), height + 14)
            label = f"move the frame to j = {brief(self.grid.values[middle], 11)}"
            picture.target(f"column:{middle}", label, self._x(part[0]), *area)
        picture.height = bottom + 14

    def _cells(self, height: float) -> float:
        """Neighbours of one case share a shape, so that the browser has few. Returns the foot."""
        picture, grid = self.picture, self.grid
        bottom, scale = self.top + height * len(grid.levels), min(1, self.width / 8, height / ROW)
        for row in range(len(grid.levels)):
            for case, low, high in self._runs(row):
                fill, tint = TINTS.get(case, NO_CASE)
                place = self._x(low), bottom - height * (row + 1)
                picture.rect(*place, self.width * (high - low), height - 1, fill, tint=tint)
        for at in range(1, len(self.columns)) if self.width >= 5 else ():
            picture.path([(self._x(at), self.top), (self._x(at), bottom)], "paper", width=1)
        for (row, at), outcome in np.ndenumerate(grid.outcomes[:, self.columns]):
            _mark(outcome, picture, self._x(at + 0.5), bottom - height * (row + 0.5) - 0.5, scale)
        return bottom

    def _blocks(self, bottom: float, named: bool) -> None:
        picture, grid = self.picture, self.grid
        values = [grid.values[column] for column in self.columns]
        for block, (low, high) in enumerate(pairwise(grid.starts), grid.first_block):
            x, end = (self._x(bisect_left(values, value)) for value in (low, high))
            if values[0] <= low <= values[-1]:
                picture.path([(x, self.top - (16 if named else 0)), (x, bottom)], "ink")
            if named:
                span, name = (
                    f"j = {brief(low, 11)} to {brief(high - 1, 11)}",
                    f"block {brief(block)}",
                )
                words = fitting(
                    end - x - 8, f"{name}: {span}", name, f"block {brief(block, 4)}", ""
                )
                picture.text(x + 5, self.top - 10, words)

    def _runs(self, row: int) -> list[tuple[str, int, int]]:
        """Each stretch of one case in a row, with where it begins and ends."""
        runs, low = [], 0
        for case, run in groupby(self.grid.cases[row, self.columns]):
            high = low + len(list(run))
            runs.append((case, low, high))
            low = high
        return runs

    def _x(self, at: float) -> float:
        return self.left + self.width * at


def _mark(outcome: str, picture: Picture, x: float, y: float, scale: float = 1) -> None:
    half = 3 * scale
    if outcome == "near":
        picture.circle(x, y, round(1.6 * max(scale, 0.5), 1), "ink")
    elif outcome == "refused":
        picture.rect(x - half, y - half, 2 * half, 2 * half, "paper", "wrong")
    elif outcome == "fault":
        for way in (-half, half):
            picture.path([(x - half, y - way), (x + half, y + way)], "wrong", width=2)
    elif outcome == "untried":
        picture.path([(x - half, y), (x + half, y)], "muted")
    elif outcome == "far":
        tall = max(5 * scale, 2.5)
        picture.rect(x - half, y - tall, 2 * half, 2 * tall, "wrong", "wrong")


def _swatch(case: str, picture: Picture, x: float, y: float) -> None:
    fill, tint = TINTS[case]
    picture.rect(x - 6.5, y - 6.5, 13, 13, fill, tint=tint)


def _legend(picture: Picture) -> None:
    entries: list[tuple[Mark | None, str]] = []
    if hint := picture.room.hint("a run"):
        entries += [(None, hint.capitalize())]
    entries += [(partial(_swatch, case), f"{case} case") for case in TINTS]
    entries += [(None, "no mark: exact")]
    entries += [(partial(_mark, each), OUTCOMES[each]) for each in ("near", "far", "refused")]
    legend(picture, entries)
