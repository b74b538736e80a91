"""Algorithms 1 to 3 in our words, with the current step marked and the other cases greyed."""

from collections.abc import Iterable
from typing import NamedTuple

from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.errata import ERRATA, Search
from rgc_lib.views.kit.lettering import LINE, fitting, wrapped
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture

STEP, CASE, WORDS, SOURCE = 16, 29, 78, 80  # where three columns begin, and the last one's width
LEAST_WORDS, MOST_WIDTH = 220, 560


class Line(NamedTuple):
    step: int
    only: str  # "middle", "ends", or "" for every case
    words: str
    source: str  # the paper's algorithm, and its lines
    functions: tuple[str, ...]  # the steps that it calls
    search: Search | None = None


_COUNTING = "count_steps", "search_limits"
LINES = [
    Line(
        1,
        "",
        "ℓ̂ ← the step of the votes' best staircase",
        "1: 2–8",
        ("read_markers", "find_crossover"),
    ),
    Line(2, "", "σ̂ ← each chunk, by the inner code", "1: 9–11", ("read_chunks",)),
    Line(2, "middle", "ẑ ← the header's majorities, or give up", "2: 3", ("read_header",)),
    Line(3, "middle", "subtract row ẑ to the left of the window", "2: 4–6", ("subtract_row",)),
    Line(3, "", "erase the chunks within βn of ℓ̂", "2: 7, 3: 8", ("erasure_window",)),
    Line(4, "", "î ← Reed–Solomon on σ̂, or give up", "2: 13, 3: 11", ("find_block",)),
    Line(5, "middle", "ĵ ← r_{î} + steps taken in block î", "2: 14–16", ("count_steps",), "middle"),
    Line(
        5, "ends", "ĵ_{1} ← r_{î} + steps taken early in block î", "3: 12–14", _COUNTING, "forward"
    ),
    Line(
        5,
        "ends",
        "ĵ_{2} ← r_{î} − steps left late in block î − 1",
        "3: 15–17",
        _COUNTING,
        "backward",
    ),
    Line(5, "ends", "ĵ ← the one whose word is nearer to x", "3: 18", ("encode",)),
]


def draw_pseudocode(
    picture: Picture, left: float, run: DecodedScenario, current: int, blamed: int | None
) -> None:
    """In a narrow room, a line's words go under its step, case and source."""
    if run.ours and run.owns("decode"):  # these lines are not what theirs ran
        run = run.ours
        blamed, name = None, "Our decoder, not yours"
    else:
        name = "The decoder"
    width = min(picture.room.right - left, MOST_WIDTH)
    right, narrow = left + width, width - WORDS - SOURCE < LEAST_WORDS
    picture.text(left + 2, picture.height + 11, name, bold=True)
    sources = fitting(
        width - 190, "the paper's algorithm: lines", "algorithm: lines", "alg.: lines"
    )
    picture.text(right - 2, picture.height + 11, sources, "muted", anchor="end")
    picture.height += 24
    case = "ends" if run.trace.case in ("start", "end") else run.trace.case
    for line in LINES:
        indent, room = (CASE, width - CASE) if narrow else (WORDS, width - WORDS - SOURCE)
        if "," not in line.source and not narrow:
            room += 10
        written = ([""] if narrow else []) + wrapped(line.words, room)
        height = LINE * len(written) + (6 if picture.room.touch else 0)
        top, taken = picture.height, line.only in ("", case)
        y, here = top + (height - LINE * (len(written) - 1)) / 2, taken and line.step == current
        wrong = line.step == blamed and _can_fail(line, run, taken)
        if here:
            picture.rect(left, top, width, height, "faint", tint=0.55)
        colour: Colour = "wrong" if wrong else "ink" if taken else "muted"
        picture.text(left + 2, y, "✗" if wrong else "▶" if here else "", colour)
        picture.text(left + STEP, y, line.step, colour, bold=taken)
        picture.text(left + CASE, y, line.only or ("every case" if narrow else ""), "muted")
        for at, words in enumerate(written):
            picture.text(left + indent, y + LINE * at, words, colour)
        if _spoiled(line, run.as_printed):
            picture.text(right - 2, y, "as printed", "wrong", anchor="end")
        elif run.owns(*line.functions):
            picture.text(right - 2, y, "yours", anchor="end", bold=True)
        else:
            picture.text(right - 2, y, line.source, "muted", anchor="end")
        picture.target(
            f"step:{line.step}", f"show up to step {line.step}", left, top, width, height
        )
        picture.height += height


def _spoiled(line: Line, errata: Iterable[str]) -> bool:
    return any(line.search in ERRATA[name].spoils for name in errata)


def _can_fail(line: Line, run: DecodedScenario, taken: bool) -> bool:
    """Of a step's lines, those that its fault is about. The header's may be in another case."""
    if line.step == 2:
        return line.only == "middle"
    if line.step == 5 and run.culprits:
        return taken and _spoiled(line, run.culprits)
    return taken
