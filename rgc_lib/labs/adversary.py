"""The lab of chapter 13: flips before and after unpermuting, and the budgets that they spend."""

from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.english import count
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.oblivious.adversary import (
    ALLOWED,
    PATTERNS,
    Attack,
    BudgetUse,
    attack,
    attack_plain,
)
from rgc_lib.oblivious.construction import BLOCK
from rgc_lib.oblivious.weakened import WITHOUT
from rgc_lib.views.kit.budget_bar import budget_row
from rgc_lib.views.kit.lettering import fitting, text_width
from rgc_lib.views.kit.page import Rows, content_start, flow, title
from rgc_lib.views.kit.svg import Picture, laid_out

BRUSHES = {
    "10 flips": np.arange(BLOCK) < 10,
    "5 a chunk": np.arange(BLOCK) % 24 < 5,
    "all 72": np.ones(BLOCK, dtype=bool),
}
ACROSS, DOWN = 40, 24  # blocks
CLOSE_ACROSS, CLOSE_DOWN = 10, 4  # blocks in the close-up
REASONS = {
    "recovered": "recovered the message",
    "miscorrected": "gave a wrong message",
    "control": "could not recover its seeds, and refused",
    "outer": "had too many broken chunks, and refused",
    "tag": "found a message that failed its tag, and refused",
}


class Adversary(Lab):
    """Pick or paint the flips, and send them against the oblivious code and a plain one."""

    def __init__(self) -> None:
        super().__init__()
        self.seed = 0
        self.notice = Notice(flex="1 1 0")
        self.load("5 a chunk")
        self.brush, self.without = self.switch(list(BRUSHES)), self.switch(list(WITHOUT))
        self.clicks["block"] = lambda at: self.paint(slice(at, at + 1))
        self.clicks["row"] = lambda at: self.paint(slice(ACROSS * at, ACROSS * (at + 1)))
        again = self.button("Encode again", self.next_seed)
        self.show(
            [self.label("pattern"), *(self.button(n, partial(self.load, n)) for n in PATTERNS)],
            [self.group("brush", self.brush), self.notice.widget],
            [self.group("leave out", self.without), self.group("coins", again)],
        )

    def load(self, name: str) -> None:
        self.pattern = PATTERNS[name]().reshape(-1, BLOCK)
        self.notice.say()

    def paint(self, blocks: slice) -> None:
        """Wipe the blocks if they have any flips, and otherwise paint them."""
        painted = self.pattern.copy()
        painted[blocks] = 0 if painted[blocks].any() else BRUSHES[self.brush.value]
        if painted.sum() > ALLOWED:
            self.notice.complain(f"That makes {painted.sum():,} flips. Wipe some first.")
        else:
            self.pattern = painted
            self.notice.say()

    def next_seed(self) -> None:
        self.seed += 1

    def draw(self) -> Picture:
        without, pattern = self.without.value, self.pattern.tobytes()
        return draw_attack(
            self.room,
            without,
            self.pattern,
            _attack_ours(without, pattern, self.seed),
            _attack_plain_code(pattern),
        )


@lru_cache
def _attack_ours(without: str, pattern: bytes, seed: int) -> Attack:
    return attack(WITHOUT[without], np.frombuffer(pattern, dtype=np.uint8), seed)


@lru_cache
def _attack_plain_code(pattern: bytes) -> tuple[str, BudgetUse]:
    return attack_plain(np.frombuffer(pattern, dtype=np.uint8))


class Grid(NamedTuple):
    """Where some of the rows and columns of blocks are drawn."""

    left: float
    top: float
    cell: float
    rows: range = range(DOWN)
    columns: range = range(ACROSS)

    def blocks(self) -> list[int]:
        return [ACROSS * row + column for row in self.rows for column in self.columns]

    def corner(self, block: int) -> tuple[float, float]:
        row, column = divmod(block, ACROSS)
        across, down = column - self.columns.start, row - self.rows.start
        return self.left + self.cell * across, self.top + self.cell * down

    def centre(self, block: int) -> tuple[float, float]:
        x, y = self.corner(block)
        return x + self.cell / 2, y + self.cell / 2


