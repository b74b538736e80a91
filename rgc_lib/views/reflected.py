"""Chapter 1: the bit table, the cube, and the jump that one flip causes."""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, bits_to_symbols, spelled, symbols_to_bits
from rgc_lib.english import count, listed
from rgc_lib.views.kit.parts import note, row_name, title
from rgc_lib.views.kit.strip import START, Strip, highlight
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import is_near, miss

ROW = 26


def draw_table(words: ArrayLike) -> Picture:
    """Words as the columns of a table, with each change from one to the next marked."""
    table = checks.entries("words", words, 2).astype(np.uint8)
    if table.ndim != 2 or not (1 <= len(table) <= 32 and 1 <= table.shape[1] <= 16):
        raise ValueError(f"words must be 1 to 32 words of 1 to 16 bits, got shape {table.shape}")
    picture = Picture(58 + ROW * table.shape[1], f"A bit table of {count(len(table), 'word')}.")
    _table(picture, Strip([len(table)], 64, RIGHT, 32), 14, table, len(table) - 1)
    legend = "Blue, with a dot: this bit has changed since the word to its left."
    picture.text(64, picture.height - 14, legend, "muted", SMALL)
    return picture


def draw_walk(words: Bits, i: int) -> Picture:
    """A 3- or 4-bit code walked as far as word i, on its table and on its cube."""
    picture, bits = Picture(290), words.shape[1]
    title(picture, f"Word {i} is {spelled(words[i])}")
    strip, top = Strip([len(words)], 64, 490, 40), 82
    _table(picture, strip, top, words, i)
    picture.rect(
        strip.edges[i] - 1, top - 12, strip.pitch + 2, ROW * bits + 28, line="ink", radius=4
    )
    for at, x in enumerate(strip.edges):
        picture.target(f"word:{at}", f"word {at}", x, top - 12, strip.pitch, ROW * bits + 28)
    changes = words[1 : i + 1] != words[:i]
    picture.text(strip.right + 34, top - 14, "changes", "muted", SMALL, "middle")
    picture.text(strip.right + 34, top, "so far", "muted", SMALL, "middle")
    for z in range(bits):
        picture.text(strip.right + 34, top + ROW * (z + 1), changes[:, z].sum(), anchor="middle")
    y = top + ROW * (bits + 1) + 8
    picture.text(LEFT, y, "z_{i}", "muted")
    for at, changed in enumerate(changes, start=1):
        flipped = changed.argmax() if changed.sum() == 1 else "–"
        picture.text(strip.centre(at), y, flipped, "new", anchor="middle")
    _cube(picture, words, i)
    picture.caption(_step_sentence(np.flatnonzero(changes[-1]).tolist() if i else [], i), 1)
    return picture


def _step_sentence(changed: list[int], i: int) -> str:
    if not changed:
        return "The walk starts at the corner where every bit is 0."
    if len(changed) == 1:
        return f"Step {i} changes bit {changed[0]} alone, so it runs along one edge."
    return f"Step {i} changes bits {listed(changed)} at once. No edge does that: it is a jump."


def _table(picture: Picture, strip: Strip, top: float, words: Bits, upto: int) -> None:
    picture.text(LEFT, top, "i", "muted")
    strip.numbers(picture, top)
    for z, row in enumerate(words.T):
        y, changed = top + ROW * (z + 1), np.diff(row, prepend=row[0]) != 0
        changed[upto + 1 :] = False
        picture.text(LEFT, y, f"bit {z}", "muted")
        strip.bits(picture, y, row, highlight(changed, "new"))
        for x in strip.edges[changed]:
            picture.circle(x + 2, y, 4, "new", "paper")


def _cube(picture: Picture, words: Bits, i: int) -> None:
    """Each bit is a direction. A fourth bit leads to a second cube."""
    bits = words.shape[1]
    directions = [(150, 0), (0, -150), (72, -66)]
    if bits == 4:
        directions = [(80, 0), (0, -120), (40, -50), (174, -22)]
    labels = symbols_to_bits(np.arange(2**bits), bits)
    corners = (630 if bits == 3 else 590, 256) + labels @ np.array(directions)
    for corner in range(2**bits):
        for z in np.flatnonzero(labels[corner]):
            picture.path([corners[corner], corners[corner ^ 1 << z]])
    route = bits_to_symbols(words[: i + 1]).tolist()
    for step, (a, b) in enumerate(pairwise(route), start=1):
        last, jump = step == i, (a ^ b).bit_count() > 1
        picture.path(corners[[a, b]], "new" if last else "plain", width=2.4 + 2 * last, dashed=jump)
    for corner, (x, y) in enumerate(corners):
        here, seen = corner == route[-1], corner in route
        frame = (x - 4 * bits - 3, y - 9, 8 * bits + 6, 18)
        picture.rect(*frame, "new" if here else "paper", "plain" if seen else "faint", radius=9)
        picture.text(x, y, spelled(labels[corner]), "paper" if here else "ink", SMALL, "middle")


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
