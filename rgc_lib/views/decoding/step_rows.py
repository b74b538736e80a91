"""The five rows of the decoder's picture. In the hall, the step in hand is enlarged."""

from typing import NamedTuple

import numpy as np

from rgc_lib.bits import Mask, Symbols
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.english import count
from rgc_lib.views.decoding.caption import shifts
from rgc_lib.views.decoding.last_step import draw_last_step, label_lines
from rgc_lib.views.decoding.lens import HEADER_ROOM, Lens
from rgc_lib.views.decoding.marks import (
    Marks,
    faulty_row,
    parting_row,
    repaired,
    rows_with_working,
    runs_of,
    steps_reached,
)
from rgc_lib.views.kit.budget_bar import budget_row
from rgc_lib.views.kit.lettering import LARGE, LINE, NORMAL, fitting, text_width
from rgc_lib.views.kit.page import Rows
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import box, note, symbol_box
from rgc_lib.views.kit.wording import brief

STEP_NAMES = (
    "Find the crossover",
    "Decode each chunk",
    "Shift and erase",
    "Reed–Solomon",
    "Count the steps",
)
HALL_NAMES = "Crossover", "Chunks", "Shift, erase", "Outer code", "Count steps"
IN_HAND, AT_REST = 96, 28  # the heights of rows in the hall


class Place(NamedTuple):
    """Where a step draws."""

    y: float
    height: float
    above: float  # for words over its symbols, if any
    large: bool


