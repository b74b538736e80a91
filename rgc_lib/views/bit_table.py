"""Chapter 1: words as the columns of a table."""

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.english import count
from rgc_lib.views.kit.strip import Strip, highlight
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture

ROW = 26


def draw_table(words: ArrayLike) -> Picture:
    """Words as the columns of a table, with each change from one to the next marked."""
    table = checks.entries("words", words, 2).astype(np.uint8)
    if table.ndim != 2 or not (1 <= len(table) <= 32 and 1 <= table.shape[1] <= 16):
        raise ValueError(f"words must be 1 to 32 words of 1 to 16 bits, got shape {table.shape}")
    picture = Picture(58 + ROW * table.shape[1], f"A bit table of {count(len(table), 'word')}.")
    table_rows(picture, Strip([len(table)], 64, RIGHT, 32), 14, table, len(table) - 1)
    legend = "Blue, with a dot: this bit has changed since the word to its left."
    picture.text(64, picture.height - 14, legend, "muted", SMALL)
    return picture


def table_rows(picture: Picture, strip: Strip, top: float, words: Bits, upto: int) -> None:
    """A row for each bit, with the changes marked as far as word `upto`."""
    picture.text(LEFT, top, "i", "muted")
    strip.numbers(picture, top)
    for z, row in enumerate(words.T):
        y, changed = top + ROW * (z + 1), np.diff(row, prepend=row[0]) != 0
        changed[upto + 1 :] = False
        picture.text(LEFT, y, f"bit {z}", "muted")
        strip.bits(picture, y, row, highlight(changed, "new"))
        for x in strip.edges[changed]:
            picture.circle(x + 2, y, 4, "new", "paper")