@laid_out
def draw_attack(
    picture: Picture, without: str, pattern: Bits, ours: Attack, plain: tuple[str, BudgetUse]
) -> None:
    room, won = picture.room, ours.outcome == "recovered"
    name = subject = "The oblivious code"
    if without != "nothing":
        name, subject = f"Without {without}", f"Without {without}, it"
    verdict = ours.outcome if ours.outcome in ("recovered", "miscorrected") else "refused"
    spent = f"{pattern.sum():,} of {ALLOWED:,} flips spent"
    title(picture, name, verdict, won, aside=spent if room.span >= 580 else "")
    if room.span < 580:
        picture.paragraph(spent, bold=True)
    beside = room.hall or room.span >= 2 * 8 * ACROSS + 34
    cell = (room.span - 34) / 2 / ACROSS if beside else min(14, (room.span - 18) / ACROSS)
    cell, top = min(cell, 7) if room.hall else cell, picture.height
    _as_sent(picture, cell, pattern, ours)
    foot = picture.height
    picture.height = top if beside else foot + 8
    _unpermuted(picture, room.right - cell * ACROSS if beside else room.left + 18, cell, ours)
    picture.height = max(foot, picture.height) + (0 if room.hall else 6)
    rows = Rows(picture, content_start(room, names=110))
    sides = {"Control": ours.control, "Payload": ours.payload, "A plain code": plain[1]}
    for label, side in sides.items():
        budget_row(rows, side, label, 23 if room.hall else 28)
    picture.caption(
        f"{subject} {REASONS[ours.outcome]}. A plain code of the same rate {REASONS[plain[0]]}.",
        1.3,
        in_hall="",
    )


def _as_sent(picture: Picture, cell: float, pattern: Bits, ours: Attack) -> None:
    room, flips = picture.room, _flips(pattern)
    grid = Grid(room.left + 18, picture.height + 20, cell)
    direct, width = cell >= room.least_target, cell * ACROSS + 18
    heading = "The flips, as sent. A cell is 72 bits"
    hint = room.hint("to paint") if direct else ""
    wordings = [f"{heading}; {hint}", f"The flips, as sent; {hint}"] if hint else [heading]
    picture.text(room.left, picture.height + 9, fitting(width, *wordings))
    marks = dict.fromkeys(ours.places.tolist(), "lost")
    marks |= dict.fromkeys(ours.places[ours.survived].tolist(), "survived")
    signs = [*marks.items(), *((block, "impostor") for block in ours.impostors.tolist())]
    _shade(picture, grid, flips, signs)
    picture.height = grid.top + cell * DOWN + 2
    _legend(picture, width, ours)
    if room.live and direct:
        _targets(picture, grid, flips)
    elif room.live:
        close = _close_up(picture, grid)
        _shade(picture, close, flips, signs)
        _targets(picture, close, flips)


def _close_up(picture: Picture, grid: Grid) -> Grid:
    """Cells that are too small to hit only move a frame, whose blocks are drawn again below."""
    room = picture.room
    size = grid.cell * CLOSE_ACROSS, grid.cell * CLOSE_DOWN
    for row in range(0, DOWN, CLOSE_DOWN):
        for block in range(ACROSS * row, ACROSS * (row + 1), CLOSE_ACROSS):
            label = f"move the frame to block {block}"
            picture.target(f"pan:{block}", label, *grid.corner(block), *size)
    row, column = divmod(room.look or 0, ACROSS)
    picture.rect(*grid.corner(room.look or 0), *size, line="ink", stroke=2)
    picture.paragraph(f"Above, {room.hint('to move the frame')}.", "muted")
    picture.paragraph(f"Below, {room.hint('to paint')}.", "muted")
    cell = min(32, (grid.cell * ACROSS + 18) / (CLOSE_ACROSS + 1))
    rows, columns = range(row, row + CLOSE_DOWN), range(column, column + CLOSE_ACROSS)
    close = Grid(room.left + cell, picture.height + 4, cell, rows, columns)
    picture.height = close.top + cell * CLOSE_DOWN + 4
    for block in close.blocks():
        picture.rect(*close.corner(block), cell, cell, line="faint", stroke=0.6)
    return close


