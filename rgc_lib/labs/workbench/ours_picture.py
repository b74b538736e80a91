"""Our decoding, under that of a reader's code and in the same columns. ≠ marks what differs."""

from collections.abc import Callable

import numpy as np

from rgc_lib.bits import Mask, Symbols
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.views.decoding.lens import HEADER_ROOM, Lens
from rgc_lib.views.decoding.marks import steps_reached
from rgc_lib.views.decoding.step_rows import HALL_NAMES, STEP_NAMES
from rgc_lib.views.kit.lettering import LINE, fitting, text_width
from rgc_lib.views.kit.page import Rows, title
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import box
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import brief, is_near, miss

PITCH, TWO_CANDIDATES = 30, 660  # the width that holds them on one line


def add_ours(
    picture: Picture, run: DecodedScenario, ours: DecodedScenario, steps: int, lens: Lens
) -> None:
    estimate, verdict, good = ours.trace.estimate, "", True
    heading = "Ours, with the same flips" if run.own_word else "Ours, on the same word"
    widest = f"{heading}: decoded {min(run.code.size - 1, 10**11 - 1)}"
    if steps == len(STEP_NAMES):
        heading += ": no answer" if estimate is None else f": decoded {brief(estimate, 11)}"
        if run.value is not None:
            verdict, good = miss(run.value, estimate), is_near(run.value, estimate)
    picture.rule()
    title(picture, heading, verdict, good, aside="≠ marks what is not as yours", as_wide_as=widest)
    rows = _Rows(Rows(picture, lens.start), run, ours, lens)
    draws: list[Callable[[float], str | None]]
    draws = [rows.votes, rows.symbols, rows.shift, rows.outer, rows.count_steps]
    names = HALL_NAMES if picture.room.hall else STEP_NAMES
    for number, (name, draw) in enumerate(zip(names, draws, strict=True), 1):
        drawn = number <= min(steps, steps_reached(ours))
        below = LINE if number == len(names) and rows.rows.width < TWO_CANDIDATES else 0
        colour: Colour = "ink" if drawn else "muted"
        top, beside = picture.height, rows.rows.beside
        y = rows.rows.reserve(PITCH, 4 if number == 1 or not beside else 0, below, int(not beside))
        remark = (draw(y) or "") if drawn else ""
        rows.rows.name(top, y, f"{number} {name}", remark, colour, one_line=True, vital=True)
    picture.height += 6


class _Rows:
    def __init__(self, rows: Rows, run: DecodedScenario, ours: DecodedScenario, lens: Lens) -> None:
        self.rows, self.picture, self.lens, self.unread = rows, rows.picture, lens, run.unread
        self.yours, self.ours = run.trace, ours.trace

    def votes(self, y: float) -> str:
        """Returns ℓ̂ as a remark for the row's name, if the first vote is where its box would be."""
        lens, votes = self.lens, self.ours.votes
        side = min(20, lens.column_width - 3)
        for m in lens.markers:
            x = lens.strip.centre(lens.layout.markers[m])
            x = min(max(x, self.rows.start + side / 2), self.rows.end - side / 2)
            differs = self.yours.votes is not None and self.yours.votes[m] != votes[m]
            self._cell(x, y, votes[m], differs, side)
        ours, yours = self.ours.crossover, self.yours.crossover
        if lens.clear_of_votes(HEADER_ROOM):
            self._number(y, "ℓ̂", ours, yours)
            return ""
        return f"ℓ̂ = {ours}" if yours in (None, ours) else f"ℓ̂ = {ours} ≠ yours"

    def symbols(self, y: float) -> None:
        none = np.zeros_like(self.unread)
        self._symbols(y, self.ours.symbols, none, self.yours.symbols, self.unread)
        self._number(y, "ẑ", self.ours.header, self.yours.header)

    def shift(self, y: float) -> None:
        ours, yours = self.ours, self.yours
        assert ours.shifted is not None
        self._symbols(y, ours.shifted, ours.erasures, yours.shifted, yours.erasures)

    def outer(self, y: float) -> None:
        if self.ours.outer_word is None:
            refusals = "refused: no outer word is within the budget", "refused: over the budget"
            self.picture.text(self.rows.start, y, fitting(self.rows.width, *refusals), "wrong")
            return
        none = np.zeros_like(self.unread)
        self._symbols(y, self.ours.outer_word, none, self.yours.outer_word, none)
        self._number(y, "î", self.ours.block, self.yours.block)

    def count_steps(self, y: float) -> None:
        yours = {(each.block, each.value) for each in self.yours.candidates}
        found = []
        for each in self.ours.candidates:
            mark = "≠ " if yours and (each.block, each.value) not in yours else ""
            value, distance = f"{mark}{brief(each.value)}", f"distance {each.distance}"
            place = f"{value} in block {brief(each.block, 4)}"
            found.append(fitting(self.rows.width, f"{place}, {distance}", f"{value}, {distance}"))
        if self.rows.width >= TWO_CANDIDATES:
            found = ["; ".join(found)] if found else []
        for at, words in enumerate(found or ["nothing to count"]):
            self.picture.text(self.rows.start, y + LINE * at, words)

    def _symbols(
        self, y: float, ours: Symbols, erased: Mask, yours: Symbols | None, your_erased: Mask
    ) -> None:
        for m, x in zip(self.lens.chunks, self.lens.columns, strict=True):
            entry = "⊥" if erased[m] else str(ours[m])
            differs = yours is not None and entry != ("⊥" if your_erased[m] else str(yours[m]))
            self._cell(x, y, entry, differs, self.lens.box_width)

    def _number(self, y: float, name: str, ours: int | None, yours: int | None) -> None:
        if ours is not None:
            words = f"{name} = {brief(ours, 4)}"
            width = min(HEADER_ROOM, max(54, text_width(words) + 8))
            self._cell(*self.lens.header_at(y, -6), words, yours not in (None, ours), width)

    def _cell(self, x: float, y: float, words: object, differs: bool, width: float) -> None:
        """The mark is beside it, or on its corner if the next column is close."""
        picture, right = self.picture, x + width / 2
        box(picture, x, y, words, "ink" if differs else "muted", width=width, height=20)
        if differs and width + 14 <= self.lens.column_width and right + 13 <= picture.room.width:
            picture.text(right + 1, y, "≠", bold=True)
        elif differs:
            corner = min(right, picture.room.right - 5.5)
            picture.circle(corner, y - 12, 5, "paper")
            picture.text(corner, y - 13, "≠", anchor="middle", bold=True)
