"""Chapter 8's lab: a designed code, with where its bits and its failures go."""

import math

from rgc_lib.channels import capacity
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.views.kit.svg import LEFT, Picture
from rgc_lib.views.layout import rate_picture


def draw_design(
    code: RobustGrayCode, family: str | None, p: float, failures: tuple[float, float]
) -> Picture:
    """`failures` are the header's part of the prediction, and Reed–Solomon's."""
    picture, outer, inner = rate_picture(code, capacity(p)), code.outer, code.inner
    rows = {
        "codes": f"RS({outer.length}, {outer.dimension}) outside, and {family} "
        f"[{inner.length}, {inner.dimension}] inside",
        "signposts": f"B = {code.marker_length}, ρ = {code.header_repeats}, βn = {code.window}",
    }
    for name, words in rows.items():
        picture.text(LEFT, picture.height + 10, name, bold=True)
        picture.text(170, picture.height + 10, words)
        picture.height += 25
    picture.height += 4
    picture.caption(
        f"This code has 2^{math.log2(code.size):.1f} values. At p = {p:g} it is predicted to lose "
        f"{sum(failures):.2g} of its words: {failures[0]:.2g} at the header, and {failures[1]:.2g} "
        f"at Reed–Solomon. Its rate is {code.rate / capacity(p):.0%} of capacity."
    )
    return picture
