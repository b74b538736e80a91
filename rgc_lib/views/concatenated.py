"""Chapter 2: a message on its way through a concatenated code."""

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import bits_to_symbols, spelled
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.english import count
from rgc_lib.views.kit.parts import box, row_name
from rgc_lib.views.kit.strip import Strip, require_drawable
from rgc_lib.views.kit.svg import SMALL, Picture


def draw_concatenation(code: ConcatenatedCode, message: ArrayLike) -> Picture:
    """One message on its way through a small concatenated code."""
    checks.instance("code", code, ConcatenatedCode)
    require_drawable(code.length, code.outer.length)
    bits = checks.vector("message", message, code.dimension)
    symbols, width = code.outer.encode(code.coefficients(bits)[0]), code.inner.dimension
    picture = Picture(214, f"The message {spelled(bits[0])} gives the symbols {symbols.tolist()}.")
    runs = Strip([width] * code.outer.dimension, widest=24)
    row_name(picture, 24, "Message", count(code.dimension, "bit"))
    runs.bits(picture, 24, bits[0])
    row_name(picture, 72, "Coefficients", f"{width} bits make a symbol")
    sources = [runs.centre(run) for run in np.arange(code.dimension).reshape(-1, width)]
    for x, coefficient in zip(sources, bits_to_symbols(bits.reshape(-1, width)), strict=True):
        picture.path([(x, 38), (x, 58)], "muted")
        picture.path([(x, 86), (x, 102)], "muted")
        box(picture, x, 72, coefficient)
    strip = Strip([code.inner.length] * code.outer.length)
    centres = [strip.centre(chunk) for chunk in code.chunks_of(np.arange(code.length))[0]]
    joined = [*sources, *centres]
    picture.path([(min(joined), 102), (max(joined), 102)], "muted")
    row_name(picture, 130, "Outer word σ", "the polynomial's values")
    row_name(picture, 180, "Codeword c", "filled is 1, hollow is 0")
    for m, (x, symbol) in enumerate(zip(centres, symbols, strict=True), start=1):
        picture.path([(x, 102), (x, 166)], "muted")
        box(picture, x, 130, symbol)
        picture.text(
            x, 203, f"chunk {m}" if m == 1 or len(centres) < 10 else m, "muted", SMALL, "middle"
        )
    strip.bits(picture, 180, code.encode(bits[0]))
    return picture
