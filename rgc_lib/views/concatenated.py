"""Chapter 2: a message on its way through a concatenated code."""

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Symbols, bits_to_symbols, spelled
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.english import count
from rgc_lib.views.kit.lettering import fitting, text_width
from rgc_lib.views.kit.page import Rows, content_start
from rgc_lib.views.kit.parts import box
from rgc_lib.views.kit.strip import GAP, Strip, require_drawable
from rgc_lib.views.kit.svg import Picture


def draw_concatenation(code: ConcatenatedCode, message: ArrayLike) -> Picture:
    """One message on its way through a small concatenated code."""
    checks.instance("code", code, ConcatenatedCode)
    require_drawable(code.length, code.outer.length)
    bits = checks.vector("message", message, code.dimension)
    symbols, word = code.outer.encode(code.coefficients(bits)[0]), code.encode(bits[0])
    message = bits[0].copy()
    return Picture.of(lambda picture: _draw(picture, code, message, symbols, word))


def _draw(
    picture: Picture, code: ConcatenatedCode, message: Bits, symbols: Symbols, word: Bits
) -> None:
    picture.description = f"The message {spelled(message)} gives the symbols {symbols.tolist()}."
    rows, width = Rows(picture, content_start(picture.room, names=180)), code.inner.dimension
    least_box = text_width(str(2**width - 1)) + 4

    def arrow(x: float, top: float, bottom: float) -> None:
        """Only beside the names, which it would otherwise cross."""
        if rows.beside:
            picture.path([(x, top), (x, bottom)], "muted")

    runs = Strip([width] * code.outer.dimension, rows.start, rows.end, widest=24)
    first = rows.add("Message", count(code.dimension, "bit"), 40)
    runs.bits(picture, first, message, digits_from=13)
    second = rows.add("Coefficients", f"{width} bits make a symbol", 40, above=4)
    sources = [runs.centre(run) for run in np.arange(code.dimension).reshape(-1, width)]
    boxes = max(least_box, min(34, runs.pitch * (width + GAP) - 2))
    for x, coefficient in zip(sources, bits_to_symbols(message.reshape(-1, width)), strict=True):
        arrow(x, first + 14, second - 14)
        arrow(x, second + 14, second + 30)
        box(picture, x, second, coefficient, width=boxes)

    strip = Strip([code.inner.length] * code.outer.length, rows.start, rows.end)
    centres = [strip.centre(chunk) for chunk in code.chunks_of(np.arange(code.length))[0]]
    column = strip.pitch * (code.inner.length + GAP)
    stagger = 26 if column < least_box + 2 else 0  # every other symbol, if they would touch
    if rows.beside:
        joined = [*sources, *centres]
        picture.path([(min(joined), second + 30), (max(joined), second + 30)], "muted")
        picture.height += 16
    third = rows.add("Outer word σ", "the polynomial's values", 40, below=stagger)
    fourth = rows.add("Codeword c", "filled is 1, hollow is 0", 32, above=8, below=16)
    for m, (x, symbol) in enumerate(zip(centres, symbols, strict=True), start=1):
        arrow(x, second + 30, fourth - 14)
        y = third if m % 2 else third + stagger
        box(picture, x, y, symbol, width=max(least_box, min(34, column - 2)))
        if m % 2 or column > text_width("15") + 4:
            words = fitting(column - 6, f"chunk {m}", str(m))
            picture.text(x, fourth + 23, words, "muted", anchor="middle")
    strip.bits(picture, fourth, word)
