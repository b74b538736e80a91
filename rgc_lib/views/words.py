"""Chapter 3: words of a robust Gray code, with their parts labelled."""

from collections.abc import Mapping

from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.views.kit.parts import row_name
from rgc_lib.views.kit.strip import Strip, require_drawable
from rgc_lib.views.kit.svg import SMALL, Picture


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
