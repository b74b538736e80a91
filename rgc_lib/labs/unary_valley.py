"""A lab of chapter 4: decoding the unary code."""

from rgc_lib.bits import Bits, Counts
from rgc_lib.gray.unary import UnaryCode, unary_walk
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import Noise
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.kit.page import Rows, title
from rgc_lib.views.kit.parts import Valley, note
from rgc_lib.views.kit.received import received_row, start_for_bits
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import Picture, laid_out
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
        decoded = self.code.decode(received)
        return draw_unary(self.room, self.value.value, sent, received, distances, decoded)


@laid_out
def draw_unary(
    picture: Picture, value: int, sent: Bits, received: Bits, distances: Counts, decoded: int
) -> None:
    """A noisy unary word above its distance to every unary word."""
    room, near = picture.room, is_near(value, decoded)
    rows = Rows(picture, start_for_bits(room, len(sent) + 2))
    strip = Strip([len(sent)], rows.start + 5, rows.end - 5)
    title(picture, f"Sent {value}, decoded {decoded}", miss(value, decoded), near)
    strip.bits(picture, rows.add("Sent", height=30), sent)
    received_row(rows, strip, received, sent, value)
    y = rows.add("Hamming distance", "to each unary word", 110, above=26, below=30)
    valley = Valley(y - 55, y + 55, distances.tolist())
    valley.curve(picture, [strip.cut(cut) for cut in range(len(distances))], distances.tolist())
    valley.mark_sent(picture, strip.cut(value), distances[value])
    words = f"nearest: {decoded}, at distance {distances[decoded]}"
    valley.mark_best(
        picture, strip.cut(decoded), distances[decoded], words, "right" if near else "wrong"
    )
    if not room.hall:
        words = "down at each 1, up at each 0"
        note(picture, (rows.start + rows.end) / 2, rows.add(height=18), words)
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
    picture.caption(sentence, 1, in_hall=f"The sent word is at distance {distances[value]}.")
