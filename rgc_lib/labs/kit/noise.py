"""Seeded noise that the reader controls: raising p only adds flips."""

from collections.abc import Iterable
from functools import partial

import ipywidgets as widgets
import numpy as np

from rgc_lib.bits import Bits, Mask, Symbols
from rgc_lib.labs.kit.lab import Action, Lab

# Fine steps where the codes work, and coarse ones up to the extremes.
LEVELS = [*(n / 100 for n in range(21)), 0.25, 0.3, 0.4, 0.5, 0.75, 1.0]


def level_slider(lab: Lab, p: float, action: Action = lambda: None) -> widgets.SelectionSlider:
    options = [(f"{level:.2f}", level) for level in LEVELS]
    slider = widgets.SelectionSlider(options=options, value=p, description="noise p")
    slider.layout.width = "368px"
    return lab.watch(slider, action)


class Noise:
    """Each bit has a random threshold, and flips when p is above it, unless a click decided.

    The first thresholds are drawn so that the opening p gives exactly `flips`.
    """

    def __init__(self, lab: Lab, length: int, flips: Iterable[int]) -> None:
        self.rng = np.random.default_rng(0)
        opening = np.isin(np.arange(length), list(flips))
        p = min(LEVELS[:-1], key=lambda level: abs(level - opening.mean()))
        draws = self.rng.random(length)
        self.thresholds = np.where(opening, p * draws, p + (1 - p) * draws)
        self.clicked: dict[int, bool] = {}
        self.level = level_slider(lab, p)
        self.widgets = [
            self.level,
            lab.button("New noise", self.renew),
            lab.button("No noise", self.clear),
        ]
        lab.clicks["bit"] = self.toggle

    def apply(self, word: Bits) -> Bits:
        return word ^ self.flips()

    def toggle(self, position: int) -> None:
        self.clicked[position] = not self.flips()[position]

    def renew(self) -> None:
        self.thresholds, self.clicked = self.rng.random(len(self.thresholds)), {}
        if self.level.value == 0:  # new noise at p = 0 would look like a dead button
            self.level.value = 0.05

    def clear(self) -> None:
        self.level.value, self.clicked = 0, {}

    def flips(self) -> Bits:
        flips = np.asarray(self.thresholds < self.level.value, dtype=np.uint8)
        for position, flipped in self.clicked.items():
            flips[position] = flipped
        return flips


class HandFlips:
    """Flips by clicking alone."""

    def __init__(self, lab: Lab, length: int, opening: int) -> None:
        self.flips: Bits = (np.arange(length) == opening).astype(np.uint8)
        self.widgets = [lab.label(""), lab.button("No noise", lambda: self.flips.fill(0))]
        lab.clicks["bit"] = self.toggle

    def apply(self, word: Bits) -> Bits:
        return word ^ self.flips

    def toggle(self, position: int) -> None:
        self.flips[position] ^= 1


class SymbolDamage:
    """Errors and erasures by clicking, or from named examples. None is an erasure."""

    def __init__(
        self,
        lab: Lab,
        sent: Symbols,
        examples: dict[str, list[int | None]],
        opening: str,
        symbol_bits: int,
    ) -> None:
        self.sent, self.examples = sent, examples
        self.kinds_of_error = min(7, 2**symbol_bits - 1)
        self.load(opening)
        self.widgets = [lab.button(name, partial(self.load, name)) for name in examples]
        lab.clicks["symbol"] = self.cycle

    def load(self, example: str) -> None:
        self.received = list(self.examples[example])

    def cycle(self, m: int) -> None:
        """A right symbol turns wrong, a wrong one is erased, and an erased one is mended."""
        right = int(self.sent[m])
        if self.received[m] == right:
            self.received[m] = right ^ (1 + m * m % self.kinds_of_error)  # varied by position
        else:
            self.received[m] = right if self.received[m] is None else None

    def word(self) -> tuple[Symbols, Mask]:
        erased = np.array([symbol is None for symbol in self.received])
        return np.array([symbol or 0 for symbol in self.received], dtype=np.uint16), erased
