"""The labs of chapter 2."""

from rgc_lib.gray.presets import preset
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import SymbolDamage
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.concatenation import draw_budget, draw_ordering
from rgc_lib.views.kit.svg import Picture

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
        self.damage = SymbolDamage(self, self.code.encode([7, 3]), EXAMPLES, "A recovery")
        self.clicks["point"] = self.place
        self.show(self.damage.widgets)

    def place(self, point: int) -> None:
        m, symbol = divmod(point, 8)
        self.damage.received[m] = symbol

    def draw(self) -> Picture:
        received, erased = self.damage.word()
        messages, ok = self.code.decode_many([received], erased)
        decoded = self.code.encode(messages[0]) if ok[0] else None
        return draw_budget(self.damage.sent, received, erased, decoded, self.code.distance - 1)


class CodewordOrder(Lab):
    """Step through the codewords in order, and see the row that each step adds."""

    def __init__(self) -> None:
        super().__init__()
        self.ordering = preset("tiny").interpolation.ordering
        self.index = NumberField(self, "i", 22, 1, self.ordering.last)
        self.show(self.index.widgets)

    def draw(self) -> Picture:
        return draw_ordering(self.ordering, self.index.value)
