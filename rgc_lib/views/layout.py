"""Chapter 3: words of W, and where their bits go."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.steps.ordering import flip_index
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import row_name, title
from rgc_lib.views.kit.strip import Strip, require_drawable
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture


def strip_for(code: RobustGrayCode) -> Strip:
    checks.instance("code", code, RobustGrayCode)
    require_drawable(code.length, code.outer.length)
    return Strip.of(code.layout)


def draw_words(code: RobustGrayCode, words: Mapping[str, ArrayLike]) -> Picture:
    """Named words of a small code, one under another, with their parts labelled."""
    strip = strip_for(code)
    if not isinstance(words, Mapping):
        raise TypeError(f"words must be a dict from names to words, got {checks.describe(words)}")
    rows = [checks.vector(f"words[{name!r}]", words[name], code.length)[0] for name in words]
    picture = Picture(42 + 38 * len(rows), f"Words, bit by bit: {'; '.join(map(str, words))}.")
    strip.headings(picture, 12, code.layout)
    for at, (name, word) in enumerate(zip(words, rows, strict=True)):
        row_name(picture, 40 + 38 * at, name)
        strip.bits(picture, 40 + 38 * at, word)
        if at:
            strip.pointers(picture, 21 + 38 * at, word != rows[at - 1], "ink")
    legend = "Filled is 1 and hollow is 0. A dot marks a bit that differs from the one above it."
    picture.text(strip.left, picture.height - 12, legend, "muted", SMALL)
    return picture


def draw_step(code: RobustGrayCode, i: int) -> Picture:
    """w_i and w_(i+1), with what each part says and how many of its bits change."""
    layout, strip, picture = code.layout, strip_for(code), Picture(224)
    old, new = code.intermediate_word(i), code.intermediate_word(i + 1)
    changes = old != new
    title(picture, f"From w_{{{i}}} to w_{{{i + 1}}}: {changes.sum()} bits change")
    strip.headings(picture, 54, layout)
    rows: list[tuple[int, Colour, int, int]] = [(i, "old", 104, 80), (i + 1, "new", 176, 201)]
    for index, colour, y, said_y in rows:
        row_name(picture, y, f"w_{{{index}}}", "odd" if index % 2 else "even", colour)
        strip.bits(picture, y, old if index == i else new, colour)
        symbols = code.interpolation.ordering.outer_words(np.array([index], dtype=object))[0]
        said = [f"z = {flip_index(index)}", *symbols]
        for part, words in zip([layout.header, *layout.chunks], said, strict=True):
            picture.text(strip.centre(part), said_y, words, colour, anchor="middle")
    row_name(picture, 140, "Changes", "bits in each part")
    strip.pointers(picture, 130, changes, "ink")
    for part in [layout.header, *layout.markers, *layout.chunks]:
        picture.text(strip.centre(part), 149, changes[part].sum(), "muted", SMALL, "middle")
    picture.caption(
        f"{changes[layout.header].sum()} bits change in the header, all {layout.markers.size} in "
        f"the markers, and {changes[layout.chunks].sum()} in the chunks, which is the weight of "
        f"row a_{{{flip_index(i + 1)}}}.",
        1,
    )
    return picture


def draw_rate(code: RobustGrayCode) -> Picture:
    """How a word's length is spent, and the rate that results."""
    checks.instance("code", code, RobustGrayCode)
    picture = rate_picture(code)
    picture.caption(
        f"Observation 4 promises K/d = {code.base.dimension / code.length:.3f}, and the steps "
        f"between the words of W add the rest. The inner code's rate is {code.inner.rate:.3f}.",
        1,
    )
    return picture


def rate_picture(code: RobustGrayCode, capacity: float | None = None) -> Picture:
    picture, base, layout = Picture(262), code.base, code.layout
    title(picture, f"d = {code.length:,} bits, rate {code.rate:.3f}")
    symbol_bits = code.outer.length * code.inner.dimension
    uses = {
        "message, k·k′": base.dimension,
        "outer redundancy": symbol_bits - base.dimension,
        "inner redundancy": base.length - symbol_bits,
        "markers, (n + 1)·B": layout.markers.size,
        "header, L": layout.header_length,
    }
    left, span = 170.0, RIGHT - 170 - 110
    x = left
    for row, (name, bits) in enumerate(uses.items()):
        y, width = 58 + 25 * row, span * bits / code.length
        picture.text(LEFT, y, name, bold=row == 0)
        picture.rect(left, y - 9, span, 18, "faint", tint=0.3)
        picture.rect(x, y - 9, width, 18, "ink" if row == 0 else "muted")
        picture.text(RIGHT - 52, y, f"{bits:,}", anchor="end")
        picture.text(RIGHT, y, f"{bits / code.length:.0%}", "muted", anchor="end")
        x += width
    picture.text(LEFT, 222, "rate", bold=True)
    picture.path([(left, 222), (left + span, 222)], "muted")
    ticks = {0: "0", 0.25: "¼", 0.5: "½", 1: "1"}
    if capacity is None:  # under noise, the earlier codes get only those shares of the capacity
        ticks |= {0.25: "¼: four copies", 0.5: "½: two copies"}
    for rate, words in ticks.items():
        picture.path([(left + span * rate, 217), (left + span * rate, 229)], "muted")
        picture.text(left + span * rate, 241, words, "muted", SMALL, "middle")
    picture.circle(left + span * code.rate, 222, 6, "ink")
    picture.text(left + span * code.rate, 203, f"{code.rate:.3f}", anchor="middle", bold=True)
    if capacity is not None:  # its name goes to the right, where no code's rate can be
        x = left + span * capacity
        picture.path([(x, 211), (x, 229)], "ink", width=2)
        picture.text(
            max(x + 6, left + span * code.rate + 30), 207, f"capacity {capacity:.3f}", size=SMALL
        )
    return picture
