"""A lab of chapter 4: the walk through a block."""

import ipywidgets as widgets
import numpy as np

from rgc_lib.bits import Bits, Mask
from rgc_lib.english import count
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.labs.kit.own_code import opening_value, robust_code
from rgc_lib.views.block import cut_after, length_fault, splice
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.parts import row_name, title
from rgc_lib.views.kit.strip import START, THINNEST, Strip, highlight
from rgc_lib.views.kit.svg import RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import brief


class Sweep(Lab):
    """Scrub or play j, and watch the cut sweep the word. On a long word, the view follows."""

    def __init__(self, *, code: RobustGrayCode | None = None, value: int | None = None) -> None:
        self.code = robust_code(code)
        value, last = opening_value(self.code, value), self.code.size - 1
        super().__init__()
        self.value = NumberField(self, "j", value, 0, last, span=150, then=self.stop)
        self.value.text.placeholder = "type j"
        # Only a clock. Its own count is not j, since its stop button sets that count to 0.
        self.play = widgets.Play(max=2**31, interval=200, show_repeat=False)
        self.play.observe(lambda _: self.act(self.started_or_stopped), "playing")
        self.clicks["offset"] = self.go_to_offset
        self.show([self.watch(self.play, self.tick), *self.value.widgets])

    def go_to_offset(self, offset: int) -> None:
        value = self.value.value
        self.value.change(value - self.code.locate(value)[1] + offset)

    def started_or_stopped(self) -> None:
        self.value.set(self.value.value)
        if self.play.playing:  # a running number would overwrite what the reader types
            self.value.text.value = ""

    def tick(self) -> None:
        if self.play.playing:
            self.value.slide((self.value.value + 1) % self.code.size)
            if self.value.value == self.value.high:
                self.value.change(self.value.high)

    def stop(self) -> None:
        self.play.playing = False

    def draw(self) -> Picture:
        return draw_sweep(self.code, self.value.value)


def draw_sweep(code: RobustGrayCode, value: int) -> Picture:
    """g_j between the two ends of its block."""
    steps, layout, picture = OwnSteps(code), code.layout, Picture(304)
    i, offset = steps.run("locate", value)
    start, end = (steps.run("block_start", at) for at in (i, i + 1))
    old, new = (steps.run("intermediate_word", at) for at in (i, i + 1))
    word, cut = steps.run("encode", value), cut_after(old, new, offset)
    strays, changes = word != splice(old, new, cut), int((old != new).sum())
    section = int(layout.section_of(np.array([cut - 1]))[0])
    lens = Lens.around(layout, min(section, layout.chunk_count))
    strip, j, block = lens.strip, brief(value), brief(i)

    if value == start + offset:
        title(picture, f"j = {j} = r_{{{block}}} + {offset}")
    else:
        title(picture, f"j = {j} is put in block {block}, at offset {brief(offset)}")
    strip.name_stretch(picture, code.length)
    strip.headings(picture, 54, layout)
    row_name(picture, 80, f"w_{{{brief(i + 1)}}}", "where the block ends", "new")
    strip.bits(picture, 80, new, "new")
    row_name(picture, 118, f"g_{{{j}}}", "the word for j")
    strip.crossover(picture, 118, word, cut)
    strip.pointers(picture, 137, strays, "wrong")
    row_name(picture, 156, f"w_{{{block}}}", "where the block begins", "old")
    strip.bits(picture, 156, old, "old")
    row_name(picture, 200, f"g_{{{j}}} ⊕ w_{{{block}}}", "where the ends differ")
    _close_up(picture, strip, word ^ old, old != new, code.size - (value - offset))

    holds = length_fault(i, start, end, changes)
    holds = holds or f"Block {block} holds the values {brief(start)} to {brief(end - 1)}."
    if strays.any():
        sentence = (
            f"The word is {count(int(strays.sum()), 'bit')} from where the walk should be, "
            "marked ▲."
        )
    elif offset > changes:
        sentence = f"The walk has no flip number {brief(offset)}."
    elif offset:
        sentence = f"The cut is at bit {cut - 1}, so the crossover is section ℓ = {section}."
    else:
        sentence = (
            f"Nothing in this block has flipped yet: the word is w_{{{block}}} itself, and ℓ = 0."
        )
    steps.caption(picture, f"{holds} {sentence}")
    return picture


def _close_up(picture: Picture, strip: Strip, flipped: Bits, changes: Mask, left: int) -> None:
    """The bits in which the ends differ, pushed together. `left` offsets still have a value."""
    positions, unary = np.flatnonzero(changes), flipped[changes]
    ones = int(unary.sum())
    shown = np.flatnonzero((strip.first <= positions) & (positions < strip.end)).tolist()
    x = float(START)
    for position in np.flatnonzero(flipped & ~changes).tolist():  # only a wrong step has any
        if strip.has_cells and strip.first <= position < strip.end:
            picture.rect(strip.left_of(position) + 1, 190, strip.pitch - 2, 20, "wrong", "wrong")
    if shown:
        widest = max(strip.pitch, THINNEST)
        packed = Strip([len(shown)], right=RIGHT - 190, widest=widest, first=shown[0])
        if not strip.has_cells:
            strip.bits(picture, 200, flipped, "new")
        for step in shown if strip.has_cells else []:
            position, done = int(positions[step]), unary[step]
            frame = (strip.left_of(position) + 1, 190, strip.pitch - 2, 20)
            picture.rect(*frame, "new" if done else None, "new" if done else "old")
            picture.path([(strip.centre(position), 212), (packed.centre(step), 254)], width=0.8)
            if step + 1 < left:
                area = (strip.left_of(position), 186, strip.pitch, 28)
                picture.target(f"offset:{step + 1}", f"go to flip {step + 1}", *area)
        packed.bits(picture, 266, unary, highlight(unary, "new", "old"))
        x = packed.right + 12
    row_name(picture, 266, "Closed up", "a unary word" if unary[:ones].all() else "no unary word")
    picture.text(x, 266, f"{count(ones, 'one')}, {count(len(unary) - ones, 'zero')}")
    if len(shown) < len(unary):
        picture.text(x, 284, f"{len(shown):,} of them in view", "muted", SMALL)
