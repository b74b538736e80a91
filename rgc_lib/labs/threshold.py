"""The lab of chapter 12: a concatenated word under GMD, at one threshold and at all of them."""

from functools import partial

import ipywidgets as widgets
import numpy as np

from rgc_lib.bits import Bits, Counts, Symbols
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.thresholds import EXAMPLE, Try, try_thresholds
from rgc_lib.english import count
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import budget_bar, row_name, symbol_box, title
from rgc_lib.views.kit.strip import START, Strip
from rgc_lib.views.kit.svg import RIGHT, SMALL, Picture

ATTACKS = {
    "No noise": [],
    "Two flips a chunk": [5, 6, 19, 20, 33, 34, 7, 21, 35],
    "Three flips a chunk": [0, 3, 4, 14, 17, 18, 28, 31, 32],
}
FLOOR, RISE = 216, 30  # of the bars of doubt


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
        return draw_threshold(self.code, self.sent, received, *working, self.threshold.value)


def draw_threshold(
    code: ConcatenatedCode,
    sent: Symbols,
    received: Bits,
    symbols: Symbols,
    doubts: Counts,
    tries: dict[int, Try],
    threshold: int,
) -> Picture:
    picture, chosen, width = Picture(440), tries[threshold], code.inner.length
    strip, clean = Strip([width] * code.outer.length), code.inner_words[sent].ravel()
    xs = [strip.centre(width * m + np.arange(width)) for m in range(code.outer.length)]
    flips, allowed, naive = int((received != clean).sum()), (code.distance - 1) // 2, max(tries)
    outcome = _outcome(chosen, sent)
    heading = "The naive decoder" if threshold == naive else f"Threshold θ = {threshold}"
    title(picture, heading, outcome, outcome == "recovered")
    spent = f"{flips} of {allowed} flips spent"
    if flips > allowed:
        spent += ": no promise"
    picture.text(RIGHT, 20, spent, "wrong" if flips > allowed else "ink", anchor="end", bold=True)
    row_name(picture, 66, "Received", "click a bit to flip it")
    strip.received(picture, 66, received, clean)

    row_name(picture, 118, "Nearest symbol")
    row_name(picture, 182, "Doubt, w", f"flips mended, up to {naive - 1}")
    row_name(picture, 250, "After erasing", "erase if w ≥ θ")
    for m, x in enumerate(xs):
        wrong, gone = symbols[m] != sent[m], chosen.erasures[m]
        picture.rect(x - 17, FLOOR - RISE * doubts[m], 34, RISE * doubts[m], "faint")
        picture.text(x + 22, FLOOR - 7, doubts[m], "ink", SMALL)
        symbol_box(picture, x, 118, symbols[m], wrong)
        symbol_box(picture, x, 250, "⊥" if gone else symbols[m], wrong and not gone)
    level = FLOOR - RISE * (threshold - 0.5)
    picture.path([(START, FLOOR), (RIGHT, FLOOR)])
    picture.path([(START, level), (RIGHT, level)], "ink", dashed=True)
    errors = int(((symbols != sent) & ~chosen.erasures).sum())
    budget_bar(picture, 286, int(chosen.erasures.sum()), errors, code.outer.distance - 1)

    found = {at: each for at, each in tries.items() if each.found is not None}
    winner = min(found, key=lambda at: found[at].distance, default=None)
    row_name(picture, 330, "Every threshold", "GMD keeps the nearest")
    for row, (at, each) in enumerate(tries.items()):
        y, result = 330 + 27 * row, _outcome(each, sent)
        colour: Colour = "right" if result == "recovered" else "wrong"
        picture.text(START + 10, y, f"θ = {at}", bold=at == threshold)
        picture.text(START + 80, y, count(int(each.erasures.sum()), "erasure"))
        picture.text(START + 200, y, f"{'✓' if colour == 'right' else '✗'} {result}", colour)
        if each.found is not None:
            words = f"{count(each.distance, 'bit')} from the received word"
            if at == winner:
                words += "  ← GMD's answer"
            picture.text(START + 350, y, words)
    best = "refused" if winner is None else _outcome(tries[winner], sent)
    picture.caption(f"The naive decoder {_outcome(tries[naive], sent)}, and GMD {best}.", 1)
    return picture


def _outcome(attempt: Try, sent: Symbols) -> str:
    if attempt.found is None:
        return "refused"
    return "recovered" if (attempt.found == sent).all() else "miscorrected"
