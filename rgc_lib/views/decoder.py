"""Chapter 5: one decoding, a step to a row. A chunk keeps its column through all of them."""

import numpy as np

from rgc_lib.english import count
from rgc_lib.gray.diagnosis import Diagnosis
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.trace import Candidate, Trace
from rgc_lib.views import story
from rgc_lib.views.layout import strip_for
from rgc_lib.views.palette import Colour
from rgc_lib.views.parts import Valley, box, budget_bar, note, row_name, title
from rgc_lib.views.strip import START
from rgc_lib.views.svg import RIGHT, SMALL, Picture
from rgc_lib.views.wording import is_near, miss

CASES = ("start", "middle", "end")
STEP_NAMES = (
    "Find the crossover",
    "Decode each chunk",
    "Shift and erase",
    "Reed–Solomon",
    "Count the steps",
)

# The height on which each row is centred.
SENT, RECEIVED, HIGH, LOW, SYMBOLS, SHIFTED, OUTER, BUDGET = 70, 116, 172, 198, 234, 280, 326, 361
STEP_ROWS = ((HIGH + LOW) / 2, SYMBOLS, SHIFTED, OUTER, 432)


def draw_decoding(code: RobustGrayCode, trace: Trace, truth: Diagnosis, steps: int = 5) -> Picture:
    """The picture with its first `steps` steps revealed."""
    drawing = _Drawing(code, trace, truth)
    drawing.heading(steps)
    drawing.words()
    if drawn := min(steps, story.steps_reached(trace)):
        drawing.window(down_to=(LOW, SYMBOLS, SHIFTED, OUTER, OUTER)[drawn - 1] + 18)
    rows = [drawing.votes, drawing.symbols, drawing.shift, drawing.outer, drawing.count_steps]
    for number, (name, y, row) in enumerate(zip(STEP_NAMES, STEP_ROWS, rows, strict=True), start=1):
        if number > steps:
            row_name(drawing.picture, y, f"{number} {name}", "not revealed yet", "muted")
        elif number > story.steps_reached(trace):
            row_name(drawing.picture, y, f"{number} {name}", "not reached", "muted")
        else:
            blamed = story.STEP_NUMBERS.get(truth.wrong_step) == number
            remark = row()
            if blamed:
                row_name(drawing.picture, y, f"{number} {name}", "✗ went wrong first", "wrong")
            else:
                row_name(drawing.picture, y, f"{number} {name}", remark)
    drawing.picture.caption(story.tell(code, trace, truth, steps))
    return drawing.picture


