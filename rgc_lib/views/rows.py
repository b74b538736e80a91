"""Chapters 11 to 13: an example worked by hand, as rows of symbols in columns."""

from collections.abc import Iterable, Mapping
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Mask
from rgc_lib.views.kit.lettering import LINE, spoken, text_width
from rgc_lib.views.kit.page import Rows, content_start
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import symbol_box
from rgc_lib.views.kit.svg import Picture

MOST_ROWS, MOST_COLUMNS = 16, 64
LEAST_PITCH, ROOMY_PITCH, WIDEST_ENTRY = 20, 44, 120  # in pixels
GAP, ROW, WIDEST_NAME = 10, 32, 260

Marks = Mapping[str, ArrayLike] | None


class _Row(NamedTuple):
    name: str
    entries: list[str]  # "" is a blank
    wrong: Mask
    changed: Mask


def draw_rows(
    rows: Mapping[str, Iterable[object]],
    *,
    columns: Iterable[object] | None = None,
    group: int | None = None,
    wrong: Marks = None,
    changed: Marks = None,
) -> Picture:
    """Named rows of numbers or short texts, all of one length. None is a blank, and ⊥ is dashed.

    `columns` are the headings, and a gap follows each `group` of them. `wrong` and `changed` give
    a mask for any of the rows, by name. The first puts a cross on an entry, and the second a dot.
    """
    if not isinstance(rows, Mapping) or not 1 <= len(rows) <= MOST_ROWS:
        wanted = f"a dict of 1 to {MOST_ROWS} rows"
        raise ValueError(f"rows must be {wanted}, got {checks.describe(rows)}")
    texts = {name: _texts(f"rows[{name!r}]", row) for name, row in rows.items()}
    lengths = [len(row) for row in texts.values()]
    length = lengths[0]
    if not 1 <= length <= MOST_COLUMNS or set(lengths) != {length}:
        raise ValueError(f"rows must have one length, from 1 to {MOST_COLUMNS}, got {lengths}")
    headings = [] if columns is None else _texts("columns", columns)
    if columns is not None and len(headings) != length:
        raise ValueError(f"columns must have length {length}, got length {len(headings)}")
    size = length if group is None else checks.integer("group", group, 1, length)
    crosses, dots = _masks("wrong", wrong, texts), _masks("changed", changed, texts)
    table = [_Row(str(name), row, crosses[name], dots[name]) for name, row in texts.items()]
    return Picture.of(partial(_draw, table=table, headings=headings, group=size))


def _texts(name: str, entries: object) -> list[str]:
    if isinstance(entries, np.ndarray):
        entries = entries.tolist()
    items = checks.sequence(name, entries, "numbers or short texts")
    texts = ["" if item is None else str(item) for item in items]
    for text in texts:
        if text_width(text) > WIDEST_ENTRY:
            raise ValueError(f"{name} must hold only short entries, got {checks.describe(text)}")
    return texts


def _masks(name: str, marks: Marks, rows: dict[str, list[str]]) -> dict[str, Mask]:
    marks = {} if marks is None else marks
    if not isinstance(marks, Mapping) or not marks.keys() <= rows.keys():
        raise ValueError(f"{name} must be a dict from names of rows, got {checks.describe(marks)}")
    return {
        row: checks.vector(f"{name}[{row!r}]", marks.get(row, [0] * len(e)), len(e))[0] == 1
        for row, e in rows.items()
    }


def _draw(picture: Picture, table: list[_Row], headings: list[str], group: int) -> None:
    """Columns that do not fit go on underneath, in whole groups where a group fits."""
    room, length = picture.room, len(table[0].entries)
    picture.description = spoken(f"Rows: {'; '.join(row.name for row in table)}.")
    texts = [*headings, *(entry for row in table for entry in row.entries)]
    least = max(LEAST_PITCH, max(map(text_width, texts)) + 11)

    def gaps(columns: int) -> float:
        return GAP * ((columns - 1) // group)

    names = min(WIDEST_NAME, max(text_width(row.name, bold=True) for row in table) + 14)
    start = content_start(room, needs=least * length + gaps(length) + 4, names=names)
    width = room.right - 4 - start  # a mark juts out of the last box
    across = max(n for n in range(1, length + 1) if least * n + gaps(n) <= width + 0.01)
    if group < across < length:
        across -= across % group
    pitch = min(max(least, ROOMY_PITCH), (width - gaps(across)) / across)
    picture.height += 4
    stretch = max(group, across)  # a group that is wider than a band starts on a band of its own
    firsts = [at for at in range(length) if at % stretch % across == 0]
    for first, end in pairwise([*firsts, length]):
        band = range(first, end)
        xs = {at: start + pitch * (at - first + 0.5) + gaps(at - first + 1) for at in band}
        if first:
            picture.rule()
        _band(Rows(picture, start), table, headings, xs, max(pitch - 8, least - 3))
    picture.height += 6


def _band(
    rows: Rows, table: list[_Row], headings: list[str], xs: dict[int, float], width: float
) -> None:
    picture = rows.picture
    if headings:
        for at, x in xs.items():
            picture.text(x, picture.height + 12, headings[at], "muted", anchor="middle")
        picture.height += LINE + 4
    for row in table:
        y = rows.add(row.name, height=ROW)
        for at, x in xs.items():
            if row.entries[at]:
                colour: Colour = "new" if row.changed[at] else "muted"
                symbol_box(picture, x, y, row.entries[at], row.wrong[at], colour, width=width)
                if row.changed[at] and not row.wrong[at]:
                    picture.circle(x + width / 2 - 1, y - 11, 4, "new", "paper")
