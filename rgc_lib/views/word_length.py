"""Chapter 3: where a word's bits go."""

from rgc_lib import checks
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.views.kit.lettering import text_width
from rgc_lib.views.kit.page import Rows, content_start, title
from rgc_lib.views.kit.parts import note
from rgc_lib.views.kit.svg import Picture, laid_out


def draw_rate(code: RobustGrayCode) -> Picture:
    """How a word's length is spent, and the rate that results."""
    checks.instance("code", code, RobustGrayCode)
    return draw_with_promise(Picture.room, code)


@laid_out
def draw_with_promise(picture: Picture, code: RobustGrayCode) -> None:
    add_rate(picture, code)
    picture.caption(
        f"Observation 4 promises K/d = {code.base.dimension / code.length:.3f}, and the steps "
        f"between the words of W add the rest. The inner code's rate is {code.inner.rate:.3f}.",
        1.1,
    )


def add_rate(picture: Picture, code: RobustGrayCode, capacity: float | None = None) -> None:
    room, base, layout = picture.room, code.base, code.layout
    title(picture, f"d = {code.length:,} bits, rate {code.rate:.3f}")
    symbol_bits = code.outer.length * code.inner.dimension
    uses = {
        "message, k·k′": base.dimension,
        "outer redundancy": symbol_bits - base.dimension,
        "inner redundancy": base.length - symbol_bits,
        "markers, (n + 1)·B": layout.markers.size,
        "header, L": layout.header_length,
    }
    rows = Rows(picture, content_start(room, names=144))
    x, span = rows.start, rows.width - (106 if rows.beside else 0)
    for row, (name, bits) in enumerate(uses.items()):
        y, width = rows.add(height=24 if rows.beside else 20), span * bits / code.length
        picture.text(room.left, y, name, bold=row == 0)
        picture.text(room.right - 48, y, f"{bits:,}", anchor="end")
        picture.text(room.right, y, f"{bits / code.length:.0%}", "muted", anchor="end")
        y, half = (y, 9) if rows.beside else (rows.add(height=10, below=4), 5)
        picture.rect(rows.start, y - half, span, 2 * half, "faint", tint=0.3)
        picture.rect(x, y - half, width, 2 * half, "ink" if row == 0 else "muted")
        x += width
    _scale(rows, span, code.rate, capacity)


def _scale(rows: Rows, span: float, rate: float, capacity: float | None) -> None:
    picture, left = rows.picture, rows.start
    y = rows.add("rate", height=20, above=20, below=20 if capacity is not None else 38)
    picture.path([(left, y), (left + span, y)], "muted")
    for share, words in {0: "0", 0.25: "¼", 0.5: "½", 1: "1"}.items():
        picture.path([(left + span * share, y - 5), (left + span * share, y + 7)], "muted")
        note(picture, left + span * share, y + 19, words)
    picture.circle(left + span * rate, y, 6, "ink")
    at = max(left + span * rate, left + 22)
    picture.text(at, y - 19, f"{rate:.3f}", anchor="middle", bold=True)
    if capacity is None:  # under noise, the earlier codes get only those shares of the capacity
        for share, words, side in (0.25, "four copies", -1), (0.5, "two copies", 1):
            crowding = max(0, text_width(words) + 8 - span / 4) / 2
            note(picture, left + span * share + side * crowding, y + 36, words)
        return
    x, words = left + span * capacity, f"capacity {capacity:.3f}"
    picture.path([(x, y - 11), (x, y + 7)], "ink", width=2)
    half = text_width(words) / 2
    if at + 26 + 2 * half > rows.end:  # no room on the right, where no code's rate can be
        picture.text(at - 26, y - 19, words, anchor="end")
    else:
        note(picture, max(x, at + 26 + half), y - 19, words, "ink")
