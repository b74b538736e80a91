"""An exam question: a received word, and an empty box for each thing that the decoder finds.

Nothing is decoded for it, so nothing in it can depend on the answer.
"""

from functools import partial

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.checks import CONWAY_POLYNOMIALS
from rgc_lib.codes.linear import LinearCode
from rgc_lib.english import listed
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.views.kit.lettering import text_width
from rgc_lib.views.kit.page import Item, Rows, content_start, flow, title
from rgc_lib.views.kit.parts import box
from rgc_lib.views.kit.strip import GAP, Strip
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import raised

PITCH, DIGITS_FROM = 13, 11  # of the bits
LONGEST_ROW = 31  # of a generator matrix that fits on a line
SYMBOL_ROWS = "2 Symbols", "3 Shift, erase", "4 Outer word"
ANSWERS = {"crossover ℓ̂": 44, "case": 84, "header ẑ": 44, "block î": 70, "value ĵ": 100}


def draw_worksheet(picture: Picture, code: RobustGrayCode, received: Bits) -> None:
    layout, outer, inner = code.layout, code.outer, code.inner
    picture.description = f"A received word of {code.length} bits to decode, and empty boxes."
    title(picture, "Decode this word")
    picture.paragraph(
        f"The outer code is RS({outer.length}, {outer.dimension}), at the points 1, α, α², …, "
        f"where {_field_rule(inner.dimension)}. The inner code is "
        f"[{inner.length}, {inner.dimension}]{_generator(inner)}. Numbers are written least "
        f"significant bit first. A marker has B = {code.marker_length} bits, each "
        f"header bit comes ρ = {code.header_repeats} times, and the window radius is "
        f"βn = {code.window}. Write ⊥ for an erasure."
    )
    rows = Rows(picture, content_start(picture.room, names=116))
    parts = [("header", layout.header.ravel())]
    for m, marker in enumerate(layout.markers):
        parts.append((f"s_{{{m + 1}}}", marker))
        if m < layout.chunk_count:
            parts.append((f"c̃_{{{m + 1}}}", layout.chunks[m]))
    for band in _bands([len(positions) for _, positions in parts], rows.width / PITCH):
        sizes = [len(parts[at][1]) for at in band]
        strip = Strip(sizes, rows.start, rows.end, PITCH, first=int(parts[band[0]][1][0]))
        picture.rule()
        y = rows.add("Received", height=26, above=18)
        strip.bits(picture, y, received, height=22, digits_from=DIGITS_FROM)
        centres = {at: strip.centre(parts[at][1]) for at in band}
        for at, x in centres.items():
            picture.text(x, y - 22, parts[at][0], "muted", anchor="middle")
        markers = [x for at, x in centres.items() if at % 2]
        chunks = [x for at, x in centres.items() if at and not at % 2]
        _boxes(rows, "1 Votes", markers, 24)
        for name in SYMBOL_ROWS:
            _boxes(rows, name, chunks, 36)
    picture.rule()
    items: list[Item] = [
        (text_width(name) + 6 + width, partial(_answer, picture, name, width))
        for name, width in ANSWERS.items()
    ]
    flow(picture, items, 40, gap=12)


def _field_rule(bits: int) -> str:
    """
    >>> _field_rule(3)
    'α³ + α + 1 = 0'
    """
    terms = ["1", "α", *(f"α{raised(power)}" for power in range(2, bits + 1))]
    modulus = CONWAY_POLYNOMIALS[bits]
    return (
        " + ".join(terms[power] for power in range(bits, -1, -1) if modulus >> power & 1) + " = 0"
    )


def _generator(inner: LinearCode) -> str:
    if inner.length > LONGEST_ROW:
        return ""
    return f", with the rows {listed([''.join(map(str, row)) for row in inner.generator])}"


def _bands(sizes: list[int], most: float) -> list[list[int]]:
    """The parts' numbers, shared evenly among the fewest lines of at most that many pitches."""

    def filled(limit: float) -> list[list[int]]:
        bands, used = [[0]], sizes[0] + GAP
        for at, size in enumerate(sizes[1:], 1):
            if used + size > limit:
                bands, used = [*bands, []], 0
            bands[-1].append(at)
            used += size + GAP
        return bands

    fewest = len(filled(most))
    return next(b for b in map(filled, [*np.arange(1, most), most]) if len(b) == fewest)


def _boxes(rows: Rows, name: str, xs: list[float], width: float) -> None:
    if xs:
        y = rows.add(name, height=30)
        for x in xs:
            box(rows.picture, x, y, "", width=width)


def _answer(picture: Picture, name: str, width: float, x: float, y: float) -> None:
    picture.text(x, y, name)
    box(picture, x + text_width(name) + 6 + width / 2, y, "", width=width, height=28)
