"""The labs of chapters 11 and 12."""

from functools import partial
from typing import Any

import ipywidgets as widgets
import numpy as np

from rgc_lib import checks
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.codes.thresholds import EXAMPLE, try_thresholds
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import SymbolDamage
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.locator import ROWS, Steps, draw_locator
from rgc_lib.views.threshold import draw_threshold

DECODERS = {
    "welch_berlekamp": "Welch–Berlekamp",
    "peterson": "Peterson",
    "euclid": "Euclid",
    "berlekamp_massey": "Berlekamp–Massey",
}
# What each example adds to the symbols at some positions. None erases.
DAMAGE: dict[str, dict[int, int | None]] = {
    "No damage": {},
    "One error": {4: 9},
    "Three errors": {2: 7, 9: 1, 11: 12},
    "Errors and erasures": {2: 7, 5: None, 6: None, 11: 12},
    "Too many": {2: 7, 6: 3, 9: 1, 11: 12},
}
ATTACKS = {
    "No noise": [],
    "Two flips a chunk": [5, 6, 19, 20, 33, 34, 7, 21, 35],
    "Three flips a chunk": [0, 3, 4, 14, 17, 18, 28, 31, 32],
}


class ErrorLocator(Lab):
    """Damage a word of RS(15, 9), and step through a decoder from `rgc_lib.textbook`."""

    def __init__(self, decoder: str = "peterson") -> None:
        checks.choice("decoder", decoder, DECODERS)
        super().__init__()
        self.code = ReedSolomon(15, 9)
        sent = self.code.encode([3, 1, 4, 1, 5, 9, 2, 6, 5])
        examples = {
            name: [
                None if (e := adds.get(j, 0)) is None else int(s) ^ e for j, s in enumerate(sent)
            ]
            for name, adds in DAMAGE.items()
        }
        self.damage = SymbolDamage(self, sent, examples, "Three errors")
        self.decoder = self.switch(list(DECODERS.values()), chosen=list(DECODERS).index(decoder))
        self.steps = self.switch(list(map(str, range(len(ROWS) + 1))), chosen=len(ROWS))
        choices = [self.label("decoder"), self.decoder, self.label("steps shown"), self.steps]
        self.show(choices, [self.label("damage"), *self.damage.widgets])

    def draw(self) -> Picture:
        from rgc_lib import textbook  # here, so that other chapters need not wait for galois

        received, erased = self.damage.word()
        work = getattr(textbook, list(DECODERS)[self.decoder.index])(self.code, received, erased)
        steps = Steps(*(_plain(getattr(work, name)) for name in Steps._fields))
        name, budget = self.decoder.value, self.code.distance - 1
        return draw_locator(
            name, self.damage.sent, received, erased, budget, steps, self.steps.index
        )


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


def _plain(part: Any) -> Any:
    """A part of a decoder's working, with lists in place of galois's arrays and polynomials."""
    if isinstance(part, list):
        return list(map(_plain, part))
    if hasattr(part, "coeffs"):
        return part.coeffs[::-1].tolist()
    return part.tolist() if isinstance(part, np.ndarray) else part
