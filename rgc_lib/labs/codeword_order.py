"""A lab of chapter 2: the row that leads from one codeword to the next."""

import numpy as np

from rgc_lib.bits import Bits, Counts
from rgc_lib.english import count, listed
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.labs.kit.own_code import (
    Zoom,
    go_to_block,
    opening_value,
    robust_code,
)
from rgc_lib.steps.ordering import flip_index
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.strip import START, Strip, highlight
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import brief, chunk_symbol

MOST_ROWS = 8  # of the generator matrix, in view at once


class CodewordOrder(Lab):
    """Step through the codewords in order, and see the row that each step adds.

    It opens on the step across the block of `value`.
    """

    def __init__(self, *, code: RobustGrayCode | None = None, value: int | None = None) -> None:
        self.code = robust_code(code)
        opening = opening_value(self.code, value)
        super().__init__()
        block, _ = self.code.without_steps().locate(opening)
        self.index = NumberField(self, "i", block + 1, 1, self.code.last_index)
        self.zoom = Zoom(self, self.code)
        self.show(self.index.widgets, *self.zoom.rows)
        if value is not None:
            self.act(lambda: go_to_block(self.code, opening, self.index, first=1))

    def draw(self) -> Picture:
        return draw_ordering(self.code, self.index.value, self.zoom.lens.chunks)


def draw_ordering(code: RobustGrayCode, i: int, chunks: Counts) -> Picture:
    """The generator matrix, and the one row of it that leads from c_(i−1) to c_i."""
    steps, base, z = OwnSteps(code), code.base, flip_index(i)
    before, after = (steps.run("reflect", at) for at in (i - 1, i))
    old, new = (steps.run("codeword", at) for at in (i - 1, i))
    first = max(0, min(z - MOST_ROWS // 2, base.dimension - MOST_ROWS))
    shown = np.arange(first, min(first + MOST_ROWS, base.dimension))
    rows = base.encode_many(shown[:, None] == np.arange(base.dimension))
    added, changed = old ^ new, np.flatnonzero(before != after).tolist()
    adds_row = np.array_equal(added, rows[z - first])

    picture, width = Picture(232 + 22 * len(shown)), code.inner.length
    strip = Strip([width] * len(chunks), first=width * int(chunks[0]))
    title(picture, f"Step {brief(i)} {'adds' if adds_row else 'does not add'} row {z}")
    strip.name_stretch(picture, base.length)
    names = (f"R({i - 1})", f"R({i})") if i < 1000 else ("R(i−1)", "R(i)")
    for column, name in zip((76, 126), names, strict=True):
        picture.text(column, 52, name, "muted", SMALL, "middle")
    heading = "the rows"
    if len(shown) < base.dimension:
        heading = f"{len(shown)} of the {base.dimension:,} rows"
    picture.text(START, 52, f"{heading} of the generator matrix A", "muted", SMALL)
    for at, row in enumerate(shown.tolist()):
        y, changes = 74 + 22 * at, row in changed
        colour: Colour = "new" if changes else "muted"
        if changes:
            picture.rect(LEFT - 4, y - 11, RIGHT - LEFT + 10, 22, "new", "new", tint=0.1, radius=4)
        picture.text(LEFT, y, f"a_{{{row}}}", colour)
        picture.text(76, y, before[row], colour, anchor="middle", bold=changes)
        picture.text(126, y, after[row], colour, anchor="middle", bold=changes)
        strip.bits(picture, y, rows[at], colour, 13)

    lines: list[tuple[str, Bits, Colour]] = [
        (f"c_{{{brief(i - 1)}}}", old, "old"),
        (f"⊕ a_{{{z}}}" if adds_row else "⊕ the change", added, "new"),
        (f"= c_{{{brief(i)}}}", new, "new"),
    ]
    for line, (name, word, colour) in enumerate(lines):
        y = 112 + 22 * len(shown) + 48 * line
        picture.text(START - 16, y, name, size=16, anchor="end")
        strip.bits(picture, y, word, highlight(added, colour))
        for chunk in width * chunks[:, None] + np.arange(width):
            symbol = chunk_symbol(base, word[chunk])
            picture.text(strip.centre(chunk), y - 20, symbol, "muted", anchor="middle")
    steps.caption(picture, _story(i, changed, adds_row, int(added.sum())))
    return picture


def _story(i: int, changed: list[int], adds_row: bool, weight: int) -> str:
    z, bits = flip_index(i), count(weight, "bit")
    messages = f"The messages R({brief(i - 1)}) and R({brief(i)})"
    if changed == [z] and adds_row:
        result = f"the codewords differ by row a_{{{z}}}: in {bits}"
        return f"{messages} differ only in bit {z}, so {result}."
    if len(changed) > 1:
        messages += f" differ in bits {listed(changed, most=5)}"
    else:
        messages += f" differ only in bit {changed[0]}" if changed else " are the same"
    verb = "is" if adds_row else "is not"
    return f"{messages}. The codewords differ in {bits}, and that {verb} row a_{{{z}}}."
