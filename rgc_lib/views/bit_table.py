"""Chapter 1: words as the columns of a table."""

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.english import count
from rgc_lib.views.kit.strip import Strip, highlight
from rgc_lib.views.kit.svg import Picture

LABELS = 48  # the width of "bit 15"
ROW = 26


def draw_table(words: ArrayLike) -> Picture:
    """Words as the columns of a table, with each change from one to the next marked."""
    table = checks.entries("words", words, 2).astype(np.uint8)
    if table.ndim != 2 or not (1 <= len(table) <= 32 and 1 <= table.shape[1] <= 16):
        raise ValueError(f"words must be 1 to 32 words of 1 to 16 bits, got shape {table.shape}")
    return Picture.of(lambda picture: _draw(picture, table))


def _draw(picture: Picture, table: Bits) -> None:
    """A table that is too wide goes on underneath."""
    room, left = picture.room, picture.room.left + LABELS
    picture.description = f"A bit table of {count(len(table), 'word')}."
    across = 32
    while across * 21 > room.right - left and across > 8:
        across //= 2
    for first in range(0, len(table), across):
        pitch = min(32, (room.right - left) / min(across, len(table)))
        strip = Strip([min(across, len(table) - first)], left, room.right, pitch, first)
        table_rows(picture, strip, picture.height + 12, table, len(table) - 1)
        picture.height += 30 + ROW * table.shape[1]
    legend = "Blue, with a dot: this bit has changed since the word to its left."
    picture.paragraph(legend, "muted")


def table_rows(picture: Picture, strip: Strip, top: float, words: Bits, upto: int) -> None:
    """A row for each bit, with the changes marked as far as word `upto`."""
    picture.text(picture.room.left, top, "i", "muted")
    strip.numbers(picture, top)
    for z, row in enumerate(words.T):
        y, changed = top + ROW * (z + 1), np.diff(row, prepend=row[0]) != 0
        changed[upto + 1 :] = False
        picture.text(picture.room.left, y, f"bit {z}", "muted")
        strip.bits(picture, y, row, highlight(changed, "new"), digits_from=13)
        for x in strip.edges[changed[strip.first : strip.end]]:
            picture.circle(x + 2, y, 4, "new", "paper")
