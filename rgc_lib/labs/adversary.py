"""The lab of chapter 13."""

from functools import lru_cache, partial

import ipywidgets as widgets
import numpy as np

from rgc_lib.experiments.adversary import (
    ALLOWED,
    PATTERNS,
    Attack,
    Side,
    attack,
    attack_plain,
)
from rgc_lib.labs.lab import Lab
from rgc_lib.oblivious.construction import BLOCK
from rgc_lib.oblivious.weakened import WITHOUT
from rgc_lib.views.adversary import ACROSS, draw_attack
from rgc_lib.views.svg import Picture

BRUSHES = {
    "10 flips": np.arange(BLOCK) < 10,
    "5 a chunk": np.arange(BLOCK) % 24 < 5,
    "all 72": np.ones(BLOCK, dtype=bool),
}


class Adversary(Lab):
    """Pick or paint the flips, and send them against the oblivious code and a plain one."""

    def __init__(self) -> None:
        super().__init__()
        self.seed = 0
        self.notice = widgets.HTML(layout={"flex": "1 1 0"}).add_class("rgc-complaint")
        self.load("5 a chunk")
        self.brush, self.without = self.switch(list(BRUSHES)), self.switch(list(WITHOUT))
        self.clicks["block"] = lambda at: self.paint(slice(at, at + 1))
        self.clicks["row"] = lambda at: self.paint(slice(ACROSS * at, ACROSS * (at + 1)))
        self.show(
            [self.label("pattern"), *(self.button(n, partial(self.load, n)) for n in PATTERNS)],
            [self.label("brush"), self.brush, self.notice],
            [self.label("leave out"), self.without, self.button("Encode again", self.next_seed)],
        )

    def load(self, name: str) -> None:
        self.pattern, self.notice.value = PATTERNS[name]().reshape(-1, BLOCK), ""

    def paint(self, blocks: slice) -> None:
        """Wipe the blocks if they have any flips, and otherwise paint them."""
        painted = self.pattern.copy()
        painted[blocks] = 0 if painted[blocks].any() else BRUSHES[self.brush.value]
        if painted.sum() > ALLOWED:
            self.notice.value = f"That makes {painted.sum():,} flips. Wipe some painted ones first."
        else:
            self.pattern, self.notice.value = painted, ""

    def next_seed(self) -> None:
        self.seed += 1

    def draw(self) -> Picture:
        without, pattern = self.without.value, self.pattern.tobytes()
        return draw_attack(
            without, self.pattern, _ours(without, pattern, self.seed), _plain(pattern)
        )


@lru_cache
def _ours(without: str, pattern: bytes, seed: int) -> Attack:
    return attack(WITHOUT[without], np.frombuffer(pattern, dtype=np.uint8), seed)


@lru_cache
def _plain(pattern: bytes) -> tuple[str, Side]:
    return attack_plain(np.frombuffer(pattern, dtype=np.uint8))
