"""A lab of chapter 1: a code walked on its bit table and on its cube."""

from itertools import pairwise

import numpy as np

from rgc_lib.bits import Bits, bits_to_symbols, spelled, symbols_to_bits
from rgc_lib.english import listed
from rgc_lib.gray.binary import BinaryCode
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.labs.kit.own_code import robust_code
from rgc_lib.views.bit_table import LABELS, ROW, table_rows
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.page import title
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import Picture, laid_out

CUBE_HEIGHT, TABLE_HEIGHT = 216, 50 + 5 * ROW  # for either length of word
TALLY = 44  # the width of the column that counts changes


class GrayWalk(Lab):
    """Walk the reflected code, or plain binary, on a bit table and on a cube.

    The reflected words are the first bits of `code.reflect(i)`, which may be a reader's step.
    """

    def __init__(self, *, code: RobustGrayCode | None = None) -> None:
        self.robust = robust_code(code)
        super().__init__()
        self.index = NumberField(self, "i", 4, 0, 7)
        self.code = self.switch(["reflected", "plain binary"])
        self.width = self.switch(["3 bits", "4 bits"], lambda: self.index.limit(2**self.bits - 1))
        self.width.disabled = self.robust.base.dimension < 4
        self.clicks["word"] = self.index.set
        switches = [self.group("code", self.code), self.group("length", self.width)]
        self.show(self.index.widgets, switches)

    @property
    def bits(self) -> int:
        return 4 if self.width.index else 3

    def draw(self) -> Picture:
        indices = range(2**self.bits)
        steps = OwnSteps(self.robust)
        if self.code.index:
            words = BinaryCode(self.bits).encode_many(indices)
        else:
            words = np.array([steps.run("reflect", i)[: self.bits] for i in indices])
        return draw_walk(self.room, words, self.index.value, steps)


@laid_out
def draw_walk(picture: Picture, words: Bits, i: int, steps: OwnSteps) -> None:
    """A 3- or 4-bit code walked as far as word i, on its table and on its cube."""
    room = picture.room
    title(picture, f"Word {i} is {spelled(words[i])}")
    top = picture.height
    if room.span >= 580:
        width = min(380, max(236, 0.37 * room.span))
        _table(picture, top + 8, room.right - width - 20, words, i)
        _cube(picture, room.right - width, top - 12, width, words, i)
        picture.height += CUBE_HEIGHT - 10
    else:
        width = min(380, room.span)
        _table(picture, top, room.right, words, i)
        _cube(picture, (room.width - width) / 2, top + TABLE_HEIGHT, width, words, i)
        picture.height += TABLE_HEIGHT + CUBE_HEIGHT
    steps.caption(picture, _step_sentence(words, i), 0.7)


def _table(picture: Picture, top: float, right: float, words: Bits, i: int) -> None:
    room, bits, y = picture.room, words.shape[1], top + 26
    strip = Strip([len(words)], room.left + LABELS - 8, right - TALLY, 60)
    table_rows(picture, strip, y, words, i)
    height = ROW * bits + 26
    picture.rect(strip.edges[i] - 1, y - 10, strip.pitch + 2, height, line="ink", radius=4)
    if strip.pitch >= room.least_target:  # the slider does the same
        for at, x in enumerate(strip.edges):
            picture.target(f"word:{at}", f"word {at}", x, y - 10, strip.pitch, height)
    changes = words[1 : i + 1] != words[:i]
    picture.text(strip.right + TALLY, y - 17, "changes", "muted", anchor="end")
    picture.text(strip.right + TALLY, y, "so far", "muted", anchor="end")
    for z in range(bits):
        picture.text(strip.right + 26, y + ROW * (z + 1), changes[:, z].sum(), anchor="middle")
    y += ROW * (bits + 1) + 4
    picture.text(room.left, y, "z_{i}", "muted")
    for at, changed in enumerate(changes, start=1):
        flipped = changed.argmax() if changed.sum() == 1 else "–"
        picture.text(strip.centre(at), y, flipped, "new", anchor="middle")


def _step_sentence(words: Bits, i: int) -> str:
    if i == 0:
        corner = spelled(words[0]) if words[0].any() else "where every bit is 0"
        return f"The walk starts at the corner {corner}."
    changed = np.flatnonzero(words[i] != words[i - 1]).tolist()
    if not changed:
        return f"Step {i} changes none of these bits, so the walk stands still."
    if len(changed) == 1:
        return f"Step {i} changes bit {changed[0]} alone, so it runs along one edge."
    return f"Step {i} changes bits {listed(changed)} at once. No edge does that: it is a jump."


def _cube(picture: Picture, left: float, top: float, width: float, words: Bits, i: int) -> None:
    """Each bit is a direction. A fourth bit leads to a second cube."""
    bits = words.shape[1]
    directions = np.array([(0.68, 0), (0, -132), (0.32, -60)])
    reach, half = min(width - 44, 210), 4.2 * bits + 4  # of the corners, and of one's label
    if bits == 4:
        directions = np.array([(0.28, 0), (0, -120), (0.14, -50), (0.58, -22)])
        reach = width - 44
    labels = symbols_to_bits(np.arange(2**bits), bits)
    origin = left + (width - reach) / 2, top + CUBE_HEIGHT - 12
    corners = origin + labels @ directions * (reach, 1)
    for corner in range(2**bits):
        for z in np.flatnonzero(labels[corner]):
            picture.path([corners[corner], corners[corner ^ 1 << z]])
    route = bits_to_symbols(words[: i + 1]).tolist()
    for step, (a, b) in enumerate(pairwise(route), start=1):
        last, jump = step == i, (a ^ b).bit_count() > 1
        picture.path(
            corners[[a, b]], "new" if last else "plain", width=4.4 if last else 2.4, dashed=jump
        )
    for corner, (x, y) in enumerate(corners):
        here, seen = corner == route[-1], corner in route
        frame = (x - half, y - 9, 2 * half, 18)
        picture.rect(*frame, "new" if here else "paper", "plain" if seen else "faint", radius=9)
        picture.text(x, y, spelled(labels[corner]), "paper" if here else "ink", anchor="middle")