def _unpermuted(picture: Picture, left: float, cell: float, ours: Attack) -> None:
    grid, flips = Grid(left, picture.height + 20, cell), _flips(ours.unpermuted)
    picture.text(left, picture.height + 9, "The flips in the payload, unpermuted")
    _shade(picture, grid._replace(rows=range(-(-len(flips) // ACROSS))), flips, [])
    side = cell / 3
    for block in np.flatnonzero((ours.unpermuted.reshape(-1, 3, 24).sum(axis=2) >= 4).any(axis=1)):
        x, y = grid.centre(int(block))
        picture.rect(x - side / 2, y - side / 2, side, side, "ink")
    picture.height = grid.top + cell * DOWN + 3
    picture.paragraph("▪ holds a chunk with 4 flips or more", "muted", left=left)


def _flips(pattern: Bits) -> list[int]:
    """In each block."""
    return list(pattern.reshape(-1, BLOCK).sum(axis=1).tolist())


def _shade(picture: Picture, grid: Grid, flips: list[int], signs: list[tuple[int, str]]) -> None:
    cell, blocks = grid.cell, set(grid.blocks())
    picture.rect(grid.left, grid.top, cell * len(grid.columns), cell * len(grid.rows), line="faint")
    for block, flipped in enumerate(flips):
        if flipped and block in blocks:
            tint = round(0.85 * (flipped / BLOCK) ** 0.7, 2)
            picture.rect(*grid.corner(block), cell - 0.6, cell - 0.6, "wrong", tint=tint)
    for block, kind in signs:
        if block in blocks:
            _mark(picture, *grid.centre(block), kind, round(min(6, cell / 3), 1))


def _targets(picture: Picture, grid: Grid, flips: list[int]) -> None:
    left, cell = picture.room.left, grid.cell
    for block in grid.blocks():
        label = f"block {block} has {count(flips[block], 'flip')}"
        picture.target(f"block:{block}", label, *grid.corner(block), cell, cell)
    for at, row in enumerate(grid.rows):
        x, y, half = (left + grid.left) / 2, grid.top + cell * (at + 0.5), min(6, 0.3 * cell)
        picture.path(
            [(x - half, y - half), (x + half, y), (x - half, y + half)], None, fill="muted"
        )
        picture.target(f"row:{row}", f"paint row {row}", left, y - cell / 2, grid.left - left, cell)


def _legend(picture: Picture, width: float, ours: Attack) -> None:
    def draw(kind: str, words: str, x: float, y: float) -> None:
        _mark(picture, x + 5, y, kind, 3.6)
        picture.text(x + 14, y, words, "muted")

    survivors = int(ours.survived.sum())
    read = fitting(width - 228, "control block read", "control read", "read")
    entries = [  # each with room for its largest number
        ("survived", read, survivors, "00"),
        ("lost", "lost", len(ours.places) - survivors, "00"),
        ("impostor", "impostor", len(ours.impostors), "000"),
    ]
    items = [
        (14 + text_width(f"{words}: {most}"), partial(draw, kind, f"{words}: {number}"))
        for kind, words, number, most in entries
    ]
    flow(picture, items, 20, gap=8)


def _mark(picture: Picture, x: float, y: float, kind: str, radius: float) -> None:
    if kind == "survived":
        picture.circle(x, y, radius, "right")
    elif kind == "impostor":
        picture.circle(x, y, radius, line="ink")
    else:
        for slope in (-radius, radius):
            picture.path([(x - radius, y - slope), (x + radius, y + slope)], "ink", width=1.6)
