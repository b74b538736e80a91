"""Chapter 4: every word of one block."""

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.english import count
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.strip import START
from rgc_lib.views.kit.svg import SMALL, Picture
from rgc_lib.views.kit.wording import brief
from rgc_lib.views.words import strip_for


def draw_block(code: RobustGrayCode, i: int) -> Picture:
    """Every word of block i of a small code, one to a row, and then w_(i+1)."""
    strip = strip_for(code)
    i = checks.integer("i", i, 0, code.last_index - 1)
    steps = OwnSteps(code)
    old, new = (steps.run("intermediate_word", at) for at in (i, i + 1))
    start, end = (steps.run("block_start", at) for at in (i, i + 1))
    values = range(start, min(end, code.size, start + code.length))  # no walk is longer
    words = [*(steps.run("encode", value) for value in values), new]
    cuts = [cut_after(old, new, offset) for offset in [*range(len(values)), code.length]]
    strays = [word != splice(old, new, cut) for word, cut in zip(words, cuts, strict=True)]
    picture = Picture(42 + 8 * len(words), f"The words of block {i}, with the cut moving right.")
    strip.headings(picture, 12, code.layout)
    for offset, (word, cut) in enumerate(zip(words, cuts, strict=True)):
        y, last = 30 + 8 * offset, offset == len(values)
        for position, x in enumerate(strip.edges):
            shade = 1 if word[position] else 0.16
            picture.rect(x, y, strip.pitch - 1, 7, "new" if position < cut else "old", tint=shade)
        picture.path([(strip.cut(cut), y - 0.5), (strip.cut(cut), y + 7.5)], "ink", width=2.2)
        strip.pointers(picture, y + 4, strays[offset], "wrong")
        if last:
            name = f"w_{{{brief(i + 1, 4)}}}, j = {brief(end)}"
            picture.text(START - 10, y + 4, name, "new", anchor="end")
        elif offset == 0 and len(values) > 1:
            name = f"j = {brief(start)}"
            if (word == old).all():
                name = f"w_{{{brief(i, 4)}}}, {name}"
            picture.text(START - 10, y + 4, name, "old", anchor="end")
        elif offset % 5 == 0 and offset < len(words) - 3:
            picture.text(START - 10, y + 4, brief(start + offset), "muted", SMALL, "end")
    faults = [length_fault(i, start, end, int((old != new).sum()))]
    if len(values) < end - start:
        faults.append(f"Only {count(len(values), 'word')} of it can be drawn.")
    if np.any(strays):
        faults.append("▲ marks each bit that a walk from the left would not have there.")
    steps.caption(picture, " ".join(filter(None, faults)))
    return picture


def cut_after(old: Bits, new: Bits, flips: int) -> int:
    """The position just past that many flips of the walk from `old` to `new`, or past them all."""
    flipped = np.flatnonzero(old != new)[:flips]
    return int(flipped[-1]) + 1 if len(flipped) else 0


def splice(old: Bits, new: Bits, cut: int) -> Bits:
    return np.concatenate([new[:cut], old[cut:]])


def length_fault(i: int, start: int, end: int, changes: int) -> str:
    """A sentence, if block i has not one value for each flip."""
    if end - start == changes:
        return ""
    return (
        f"Block {brief(i)} starts at {brief(start)} and the next at {brief(end)}, "
        f"though its ends differ in {count(changes, 'bit')}."
    )
