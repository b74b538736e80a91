"""A whole long word in three thin lanes, with a frame round the part that is shown in full."""

import numpy as np

from rgc_lib.bits import Counts
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.decoding.marks import Marks, repaired, rows_with_working, runs_of
from rgc_lib.views.kit.lettering import fitting
from rgc_lib.views.kit.page import Rows
from rgc_lib.views.kit.palette import Colour

LANE = 15
BAR = 8  # the height of the bar that shows the walk
LANE_NAMES = 150  # the width of their column, where rows have no column of names
MOST_TARGETS = 60


def draw_overview(rows: Rows, run: DecodedScenario, marks: Marks, lens: Lens, steps: int) -> None:
    """In the hall it is the bar alone."""
    picture, layout, trace, truth = rows.picture, lens.layout, run.trace, run.truth
    left = rows.start if rows.beside else rows.start + min(LANE_NAMES, rows.width / 2)
    top, height = picture.height + 8, BAR + (4 if rows.room.hall else 3 * LANE + 4)
    scale, bottom = (rows.end - left) / layout.length, top + height
    picture.height = bottom + 14

    def band(low: int, high: int, y: float, height: float, fill: Colour, tint: float = 1) -> None:
        picture.rect(left + scale * low, y, max(scale * (high - low), 1), height, fill, tint=tint)

    picture.text(rows.room.left, top + 2, "Whole word", bold=True)
    if truth is None:
        band(0, layout.length, top, BAR, "faint")
    else:
        band(0, truth.cut, top, BAR, "new")
        band(truth.cut, layout.length, top, BAR, "old")
    erased = np.flatnonzero(run.unread if trace.erasures is None else trace.erasures)
    for chunks in runs_of(erased) if steps else []:
        low, high = layout.markers[chunks[0], 0], layout.chunks[chunks[-1], -1] + 1
        band(low, high, top + BAR, bottom - top - BAR, "faint", tint=0.6)
    for lane, (name, positions, step) in enumerate([] if rows.room.hall else _lanes(run, marks)):
        y = top + BAR + 10 + LANE * lane
        known = step <= steps and (step == 0 or step in rows_with_working(run))
        tally = len(positions) if known else "?"
        words = fitting(left - 8 - rows.room.left, *(f"{each}: {tally}" for each in name))
        picture.path([(left, y), (rows.end, y)], width=0.6)
        picture.text(left - 8, y, words, "muted", anchor="end")
        for x in np.unique(np.round(left + scale * (positions + 0.5))) if known else []:
            picture.path([(x, y - 4), (x, y + 4)], "wrong", width=1.6)

    low, high = (left + scale * at for at in (lens.strip.first, lens.strip.end))
    picture.rect(low - 1, top - 3, high - low + 2, height + 3, line="ink", radius=2)
    for near, far in ((low, lens.strip.left), (high, lens.strip.right)) if rows.beside else ():
        picture.path([(near, bottom), (far, picture.height)], "muted", width=0.8)
    _targets(rows, lens, left, top, bottom)


def _lanes(run: DecodedScenario, marks: Marks) -> list[tuple[list[str], Counts, int]]:
    """Its names from long to short, the positions to tick, and the step that reveals them."""
    trace, layout = run.trace, run.code.layout
    markers, chunks = (parts[:, parts.shape[1] // 2] for parts in (layout.markers, layout.chunks))
    if run.truth is None:
        off = marks.votes if trace.staircase is None else trace.votes != trace.staircase
        return [
            (["votes off the stairs", "odd votes"], markers[off], 1),
            (["symbols changed", "changed"], chunks[repaired(run)], 4),
        ]
    return [
        (["flips"], np.flatnonzero(marks.flips), 0),
        (["wrong votes", "bad votes"], markers[marks.votes], 1),
        (["errors at step 4", "errors"], chunks[marks.shifted], 3),
    ]


def _targets(rows: Rows, lens: Lens, left: float, top: float, bottom: float) -> None:
    layout, least = lens.layout, rows.room.least_target
    scale = (rows.end - left) / layout.length
    after_header = left + max(scale * layout.header_length, least)
    place = top, after_header - left, bottom - top
    rows.picture.target("look:0", "look at the header", left, *place)
    chunks, width = np.arange(1, layout.chunk_count + 1), rows.end - after_header
    groups = np.array_split(chunks, max(1, min(len(chunks), MOST_TARGETS, int(width // least))))
    for at, group in enumerate(groups):
        section, each = group[len(group) // 2], width / len(groups)
        area = after_header + each * at, top, each, bottom - top
        rows.picture.target(f"look:{section}", f"look at chunk {section}", *area)
