"""A lab of chapter 3: what changes from one word of W to the next."""

import math

import numpy as np

from rgc_lib.bits import Bits, Mask, bits_to_symbols
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.own_code import BlockLab
from rgc_lib.steps.ordering import flip_index
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.kit.lettering import text_width
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.page import Rows, title
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.strip import GAP, Strip, groups_of, pitches
from rgc_lib.views.kit.svg import Picture, laid_out
from rgc_lib.views.kit.wording import brief, chunk_symbol

LEAST_PITCH = 5.4  # below it, the word goes on in a further band


class WordsOfW(BlockLab):
    """Step i, and see what changes from w_i to w_(i+1). It opens on the block of `value`."""

    first_index = 0

    def draw(self) -> Picture:
        steps, i = OwnSteps(self.code), self.index.value
        old, new = (steps.run("intermediate_word", at) for at in (i, i + 1))
        return draw_step(self.room, steps, i, old, new, self.section())


@laid_out
def draw_step(
    picture: Picture, steps: OwnSteps, i: int, old: Bits, new: Bits, section: int
) -> None:
    """w_i and w_(i+1), with what each part says and how many of its bits change."""
    room, code, changes = picture.room, steps.code, old != new
    change = "1 bit changes" if changes.sum() == 1 else f"{changes.sum()} bits change"
    last = f"w_{{{brief(code.last_index)}}}"
    headline = f"From w_{{{brief(i)}}} to w_{{{brief(i + 1)}}}: {change}"
    title(picture, headline, as_wide_as=f"From {last} to {last}: {code.length} bits change")
    lens = Lens.around(code.layout, section, room)
    picture.paragraph(lens.strip.named(code.length), "muted")
    rows = Rows(picture, room.left + (120 if room.span >= 660 and not room.hall else 78))
    for strip in _bands(code, lens, rows):
        _band(rows, strip, code, i, old, new)
    parts = code.layout.header, code.layout.markers, code.layout.chunks
    header, markers, chunks = (changes[part].sum() for part in parts)
    short = f"{header} in the header, {markers} in the markers, and {chunks} in the chunks."
    steps.caption(picture, _story(code, flip_index(i + 1), changes), 1.1, in_hall=short)


def _bands(code: RobustGrayCode, lens: Lens, rows: Rows) -> list[Strip]:
    """The sections in view at one pitch, in as many bands wherever the view is."""
    layout, usual = code.layout, Lens.around(code.layout, code.outer.length, rows.room)
    pair = text_width(f"{layout.marker_length}{code.inner.length}") + 8  # neighbouring counts
    least = pair / (layout.stride + 2 * GAP)
    if not rows.room.hall:  # which has no height to spare
        least = max(least, LEAST_PITCH)
    needed = least * pitches(groups_of(layout, usual.first, usual.last))
    bands = min(math.ceil(needed / rows.width), len(usual.chunks))
    parts = np.array_split(np.arange(lens.first, lens.last + 1), bands)
    stretches = []
    for part in filter(len, parts):
        first, last = int(part[0]), int(part[-1])
        groups = groups_of(layout, first, last)
        low = int(layout.markers[first - 1, 0]) if first else 0
        stretches.append((groups if last == lens.last else groups[:-1], low))
    pitch = min(40, rows.width / max(pitches(groups) for groups, _ in stretches))
    return [Strip(groups, rows.start, rows.end, pitch, low) for groups, low in stretches]


def _band(rows: Rows, strip: Strip, code: RobustGrayCode, i: int, old: Bits, new: Bits) -> None:
    picture, layout, changes = rows.picture, code.layout, old != new
    header = [layout.header] if strip.first == 0 else []
    markers, chunks = (
        parts[(strip.first <= parts[:, 0]) & (parts[:, 0] < strip.end)]
        for parts in (layout.markers, layout.chunks)
    )
    height = 32 if rows.room.hall else 22

    def word_row(index: int, word: Bits, colour: Colour, side: int) -> None:
        name, parity = f"w_{{{brief(index, 6)}}}", "odd" if index % 2 else "even"
        y = rows.add(name, parity, 36, colour=colour, vital=True)
        strip.bits(picture, y, word, colour, height)
        said = [_header_says(word[part]) for part in header]
        said += [chunk_symbol(code.base, word[chunk]) for chunk in chunks]
        y += side * (height / 2 + 11)
        for part, words in zip([*header, *chunks], said, strict=True):
            picture.text(strip.centre(part), y, words, colour, anchor="middle")

    strip.headings(picture, rows.add(height=22, below=height / 2 + 2), layout)
    word_row(i, old, "old", -1)
    y = rows.add("Changes", "bits in each part" if rows.start > 120 else "", 36)
    strip.pointers(picture, y - 11, changes, "ink")
    for part in [*header, *markers, *chunks]:
        picture.text(strip.centre(part), y + 7, changes[part].sum(), "muted", anchor="middle")
    word_row(i + 1, new, "new", 1)
    picture.height += height / 2 + 10


def _header_says(repeats: Bits) -> str:
    """There is a row for each bit of z. One whose repeats disagree names nothing."""
    if (repeats != repeats[:, :1]).any():
        return "z = ?"
    return f"z = {bits_to_symbols(repeats[:, 0])}"


def _story(code: RobustGrayCode, z: int, changes: Mask) -> str:
    layout, row_weight = code.layout, code.base.row_weights[z]
    turned, in_chunks = changes[layout.markers], changes[layout.chunks].sum()
    in_markers = f"all {turned.size}" if turned.all() else f"{turned.sum()} of the {turned.size}"
    row = f"which is the weight of row a_{{{z}}}"
    if in_chunks != row_weight:
        row = f"though row a_{{{z}}} has weight {row_weight}"
    return (
        f"{changes[layout.header].sum()} bits change in the header, {in_markers} in the markers, "
        f"and {in_chunks} in the chunks, {row}."
    )
