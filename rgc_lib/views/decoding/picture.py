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
from rgc_lib.views.decoding.marks import (
    Marks,
    faulty_row,
    parting_row,
    repaired,
    rows_with_working,
    runs_of,
    steps_reached,
)
from rgc_lib.views.decoding.soft import add_soft
from rgc_lib.views.kit import paragraph
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import both_sides, box, budget_bar, case_buttons, note, row_name, title
from rgc_lib.views.kit.strip import START
from rgc_lib.views.kit.svg import LEFT, LINE, RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import brief, miss

STEP_NAMES = (
    "Find the crossover",
    "Decode each chunk",
    "Shift and erase",
    "Reed–Solomon",
    "Count the steps",
)
TRUTH_ROW, SENTENCE = 18, 60  # the heights of a row of true symbols, and of three lines
OWN_LINES = 4  # kept for the sentence about a reader's code, so that the height seldom jumps


def draw_decoding(scenario: Scenario | Trace) -> Picture:
    """The decoder's five steps on a scenario, which is decoded for it, or in a trace.

    If the method is "soft", the soft decoder's winning try goes under the paper's decoding.
    """
    if isinstance(scenario, Trace):
        if scenario.code is None:
            raise ValueError("this trace does not hold its code: draw code.trace(trace.received)")
        word = Scenario(scenario.code, received=scenario.received, method=scenario.method)
        run = DecodedScenario.of(word, scenario if scenario.method == "paper" else None)
    elif isinstance(scenario, Scenario):
        run = DecodedScenario.of(scenario)
    else:
        raise TypeError(f"scenario must be a Scenario or a Trace, got {checks.describe(scenario)}")
    lens = Lens.around(run.code.layout, run.likely_crossover)
    picture = draw_steps(run, len(STEP_NAMES), lens, in_lab=False)
    if run.soft:
        add_soft(picture, run, run.soft, lens)
    return picture


def draw_steps(
    run: DecodedScenario, steps: int, lens: Lens, *, detailed: bool = False, in_lab: bool = True
) -> Picture:
    """The picture with its first `steps` steps revealed.

    `detailed` adds the true symbols. That picture is tall, so its sentence goes near the controls.
    """
    sentence = story.tell(run, steps)
    lines = paragraph.wrapped(sentence) if run.ours else []
    room = 3 + LINE * max(len(lines), OWN_LINES) if lines else SENTENCE
    drawing = _Drawing(run, lens, detailed, room if detailed else 0, sentence)
    picture, drawn = drawing.picture, min(steps, steps_reached(run))
    drawing.heading(steps)
    if not lens.whole:
        overview.draw_overview(
            picture, drawing.top - overview.HEIGHT + 44, run, drawing.marks, lens, drawn
        )
    drawing.words(in_lab)
    if drawn and run.trace.window is not None:
        drawing.window(drawn)
    rows = [drawing.votes, drawing.symbols, drawing.shift, drawing.outer, drawing.count_steps]
    for number, (name, y, row) in enumerate(zip(STEP_NAMES, drawing.rows, rows, strict=True), 1):
        remark = row(y) if number <= drawn and number in rows_with_working(run) else None
        row_name(picture, y, f"{number} {name}", *drawing.verdict(number, steps, remark))
    if lines and detailed:
        paragraph.write(picture, 52, lines)
    elif lines:
        picture.path([(LEFT, picture.height), (RIGHT, picture.height)])
        paragraph.write(picture, picture.height + 17, lines)
        picture.height += 9 + room
    elif detailed:
        picture.sentence(52, sentence)
    else:
        picture.caption(sentence)
    return picture


