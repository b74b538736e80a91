"""Seeded noise that the reader controls: raising p only adds flips."""

from collections.abc import Iterable

import ipywidgets as widgets
import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.labs.lab import Action, Lab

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
            lab.button("New noise", self.redraw),
            lab.button("No noise", self.clear),
        ]
        lab.clicks["bit"] = self.toggle

    def apply(self, word: Bits) -> Bits:
        return word ^ self.flips()

    def toggle(self, position: int) -> None:
        self.clicked[position] = not self.flips()[position]

    def redraw(self) -> None:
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
