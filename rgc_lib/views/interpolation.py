"""Chapter 4: the walk through a block, and the unary code hidden in it."""

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits, Counts
from rgc_lib.english import count
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.views.kit.parts import Valley, note, row_name, title
from rgc_lib.views.kit.strip import START, Strip, highlight
from rgc_lib.views.kit.svg import RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import is_near, miss
from rgc_lib.views.layout import strip_for


def draw_block(code: RobustGrayCode, i: int) -> Picture:
    """Every word of block i of a small code, one to a row, and then w_(i+1)."""
    strip = strip_for(code)
    i = checks.integer("i", i, 0, code.last_index - 1)
    start, walk = code.block_start(i), code.interpolation.walk(np.array([i], dtype=object))
    offsets = np.arange(walk.changes.sum() + 1, dtype=np.int64)
    words, cuts = walk.after(offsets), walk.cut(offsets)
    picture = Picture(
        42 + 8 * len(words), f"The words of block {i}, with the crossover moving right."
    )
    strip.headings(picture, 12, code.layout)
    for offset, (word, cut) in enumerate(zip(words, cuts, strict=True)):
        y = 30 + 8 * offset
        for position, x in enumerate(strip.edges):
            shade = 1 if word[position] else 0.16
            picture.rect(x, y, strip.pitch - 1, 7, "new" if position < cut else "old", tint=shade)
        picture.path([(strip.cut(cut), y - 0.5), (strip.cut(cut), y + 7.5)], "ink", width=2.2)
        if offset in (0, len(words) - 1):
            name = f"w_{{{i + bool(offset)}}}, j = {start + offset}"
            picture.text(START - 10, y + 4, name, "new" if offset else "old", anchor="end")
        elif offset % 5 == 0 and offset < len(words) - 3:
            picture.text(START - 10, y + 4, start + offset, "muted", SMALL, "end")
    return picture


def draw_sweep(code: RobustGrayCode, value: int) -> Picture:
    """g_j between the two ends of its block."""
    strip, picture = strip_for(code), Picture(304)
    i, offset = code.locate(value)
    walk, offsets = code.interpolation.walk(np.array([i], dtype=object)), np.array([offset])
    old, new, word = walk.first[0], walk.last[0], walk.after(offsets)[0]
    cut, changes = int(walk.cut(offsets)[0]), old != new
    title(picture, f"j = {value} = r_{{{i}}} + {offset}")
    strip.headings(picture, 54, code.layout)
    row_name(picture, 80, f"w_{{{i + 1}}}", "where the block ends", "new")
    strip.bits(picture, 80, new, "new")
    row_name(picture, 118, f"g_{{{value}}}", "the word for j")
    strip.crossover(picture, 118, word, cut)
    row_name(picture, 156, f"w_{{{i}}}", "where the block begins", "old")
    strip.bits(picture, 156, old, "old")

    row_name(picture, 200, f"g_{{{value}}} ⊕ w_{{{i}}}", "where the ends differ")
    packed = Strip([int(changes.sum())], widest=strip.pitch)
    for step, position in enumerate(np.flatnonzero(changes).tolist()):
        done = step < offset
        frame = (strip.edges[position] + 1, 190, strip.pitch - 2, 20)
        picture.rect(*frame, "new" if done else None, "new" if done else "old")
        picture.path([(strip.centre(position), 212), (packed.centre(step), 254)], width=0.8)
        label = f"go to {value - offset + step + 1}"
        if value - offset + step + 1 < code.size:
            key = f"value:{value - offset + step + 1}"
            picture.target(key, label, strip.edges[position], 186, strip.pitch, 28)
    row_name(picture, 266, "Closed up", "a unary word")
    unary = (word ^ old)[changes]
    packed.bits(picture, 266, unary, highlight(unary, "new", "old"))
    zeros = len(unary) - offset
    picture.text(packed.right + 12, 266, f"{count(offset, 'one')}, {count(zeros, 'zero')}")
    if offset:
        section = code.layout.section_of(np.array([cut - 1]))[0]
        sentence = f"The last flip, the crossover, was at bit {cut - 1}, in section ℓ = {section}."
    else:
        sentence = (
            f"Nothing in this block has flipped yet: the word is w_{{{i}}} itself, and ℓ = 0."
        )
    picture.caption(
        f"Block {i} holds the values {value - offset} to {value + zeros - 1}. {sentence}", 1
    )
    return picture


def draw_unary(value: int, sent: Bits, received: Bits, distances: Counts, decoded: int) -> Picture:
    """A noisy unary word above its distance to every unary word."""
    picture, strip = Picture(290), Strip([len(sent)], right=RIGHT - 8)
    near = is_near(value, decoded)
    title(picture, f"Sent {value}, decoded {decoded}", miss(value, decoded), near)
    row_name(picture, 62, "Sent")
    strip.bits(picture, 62, sent)
    row_name(picture, 96, "Received", "click a bit to flip it")
    strip.received(picture, 96, received, sent)
    row_name(picture, 196, "Distance", "to each unary word")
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
