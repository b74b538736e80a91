"""A lab of chapter 1: the jump that one flip causes."""

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.english import count
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import HandFlips
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.kit.page import Rows, title
from rgc_lib.views.kit.parts import note
from rgc_lib.views.kit.received import received_row
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import Picture, laid_out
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
        return draw_jump(self.room, self.value.value, sent, received, self.code.decode(received))


@laid_out
def draw_jump(picture: Picture, value: int, sent: Bits, received: Bits, decoded: int) -> None:
    """A reflected word with some bits flipped, and where that takes it on the number line."""
    rows, size = Rows(picture), 1 << len(sent)
    title(
        picture, f"Sent {value}, decoded {decoded}", miss(value, decoded), is_near(value, decoded)
    )
    strip, y = Strip([len(sent)], rows.start, rows.end), rows.add("Sent", above=18)
    strip.numbers(picture, y - 23)
    strip.bits(picture, y, sent, height=24)
    received_row(rows, strip, received, sent, len(sent) // 2, height=24)

    def x(number: float) -> float:
        return rows.start + 8 + (rows.width - 26) * number / (size - 1)

    y = rows.add("Value", height=20, above=56, below=34)
    flips = np.flatnonzero(sent != received).tolist()
    sentence = f"{count(len(flips), 'flip')}, and the value has moved by {abs(decoded - value)}."
    if len(flips) == 1:
        span = 2 ** (flips[0] + 1)
        low, high = value - value % span, value - value % span + span - 1
        mirror = x((low + high) / 2)
        picture.rect(x(low), y - 62, max(1, x(high) - x(low)), 62, "faint", tint=0.35)
        picture.path([(mirror, y - 62), (mirror, y)], "muted", dashed=True)
        sentence = f"Flipping bit {flips[0]} mirrors the value within the range {low} to {high}."
    picture.path([(x(0), y), (x(size - 1), y)], "muted")
    for tick in [*range(0, size, size // (8 if rows.width > 400 else 4)), size - 1]:
        picture.path([(x(tick), y), (x(tick), y + 5)], "muted")
        picture.text(x(tick), y + 16, tick, "muted", anchor="middle")
    along = np.linspace(0, 1, 25)
    rise = min(50, 12 + abs(x(decoded) - x(value)) / 3) * 4 * along * (1 - along)
    if decoded != value:
        xs = x(value) + (x(decoded) - x(value)) * along
        picture.path(zip(xs, y - rise, strict=True), "wrong", width=2)
        picture.circle(x(decoded), y, 5, "wrong")
    picture.circle(x(value), y, 7.5, line="ink")
    note(picture, x(value), y + 34, f"○ sent {value}", "ink")
    picture.caption(sentence, 0.6)
