"""The lab of chapter 13: flips before and after unpermuting, and the budgets that they spend."""

from functools import lru_cache, partial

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
from rgc_lib.views.kit.parts import budget_bar, row_name, title
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture

BRUSHES = {
    "10 flips": np.arange(BLOCK) < 10,
    "5 a chunk": np.arange(BLOCK) % 24 < 5,
    "all 72": np.ones(BLOCK, dtype=bool),
}
ACROSS, CELL, TOP, LEFT_GRID, RIGHT_GRID = 40, 10.5, 62, 30, 482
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
            [self.label("brush"), self.brush, self.notice.widget],
            [self.label("leave out"), self.without, self.label("coins"), again],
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


def draw_attack(without: str, pattern: Bits, ours: Attack, plain: tuple[str, BudgetUse]) -> Picture:
    picture, won = Picture(456), ours.outcome == "recovered"
    name = subject = "The oblivious code"
    if without != "nothing":
        name, subject = f"Without {without}", f"Without {without}, it"
    answered = ours.outcome in ("recovered", "miscorrected")
    title(picture, name, ours.outcome if answered else "refused", won)
    picture.text(
        RIGHT, 20, f"{pattern.sum():,} of {ALLOWED:,} flips spent", anchor="end", bold=True
    )
    picture.text(LEFT_GRID, 50, "The flips, as sent. A cell is 72 bits; click to paint")
    picture.text(RIGHT_GRID, 50, "The flips in the payload, unpermuted")
    picture.text(RIGHT_GRID, 330, "▪ holds a chunk with 4 flips or more", size=SMALL)
    flips = _grid(picture, LEFT_GRID, pattern)
    _grid(picture, RIGHT_GRID, ours.unpermuted)
    for block in np.flatnonzero((ours.unpermuted.reshape(-1, 3, 24).sum(axis=2) >= 4).any(axis=1)):
        x, y = _centre(RIGHT_GRID, block)
        picture.rect(x - 1.7, y - 1.7, 3.4, 3.4, "ink")
    _control_blocks(picture, ours)
    for at, flipped in enumerate(flips):
        x, y = _centre(LEFT_GRID, at)
        label = f"block {at} has {count(flipped, 'flip')}"
        picture.target(f"block:{at}", label, x - CELL / 2, y - CELL / 2, CELL, CELL)
    for row in range(len(flips) // ACROSS):
        y = TOP + CELL * row
        picture.path([(LEFT + 4, y + 2), (LEFT + 11, y + 5), (LEFT + 4, y + 8)], None, fill="muted")
        picture.target(f"row:{row}", f"paint row {row}", LEFT, y, 16, CELL)

    sides = {"Control": ours.control, "Payload": ours.payload, "A plain code": plain[1]}
    for row, (label, side) in enumerate(sides.items()):
        row_name(picture, 366 + 34 * row, label)
        budget_bar(picture, 366 + 34 * row, *side)
    picture.caption(
        f"{subject} {REASONS[ours.outcome]}. A plain code of the same rate {REASONS[plain[0]]}."
    )
    return picture


def _grid(picture: Picture, left: float, pattern: Bits) -> list[int]:
    flips: list[int] = pattern.reshape(-1, BLOCK).sum(axis=1).tolist()
    picture.rect(left, TOP, CELL * ACROSS, CELL * -(-len(flips) // ACROSS), line="faint")
    for block in np.flatnonzero(flips):
        (x, y), tint = _centre(left, block), round(0.85 * (flips[block] / BLOCK) ** 0.7, 2)
        picture.rect(x - CELL / 2, y - CELL / 2, CELL - 0.6, CELL - 0.6, "wrong", tint=tint)
    return flips


def _control_blocks(picture: Picture, ours: Attack) -> None:
    for block, survived in zip(ours.places, ours.survived, strict=True):
        _mark(picture, *_centre(LEFT_GRID, block), "survived" if survived else "lost")
    for block in ours.impostors:
        _mark(picture, *_centre(LEFT_GRID, block), "impostor")
    survivors = int(ours.survived.sum())
    legend = {
        "survived": f"control block read: {survivors}",
        "lost": f"lost: {len(ours.places) - survivors}",
        "impostor": f"impostor: {len(ours.impostors)}",
    }
    for x, (kind, words) in zip((36, 216, 316), legend.items(), strict=True):
        _mark(picture, x, 330, kind)
        picture.text(x + 10, 330, words, size=SMALL)


def _mark(picture: Picture, x: float, y: float, kind: str) -> None:
    if kind == "survived":
        picture.circle(x, y, 3.8, "right")
    elif kind == "impostor":
        picture.circle(x, y, 3.4, line="ink")
    else:
        for slope in (-3.5, 3.5):
            picture.path([(x - 3.5, y - slope), (x + 3.5, y + slope)], "ink", width=1.6)


def _centre(left: float, block: int | np.integer) -> tuple[float, float]:
    row, column = divmod(int(block), ACROSS)
    return left + CELL * (column + 0.5), TOP + CELL * (row + 0.5)
