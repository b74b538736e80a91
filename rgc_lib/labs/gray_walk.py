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
from rgc_lib.views.bit_table import ROW, table_rows
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import LEFT, SMALL, Picture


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
        self.show(
            self.index.widgets, [self.label("code"), self.code, self.label("length"), self.width]
        )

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
        return draw_walk(words, self.index.value, steps)


def draw_walk(words: Bits, i: int, steps: OwnSteps) -> Picture:
    """A 3- or 4-bit code walked as far as word i, on its table and on its cube."""
    picture, bits = Picture(290), words.shape[1]
    title(picture, f"Word {i} is {spelled(words[i])}")
    strip, top = Strip([len(words)], 64, 490, 40), 82
    table_rows(picture, strip, top, words, i)
    picture.rect(
        strip.edges[i] - 1, top - 12, strip.pitch + 2, ROW * bits + 28, line="ink", radius=4
    )
    for at, x in enumerate(strip.edges):
        picture.target(f"word:{at}", f"word {at}", x, top - 12, strip.pitch, ROW * bits + 28)
    changes = words[1 : i + 1] != words[:i]
    picture.text(strip.right + 34, top - 14, "changes", "muted", SMALL, "middle")
    picture.text(strip.right + 34, top, "so far", "muted", SMALL, "middle")
    for z in range(bits):
        picture.text(strip.right + 34, top + ROW * (z + 1), changes[:, z].sum(), anchor="middle")
    y = top + ROW * (bits + 1) + 8
    picture.text(LEFT, y, "z_{i}", "muted")
    for at, changed in enumerate(changes, start=1):
        flipped = changed.argmax() if changed.sum() == 1 else "–"
        picture.text(strip.centre(at), y, flipped, "new", anchor="middle")
    _cube(picture, words, i)
    steps.caption(picture, _step_sentence(words, i))
    return picture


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


def _cube(picture: Picture, words: Bits, i: int) -> None:
    """Each bit is a direction. A fourth bit leads to a second cube."""
    bits = words.shape[1]
    directions = [(150, 0), (0, -150), (72, -66)]
    if bits == 4:
        directions = [(80, 0), (0, -120), (40, -50), (174, -22)]
    labels = symbols_to_bits(np.arange(2**bits), bits)
    corners = (630 if bits == 3 else 590, 256) + labels @ np.array(directions)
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
        frame = (x - 4 * bits - 3, y - 9, 8 * bits + 6, 18)
        picture.rect(*frame, "new" if here else "paper", "plain" if seen else "faint", radius=9)
        picture.text(x, y, spelled(labels[corner]), "paper" if here else "ink", SMALL, "middle")
