"""The lab of chapter 13."""

from functools import lru_cache, partial

import numpy as np

from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.oblivious.adversary import (
    ALLOWED,
    PATTERNS,
    Attack,
    BudgetUse,
    attack,
    attack_plain,
)
from rgc_lib.oblivious.construction import BLOCK
from rgc_lib.oblivious.weakened import WITHOUT
from rgc_lib.views.adversary import ACROSS, draw_attack
from rgc_lib.views.kit.svg import Picture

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
        self.notice = Notice(flex="1 1 0")
        self.load("5 a chunk")
        self.brush, self.without = self.switch(list(BRUSHES)), self.switch(list(WITHOUT))
        self.clicks["block"] = lambda at: self.paint(slice(at, at + 1))
        self.clicks["row"] = lambda at: self.paint(slice(ACROSS * at, ACROSS * (at + 1)))
        again = self.button("Encode again", self.next_seed)
        self.show(
            [self.label("pattern"), *(self.button(n, partial(self.load, n)) for n in PATTERNS)],
            [self.label("brush"), self.brush, self.notice.widget],
            [self.label("leave out"), self.without, self.label("coins"), again],
        )

    def load(self, name: str) -> None:
        self.pattern = PATTERNS[name]().reshape(-1, BLOCK)
        self.notice.say()

    def paint(self, blocks: slice) -> None:
        """Wipe the blocks if they have any flips, and otherwise paint them."""
        painted = self.pattern.copy()
        painted[blocks] = 0 if painted[blocks].any() else BRUSHES[self.brush.value]
        if painted.sum() > ALLOWED:
            self.notice.complain(f"That makes {painted.sum():,} flips. Wipe some first.")
        else:
            self.pattern = painted
            self.notice.say()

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
def _plain(pattern: bytes) -> tuple[str, BudgetUse]:
    return attack_plain(np.frombuffer(pattern, dtype=np.uint8))
