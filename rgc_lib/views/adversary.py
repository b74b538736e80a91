"""Chapter 13: a pattern of flips before and after unpermuting, and the budgets that it spends."""

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.english import count
from rgc_lib.oblivious.adversary import ALLOWED, Attack, BudgetUse
from rgc_lib.oblivious.construction import BLOCK
from rgc_lib.views.kit.parts import budget_bar, row_name, title
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture

ACROSS, CELL, TOP, LEFT_GRID, RIGHT_GRID = 40, 10.5, 62, 30, 482
REASONS = {
    "recovered": "recovered the message",
    "miscorrected": "gave a wrong message",
    "control": "could not recover its seeds, and refused",
    "outer": "had too many broken chunks, and refused",
    "tag": "found a message that failed its tag, and refused",
}


def draw_attack(without: str, pattern: Bits, ours: Attack, plain: tuple[str, BudgetUse]) -> Picture:
    picture, won = Picture(456), ours.outcome == "recovered"
    name = "The oblivious code" if without == "nothing" else f"Without {without}"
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
        f"{name}{', it' * (without != 'nothing')} {REASONS[ours.outcome]}. "
        f"A plain code of the same rate {REASONS[plain[0]]}."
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
