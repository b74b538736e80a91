"""The near-capacity chapter: a word of a walk, made a codeword again bit by bit."""

import numpy as np

from rgc_lib import checks
from rgc_lib.long_word.code import LongWordGrayCode
from rgc_lib.views.kit.page import Rows, start_after
from rgc_lib.views.kit.strip import Strip, highlight
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import brief

MOST_BITS = 60
LEGEND = (
    "Filled is 1 and hollow is 0. New bits are blue, and old ones amber. A dot is under each "
    "marker. The last two rows leave out the header and the markers."
)


def draw_subtraction(code: LongWordGrayCode, value: int) -> Picture:
    """The word of `value` between its block's ends, and the part of the row that it has added."""
    checks.instance("code", code, LongWordGrayCode)
    if code.length > MOST_BITS:
        raise ValueError(f"code must have at most {MOST_BITS} bits, got {code.length:,}")
    (i, _), layout, word = code.locate(value), code.layout, code.encode(value)
    old, new = code.intermediate_word(i), code.intermediate_word(i + 1)
    cut = int(np.flatnonzero(word != old).max(initial=-1)) + 1
    ends = [0, layout.header_length, *np.ravel([layout.markers, layout.markers + 1], order="F")]
    left, is_marker = np.arange(code.length) < cut, np.isin(range(code.length), layout.markers)
    first, last = f"w_{{{brief(i)}}}", f"w_{{{brief(i + 1)}}}"
    names = [first, last, f"g_{{{brief(value)}}}", "The row", "Subtracted"]

    def draw(picture: Picture) -> None:
        picture.description = (
            f"The word of {brief(value)}. Subtracting the row to the left of its cut leaves the "
            f"codeword of block {brief(i)}."
        )
        rows = Rows(picture, start_after(picture.room, names))
        strip = Strip(np.diff(ends).tolist(), rows.start, rows.end)
        ys = [rows.add(name, height=24, above=4, below=10) for name in names]
        strip.bits(picture, ys[0], old, "old")
        strip.bits(picture, ys[1], new, "new")
        strip.crossover(picture, ys[2], word, cut)
        for y in ys[:3]:
            strip.pointers(picture, y + 16, is_marker, "ink")
        row = old ^ new
        for start, marker in zip(ends[1::2], layout.markers, strict=False):
            gap = strip.stretch(start, marker, strip.left_of(start), strip.cut(marker))
            gap.bits(picture, ys[3], row, highlight(left, "new"))
            gap.bits(picture, ys[4], word ^ (row & left), "old")
        strip.bar(picture, ys[3], cut)
        picture.paragraph(LEGEND, "muted", left=rows.start)

    return Picture.of(draw)
