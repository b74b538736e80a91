"""Chapters 5 and 6: one decoding, a step to a row. A chunk keeps its column through all of them."""

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Symbols
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.english import count
from rgc_lib.gray.trace import CASES, Trace
from rgc_lib.views.decoding import caption as story
from rgc_lib.views.decoding import overview
from rgc_lib.views.decoding.last_step import draw_last_step
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.decoding.marks import Marks, repaired, runs_of, steps_reached
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import both_sides, box, budget_bar, case_buttons, note, row_name, title
from rgc_lib.views.kit.strip import START
from rgc_lib.views.kit.svg import SMALL, Picture
from rgc_lib.views.kit.wording import brief, miss

STEP_NAMES = (
    "Find the crossover",
    "Decode each chunk",
    "Shift and erase",
    "Reed–Solomon",
    "Count the steps",
)
TRUTH_ROW, SENTENCE = 18, 60  # the heights of a row of true symbols, and of three lines


def draw_decoding(scenario: Scenario | Trace) -> Picture:
    """The decoder's five steps on a scenario, or on the word of a trace."""
    if isinstance(scenario, Trace) and scenario.code is not None:
        scenario = Scenario(scenario.code, received=scenario.received, method=scenario.method)
    if not isinstance(scenario, Scenario):
        raise TypeError(f"scenario must be a Scenario or a Trace, got {checks.describe(scenario)}")
    run = DecodedScenario.of(scenario)
    return draw_steps(run, len(STEP_NAMES), Lens.around(run.code.layout, run.likely_crossover))


def draw_steps(run: DecodedScenario, steps: int, lens: Lens, *, detailed: bool = False) -> Picture:
    """The picture with its first `steps` steps revealed. `detailed` adds the true symbols."""
    drawing = _Drawing(run, lens, detailed)
    picture, drawn = drawing.picture, min(steps, steps_reached(run))
    drawing.heading(steps)
    if not lens.whole:
        overview.draw_overview(
            picture, drawing.top - overview.HEIGHT + 44, run, drawing.marks, lens, drawn
        )
    drawing.words()
    if drawn:
        drawing.window(drawn)
    rows = [drawing.votes, drawing.symbols, drawing.shift, drawing.outer, drawing.count_steps]
    for number, (name, y, row) in enumerate(zip(STEP_NAMES, drawing.rows, rows, strict=True), 1):
        if number > drawn:
            remark = "not revealed yet" if number > steps else "not reached"
            if number <= steps and number == drawing.marks.blamed:
                remark = "✗ would fail if reached"
            row_name(picture, y, f"{number} {name}", remark, "muted")
            continue
        remark = row(y)
        if number == drawing.marks.blamed:
            remark = "✗ the header decided it" if number == 2 else "✗ decided the answer"
            row_name(picture, y, f"{number} {name}", remark, "wrong")
        elif number == drawing.marks.first:
            remark = "✗ header, not decisive" if number == 2 else "✗ wrong, not decisive"
            row_name(picture, y, f"{number} {name}", remark)
        else:
            row_name(picture, y, f"{number} {name}", remark)
    if detailed:  # the picture is tall, and the sentence belongs near the controls
        picture.sentence(52, story.tell(run, steps))
    else:
        picture.caption(story.tell(run, steps))
    return picture