class _Drawing:
    """Each step's method draws its row, and returns the remark that goes under the row's name."""

    def __init__(self, code: RobustGrayCode, trace: Trace, truth: Diagnosis) -> None:
        self.code, self.layout, self.trace, self.truth = code, code._layout, trace, truth
        self.picture, self.strip = Picture(502), strip_for(code)
        self.columns = [self.strip.centre(chunk) for chunk in self.layout.chunks]
        self.header_column = self.strip.centre(self.layout.header) + 8
        self.good = is_near(truth.value, trace.estimate)

    def heading(self, steps: int) -> None:
        picture, value, estimate = self.picture, self.truth.value, self.trace.estimate
        if steps < len(STEP_NAMES):
            title(picture, f"Sent {value}, decoding …")
        else:
            result = "no answer" if estimate is None else f"decoded {estimate}"
            title(picture, f"Sent {value}, {result}", miss(value, estimate), self.good)
        picture.text(668, 20, "case", "muted", SMALL, "end")
        for at, case in enumerate(CASES):
            x, chosen = 678 + 76 * at, steps >= 1 and case == self.trace.case
            picture.rect(x, 7, 72, 26, "ink" if chosen else None, "muted", radius=4)
            picture.text(x + 36, 20, case, "paper" if chosen else "muted", anchor="middle")
            picture.target(f"case:{at}", f"go to the {case} case", x, 7, 72, 26)

    def words(self) -> None:
        picture, strip, truth = self.picture, self.strip, self.truth
        old, new = f"w_{{{truth.block}}}", f"w_{{{truth.block + 1}}}"
        strip.headings(picture, SENT - 23, self.layout)
        place = f"r_{{{truth.block}}} + {truth.offset}, with ℓ = {truth.crossover}"
        row_name(picture, SENT, "Sent", place)
        strip.crossover(picture, SENT, truth.sent, truth.cut)
        x = strip.cut(truth.cut)
        if x > START + 100:
            picture.text(x - 8, SENT + 21, f"← already {new}", "new", SMALL, "end")
        if x < RIGHT - 80:
            picture.text(x + 8, SENT + 21, f"still {old} →", "old", SMALL)
        row_name(picture, RECEIVED, "Received", "click a bit to flip it")
        strip.received(picture, RECEIVED, self.trace.received, truth.sent)

    def window(self, down_to: float) -> None:
        """The erased chunks, shaded. In the start and end cases they can lie at both ends."""
        erased = np.flatnonzero(self.trace.erasures)
        runs = np.split(erased, np.flatnonzero(np.diff(erased) > 1) + 1)
        for run in runs:
            left = self.strip.edges[self.layout.markers[run[0], 0]] - 2
            right = self.strip.cut(self.layout.chunks[run[-1], -1] + 1) + 2
            self.picture.rect(left, 142, right - left, down_to - 142, "faint", tint=0.3)
            words = f"window around ℓ̂ = {self.trace.crossover}" if len(runs) == 1 else "window"
            note(self.picture, (left + right) / 2, 152, words)
        if len(runs) > 1:
            words = f"← the window around ℓ̂ = {self.trace.crossover} wraps from end to end →"
            note(self.picture, float(np.mean(self.columns)), 152, words)

    def votes(self) -> str:
        picture, trace, truth = self.picture, self.trace, self.truth
        xs = [self.strip.centre(marker) for marker in self.layout.markers]
        edges = [xs[0] - 18, *self.columns, xs[-1] + 14]
        treads = [HIGH if level else LOW for level in trace.staircase]
        corners = [(x, y) for m, y in enumerate(treads) for x in edges[m : m + 2]]
        picture.path(corners, "ink", width=1.8)
        wrong_votes = truth.whole_markers & (trace.votes != truth.votes)
        for x, vote, wrong in zip(xs, trace.votes, wrong_votes, strict=True):
            y = HIGH if vote else LOW
            box(picture, x, y, vote, "wrong" if wrong else "ink", width=20, height=20)
            if wrong:
                picture.text(x - 13, y - 7, "✗", "wrong", SMALL, "end")
        if wrong_votes.any():
            return f"ℓ̂ = {trace.crossover}, with {count(wrong_votes.sum(), 'wrong vote')}"
        return f"marker votes give ℓ̂ = {trace.crossover}"

    def symbols(self) -> str:
        picture, trace, truth = self.picture, self.trace, self.truth
        x = self.header_column
        if trace.header is None:
            picture.text(x, SYMBOLS, "not read", "muted", SMALL, "middle")
        else:
            words = f"ẑ = {trace.header}" + " ✗" * truth.wrong_header
            box(picture, x, SYMBOLS, words, "wrong" if truth.wrong_header else "muted", width=62)
        flips = (trace.received != truth.sent)[self.layout.chunks].sum(axis=1)
        for m, x in enumerate(self.columns):
            broken = truth.whole_chunks[m] and trace.symbols[m] != truth.symbols[m]
            box(picture, x, SYMBOLS, trace.symbols[m], "wrong" if broken else "muted")
            if broken:
                picture.text(x + 20, SYMBOLS, f"✗ {count(flips[m], 'flip')}", "wrong", 10.5)
            elif not truth.whole_chunks[m]:
                picture.text(x + 20, SYMBOLS, "mixed", "muted", 10.5)
        return "header and inner code"

    def shift(self) -> str:
        picture, trace = self.picture, self.trace
        assert trace.shifted is not None
        for m, x in enumerate(self.columns):
            if trace.erasures[m]:
                box(picture, x, SHIFTED, "⊥", dashed=True)
                continue
            wrong = self.truth.wrong_symbols[m]
            box(picture, x, SHIFTED, trace.shifted[m], "wrong" if wrong else "muted")
            if wrong:
                picture.text(x + 20, SHIFTED, "✗", "wrong", SMALL)
            if added := trace.shifted[m] ^ trace.symbols[m]:
                note(picture, x, SHIFTED - 23, f"⊕ {added}", "new")
        if not story.shifts(trace):
            return "nothing to subtract"
        return f"subtract a_{{{trace.header}}} on the left"

    def outer(self) -> str:
        picture, trace, truth = self.picture, self.trace, self.truth
        erased, errors = int(trace.erasures.sum()), int(truth.wrong_symbols.sum())
        budget_bar(picture, BUDGET, erased, errors, self.code.outer.distance - 1)
        if trace.outer_word is None or trace.shifted is None:
            words = "refused: no outer word is within the budget"
            box(picture, float(np.mean(self.columns)), OUTER, words, "wrong", width=340)
            return "gives up"
        for m, (x, symbol) in enumerate(zip(self.columns, trace.outer_word, strict=True)):
            touched = trace.erasures[m] or symbol != trace.shifted[m]
            wrong = symbol != truth.target_word[m]
            colour: Colour = "wrong" if wrong else "right" if touched else "muted"
            box(picture, x, OUTER, symbol, colour)
            if wrong:
                picture.text(x + 20, OUTER, "✗", "wrong", SMALL)
            if touched:
                verb = "filled" if trace.erasures[m] else "changed" if wrong else "corrected"
                note(picture, x, OUTER - 23, f"{verb} ↓", colour)
        verdict: Colour = "wrong" if truth.wrong_block else "right"
        box(picture, self.header_column, OUTER, f"î = {trace.block}", verdict, width=62)
        return "miscorrects" if truth.wrong_block else "finds the block"

    def count_steps(self) -> str:
        picture, candidates = self.picture, self.trace.candidates
        if not candidates:
            note(picture, START, STEP_ROWS[4], "no block follows this word of W: answer N − 1")
            return "nothing to count"
        valley = Valley(404, 468, [int(d) for each in candidates for d in each._distances])
        winner = min(candidates, key=lambda candidate: candidate.distance)
        holder = next((each for each in candidates if self.truth.value in each._values), None)
        for candidate in candidates:
            xs = [self.strip.cut(cut) for cut in candidate._cuts]
            valley.curve(picture, xs, candidate._distances.tolist())
            words, colour = self._label(candidate), self._colour(candidate is winner)
            if candidate is winner and len(candidates) > 1:
                words += ": wins"
            best = candidate._values.index(candidate.value)
            valley.mark_best(picture, xs[best], candidate.distance, words, colour)
            if candidate is holder:
                sent = candidate._values.index(self.truth.value)
                valley.mark_sent(picture, xs[sent], candidate._distances[sent])
            if self.trace.case != "middle":
                self._name_curve(candidate, xs)
        return "distance to each word"

    def _colour(self, wins: bool) -> Colour:
        return "muted" if not wins else "right" if self.good else "wrong"

    def _name_curve(self, candidate: Candidate, xs: list[float]) -> None:
        """The curve on the right belongs to the earlier block, which nobody would guess."""
        block = candidate.block
        if block == self.trace.block:
            self.picture.text(xs[-1] + 22, 424, f"← start of block {block}", "muted", SMALL)
        else:
            self.picture.text(xs[0] - 22, 446, f"end of block {block} →", "muted", SMALL, "end")

    def _label(self, candidate: Candidate) -> str:
        block, forward = self.trace.block, candidate.block == self.trace.block
        steps = abs(candidate.value - self.code.block_start(candidate.block + (not forward)))
        name = "ĵ" if self.trace.case == "middle" else "ĵ_{1}" if forward else "ĵ_{2}"
        sum_ = f"r_{{{block}}} {'+' if forward else '−'} {steps} = {candidate.value}"
        if candidate.value == self.code.size:
            sum_ += f" → {candidate.value - 1}"
        return f"{name} = {sum_}, distance {candidate.distance}"