class StepRows:
    """Each step's method draws its row, and returns the remark that goes with the row's name."""

    def __init__(
        self, rows: Rows, run: DecodedScenario, marks: Marks, lens: Lens, steps: int, detailed: bool
    ) -> None:
        self.rows, self.picture, self.hall = rows, rows.picture, rows.room.hall
        self.run, self.trace, self.truth, self.marks = run, run.trace, run.truth, marks
        self.lens, self.layout, self.strip = lens, lens.layout, lens.strip
        self.steps, self.drawn = steps, min(steps, steps_reached(run))
        self.detailed = detailed and not self.hall
        self.columns = list(zip(lens.chunks.tolist(), lens.columns, strict=True))
        self.in_hand = 0
        if self.hall:  # once all is revealed, the step to talk about is the one that went wrong
            culprit = faulty_row(run) or parting_row(run) or marks.blamed
            self.in_hand = culprit if culprit and steps == len(STEP_NAMES) else self.drawn

    def draw(self) -> None:
        picture, working = self.picture, rows_with_working(self.run)
        draws = [self.votes, self.symbols, self.shift, self.outer, self.count_steps]
        places = []
        for number, draw in enumerate(draws, 1):
            top, place = picture.height, self._place(number)
            shown = number <= self.drawn and number in working
            remark, colour = self._verdict(number, draw(place) if shown else None)
            name = (HALL_NAMES if self.hall else STEP_NAMES)[number - 1]
            self.rows.name(top, place.y, f"{number} {name}", remark, colour)
            if number == 4 and (place.large or not self.hall):
                budget_row(self.rows, self._spending() if shown else None, height=24)
            if place.large:
                self._hold_up(top, "" if number >= 4 and shown else remark, colour)
            places.append(place)
        if self.drawn and self.trace.window is not None:
            self._window(places[0], places[min(self.drawn, 4) - 1])

    def _place(self, number: int) -> Place:
        large, labels = number == self.in_hand, LINE * label_lines(self.rows)
        if self.detailed:  # tight, so that the workbench's controls fit over it in a low window
            stairs, valley = (42, 42) if self.lens.whole else (38, 26)  # the overview takes room
            last = valley, 18, 10 + labels
            sizes = [(stairs, 18, 0), (26, 2, LINE), (26, 16, 0), (26, 16, LINE), last]
            height, above, below = sizes[number - 1]
        elif not self.hall:
            sizes = [(44, 18, 6), (30, 2, 0), (28, 16, 2), (28, 16, 0), (76, 20, 14 + labels)]
            height, above, below = sizes[number - 1]
        elif large:
            sizes = [(52, 20, 24), (36, 20, 40), (36, 26, 34), (36, 26, 10), (44, 22, 30)]
            height, above, below = sizes[number - 1]
        else:
            resting = AT_REST if self.in_hand else (IN_HAND + 4 * AT_REST) / 5
            return Place(self.rows.reserve(resting), resting, 0, large)
        return Place(self.rows.reserve(height, above, below), height, above, large)

    def _hold_up(self, top: float, remark: str, colour: Colour) -> None:
        """Frame the step in hand, and say under it what it found."""
        picture, room = self.picture, self.rows.room
        height = picture.height - top - 2
        picture.rect(room.left - 3, top + 1, room.span + 6, height, line="muted", radius=6)
        if remark:
            picture.text(self.rows.start, picture.height - 15, remark, colour, LARGE)

    def _verdict(self, number: int, remark: str | None) -> tuple[str, Colour]:
        """What goes with a row's name, given the remark of a row that has working to show."""
        run, marks = self.run, self.marks
        if number > self.steps:
            return "not revealed yet", "muted"
        if number == faulty_row(run):
            return "✗ your step failed", "wrong"
        if number == parting_row(run):
            return "≠ first difference", "ink" if marks.good else "wrong"
        if remark is None:
            if number == marks.blamed:
                return "✗ would fail if reached", "muted"
            left_out = run.owns("decode") and not run.as_ours
            return "no step called" if left_out else "not reached", "muted"
        if number == marks.blamed:
            return "✗ the header decided it" if number == 2 else "✗ decided the answer", "wrong"
        if number == marks.first:
            return "✗ header, not decisive" if number == 2 else "✗ wrong, not decisive", "ink"
        return remark, "ink"

    def _window(self, first: Place, last: Place) -> None:
        """The erased chunks, shaded. In the start and end cases they can lie at both ends."""
        top, bottom = first.y - first.height / 2 - first.above, last.y + last.height / 2
        if self.detailed and self.drawn not in (1, 3):
            bottom += LINE
        spans = [
            (
                self.strip.left_of(self.layout.markers[run[0], 0]) - 2,
                self.strip.cut(self.layout.chunks[run[-1], -1] + 1) + 2,
            )
            for run in runs_of(self.lens.chunks[self.trace.window[self.lens.chunks]])
        ]
        for left, right in spans:
            self.picture.rect(left, top, right - left, bottom - top, "faint", tint=0.3, behind=True)
        if not spans or not first.above:
            return
        own = not self.run.as_ours and self.run.owns("erasure_window", "decode")
        words = "your window" if own else f"window around ℓ̂ = {self.trace.crossover}"
        if len(spans) > 1 and own:
            words = f"your window, in {len(spans)} pieces"
        elif len(spans) > 1:
            wraps = f"← the {words} wraps from end to end →"
            words = fitting(self.rows.width, wraps, f"← {words} →")
        middle = (spans[0][0] + spans[-1][1]) / 2
        note(self.picture, middle, top + 10, words, margins=(self.rows.start, self.rows.end))

    def votes(self, place: Place) -> str:
        picture, trace, shown = self.picture, self.trace, self.lens.markers
        if trace.votes is None:
            return f"ℓ̂ = {trace.crossover}, with no votes"
        side = min(26 if place.large else 20, place.height - 9, self.lens.column_width - 3)
        rise = (place.height - max(side, 18)) / 2 - 1
        half, size = side / 2, LARGE if place.large else NORMAL
        centres = (self.strip.centre(marker) for marker in self.layout.markers[shown])
        xs = [min(max(x, self.rows.start + half), self.rows.end - half) for x in centres]
        if trace.staircase is not None:
            edges = [xs[0], *self.lens.columns, xs[-1]]
            treads = [place.y + (-rise if level else rise) for level in trace.staircase[shown]]
            corners = [(x, y) for m, y in enumerate(treads) for x in edges[m : m + 2]]
            picture.path(corners, "ink", width=1.8)
        for x, vote, wrong in zip(xs, trace.votes[shown], self.marks.votes[shown], strict=True):
            y = place.y + (-rise if vote else rise)
            symbol_box(
                picture, x, y, vote, wrong, "ink", width=side, height=max(side, 18), size=size
            )
        if trace.crossover is None:
            return "votes, but no ℓ̂"
        if self.run.owns("find_crossover", "decode") and not self.run.as_ours:
            yours = f"your ℓ̂ = {brief(trace.crossover, 3)}"
            if not self.lens.clear_of_votes(text_width(yours)):
                return yours
            self._header(place, yours, None)
            return "the markers' votes"
        if self.hall and not place.large:
            self._header(place, f"ℓ̂ = {trace.crossover}", None)
        if wrong_votes := int(self.marks.votes.sum()):
            joint = ", with" if max(wrong_votes, trace.crossover) < 10 else ","
            return f"ℓ̂ = {trace.crossover}{joint} {count(wrong_votes, 'wrong vote')}"
        return f"marker votes give ℓ̂ = {trace.crossover}"

    def symbols(self, place: Place) -> str:
        trace, truth, marks = self.trace, self.truth, self.marks
        if trace.header is None:
            self._header(place, "not read", None)
        else:
            words = f"ẑ = {brief(trace.header, 5)}"
            if marks.header and trace.header < 100:
                words += " ✗"
            self._header(place, words, "wrong" if marks.header else "muted")
        flips = marks.flips[self.layout.chunks].sum(axis=1)
        for m, x in [] if trace.symbols is None else self.columns:
            if self.run.unread[m]:
                slim = min(20, self.lens.box_width)  # which leaves room for the word
                symbol_box(self.picture, x, place.y, "⊥", False, width=slim)
                self._beside(x, place, "refused", "muted", slim)
                continue
            self._symbol(x, place, trace.symbols[m], "wrong" if marks.broken[m] else "muted")
            if marks.broken[m]:
                self._beside(x, place, count(flips[m], "flip"), "wrong")
            elif marks.mixed[m] and not self.detailed:
                self._beside(x, place, "mixed", "muted")
        if truth and self.detailed:
            self._truth_row(place, f"z = {truth.header}", truth.symbols, marks.mixed)
        if trace.symbols is None:
            return "the header alone"
        return "each chunk gives its nearest symbol" if self.hall else "header and inner code"

    def shift(self, place: Place) -> str:
        trace = self.trace
        for m, x in self.columns:
            if trace.erasures[m]:
                self._symbol(x, place, "⊥")
            elif trace.shifted is not None:
                wrong = self.marks.shifted[m]
                self._symbol(x, place, trace.shifted[m], "wrong" if wrong else "muted")
                if trace.symbols is not None and (added := trace.shifted[m] ^ trace.symbols[m]):
                    self._over(x, place, "new", f"⊕ {added}", f"⊕{added}", "⊕")
        if not self.run.as_ours:
            return f"{count(int(trace.erasures.sum()), 'chunk')} erased"
        if not shifts(trace):
            return "nothing to subtract"
        return f"subtract a_{{{trace.header}}} on the left"

    def outer(self, place: Place) -> str:
        trace, truth, marks = self.trace, self.truth, self.marks
        if truth and self.detailed:
            name = "i" if truth.target_block == truth.block else "i + 1"
            words = f"{name} = {brief(truth.target_block, 4)}"
            self._truth_row(place, words, truth.target_word, np.zeros_like(marks.mixed))
        if trace.outer_word is None or trace.block is None:
            refusals = "refused: no outer word is within the budget", "refused: over the budget"
            words = fitting(self.rows.width - 16, *refusals)
            if self.run.owns("find_block") and not self.run.as_ours:
                words = "your step refused"
            middle = (self.rows.start + self.rows.end) / 2
            box(self.picture, middle, place.y, words, "wrong", width=text_width(words) + 16)
            return "gives up"
        touched = trace.erasures | repaired(self.run)
        for m, x in self.columns:
            colour: Colour = "wrong" if marks.outer[m] else "right" if touched[m] else "muted"
            self._symbol(x, place, trace.outer_word[m], colour)
            if touched[m]:
                sure = truth and not marks.outer[m]
                verb = "filled" if trace.erasures[m] else "corrected" if sure else "changed"
                self._over(x, place, colour, f"{verb} ↓", verb, "↓")
        self._header(place, f"î = {brief(trace.block, 4)}", "wrong" if marks.block else "right")
        if marks.block and not self.run.as_ours:
            return "finds another block"
        return "miscorrects" if marks.block else "finds the block" if truth else "finds a block"

    def count_steps(self, place: Place) -> str:
        height = place.height if place.above else 0
        return draw_last_step(self.rows, place.y, height, self.run, self.lens, self.marks.good)

    def _spending(self) -> tuple[int, int | None, int] | None:
        erased, budget = int(self.trace.erasures.sum()), self.run.code.outer.distance - 1
        wrong = self.marks.shifted if self.truth else repaired(self.run)
        if self.truth or self.trace.outer_word is not None:
            return erased, int(wrong.sum()), budget
        return (erased, None, budget) if self.run.as_ours else None

    def _symbol(self, x: float, place: Place, symbol: object, colour: Colour = "muted") -> None:
        width, height, size = self.lens.box_width, 24, NORMAL
        if place.large and 1.25 * width < self.lens.column_width:
            width, height, size = 1.25 * width, 32, LARGE
        shape = {"width": width, "height": height, "size": size}
        symbol_box(self.picture, x, place.y, symbol, colour == "wrong", colour, **shape)

    def _over(self, x: float, place: Place, colour: Colour, *wordings: str) -> None:
        if place.above:
            words = fitting(self.lens.column_width - 2, *wordings)
            note(self.picture, x, place.y - place.height / 2 - 8, words, colour)

    def _beside(
        self, x: float, place: Place, words: str, colour: Colour, box_width: float | None = None
    ) -> None:
        """Words about a symbol, if they fit before the next column."""
        lens, width = self.lens, text_width(words)
        left = x + (box_width or lens.box_width) / 2 + 5
        limit = min(x + lens.column_width - lens.box_width / 2 - 2, self.rows.room.width)
        if place.large and width <= lens.column_width:
            self._over(x, place, colour, words)
        elif left + width <= limit and not self.hall:
            self.picture.text(left, place.y, words, colour)

    def _header(self, place: Place, words: str, colour: Colour | None) -> None:
        """In a box, unless it has no colour."""
        x, y = self.lens.header_at(place.y, place.above + place.height / 2 - 14)
        width = text_width(words)
        if colour:
            box(self.picture, x, y, words, colour, width=min(HEADER_ROOM, max(58, width + 10)))
        elif self.lens.has_header_column:
            self.picture.text(self.rows.start, y, words, "muted")
        else:
            self.picture.text(self.rows.end, y + 8, words, "muted", anchor="end")

    def _truth_row(self, place: Place, header: str, symbols: Symbols, mixed: Mask) -> None:
        picture, y = self.picture, place.y + 23
        if self.rows.beside:
            picture.text(self.rows.start - 8, y + 2, "truth", "muted", anchor="end")
        if self.lens.has_header_column:
            words = header if self.rows.beside else "truth"
            note(picture, self.lens.header_at(y)[0], y, words, margins=(self.rows.start, 10**4))
        elif self.columns[0][1] - self.lens.box_width / 2 > self.rows.start + text_width("truth"):
            picture.text(self.rows.start, y, "truth", "muted")
        split = fitting(self.lens.column_width - 2, "mixed", "mix", "~")
        for m, x in self.columns:
            picture.text(x, y, split if mixed[m] else symbols[m], "muted", anchor="middle")
