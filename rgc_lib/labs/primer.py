"""The labs of the primer."""

import numpy as np

from rgc_lib.bits import bits_to_symbols, symbols_to_bits
from rgc_lib.codes.field import field_of
from rgc_lib.gray.presets import preset
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import HandFlips
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.primer import draw_nearest, draw_tables


class HammingWord(Lab):
    """Flip bits of a Hamming [7,4] word, and see which codeword is nearest."""

    def __init__(self) -> None:
        super().__init__()
        self.code = preset("classroom").inner
        self.messages = symbols_to_bits(np.arange(16), 4)
        self.message = NumberField(self, "message", 13, 0, 15)
        self.noise = HandFlips(self, self.code.length, opening=1)
        self.show(self.message.widgets, self.noise.widgets)

    def draw(self) -> Picture:
        codewords, sent = self.code.encode_many(self.messages), self.message.value
        received = self.noise.apply(codewords[sent])
        found = int(bits_to_symbols(self.code.decode(received)))
        return draw_nearest(self.messages, codewords, sent, received, found)


class FieldTables(Lab):
    """Click through the + and × tables of GF(8), and of the integers mod 8."""

    def __init__(self) -> None:
        super().__init__()
        self.entry = (3, 6)
        self.arithmetic = self.switch(["GF(8)", "mod 8"])
        self.clicks["entry"] = self.choose
        self.show([self.arithmetic])

    def choose(self, entry: int) -> None:
        self.entry = divmod(entry, 8)

    def draw(self) -> Picture:
        a, b = np.indices((8, 8))
        if self.arithmetic.value == "GF(8)":
            return draw_tables({"+": a ^ b, "×": field_of(3).multiply(a, b)}, True, *self.entry)
        return draw_tables({"+": (a + b) % 8, "×": a * b % 8}, False, *self.entry)
