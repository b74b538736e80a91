"""A lab of chapter 4: the walk through a block."""

from dataclasses import dataclass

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
from rgc_lib.views.kit.lettering import LINE
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.page import Rows, title
from rgc_lib.views.kit.strip import THINNEST, Strip, groups_of, highlight
from rgc_lib.views.kit.svg import Picture, laid_out
from rgc_lib.views.kit.wording import brief

TALLY = 160  # the width kept for the count of ones and zeros


class Sweep(Lab):
    """Scrub or play j, and watch the cut sweep the word. On a long word, the view follows."""

    def __init__(self, *, code: RobustGrayCode | None = None, value: int | None = None) -> None:
        self.code = robust_code(code)
        value, last = opening_value(self.code, value), self.code.size - 1
        super().__init__()
        self.value = NumberField(self, "j", value, 0, last, fine=True, then=self.stop)
        self.value.text.placeholder = "type j"
        # Only a clock. Its own count is not j, since its stop button sets that count to 0.
        self.play = widgets.Play(max=2**31, interval=200, show_repeat=False).add_class("rgc-play")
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
        return draw_sweep(self.room, _Walk.of(self.code, self.value.value))


@dataclass(frozen=True)
class _Walk:
    """How far a value is through its block, as the code's own steps give it."""

    steps: OwnSteps
    value: int
    i: int
    offset: int
    start: int
    end: int
    old: Bits
    new: Bits
    word: Bits

    @classmethod
    def of(cls, code: RobustGrayCode, value: int) -> "_Walk":
        steps = OwnSteps(code)
        i, offset = steps.run("locate", value)
        start, end = (steps.run("block_start", at) for at in (i, i + 1))
        old, new = (steps.run("intermediate_word", at) for at in (i, i + 1))
        return cls(steps, value, i, offset, start, end, old, new, steps.run("encode", value))


@laid_out
def draw_sweep(picture: Picture, walk: _Walk) -> None:
    """g_j between the two ends of its block."""
    code, old, new, word = walk.steps.code, walk.old, walk.new, walk.word
    layout, cut = code.layout, cut_after(old, new, walk.offset)
    strays = word != splice(old, new, cut)
    section = int(layout.section_of(np.array([cut - 1]))[0])
    lens = Lens.around(layout, min(section, layout.chunk_count), picture.room)
    rows, j, block = Rows(picture, lens.start), brief(walk.value), brief(walk.i)
    groups = groups_of(layout, lens.first, lens.last)
    strip = Strip(groups, rows.start, rows.end, first=lens.strip.first)

    usual, odd = "j = {} = r_{{{}}} + {}", "j = {} is put in block {}, at offset {}"
    headline = usual if walk.value == walk.start + walk.offset else odd
    largest = map(brief, (code.size, code.last_index, code.length))
    longest = (odd if code.replaced_steps else usual).format(*largest)
    title(picture, headline.format(j, block, brief(walk.offset)), as_wide_as=longest)
    picture.paragraph(strip.named(code.length), "muted")
    strip.headings(picture, rows.add(height=22 if rows.beside else 18), layout)
    height = 36 if rows.beside else 28
    y = rows.add(f"w_{{{brief(walk.i + 1)}}}", "where the block ends", height, colour="new")
    strip.bits(picture, y, new, "new")
    y = rows.add(f"g_{{{j}}}", "the word for j", height, below=6)
    strip.crossover(picture, y, word, cut)
    strip.pointers(picture, y + 17, strays, "wrong")
    y = rows.add(f"w_{{{block}}}", "where the block begins", height, colour="old")
    strip.bits(picture, y, old, "old")
    name = f"g_{{{j}}} ⊕ w_{{{block}}}" if code.size <= 10**4 else "g_{j} ⊕ w_{i}"
    y = rows.add(name, "where the ends differ", height, above=6 if rows.beside else 0)
    _close_up(rows, strip, y, word ^ old, old != new, code.size - (walk.value - walk.offset))
    short = f"Block {block} holds {brief(walk.start)} to {brief(walk.end - 1)}. Here ℓ = {section}."
    lines = 1.1 if code.size <= 10**4 else 1.4
    walk.steps.caption(picture, _story(walk, strays, cut, section), lines, in_hall=short)


def _story(walk: _Walk, strays: Mask, cut: int, section: int) -> str:
    i, offset, start, end = walk.i, walk.offset, walk.start, walk.end
    block, changes = brief(i), int((walk.old != walk.new).sum())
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
    return f"{holds} {sentence}"


def _close_up(rows: Rows, strip: Strip, y: float, flipped: Bits, changes: Mask, left: int) -> None:
    """The bits in which the ends differ, at y and then pushed together.

    `left` offsets still have a value.
    """
    picture, positions, unary = rows.picture, np.flatnonzero(changes), flipped[changes]
    shown = np.flatnonzero((strip.first <= positions) & (positions < strip.end)).tolist()
    low = rows.add(height=36 if rows.beside else 22, above=30)
    x, gap = rows.start, min(2, strip.pitch / 4)
    width, stroke = strip.pitch - gap, min(1.2, round(strip.pitch / 9, 1))
    for position in np.flatnonzero(flipped & ~changes).tolist():  # only a wrong step has any
        if strip.has_cells and strip.first <= position < strip.end:
            picture.rect(strip.left_of(position) + gap / 2, y - 10, width, 20, "wrong")
    if shown:
        right = rows.end - TALLY - 10 if rows.beside else rows.end
        widest = max(strip.pitch, THINNEST) if rows.beside else 14
        packed = Strip([len(shown)], rows.start, right, widest, shown[0])
        if not strip.has_cells:
            strip.bits(picture, y, flipped, "new")
        for step in shown if strip.has_cells else []:
            position, done = int(positions[step]), unary[step]
            frame = strip.left_of(position) + gap / 2, y - 10, width, 20
            picture.rect(*frame, "new" if done else None, "new" if done else "old", stroke=stroke)
            thread = (strip.centre(position), y + 12), (packed.centre(step), low - 12)
            picture.path(thread, width=0.8)
            if step + 1 < left and strip.pitch >= rows.room.least_target:  # or use the slider
                area = strip.left_of(position), y - 14, strip.pitch, 28
                picture.target(f"offset:{step + 1}", f"go to flip {step + 1}", *area)
        packed.bits(picture, low, unary, highlight(unary, "new", "old"))
        x = packed.right + 10
    _name_unary(rows, x, low, unary, len(shown), whole=strip.length == len(changes))


def _name_unary(rows: Rows, x: float, y: float, unary: Bits, in_view: int, whole: bool) -> None:
    """Beside its row, or else under it, since threads come down to it from above."""
    picture, ones = rows.picture, int(unary.sum())
    kind = "a unary word" if unary[:ones].all() else "no unary word"
    tally = f"{count(ones, 'one')}, {count(len(unary) - ones, 'zero')}"
    part = f"{in_view:,} of them in view" if in_view < len(unary) else ""
    rows.name(picture.height, y, "Closed up", kind, one_line=True, vital=True)
    if not rows.beside:
        x, y = rows.start, rows.add(height=LINE, above=LINE + 4, below=0 if whole else LINE)
    elif part:
        y -= 8
    picture.text(x, y, tally)
    if part:
        picture.text(x, y + 16, part, "muted")
