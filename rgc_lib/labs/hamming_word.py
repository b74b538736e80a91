"""A lab of the primer: decoding to the nearest codeword."""

import numpy as np

from rgc_lib.bits import Bits, Counts, bits_to_symbols, spelled, symbols_to_bits
from rgc_lib.english import count
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import HandFlips
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.labs.kit.outcome import outcome_title
from rgc_lib.presets import preset
from rgc_lib.views.kit.page import Mark, Rows, legend
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.received import received_row
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import Picture, laid_out

ENTRY, ROLE = 136, 58  # the least width of a codeword's entry, and of a word after it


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
        return draw_nearest(self.room, self.messages, codewords, sent, received, found)


@laid_out
def draw_nearest(
    picture: Picture, messages: Bits, codewords: Bits, sent: int, received: Bits, found: int
) -> None:
    """A noisy word above all sixteen codewords. `sent` and `found` are row numbers."""
    rows, good = Rows(picture), found == sent
    headline = f"Sent {spelled(messages[sent])}, decoded {spelled(messages[found])}"
    outcome_title(picture, headline, "recovered" if good else "miscorrected")
    strip = Strip([len(received)], rows.start, rows.end)
    y = rows.add("Sent", f"{sent} is {spelled(messages[sent])}, low bit first", above=16)
    strip.numbers(picture, y - 23)
    strip.bits(picture, y, codewords[sent], height=24)
    received_row(rows, strip, received, codewords[sent], 0, height=24)
    picture.height += 8
    heading = "Every message, its codeword, and its Hamming distance from the received word"
    picture.paragraph(heading, "muted")
    distances = (codewords != received).sum(axis=1)
    _entries(picture, messages, codewords, distances, sent, found)
    flips = f"The sent word is {count(distances[sent], 'flip')} away"
    sentence = f"{flips}, and no other codeword is as near."
    if not good:
        sentence = f"{flips}, but another codeword is at {distances[found]}, so it wins."
    picture.caption(sentence, 0.7)


def _entries(
    picture: Picture, messages: Bits, codewords: Bits, distances: Counts, sent: int, found: int
) -> None:
    """The nearest and the sent word are framed, and named beside them or else in a legend."""
    room, top = picture.room, picture.height + 4
    across = 4 if room.span >= 4 * ENTRY else 2
    down, each, pitch = len(codewords) // across, room.span / across, 26 if room.hall else 30
    has_roles = each >= ENTRY + ROLE
    width = min(each, 240) - (ROLE + 4 if has_roles else 4)
    colour: Colour = "right" if found == sent else "wrong"

    def frame(nearest: bool, x: float, y: float, width: float, height: float) -> None:
        area = x, y - height / 2, width, height
        if nearest:
            picture.rect(*area, colour, colour, tint=0.13, radius=4)
        else:
            picture.rect(*area, line="ink", radius=4, dashed=True)

    for row, word in enumerate(codewords):
        x, y = room.left + each * (row // down), top + pitch * (row % down + 0.5)
        if row in (found, sent):
            frame(row == found, x, y, width + (ROLE if has_roles else 0), pitch - 2)
        if has_roles and row == found:
            picture.text(x + width + 3, y, "nearest", colour)
        elif has_roles and row == sent:
            picture.text(x + width + 3, y, "sent")
        picture.text(x + 4, y, spelled(messages[row]), "muted")
        Strip([len(word)], x + 41, x + width - 19).bits(picture, y, word, height=16)
        picture.text(x + width - 14, y, distances[row], bold=row == found)
    picture.height = top + pitch * down + 2
    if not has_roles:
        entries: list[tuple[Mark | None, str]] = [
            (lambda _, x, y: frame(True, x - 8, y, 16, 12), "nearest"),
            (lambda _, x, y: frame(False, x - 8, y, 16, 12), "sent, if it is another"),
        ]
        legend(picture, entries)
