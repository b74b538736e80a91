"""Our decoding, under that of a reader's code and in the same columns. ≠ marks what differs."""

import numpy as np

from rgc_lib.bits import Mask, Symbols
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.decoding.marks import steps_reached
from rgc_lib.views.decoding.picture import STEP_NAMES
from rgc_lib.views.kit.parts import box, row_name
from rgc_lib.views.kit.strip import START
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import brief, is_near, miss

HEIGHT, PITCH = 204, 30


def add_ours(
    picture: Picture, run: DecodedScenario, ours: DecodedScenario, steps: int, lens: Lens
) -> None:
    top, estimate = picture.height, ours.trace.estimate
    picture.path([(LEFT, top), (RIGHT, top)])
    heading = "Ours, with the same flips" if run.own_word else "Ours, on the same word"
    if steps == len(STEP_NAMES):
        heading += ": no answer" if estimate is None else f": decoded {brief(estimate, 11)}"
        if run.value is not None:
            good = is_near(run.value, estimate)
            verdict = f"{'✓' if good else '✗'} {miss(run.value, estimate)}"
            box(picture, 550, top + 22, verdict, "right" if good else "wrong", width=150, height=26)
    picture.text(LEFT, top + 22, heading, size=15, bold=True)
    picture.text(RIGHT, top + 22, "≠ marks what is not as yours", "muted", SMALL, "end")
    rows = _Rows(picture, run, ours, lens)
    draws = [rows.votes, rows.symbols, rows.shift, rows.outer, rows.count_steps]
    for number, (name, draw) in enumerate(zip(STEP_NAMES, draws, strict=True), 1):
        y, drawn = top + 30 + PITCH * number, number <= min(steps, steps_reached(ours))
        row_name(picture, y, f"{number} {name}", colour="ink" if drawn else "muted")
        if drawn:
            draw(y)
    picture.height += HEIGHT


class _Rows:
    def __init__(
        self, picture: Picture, run: DecodedScenario, ours: DecodedScenario, lens: Lens
    ) -> None:
        self.picture, self.lens, self.unread = picture, lens, run.unread
        self.yours, self.ours = run.trace, ours.trace

    def votes(self, y: float) -> None:
        lens, votes = self.lens, self.ours.votes
        for m in lens.markers:
            x = lens.strip.centre(lens.layout.markers[m])
            differs = self.yours.votes is not None and self.yours.votes[m] != votes[m]
            self._cell(x, y, votes[m], differs, 20)
        self._number(y, "ℓ̂", self.ours.crossover, self.yours.crossover)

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
            self.picture.text(START + 8, y, "refused: no outer word is within the budget", "wrong")
            return
        none = np.zeros_like(self.unread)
        self._symbols(y, self.ours.outer_word, none, self.yours.outer_word, none)
        self._number(y, "î", self.ours.block, self.yours.block)

    def count_steps(self, y: float) -> None:
        yours = {(each.block, each.value) for each in self.yours.candidates}
        found = []
        for each in self.ours.candidates:
            mark = "≠ " if yours and (each.block, each.value) not in yours else ""
            place = f"{brief(each.value)} in block {brief(each.block, 4)}"
            found.append(f"{mark}{place}, distance {each.distance}")
        self.picture.text(START + 8, y, "; ".join(found) or "nothing to count")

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
            width = 54 if len(words) < 8 else 68
            self._cell(self.lens.header_column - 6, y, words, yours not in (None, ours), width)

    def _cell(self, x: float, y: float, words: object, differs: bool, width: float) -> None:
        box(self.picture, x, y, words, "ink" if differs else "muted", width=width, height=22)
        if differs:
            self.picture.text(x + width / 2 + 0.5, y, "≠", size=10.5, bold=True)
