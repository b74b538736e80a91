"""The labs of chapter 1."""

from rgc_lib.gray.binary import BinaryCode
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import HandFlips
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.reflected import draw_jump, draw_walk


class GrayWalk(Lab):
    """Walk the reflected code, or plain binary, on a bit table and on a cube."""

    def __init__(self) -> None:
        super().__init__()
        self.index = NumberField(self, "i", 4, 0, 7)
        self.code = self.switch(["reflected", "plain binary"])
        self.width = self.switch(["3 bits", "4 bits"], lambda: self.index.limit(2**self.bits - 1))
        self.clicks["word"] = self.index.set
        self.show(
            self.index.widgets, [self.label("code"), self.code, self.label("length"), self.width]
        )

    @property
    def bits(self) -> int:
        return 3 if self.width.value == "3 bits" else 4

    def draw(self) -> Picture:
        code = (ReflectedGrayCode if self.code.value == "reflected" else BinaryCode)(self.bits)
        return draw_walk(code.encode_many(range(code.size)), self.index.value)


class BitFlip(Lab):
    """Flip bits of a reflected word, and see its value jump."""

    def __init__(self) -> None:
        super().__init__()
        self.code = ReflectedGrayCode(12)
        self.value = NumberField(self, "value", 1042, 0, self.code.size - 1)
        self.noise = HandFlips(self, self.code.length, opening=9)
        self.show(self.value.widgets, self.noise.widgets)

    def draw(self) -> Picture:
        sent = self.code.encode(self.value.value)
        received = self.noise.apply(sent)
        return draw_jump(self.value.value, sent, received, self.code.decode(received))
