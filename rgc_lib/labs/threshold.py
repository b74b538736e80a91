"""The lab of chapter 12: a concatenated word under GMD, at one threshold and at all of them."""

from functools import partial

import ipywidgets as widgets
import numpy as np

from rgc_lib.bits import Bits, Counts, Symbols
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.thresholds import EXAMPLE, Try, try_thresholds
from rgc_lib.english import count
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.outcome import outcome_of, outcome_title
from rgc_lib.views.kit.budget_bar import budget_row
from rgc_lib.views.kit.lettering import LINE, fitting
from rgc_lib.views.kit.page import Rows
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import symbol_box
from rgc_lib.views.kit.received import received_row, start_for_bits
from rgc_lib.views.kit.strip import Strip, pitches
from rgc_lib.views.kit.svg import Picture, laid_out

ATTACKS = {
    "No noise": [],
    "Two flips a chunk": [5, 6, 19, 20, 33, 34, 7, 21, 35],
    "Three flips a chunk": [0, 3, 4, 14, 17, 18, 28, 31, 32],
}
RISE = 26  # of a bar, for each unit of doubt
ONE_LINE = 420  # the least width that holds a threshold's whole result


class Threshold(Lab):
    """Spend flips to defeat the naive decoder, and then slide GMD's threshold."""

    def __init__(self) -> None:
        super().__init__()
        self.code = EXAMPLE
        self.sent = self.code.outer.encode([7, 3, 1])
        self.load("Two flips a chunk")
        self.clicks["bit"] = self.toggle
        levels = [("0", 0), ("1", 1), ("2", 2), ("3: naive", 3)]
        slider = widgets.SelectionSlider(options=levels, value=3, description="θ")
        self.threshold = self.watch(slider)
        self.show([self.threshold, *(self.button(n, partial(self.load, n)) for n in ATTACKS)])

    def load(self, attack: str) -> None:
        self.flips = np.isin(np.arange(self.code.length), ATTACKS[attack])

    def toggle(self, position: int) -> None:
        self.flips[position] ^= True

    def draw(self) -> Picture:
        received = self.code.inner_words[self.sent].ravel() ^ self.flips
        working = try_thresholds(self.code, received)
        threshold = self.threshold.value
        return draw_threshold(self.room, self.code, self.sent, received, *working, threshold)


@laid_out
def draw_threshold(
    picture: Picture,
    code: ConcatenatedCode,
    sent: Symbols,
    received: Bits,
    symbols: Symbols,
    doubts: Counts,
    tries: dict[int, Try],
    threshold: int,
) -> None:
    chosen, width, clean = tries[threshold], code.inner.length, code.inner_words[sent].ravel()
    groups = [width] * code.outer.length
    rows = Rows(picture, start_for_bits(picture.room, pitches(groups)))
    strip = Strip(groups, rows.start, rows.end)
    xs = [strip.centre(width * m + np.arange(width)) for m in range(code.outer.length)]
    flips, allowed, naive = int((received != clean).sum()), (code.distance - 1) // 2, max(tries)
    heading = "The naive decoder" if threshold == naive else f"Threshold θ = {threshold}"
    outcome_title(picture, heading, outcome_of(sent, chosen.found), as_wide_as="The naive decoder")
    spent = f"{flips} of {allowed} flips spent"
    if flips > allowed:
        spent += ": no promise"
    picture.paragraph(spent, "wrong" if flips > allowed else "ink", left=rows.start, bold=True)
    received_row(rows, strip, received, clean, 0)

    nearest, tallest = rows.add("Nearest symbol", height=30), RISE * (naive - 1)
    y = rows.add("Doubt, w", f"flips corrected, up to {naive - 1}", tallest, above=8, below=8)
    floor, after = y + tallest / 2, rows.add("After erasing", "erase if w ≥ θ", 30)
    for m, x in enumerate(xs):
        wrong, gone = symbols[m] != sent[m], chosen.erasures[m]
        picture.rect(x - 15, floor - RISE * doubts[m], 30, RISE * doubts[m], "faint")
        picture.text(x, floor - 7, doubts[m], anchor="middle")
        symbol_box(picture, x, nearest, symbols[m], wrong)
        symbol_box(picture, x, after, "⊥" if gone else symbols[m], wrong and not gone)
    level = floor - min(max(RISE * (threshold - 0.4), -5), tallest + 5)
    picture.path([(rows.start, floor), (rows.end, floor)])
    picture.path([(rows.start, level), (rows.end, level)], "ink", dashed=True)
    errors = int(((symbols != sent) & ~chosen.erasures).sum())
    budget_row(rows, (int(chosen.erasures.sum()), errors, code.outer.distance - 1))

    found = {at: each for at, each in tries.items() if each.found is not None}
    winner = min(found, key=lambda at: found[at].distance, default=None)
    _every_threshold(rows, tries, sent, threshold, winner)
    best = "refused" if winner is None else outcome_of(sent, tries[winner].found)
    sentence = f"The naive decoder {outcome_of(sent, tries[naive].found)}, and GMD {best}."
    picture.caption(sentence, 0.6, in_hall="")


def _every_threshold(
    rows: Rows, tries: dict[int, Try], sent: Symbols, threshold: int, winner: int | None
) -> None:
    picture, left, one_line = rows.picture, rows.start, rows.width >= ONE_LINE
    pitch = 2 * LINE if not one_line else 20 if rows.room.hall else 24
    below = pitch * len(tries) - 20
    first = rows.add("Every threshold", "GMD keeps the nearest", 20, above=8, below=below)
    for row, (at, each) in enumerate(tries.items()):
        y, result = first + pitch * row, outcome_of(sent, each.found)
        colour: Colour = "right" if result == "recovered" else "wrong"
        picture.text(left, y, f"θ = {at}", bold=at == threshold)
        picture.text(left + 54, y, count(int(each.erasures.sum()), "erasure"))
        picture.text(left + 138, y, f"{'✓' if colour == 'right' else '✗'} {result}", colour)
        if each.found is not None:
            x, y = (left + 252, y) if one_line else (left + 54, y + LINE - 2)
            bits, best = count(each.distance, "bit"), " ← GMD's answer" if at == winner else ""
            ways = " from the received word", " away", ""
            picture.text(x, y, fitting(rows.end - x, *(bits + way + best for way in ways)))
