"""Algorithms 1 to 3 in our words, with the current step marked and the other cases greyed."""

from collections.abc import Iterable
from typing import NamedTuple

from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.errata import ERRATA, Search
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import RIGHT, SMALL, Picture

X, PITCH = 466, 17.5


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
HEIGHT = 36 + PITCH * len(LINES)


def draw_pseudocode(
    picture: Picture, top: float, run: DecodedScenario, current: int, blamed: int | None
) -> None:
    if run.ours and run.owns("decode"):  # these lines are not what theirs ran
        run = run.ours
        blamed, name = None, "Our decoder, not yours"
    else:
        name = "The decoder"
    picture.text(X + 4, top + 18, name, size=SMALL, bold=True)
    picture.text(RIGHT - 4, top + 18, "the paper's algorithm: lines", "muted", SMALL, "end")
    case = "ends" if run.trace.case in ("start", "end") else run.trace.case
    for at, line in enumerate(LINES):
        y, taken = top + 39 + PITCH * at, line.only in ("", case)
        here = taken and line.step == current
        wrong = line.step == blamed and _can_fail(line, run, taken)
        if here:
            picture.rect(X, y - PITCH / 2, RIGHT - X, PITCH, "faint", tint=0.55)
        colour: Colour = "wrong" if wrong else "ink" if taken else "muted"
        picture.text(X + 4, y, "✗" if wrong else "▶" if here else "", colour, 10)
        picture.text(X + 18, y, line.step, colour, SMALL, bold=taken)
        picture.text(X + 32, y, line.only, "muted", SMALL)
        picture.text(X + 80, y, line.words, colour, SMALL)
        if _spoiled(line, run.as_printed):
            picture.text(RIGHT - 4, y, "as printed", "wrong", SMALL, "end")
        elif run.owns(*line.functions):
            picture.text(RIGHT - 4, y, "yours", size=SMALL, anchor="end", bold=True)
        else:
            picture.text(RIGHT - 4, y, line.source, "muted", SMALL, "end")
        label = f"show up to step {line.step}"
        picture.target(f"step:{line.step}", label, X, y - PITCH / 2, RIGHT - X, PITCH)


def _spoiled(line: Line, errata: Iterable[str]) -> bool:
    return any(line.search in ERRATA[name].spoils for name in errata)


def _can_fail(line: Line, run: DecodedScenario, taken: bool) -> bool:
    """Of a step's lines, those that its fault is about. The header's may be in another case."""
    if line.step == 2:
        return line.only == "middle"
    if line.step == 5 and run.culprits:
        return taken and _spoiled(line, run.culprits)
    return taken
