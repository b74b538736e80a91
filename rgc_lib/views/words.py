"""Chapter 3: words of a robust Gray code, with their parts labelled."""

from collections.abc import Mapping

from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.steps.layout import Layout
from rgc_lib.views.kit.lettering import spoken
from rgc_lib.views.kit.page import Rows, start_after
from rgc_lib.views.kit.strip import Strip, groups_of, require_drawable
from rgc_lib.views.kit.svg import Picture


def require_small(code: RobustGrayCode) -> None:
    checks.instance("code", code, RobustGrayCode)
    require_drawable(code.length, code.outer.length)


def draw_words(code: RobustGrayCode, words: Mapping[str, ArrayLike]) -> Picture:
    """Named words of a small code, one under another, with their parts labelled."""
    require_small(code)
    if not isinstance(words, Mapping):
        raise TypeError(f"words must be a dict from names to words, got {checks.describe(words)}")
    named = [
        (str(name), checks.vector(f"words[{name!r}]", word, code.length)[0].copy())
        for name, word in words.items()
    ]
    return Picture.of(lambda picture: _draw(picture, code.layout, named))


def _draw(picture: Picture, layout: Layout, named: list[tuple[str, Bits]]) -> None:
    rows = Rows(picture, start_after(picture.room, (name for name, _ in named)))
    strip = Strip(groups_of(layout), rows.start, rows.end)
    picture.description = spoken(f"Words, bit by bit: {'; '.join(name for name, _ in named)}.")
    strip.headings(picture, rows.add(height=22), layout)
    for at, (name, word) in enumerate(named):
        y = rows.add(name, height=24, above=10 if at else 0, below=2)
        strip.bits(picture, y, word)
        if at:
            strip.pointers(picture, y - 17, word != named[at - 1][1], "ink")
    legend = "Filled is 1 and hollow is 0. A dot marks a bit that differs from the one above it."
    picture.height += 6
    picture.paragraph(legend, "muted", left=rows.start)
