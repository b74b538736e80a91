"""A whole long word in three thin lanes, with a frame round the part that is shown in full."""

import numpy as np

from rgc_lib.bits import Counts
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.decoding.marks import Marks, repaired, rows_with_working, runs_of
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.strip import START
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture

HEIGHT = 84
LANE = 15
BAR = 8  # the height of the bar that shows the walk
MOST_TARGETS = 60


def draw_overview(
    picture: Picture, top: float, run: DecodedScenario, marks: Marks, lens: Lens, steps: int
) -> None:
    layout, trace, truth = lens.layout, run.trace, run.truth
    scale, bottom = (RIGHT - START) / layout.length, top + BAR + 3 * LANE + 4

    def band(low: int, high: int, y: float, height: float, fill: Colour, tint: float = 1) -> None:
        picture.rect(START + scale * low, y, max(scale * (high - low), 1), height, fill, tint=tint)

    picture.text(LEFT, top + 1, "Whole word", size=12.5, bold=True)
    if truth is None:
        band(0, layout.length, top, BAR, "faint")
    else:
        band(0, truth.cut, top, BAR, "new")
        band(truth.cut, layout.length, top, BAR, "old")
    erased = np.flatnonzero(run.unread if trace.erasures is None else trace.erasures)
    for chunks in runs_of(erased) if steps else []:
        low, high = layout.markers[chunks[0], 0], layout.chunks[chunks[-1], -1] + 1
        band(low, high, top + BAR, bottom - top - BAR, "faint", tint=0.6)
    for lane, (name, positions, step) in enumerate(_lanes(run, marks)):
        y = top + BAR + 10 + LANE * lane
        known = step <= steps and (step == 0 or step in rows_with_working(run))
        picture.path([(START, y), (RIGHT, y)], width=0.6)
        picture.text(
            START - 8,
            y,
            f"{name}: {len(positions) if known else '?'}",
            "muted",
            SMALL,
            "end",
        )
        for x in np.unique(np.round(START + scale * (positions + 0.5))) if known else []:
            picture.path([(x, y - 4), (x, y + 4)], "wrong", width=1.6)

    low, high = (START + scale * at for at in (lens.strip.first, lens.strip.end))
    picture.rect(low - 1, top - 3, high - low + 2, bottom - top + 3, line="ink", radius=2)
    for near, far in ((low, lens.strip.left), (high, lens.strip.right)):
        picture.path([(near, bottom), (far, top + HEIGHT - 9)], "muted", width=0.8)
    _targets(picture, lens, scale, top, bottom)


def _lanes(run: DecodedScenario, marks: Marks) -> list[tuple[str, Counts, int]]:
    """A name, the positions to tick, and the step that reveals them."""
    trace, layout = run.trace, run.code.layout
    markers, chunks = (parts[:, parts.shape[1] // 2] for parts in (layout.markers, layout.chunks))
    if run.truth is None:
        off = marks.votes if trace.staircase is None else trace.votes != trace.staircase
        return [
            ("votes off the stairs", markers[off], 1),
            ("symbols changed", chunks[repaired(run)], 4),
        ]
    return [
        ("flips", np.flatnonzero(marks.flips), 0),
        ("wrong votes", markers[marks.votes], 1),
        ("errors at step 4", chunks[marks.shifted], 3),
    ]


def _targets(picture: Picture, lens: Lens, scale: float, top: float, bottom: float) -> None:
    layout = lens.layout
    edges = [0, *layout.markers[:-1, 0].tolist(), layout.length]  # of the sections
    chunks = np.arange(1, layout.chunk_count + 1)
    for group in [np.array([0]), *np.array_split(chunks, min(len(chunks), MOST_TARGETS))]:
        low, high, section = edges[group[0]], edges[group[-1] + 1], group[len(group) // 2]
        label = f"look at chunk {section}" if section else "look at the header"
        place = START + scale * low, top, scale * (high - low), bottom - top
        picture.target(f"look:{section}", label, *place)
