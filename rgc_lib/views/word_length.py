"""Chapter 3: where a word's bits go."""

from rgc_lib import checks
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture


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
