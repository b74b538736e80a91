"""A lab of chapter 4: decoding the unary code."""

from rgc_lib.bits import Bits, Counts
from rgc_lib.gray.unary import UnaryCode, unary_walk
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import Noise
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.kit.parts import Valley, note, row_name, title
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import RIGHT, Picture
from rgc_lib.views.kit.wording import is_near, miss


class UnaryValley(Lab):
    """Add noise to a unary word, and watch its distance to every other."""

    def __init__(self) -> None:
        super().__init__()
        self.code = UnaryCode(48)
        self.value = NumberField(self, "value", 25, 0, self.code.length)
        self.noise = Noise(self, self.code.length, [1, 10, 25, 36, 39, 41])
        self.show(self.value.widgets, self.noise.widgets)

    def draw(self) -> Picture:
        sent = self.code.encode(self.value.value)
        received = self.noise.apply(sent)
        distances = unary_walk(self.code.length).distances(received[None])[0]
        return draw_unary(self.value.value, sent, received, distances, self.code.decode(received))


def draw_unary(value: int, sent: Bits, received: Bits, distances: Counts, decoded: int) -> Picture:
    """A noisy unary word above its distance to every unary word."""
    picture, strip = Picture(290), Strip([len(sent)], right=RIGHT - 8)
    near = is_near(value, decoded)
    title(picture, f"Sent {value}, decoded {decoded}", miss(value, decoded), near)
    row_name(picture, 62, "Sent")
    strip.bits(picture, 62, sent)
    row_name(picture, 96, "Received", "click a bit to flip it")
    strip.received(picture, 96, received, sent)
    row_name(picture, 196, "Hamming distance", "to each unary word")
    valley = Valley(150, 246, distances.tolist())
    valley.curve(picture, [strip.cut(cut) for cut in range(len(distances))], distances.tolist())
    valley.mark_sent(picture, strip.cut(value), distances[value])
    words = f"nearest: {decoded}, at distance {distances[decoded]}"
    valley.mark_best(
        picture, strip.cut(decoded), distances[decoded], words, "right" if near else "wrong"
    )
    note(picture, RIGHT, 130, "down at each 1, up at each 0")
    ties = int((distances == distances[decoded]).sum())
    sentence = f"The sent word is at distance {distances[value]}. "
    if ties > 1:
        sentence += (
            f"{ties} words tie at distance {distances[decoded]}, and the smallest value wins."
        )
    elif decoded == value:
        sentence += "No other word is as near."
    else:
        sentence += f"The word for {decoded} is nearer: most bits between the two are flipped."
    picture.caption(sentence, 1)
    return picture
