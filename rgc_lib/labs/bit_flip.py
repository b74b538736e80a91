"""A lab of chapter 1: the jump that one flip causes."""

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.english import count
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import HandFlips
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.kit.parts import note, row_name, title
from rgc_lib.views.kit.strip import START, Strip
from rgc_lib.views.kit.svg import RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import is_near, miss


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


def draw_jump(value: int, sent: Bits, received: Bits, decoded: int) -> Picture:
    """A reflected word with some bits flipped, and where that takes it on the number line."""
    picture, size = Picture(262), 1 << len(sent)
    title(
        picture, f"Sent {value}, decoded {decoded}", miss(value, decoded), is_near(value, decoded)
    )
    strip = Strip([len(sent)])
    strip.numbers(picture, 54)
    row_name(picture, 76, "Sent")
    strip.bits(picture, 76, sent, height=24)
    row_name(picture, 112, "Received", "click a bit to flip it")
    strip.received(picture, 112, received, sent, 24)

    def x(number: float) -> float:
        return START + (RIGHT - START - 16) * number / (size - 1)

    row_name(picture, 212, "Value")
    flips = np.flatnonzero(sent != received).tolist()
    sentence = f"{count(len(flips), 'flip')}, and the value has moved by {abs(decoded - value)}."
    if len(flips) == 1:
        span = 2 ** (flips[0] + 1)
        low, high = value - value % span, value - value % span + span - 1
        picture.rect(x(low), 150, max(1, x(high) - x(low)), 62, "faint", tint=0.35)
        picture.path([(x((low + high) / 2), 150), (x((low + high) / 2), 212)], "muted", dashed=True)
        sentence = f"Flipping bit {flips[0]} mirrors the value within the range {low} to {high}."
    picture.path([(x(0), 212), (x(size - 1), 212)], "muted")
    for tick in [*range(0, size, size // 8), size - 1]:
        picture.path([(x(tick), 212), (x(tick), 217)], "muted")
        picture.text(x(tick), 227, tick, "muted", SMALL, "middle")
    along = np.linspace(0, 1, 25)
    rise = min(50, 12 + abs(x(decoded) - x(value)) / 3) * 4 * along * (1 - along)
    if decoded != value:
        xs = x(value) + (x(decoded) - x(value)) * along
        picture.path(zip(xs, 212 - rise, strict=True), "wrong", width=2)
        picture.circle(x(decoded), 212, 5, "wrong")
    picture.circle(x(value), 212, 7.5, line="ink")
    note(picture, x(value), 245, f"○ sent {value}", "ink")
    picture.caption(sentence, 1)
    return picture
