"""The labs of chapter 2."""

from functools import partial

import numpy as np

from rgc_lib.gray.presets import preset
from rgc_lib.labs.lab import Lab
from rgc_lib.labs.number_field import NumberField
from rgc_lib.views.concatenation import draw_budget, draw_ordering
from rgc_lib.views.svg import Picture

# What arrives in place of the word 4 1 0 2 6 5 3. None is an erasure.
EXAMPLES: dict[str, list[int | None]] = {
    "No damage": [4, 1, 0, 2, 6, 5, 3],
    "A recovery": [4, 1, None, None, None, 2, 3],
    "A refusal": [4, 4, None, None, None, 2, 3],
    "A miscorrection": [4, 4, None, None, None, 4, 3],
}


class Budget(Lab):
    """Corrupt and erase the symbols of a Reed–Solomon word, against the decoder's budget."""

    def __init__(self) -> None:
        super().__init__()
        self.code = preset("tiny").outer
        self.sent = self.code.encode([7, 3])
        self.load("A recovery")
        self.clicks.update(symbol=self.cycle, point=self.place)
        self.show([self.button(name, partial(self.load, name)) for name in EXAMPLES])

    def load(self, example: str) -> None:
        self.received = list(EXAMPLES[example])

    def cycle(self, m: int) -> None:
        """A right symbol turns wrong, a wrong one is erased, and an erased one is mended."""
        right = int(self.sent[m])
        if self.received[m] == right:
            self.received[m] = right ^ (1 + m * m % 7)  # a different error at most positions
        else:
            self.received[m] = right if self.received[m] is None else None

    def place(self, point: int) -> None:
        m, symbol = divmod(point, 8)
        self.received[m] = symbol

    def draw(self) -> Picture:
        erased = np.array([symbol is None for symbol in self.received])
        received = np.array([symbol or 0 for symbol in self.received], dtype=np.uint16)
        messages, ok = self.code.decode_many([received], erased)
        decoded = self.code.encode(messages[0]) if ok[0] else None
        return draw_budget(self.sent, received, erased, decoded, self.code.distance - 1)


class CodewordOrder(Lab):
    """Step through the codewords in order, and see the row that each step adds."""

    def __init__(self) -> None:
        super().__init__()
        self.ordering = preset("tiny")._layout.ordering
        self.index = NumberField(self, "i", 22, 1, self.ordering.last)
        self.show(self.index.widgets)

    def draw(self) -> Picture:
        return draw_ordering(self.ordering, self.index.value)