class _Drawing:
    """Each step's method draws its row, and returns the remark that goes under the row's name."""

    def __init__(self, run: DecodedScenario, lens: Lens, detailed: bool) -> None:
        self.run, self.trace, self.truth, self.marks = run, run.trace, run.truth, Marks.of(run)
        self.lens, self.layout, self.strip, self.detailed = lens, lens.layout, lens.strip, detailed
        self.top = top = SENTENCE * detailed + overview.HEIGHT * (not lens.whole)
        extra = TRUTH_ROW * detailed
        self.high, self.low = top + 172, top + 198
        self.rows = top + np.array([185, 234, 280 + extra, 326 + extra, 432 + 2 * extra])
        self.picture = Picture(int(self.rows[-1]) + 70)
        self.columns = list(zip(lens.chunks.tolist(), lens.columns, strict=True))
        self.roomy = lens.column_width >= 76  # enough for words beside a symbol

    def heading(self, steps: int) -> None:
        picture, estimate = self.picture, self.trace.estimate
        sent = "Sent ?" if self.truth is None else f"Sent {brief(self.truth.value, 11)}"
        result = "no answer" if estimate is None else f"decoded {brief(estimate, 11)}"
        if steps < len(STEP_NAMES):
            title(picture, f"{sent}, decoding …")
        elif self.truth is None:
            title(picture, f"{sent}, {result}")
        else:
            verdict, x = miss(self.truth.value, estimate), 550 if self.detailed else 440
            title(picture, f"{sent}, {result}", verdict, self.marks.good, x)
        case_buttons(picture, CASES, self.trace.case if steps >= 1 else None)

    def words(self) -> None:
        picture, strip, truth, y = self.picture, self.strip, self.truth, self.top + 70
        strip.headings(picture, y - 23, self.layout)
        if truth is None:
            row_name(picture, y, "Sent", "unknown", "muted")
        else:
            place = f"r_{{{brief(truth.block, 4)}}} + {truth.offset}"
            joint = ", with" if len(place) < 13 and truth.crossover < 100 else ","
            row_name(picture, y, "Sent", f"{place}{joint} ℓ = {truth.crossover}")
            strip.crossover(picture, y, truth.sent, truth.cut)
            both_sides(picture, y + 21, strip, truth.cut, truth.block)
        remark = "click a bit to flip it" if strip.has_cells else "too many bits to click"
        row_name(picture, y + 46, "Received", remark)
        strip.received(picture, y + 46, self.trace.received, self.trace.received ^ self.marks.flips)

    def window(self, steps: int) -> None:
        """The erased chunks, shaded. In the start and end cases they can lie at both ends."""
        lowest = self.low if steps == 1 else self.rows[min(steps, 4) - 1]
        down_to = lowest + 18 + 14 * (self.detailed and steps not in (1, 3))
        erased = self.lens.chunks[self.trace.erasures[self.lens.chunks]]
        runs = runs_of(erased)
        top, around = self.top + 142, f"window around ℓ̂ = {self.trace.crossover}"
        for run in runs:
            left = self.strip.left_of(self.layout.markers[run[0], 0]) - 2
            right = self.strip.cut(self.layout.chunks[run[-1], -1] + 1) + 2
            self.picture.rect(left, top, right - left, down_to - top, "faint", tint=0.3)
            if len(runs) == 1:
                note(self.picture, (left + right) / 2, top + 10, around)
        if len(runs) > 1:
            words = f"← the {around} wraps from end to end →"
            note(self.picture, float(np.mean(self.lens.columns)), top + 10, words)

    def votes(self, _: float) -> str:
        picture, trace, shown = self.picture, self.trace, self.lens.markers
        xs = [self.strip.centre(marker) for marker in self.layout.markers[shown]]
        edges = [xs[0] - 18, *self.lens.columns, xs[-1] + 14]
        treads = [self.high if level else self.low for level in trace.staircase[shown]]
        corners = [(x, y) for m, y in enumerate(treads) for x in edges[m : m + 2]]
        picture.path(corners, "ink", width=1.8)
        for x, vote, wrong in zip(xs, trace.votes[shown], self.marks.votes[shown], strict=True):
            y = self.high if vote else self.low
            box(picture, x, y, vote, "wrong" if wrong else "ink", width=20, height=20)
            if wrong:
                picture.text(x - 13, y - 7, "✗", "wrong", SMALL, "end")
        if wrong_votes := int(self.marks.votes.sum()):
            joint = ", with" if max(wrong_votes, trace.crossover) < 10 else ","
            return f"ℓ̂ = {trace.crossover}{joint} {count(wrong_votes, 'wrong vote')}"
        return f"marker votes give ℓ̂ = {trace.crossover}"

    def symbols(self, y: float) -> str:
        picture, trace, truth, marks = self.picture, self.trace, self.truth, self.marks
        if trace.header is None:
            picture.text(self.lens.header_column, y, "not read", "muted", SMALL, "middle")
        else:
            words = f"ẑ = {trace.header}" + " ✗" * (marks.header and trace.header < 100)
            self._header_box(y, words, "wrong" if marks.header else "muted")
        flips = marks.flips[self.layout.chunks].sum(axis=1)
        for m, x in self.columns:
            cause = f" {count(flips[m], 'flip')}" if self.roomy and flips[m] < 10 else ""
            self._symbol(x, y, trace.symbols[m], "wrong" if marks.broken[m] else "muted", cause)
            if marks.mixed[m] and self.roomy and not self.detailed:
                picture.text(x + 20, y, "mixed", "muted", 10.5)
        if truth and self.detailed:
            self._truth_row(y, f"z = {truth.header}", truth.symbols, marks.mixed)
        return "header and inner code"

    def shift(self, y: float) -> str:
        trace = self.trace
        assert trace.shifted is not None
        for m, x in self.columns:
            if trace.erasures[m]:
                box(self.picture, x, y, "⊥", width=self.lens.box_width, dashed=True)
                continue
            self._symbol(x, y, trace.shifted[m], "wrong" if self.marks.shifted[m] else "muted")
            if added := trace.shifted[m] ^ trace.symbols[m]:
                note(self.picture, x, y - 23, f"⊕ {added}", "new")
        if not story.shifts(trace):
            return "nothing to subtract"
        return f"subtract a_{{{trace.header}}} on the left"

    def outer(self, y: float) -> str:
        picture, trace, truth, marks = self.picture, self.trace, self.truth, self.marks
        self._budget(y + 35 + TRUTH_ROW * self.detailed)
        if truth and self.detailed:
            name = "i" if truth.target_block == truth.block else "i + 1"
            words = f"{name} = {brief(truth.target_block, 4)}"
            self._truth_row(y, words, truth.target_word, np.zeros_like(marks.mixed))
        if trace.outer_word is None or trace.block is None:
            words = "refused: no outer word is within the budget"
            box(picture, float(np.mean(self.lens.columns)), y, words, "wrong", width=340)
            return "gives up"
        touched = trace.erasures | repaired(self.run)
        for m, x in self.columns:
            colour: Colour = "wrong" if marks.outer[m] else "right" if touched[m] else "muted"
            self._symbol(x, y, trace.outer_word[m], colour)
            if touched[m]:
                sure = truth and not marks.outer[m]
                verb = "filled" if trace.erasures[m] else "corrected" if sure else "changed"
                note(picture, x, y - 23, f"{verb} ↓" if self.roomy else "↓", colour)
        self._header_box(y, f"î = {brief(trace.block, 4)}", "wrong" if marks.block else "right")
        return "miscorrects" if marks.block else "finds the block" if truth else "finds a block"

    def count_steps(self, y: float) -> str:
        return draw_last_step(self.picture, y, self.run, self.lens, self.marks.good)

    def _budget(self, y: float) -> None:
        erased, budget = int(self.trace.erasures.sum()), self.run.code.outer.distance - 1
        wrong = self.marks.shifted if self.truth else repaired(self.run)
        known = self.truth or self.trace.outer_word is not None
        budget_bar(self.picture, y, erased, int(wrong.sum()) if known else None, budget)

    def _symbol(self, x: float, y: float, symbol: int, colour: Colour, cause: str = "") -> None:
        width = self.lens.box_width
        box(self.picture, x, y, symbol, colour, width=width)
        if colour == "wrong":
            self.picture.text(
                x + width / 2 + (3 if self.roomy else 0.5), y, f"✗{cause}", "wrong", 10.5
            )

    def _header_box(self, y: float, words: str, colour: Colour) -> None:
        width = 62 if len(words) < 8 else 80
        box(self.picture, self.lens.header_column, y, words, colour, width=width)

    def _truth_row(self, y: float, header: str, symbols: Symbols, mixed: np.ndarray) -> None:
        y += 23
        self.picture.text(START - 8, y, "truth", "muted", SMALL, "end")
        self.picture.text(self.lens.header_column, y, header, "muted", SMALL, "middle")
        for m, x in self.columns:
            self.picture.text(x, y, "mixed" if mixed[m] else symbols[m], "muted", SMALL, "middle")
