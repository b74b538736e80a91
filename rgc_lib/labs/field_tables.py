"""A lab of the primer: the tables of an eight-element arithmetic."""

from collections.abc import Mapping

import numpy as np

from rgc_lib.codes.field import field_of
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.svg import LEFT, SMALL, Picture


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
        if self.arithmetic.index == 0:
            return draw_tables({"+": a ^ b, "×": field_of(3).multiply(a, b)}, True, *self.entry)
        return draw_tables({"+": (a + b) % 8, "×": a * b % 8}, False, *self.entry)


def draw_tables(tables: Mapping[str, np.ndarray], in_field: bool, a: int, b: int) -> Picture:
    """The + and × tables of GF(8), or of the integers mod 8, with the entry (a, b) worked out."""
    picture, cell = Picture(330), 30
    title(picture, "GF(8)" if in_field else "The integers mod 8")
    picture.text(612, 62, "Click any entry to see it worked out.", "muted", SMALL)
    for left, (sign, table) in zip((LEFT, 312), tables.items(), strict=True):
        picture.text(left + cell / 2, 62, sign, anchor="middle", bold=True)
        picture.rect(left + cell, 77 + cell * a, 8 * cell, cell, "faint", tint=0.4)
        for at in range(8):
            picture.text(left + cell * (at + 1.5), 62, at, "muted", anchor="middle", bold=True)
            picture.text(left + cell / 2, 92 + cell * at, at, "muted", anchor="middle", bold=True)
        picture.rect(left + cell, 77, 8 * cell, 8 * cell, line="faint")
        for (row, column), entry in np.ndenumerate(table):
            x, y = left + cell * (column + 1), 77 + cell * row
            lost = sign == "×" and entry == 0 and row > 0 and column > 0
            if lost:
                picture.circle(x + cell / 2, y + cell / 2, 11, line="wrong")
            picture.text(
                x + cell / 2, y + cell / 2, entry, "wrong" if lost else "ink", anchor="middle"
            )
            label = f"{row} {sign} {column} = {entry}"
            picture.target(f"entry:{8 * row + column}", label, x, y, cell, cell)
        picture.rect(left + cell * (b + 1), 77 + cell * a, cell, cell, line="ink", radius=4)
    working = _field_working if in_field else _modular_working
    for y, (sign, table) in zip((92, 200), tables.items(), strict=True):
        picture.text(612, y, f"{a} {sign} {b} = {table[a, b]}", bold=True)
        for line, words in enumerate(working(sign, a, b, int(table[a, b])), start=1):
            picture.text(612, y + 23 * line, words, size=12.5)
    picture.caption(_division_sentence(a, tables["×"][a].tolist()), 1)
    return picture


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
