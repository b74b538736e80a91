"""A lab of chapter 2: the row that leads from one codeword to the next."""

from dataclasses import dataclass

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.english import count, listed
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.own_code import BlockLab
from rgc_lib.steps.ordering import flip_index
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.kit.lettering import LARGE, NORMAL, fitting
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.page import Rows, title
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.strip import Strip, highlight
from rgc_lib.views.kit.svg import Picture, laid_out
from rgc_lib.views.kit.wording import brief, chunk_symbol

MOST_ROWS = 8  # of the generator matrix, in view at once


class CodewordOrder(BlockLab):
    """Step through the codewords in order, and see the row that each step adds.

    It opens on the step across the block of `value`.
    """

    first_index = 1

    def draw(self) -> Picture:
        step = _Step.of(self.code, self.index.value)
        return draw_ordering(self.room, step, self.section())


@dataclass(frozen=True)
class _Step:
    """From c_(i−1) to c_i, as the code's own steps give it."""

    steps: OwnSteps
    i: int
    messages: list[Bits]
    codewords: list[Bits]
    matrix: dict[int, Bits]  # the rows in view, by number

    @classmethod
    def of(cls, code: RobustGrayCode, i: int) -> "_Step":
        steps, base = OwnSteps(code), code.base
        messages = [steps.run("reflect", at) for at in (i - 1, i)]
        codewords = [steps.run("codeword", at) for at in (i - 1, i)]
        first = max(0, min(flip_index(i) - MOST_ROWS // 2, base.dimension - MOST_ROWS))
        shown = np.arange(first, min(first + MOST_ROWS, base.dimension))
        rows = base.encode_many(shown[:, None] == np.arange(base.dimension))
        return cls(steps, i, messages, codewords, dict(enumerate(rows, first)))


@laid_out
def draw_ordering(picture: Picture, step: _Step, section: int) -> None:
    """The generator matrix, and the one row of it that leads from c_(i−1) to c_i."""
    room, code, i, z = picture.room, step.steps.code, step.i, flip_index(step.i)
    (before, after), (old, new) = step.messages, step.codewords
    added, changed = old ^ new, np.flatnonzero(before != after).tolist()
    adds_row = np.array_equal(added, step.matrix[z])
    longest = f"Step {brief(code.last_index)} {'does not add' if code.replaced_steps else 'adds'}"
    headline = f"Step {brief(i)} {'adds' if adds_row else 'does not add'} row {z}"
    title(picture, headline, as_wide_as=f"{longest} row {code.base.dimension}")

    wide, width = room.span >= 500, code.inner.length
    rows = Rows(picture, room.left + (146 if wide else 76))
    chunks = Lens.around(code.layout, section, room).chunks
    strip = Strip([width] * len(chunks), rows.start, rows.end - 3, first=width * int(chunks[0]))
    picture.paragraph(strip.named(code.base.length), "muted")
    _matrix(rows, strip, step, changed, wide)
    digits = 7 if wide else 4
    change = "⊕ the change" if wide else "⊕ change"
    lines: list[tuple[str, Bits, Colour]] = [
        (f"c_{{{brief(i - 1, digits)}}}", old, "old"),
        (f"⊕ a_{{{z}}}" if adds_row else change, added, "new"),
        (f"= c_{{{brief(i, digits)}}}", new, "new"),
    ]
    for name, word, colour in lines:
        y = rows.add(height=22, above=20 if room.hall else 24)
        picture.text(rows.start - 10, y, name, size=LARGE if wide else NORMAL, anchor="end")
        strip.bits(picture, y, word, highlight(added, colour))
        for chunk in width * chunks[:, None] + np.arange(width):
            symbol = chunk_symbol(code.base, word[chunk])
            picture.text(strip.centre(chunk), y - 19, symbol, "muted", anchor="middle")
    picture.height += 4
    step.steps.caption(picture, _story(i, changed, adds_row, int(added.sum())), 1.1, in_hall="")


def _matrix(rows: Rows, strip: Strip, step: _Step, changed: list[int], wide: bool) -> None:
    """Each row of A, after the bit that each message has for it."""
    picture, room, i, dimension = rows.picture, rows.room, step.i, len(step.messages[0])
    columns = [room.left + x for x in ((62, 114) if wide else (46, 62))]
    y, nudge = rows.add(height=22), 22 if wide else 4
    names = (f"R({i - 1})", f"R({i})") if i < 1000 else ("R(i−1)", "R(i)")
    picture.text(columns[0] + nudge, y, names[0], "muted", anchor="end")
    picture.text(columns[1] - nudge + (4 if wide else 0), y, names[1], "muted")
    which, x = "the rows", max(rows.start, room.left + 114)
    if len(step.matrix) < dimension:
        which = f"{len(step.matrix)} of the {dimension:,} rows"
    wordings = f"{which} of the generator matrix A", f"{which} of A", which
    picture.text(x, y, fitting(rows.end - x, *wordings), "muted")
    pitch = min(22, 124 / len(step.matrix)) if room.hall else 22
    for z, row in step.matrix.items():
        y, changes = rows.add(height=pitch), z in changed
        colour: Colour = "new" if changes else "muted"
        if changes:
            band = room.left - 3, y - pitch / 2, room.span + 4, pitch
            picture.rect(*band, "new", "new", tint=0.1, radius=4)
        picture.text(room.left, y - 1, f"a_{{{z}}}", colour)
        for x, message in zip(columns, step.messages, strict=True):
            picture.text(x, y, message[z], colour, anchor="middle", bold=changes)
        strip.bits(picture, y, row, colour, 0.6 * pitch)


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