class _Drawing:
    """Each step's method draws its row, and returns the remark that goes under the row's name."""

    def __init__(
        self, run: DecodedScenario, lens: Lens, detailed: bool, top: int, description: str
    ) -> None:
        self.run, self.trace, self.truth, self.marks = run, run.trace, run.truth, Marks.of(run)
        self.lens, self.layout, self.strip, self.detailed = lens, lens.layout, lens.strip, detailed
        self.top = top = top if lens.whole else top + overview.HEIGHT
        self.truth_row = extra = TRUTH_ROW if detailed else 0
        self.high, self.low = top + 172, top + 198
        self.rows = top + np.array([185, 234, 280 + extra, 326 + extra, 432 + 2 * extra])
        self.picture = Picture(int(self.rows[-1]) + 70, description)
        self.columns = list(zip(lens.chunks.tolist(), lens.columns, strict=True))
        self.roomy = lens.column_width >= 76  # enough for words beside a symbol

    def verdict(self, number: int, steps: int, remark: str | None) -> tuple[str, Colour]:
        """What goes under a row's name, given the remark of a row that has working to show."""
        run, marks = self.run, self.marks
        if number > steps:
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

    def heading(self, steps: int) -> None:
        picture, value, estimate = self.picture, self.run.value, self.trace.estimate
        sent = "Sent ?" if value is None else f"Sent {brief(value, 11)}"
        result = "no answer" if estimate is None else f"decoded {brief(estimate, 11)}"
        x = 550 if self.detailed or self.run.code.size >= 10**7 else 440
        if steps < len(STEP_NAMES):
            title(picture, f"{sent}, decoding …")
        elif self.run.fault:
            title(picture, f"{sent}, {result}", "a step failed", False, x)
        elif value is None:
            title(picture, f"{sent}, {result}")
        else:
            title(picture, f"{sent}, {result}", miss(value, estimate), self.marks.good, x)
        case_buttons(picture, CASES, self.trace.case if steps >= 1 else None)

    def words(self, in_lab: bool) -> None:
        picture, strip, truth, y = self.picture, self.strip, self.truth, self.top + 70
        strip.headings(picture, y - 23, self.layout)
        if self.run.own_word:
            self._own_word(y)
        elif truth is None:
            row_name(picture, y, "Sent", "unknown", "muted")
        else:
            place = f"r_{{{brief(truth.block, 4)}}} + {truth.offset}"
            joint = ", with" if len(place) < 13 and truth.crossover < 100 else ","
            row_name(picture, y, "Sent", f"{place}{joint} ℓ = {truth.crossover}")
            strip.crossover(picture, y, truth.sent, truth.cut)
            both_sides(picture, y + 21, strip, truth.cut, truth.block)
        remark = "click a bit to flip it" if strip.has_cells else "too many bits to click"
        if not in_lab:
            remark = "" if self.run.sent is None else count(int(self.marks.flips.sum()), "flip")
        row_name(picture, y + 46, "Received", remark)
        strip.received(picture, y + 46, self.trace.received, self.trace.received ^ self.marks.flips)

    def _own_word(self, y: float) -> None:
        """Our blocks and crossovers say nothing of another encoder's word."""
        assert self.run.ours is not None
        assert self.run.sent is not None
        differing = self.run.sent != self.run.ours.sent
        row_name(self.picture, y, "Sent", f"• {count(int(differing.sum()), 'bit')} ≠ ours")
        self.strip.bits(self.picture, y, self.run.sent)
        self.strip.pointers(self.picture, y + 17, differing, "ink")

    def window(self, steps: int) -> None:
        """The erased chunks, shaded. In the start and end cases they can lie at both ends."""
        lowest = self.low if steps == 1 else self.rows[min(steps, 4) - 1]
        down_to = lowest + (32 if self.detailed and steps not in (1, 3) else 18)
        erased = self.lens.chunks[self.trace.window[self.lens.chunks]]
        runs = runs_of(erased)
        top, around = self.top + 142, f"window around ℓ̂ = {self.trace.crossover}"
        own = not self.run.as_ours and self.run.owns("erasure_window", "decode")
        if own:
            around = "your window"
        for run in runs:
            left = self.strip.left_of(self.layout.markers[run[0], 0]) - 2
            right = self.strip.cut(self.layout.chunks[run[-1], -1] + 1) + 2
            self.picture.rect(left, top, right - left, down_to - top, "faint", tint=0.3)
            if len(runs) == 1:
                note(self.picture, (left + right) / 2, top + 10, around)
        if len(runs) > 1:
            words = f"← the {around} wraps from end to end →"
            if own:
                words = f"your window, in {len(runs)} pieces"
            note(self.picture, float(np.mean(self.lens.columns)), top + 10, words)

    def votes(self, _: float) -> str:
        picture, trace, shown = self.picture, self.trace, self.lens.markers
        if trace.votes is None:
            return f"ℓ̂ = {trace.crossover}, with no votes"
        xs = [self.strip.centre(marker) for marker in self.layout.markers[shown]]
        if trace.staircase is not None:
            edges = [xs[0] - 18, *self.lens.columns, xs[-1] + 14]
            treads = [self.high if level else self.low for level in trace.staircase[shown]]
            corners = [(x, y) for m, y in enumerate(treads) for x in edges[m : m + 2]]
            picture.path(corners, "ink", width=1.8)
        for x, vote, wrong in zip(xs, trace.votes[shown], self.marks.votes[shown], strict=True):
            y = self.high if vote else self.low
            box(picture, x, y, vote, "wrong" if wrong else "ink", width=20, height=20)
            if wrong:
                picture.text(x - 13, y - 7, "✗", "wrong", SMALL, "end")
        if trace.crossover is None:
            return "votes, but no ℓ̂"
        if self.run.owns("find_crossover", "decode") and not self.run.as_ours:
            words = f"your ℓ̂ = {trace.crossover}"
            picture.text(
                self.lens.header_column - 6, self.low - 13, words, size=SMALL, anchor="middle"
            )
            return "the markers' votes"
        if wrong_votes := int(self.marks.votes.sum()):
            joint = ", with" if max(wrong_votes, trace.crossover) < 10 else ","
            return f"ℓ̂ = {trace.crossover}{joint} {count(wrong_votes, 'wrong vote')}"
        return f"marker votes give ℓ̂ = {trace.crossover}"

    def symbols(self, y: float) -> str:
        picture, trace, truth, marks = self.picture, self.trace, self.truth, self.marks
        if trace.header is None:
            picture.text(self.lens.header_column, y, "not read", "muted", SMALL, "middle")
        else:
            words = f"ẑ = {brief(trace.header, 5)}"
            if marks.header and trace.header < 100:
                words += " ✗"
            self._header_box(y, words, "wrong" if marks.header else "muted")
        flips = marks.flips[self.layout.chunks].sum(axis=1)
        for m, x in [] if trace.symbols is None else self.columns:
            if self.run.unread[m]:
                box(picture, x, y, "⊥", width=self.lens.box_width, dashed=True)
                if self.roomy:
                    picture.text(x + 20, y, "refused", "muted", 10.5)
                continue
            cause = f" {count(flips[m], 'flip')}" if self.roomy and flips[m] < 10 else ""
            self._symbol(x, y, trace.symbols[m], "wrong" if marks.broken[m] else "muted", cause)
            if marks.mixed[m] and self.roomy and not self.detailed:
                picture.text(x + 20, y, "mixed", "muted", 10.5)
        if truth and self.detailed:
            self._truth_row(y, f"z = {truth.header}", truth.symbols, marks.mixed)
        return "the header alone" if trace.symbols is None else "header and inner code"

    def shift(self, y: float) -> str:
        trace = self.trace
        for m, x in self.columns:
            if trace.erasures[m]:
                box(self.picture, x, y, "⊥", width=self.lens.box_width, dashed=True)
                continue
            if trace.shifted is None:
                continue
            self._symbol(x, y, trace.shifted[m], "wrong" if self.marks.shifted[m] else "muted")
            if trace.symbols is not None and (added := trace.shifted[m] ^ trace.symbols[m]):
                note(self.picture, x, y - 23, f"⊕ {added}", "new")
        if not self.run.as_ours:
            return f"{count(int(trace.erasures.sum()), 'chunk')} erased"
        if not story.shifts(trace):
            return "nothing to subtract"
        return f"subtract a_{{{trace.header}}} on the left"

    def outer(self, y: float) -> str:
        picture, trace, truth, marks = self.picture, self.trace, self.truth, self.marks
        self._budget(y + 35 + self.truth_row)
        if truth and self.detailed:
            name = "i" if truth.target_block == truth.block else "i + 1"
            words = f"{name} = {brief(truth.target_block, 4)}"
            self._truth_row(y, words, truth.target_word, np.zeros_like(marks.mixed))
        if trace.outer_word is None or trace.block is None:
            words = "refused: no outer word is within the budget"
            if self.run.owns("find_block") and not self.run.as_ours:
                words = "your step refused"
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
        if marks.block and not self.run.as_ours:
            return "finds another block"
        return "miscorrects" if marks.block else "finds the block" if truth else "finds a block"

    def count_steps(self, y: float) -> str:
        return draw_last_step(self.picture, y, self.run, self.lens, self.marks.good)

    def _budget(self, y: float) -> None:
        erased, budget = int(self.trace.erasures.sum()), self.run.code.outer.distance - 1
        wrong = self.marks.shifted if self.truth else repaired(self.run)
        known = self.truth or self.trace.outer_word is not None
        if known or self.run.as_ours:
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
