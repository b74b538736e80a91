"""A lab of the primer: decoding to the nearest codeword."""

import numpy as np

from rgc_lib.bits import Bits, bits_to_symbols, spelled, symbols_to_bits
from rgc_lib.english import count
from rgc_lib.gray.presets import preset
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import HandFlips
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import row_name, title
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import LEFT, SMALL, Picture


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


def draw_nearest(messages: Bits, codewords: Bits, sent: int, received: Bits, found: int) -> Picture:
    """A noisy word above all sixteen codewords. `sent` and `found` are row numbers."""
    picture, good = Picture(308), found == sent
    headline = f"Sent {spelled(messages[sent])}, decoded {spelled(messages[found])}"
    title(picture, headline, "recovered" if good else "miscorrected", good)
    strip = Strip([len(received)])
    strip.numbers(picture, 42)
    row_name(picture, 62, "Sent", f"{sent} is {spelled(messages[sent])}, low bit first")
    strip.bits(picture, 62, codewords[sent], height=24)
    row_name(picture, 98, "Received", "click a bit to flip it")
    strip.received(picture, 98, received, codewords[sent], 24)
    heading = "Every message, its codeword, and its Hamming distance from the received word"
    picture.text(LEFT, 142, heading, "muted", SMALL)
    distances = (codewords != received).sum(axis=1)
    for row, word in enumerate(codewords):
        x, y = LEFT + 225 * (row // 4), 170 + 35 * (row % 4)
        colour: Colour = "plain" if row != found else "right" if good else "wrong"
        if row == found:
            picture.rect(x, y - 15, 215, 30, colour, colour, tint=0.13, radius=4)
        picture.text(x + 6, y, spelled(messages[row]), "muted", SMALL)
        cells = Strip([len(word)], x + 42, x + 133)
        cells.bits(picture, y, word, height=16)
        picture.text(x + 142, y, distances[row], bold=row == found)
        role = "nearest" if row == found else "sent" if row == sent else ""
        picture.text(x + 159, y, role, colour, SMALL)
    flips = f"The sent word is {count(distances[sent], 'flip')} away"
    if good:
        picture.caption(f"{flips}, and no other codeword is as near.", 1)
    else:
        picture.caption(f"{flips}, but another codeword is at {distances[found]}, so it wins.", 1)
    return picture
