"""The row of a noisy word. If its bits are too thin to hit, a close-up takes the clicks."""

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.views.kit.lettering import LINE
from rgc_lib.views.kit.page import Rows, content_start
from rgc_lib.views.kit.room import Room
from rgc_lib.views.kit.strip import GAP, Strip

CLOSE_PITCH, LEAST_STRETCH = 24, 24  # of a bit in the close-up, and of a target that moves it
CLOSE_ROW = 46  # the height of the close-up's row


def start_for_bits(room: Room, pitches: float) -> float:
    """Where rows begin. Names move above them if a word that long can then be clicked whole."""
    needs = pitches * room.least_target
    if room.live and not room.hall and needs <= room.span:
        return content_start(room, max(400, needs))
    return content_start(room)


def received_row(
    rows: Rows,
    strip: Strip,
    word: Bits,
    sent: Bits,
    focus: int,
    note: str = "",
    height: float = 20,
    *,
    above: float = 0,
) -> float:
    """Returns the row's y. The close-up is round the bit `focus`, until the reader moves it.

    `note` stands where no click is invited. `above` is room for headings, between name and bits.
    """
    picture, room = rows.picture, rows.room
    direct = _can_be_hit(strip, room)
    hint = room.hint("a bit to flip it" if direct else "to move the frame")
    y = rows.add("Received", hint or note, height + 4, above=above, below=10)
    strip.noisy(picture, y, word, sent, height)
    if room.live and direct:
        strip.targets(picture, y, word, sent, height)
    elif room.live:
        _close_up(rows, strip, y, height, word, sent, focus)
    return y


def close_up_height(rows: Rows, strip: Strip) -> float:
    """What `received_row` adds for a close-up of that strip, if it needs one."""
    if not rows.room.live or _can_be_hit(strip, rows.room):
        return 0
    return CLOSE_ROW + (0 if rows.beside else LINE)


def _can_be_hit(strip: Strip, room: Room) -> bool:
    return strip.pitch >= room.least_target


def _close_up(
    rows: Rows, strip: Strip, y: float, height: float, word: Bits, sent: Bits, focus: int
) -> None:
    picture, look = rows.picture, rows.room.look
    if look is not None and strip.first <= look < strip.end:
        focus = look
    gaps_per_bit = min(1, (strip.group[-1] + 1) / strip.length)
    count = min(strip.length, int(rows.width / CLOSE_PITCH / (1 + GAP * gaps_per_bit)))
    low = max(strip.first, min(focus - count // 2, strip.end - count))
    close = strip.stretch(low, low + count, rows.start, rows.end)
    while close.pitch < CLOSE_PITCH - 2:  # this stretch has more than its share of gaps
        close = strip.stretch(low, close.end - 1, rows.start, rows.end)

    left, right = strip.left_of(low) - 1, strip.cut(close.end) + 1
    foot = y + height / 2 + 2
    picture.rect(left, y - height / 2 - 2, right - left, height + 4, line="ink", radius=2)
    below = rows.add(height=CLOSE_ROW)
    for near, far in ((left, close.left), (right, close.right)):
        picture.path([(near, foot), (far, below - 15)], "muted", width=0.8)
    close.noisy(picture, below, word, sent, 26)
    close.targets(picture, below, word, sent, 26)
    words = f"bits {low:,}–{close.end - 1:,}", rows.room.hint("one to flip it")
    if rows.beside:
        rows.name(below, below, words[0], words[1])
    else:
        picture.paragraph(": ".join(words), "muted")

    stretches = min(strip.length, int((strip.right - strip.left) // LEAST_STRETCH))
    for part in np.array_split(np.arange(strip.first, strip.end), max(1, stretches)):
        x, middle = strip.left_of(part[0]), part[len(part) // 2]
        area = x, y - height / 2 - 6, strip.cut(part[-1] + 1) - x, height + 20
        picture.target(f"pan:{middle}", f"move the frame to bit {middle}", *area)
