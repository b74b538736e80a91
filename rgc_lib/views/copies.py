"""Chapter 9: words of a two-copy or a four-copy code, each with its cut."""

from collections.abc import Iterable

import numpy as np

from rgc_lib import checks
from rgc_lib.earlier.four_copy import FourCopyGrayCode
from rgc_lib.earlier.two_copy import TwoCopyGrayCode
from rgc_lib.views.kit.lettering import fitting
from rgc_lib.views.kit.page import Rows, start_after
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import Picture

MOST_BITS, MOST_VALUES = 60, 16
TWO = "marker 1", "copy 1", "marker 2", "copy 2", "marker 3"
FOUR = "copy 1", "copy 2", "pad", "copy 3", "copy 4", "pad"
LEGEND = "Filled is 1 and hollow is 0. Left of the bar is new (blue), and right of it old (amber)."


def draw_copies(code: TwoCopyGrayCode | FourCopyGrayCode, values: Iterable[int]) -> Picture:
    """The words of these values, one under another, each new up to its cut and old after it."""
    if not isinstance(code, TwoCopyGrayCode | FourCopyGrayCode):
        got = checks.describe(code)
        raise TypeError(f"code must be a TwoCopyGrayCode or a FourCopyGrayCode, got {got}")
    if code.length > MOST_BITS:
        raise ValueError(f"code must have at most {MOST_BITS} bits, got {code.length:,}")
    chosen = checks.integers("values", values, 0, code.size - 1)
    if not 1 <= len(chosen) <= MOST_VALUES:
        raise ValueError(f"values must be 1 to {MOST_VALUES} integers, got {len(chosen):,}")
    blocks, offsets = code.locate_many(chosen)
    words, cuts = code.encode_many(chosen), code.walk(blocks).cut(offsets)
    names = [f"{j} = r_{{{i}}} + {u}" for j, i, u in zip(chosen, blocks, offsets, strict=True)]
    parts = np.split(np.arange(code.length), np.cumsum(code.part_lengths)[:-1])
    headings = TWO if isinstance(code, TwoCopyGrayCode) else FOUR

    def draw(picture: Picture) -> None:
        picture.description = f"The words of {', '.join(map(str, chosen))}, each with its cut."
        rows = Rows(picture, start_after(picture.room, names))
        strip, y = Strip(code.part_lengths, rows.start, rows.end), rows.add(height=22)
        for heading, part in zip(headings, parts, strict=True):
            label = fitting(strip.pitch * (len(part) + 0.5), heading, heading.split()[0], "")
            picture.text(strip.centre(part), y, label, "muted", anchor="middle")
        for name, word, cut in zip(names, words, cuts, strict=True):
            strip.crossover(picture, rows.add(name, height=24, above=4, below=6), word, int(cut))
        picture.height += 6
        picture.paragraph(LEGEND, "muted", left=rows.start)

    return Picture.of(draw)
