"""A lab of the primer: the tables of an eight-element arithmetic."""

from collections.abc import Mapping

import numpy as np

from rgc_lib.codes.field import field_of
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.views.kit.lettering import LINE
from rgc_lib.views.kit.page import title
from rgc_lib.views.kit.svg import Picture, laid_out

WORKING, APART = 224, 20  # the width of an entry's working, and the space between columns


class FieldTables(Lab):
    """Click through the + and × tables of GF(8), and of the integers mod 8."""

    def __init__(self) -> None:
        super().__init__()
        self.entry = (3, 6)
        self.arithmetic = self.switch(["GF(8)", "mod 8"])
        self.clicks["entry"] = self.choose
        self.show([self.arithmetic])

    def choose(self, entry: int) -> None:
        self.entry = divmod(entry, 8)

    def draw(self) -> Picture:
        a, b = np.indices((8, 8))
        in_field = self.arithmetic.index == 0
        if in_field:
            tables = {"+": a ^ b, "×": field_of(3).multiply(a, b)}
        else:
            tables = {"+": (a + b) % 8, "×": a * b % 8}
        return draw_tables(self.room, tables, in_field, *self.entry)


@laid_out
def draw_tables(
    picture: Picture, tables: Mapping[str, np.ndarray], in_field: bool, a: int, b: int
) -> None:
    """The + and × tables of GF(8), or of the integers mod 8, with the entry (a, b) worked out."""
    room, working = picture.room, _field_working if in_field else _modular_working
    hint = "" if room.hall else room.hint("any entry to see it worked out")
    title(picture, "GF(8)" if in_field else "The integers mod 8", aside=hint)
    beside, stacked = room.span >= 3 * WORKING + 2 * APART, room.span < 2 * WORKING + APART
    for_tables = room.span - (WORKING + APART if beside else 0)
    width = min(380, room.span if stacked else (for_tables - APART) / 2)
    pitch = (28 if beside else 22) if room.hall else min(30, width / 9)
    left, top = room.left, picture.height
    for at, (sign, table) in enumerate(tables.items()):
        _table(picture, left, top, width / 9, pitch, sign, table, (a, b))
        x, y = left + 6, top + 9 * pitch + 13
        if beside:
            x, y = room.left + 2 * (width + APART), top + pitch * (1.5 + 4 * at)
        lines = working(sign, a, b, int(table[a, b]))
        for line, words in enumerate([f"{a} {sign} {b} = {table[a, b]}", *lines]):
            picture.text(x, y + LINE * line, words, bold=line == 0)
        picture.height = top + 9 * pitch + (6 if beside else 4 * LINE + 2)
        left, top = (left, picture.height) if stacked else (left + width + APART, top)
    picture.caption(_division_sentence(a, tables["×"][a].tolist()), 0.7)


def _table(
    picture: Picture,
    left: float,
    top: float,
    width: float,
    height: float,
    sign: str,
    table: np.ndarray,
    chosen: tuple[int, int],
) -> None:
    """`width` and `height` are those of a cell. The headings take the first row and column."""
    xs, ys = [left + width * at for at in range(1, 9)], [top + height * at for at in range(1, 9)]
    picture.text(left + width / 2, top + height / 2, sign, anchor="middle", bold=True)
    picture.rect(xs[0], ys[chosen[0]], 8 * width, height, "faint", tint=0.4)
    picture.rect(xs[0], ys[0], 8 * width, 8 * height, line="faint")
    for at in range(8):
        for across, down in (xs[at], top), (left, ys[at]):
            middle = across + width / 2, down + height / 2
            picture.text(*middle, at, "muted", anchor="middle", bold=True)
    for (row, column), entry in np.ndenumerate(table):
        x, y = xs[column], ys[row]
        lost = sign == "×" and entry == 0 and row > 0 and column > 0
        if lost:
            picture.circle(x + width / 2, y + height / 2, 10, line="wrong")
        picture.text(
            x + width / 2, y + height / 2, entry, "wrong" if lost else "ink", anchor="middle"
        )
        label = f"{row} {sign} {column} = {entry}"
        picture.target(f"entry:{8 * row + column}", label, x, y, width, height)
    picture.rect(xs[chosen[1]], ys[chosen[0]], width, height, line="ink", radius=4)


def _polynomial(number: int) -> str:
    terms = [term for b, term in enumerate(["1", "α", "α²", "α³", "α⁴"]) if number >> b & 1]
    return " + ".join(reversed(terms)) or "0"


def _field_working(sign: str, a: int, b: int, result: int) -> list[str]:
    lines = [f"({_polynomial(a)}) {sign} ({_polynomial(b)})"]
    unreduced = (a if b & 1 else 0) ^ (a << 1 if b & 2 else 0) ^ (a << 2 if b & 4 else 0)
    if sign == "×" and unreduced != result:
        return [*lines, f"= {_polynomial(unreduced)}", f"= {_polynomial(result)}, since α³ = α + 1"]
    return [*lines, f"= {_polynomial(result)}"]


def _modular_working(sign: str, a: int, b: int, result: int) -> list[str]:
    whole = a + b if sign == "+" else a * b
    return [f"{whole} = {whole // 8} × 8 + {result}"]


def _division_sentence(a: int, products: list[int]) -> str:
    if a == 0:
        return "Zero times anything is zero, so no arithmetic can divide by it."
    if 1 in products:
        inverse = products.index(1)
        return f"Row {a} of × holds each value once. To divide by {a}, multiply by {inverse}."
    return f"Row {a} of × repeats itself and never reaches 1, so there is no dividing by {a}."
