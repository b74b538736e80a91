"""Chapter 4: every word of one block."""

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.english import count
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.views.kit.lettering import text_width
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.strip import Strip, groups_of
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import brief
from rgc_lib.views.words import require_small


def draw_block(code: RobustGrayCode, i: int) -> Picture:
    """Every word of block i of a small code, one to a row, and then w_(i+1)."""
    require_small(code)
    i = checks.integer("i", i, 0, code.last_index - 1)
    steps = OwnSteps(code)
    old, new = (steps.run("intermediate_word", at) for at in (i, i + 1))
    start, end = (steps.run("block_start", at) for at in (i, i + 1))
    values = range(start, min(end, code.size, start + code.length))  # no walk is longer
    words = [*(steps.run("encode", value) for value in values), new]
    cuts = [cut_after(old, new, offset) for offset in [*range(len(values)), code.length]]
    strays = [word != splice(old, new, cut) for word, cut in zip(words, cuts, strict=True)]
    ends: dict[int, tuple[str, str, Colour]] = {  # by row: the word of W, its value, its colour
        len(values): (f"w_{{{brief(i + 1, 4)}}}", brief(end), "new")
    }
    if len(values) > 1:
        ends[0] = f"w_{{{brief(i, 4)}}}" if (words[0] == old).all() else "", brief(start), "old"
    faults = [length_fault(i, start, end, int((old != new).sum()))]
    if len(values) < end - start:
        faults.append(f"Only {count(len(values), 'word')} of it can be drawn.")
    if np.any(strays):
        faults.append("▲ marks each bit that a walk from the left would not have there.")

    def draw(picture: Picture) -> None:
        room = picture.room
        pitch = max(3, min(8, 280 / len(words))) if room.hall else 8
        picture.description = f"The words of block {i}, with the cut moving right."
        names = {at: f"{w}, j = {j}" if w else f"j = {j}" for at, (w, j, _) in ends.items()}
        if room.span < 560:
            names = {at: j for at, (_, j, _) in ends.items()}
        labels = room.left + max(map(text_width, names.values()))
        strip = Strip(groups_of(code.layout), labels + 8, room.right)
        strip.headings(picture, 12, code.layout)
        for offset, (word, cut) in enumerate(zip(words, cuts, strict=True)):
            y = 28 + pitch * offset
            _row(picture, strip, y, pitch - 1, word, cut)
            strip.pointers(picture, y + 4, strays[offset], "wrong")
            if offset in ends:
                picture.text(labels, y + 4, names[offset], ends[offset][2], anchor="end")
            elif offset % 5 == 0 and pitch * (len(values) - offset) > 21:
                picture.text(labels, y + 4, brief(start + offset), "muted", anchor="end")
        picture.height = 36 + pitch * len(words)
        steps.caption(picture, " ".join(filter(None, faults)))

    return Picture.of(draw)


def _row(picture: Picture, strip: Strip, y: float, height: float, word: Bits, cut: int) -> None:
    width = strip.pitch - min(1, strip.pitch / 5)
    for position, (x, bit) in enumerate(zip(strip.edges.tolist(), word.tolist(), strict=True)):
        picture.rect(x, y, width, height, "new" if position < cut else "old", tint=bit or 0.16)
    picture.path([(strip.cut(cut), y - 0.5), (strip.cut(cut), y + height + 0.5)], "ink", width=2.2)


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
