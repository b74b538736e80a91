"""The primer: nearest-word decoding, and the tables of an eight-element arithmetic."""

from collections.abc import Mapping

import numpy as np

from rgc_lib.bits import Bits, spelled
from rgc_lib.english import count
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import row_name, title
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import LEFT, SMALL, Picture


def draw_nearest(messages: Bits, codewords: Bits, sent: int, received: Bits, found: int) -> Picture:
    """A noisy word above all sixteen codewords. `sent` and `found` are row numbers."""
    picture, good = Picture(308), found == sent
    headline = f"Sent {spelled(messages[sent])}, decoded {spelled(messages[found])}"
    title(picture, headline, "recovered" if good else "miscorrected", good)
    strip = Strip([len(received)])
    strip.numbers(picture, 42)
    row_name(picture, 62, "Sent", f"{sent} is {spelled(messages[sent])}, low bit first")
    strip.bits(picture, 62, codewords[sent], height=24)
    row_name(picture, 98, "Received", "click a bit to flip it")
    strip.received(picture, 98, received, codewords[sent], 24)
    heading = "Every message, its codeword, and that word's distance from the received word"
    picture.text(LEFT, 142, heading, "muted", SMALL)
    distances = (codewords != received).sum(axis=1)
    for row, word in enumerate(codewords):
        x, y = LEFT + 225 * (row // 4), 170 + 35 * (row % 4)
        colour: Colour = "plain" if row != found else "right" if good else "wrong"
        if row == found:
            picture.rect(x, y - 15, 215, 30, colour, colour, tint=0.13, radius=4)
        picture.text(x + 6, y, spelled(messages[row]), "muted", SMALL)
        cells = Strip([len(word)], x + 42, x + 133)
        cells.bits(picture, y, word, height=16)
        picture.text(x + 142, y, distances[row], bold=row == found)
        role = "nearest" if row == found else "sent" if row == sent else ""
        picture.text(x + 159, y, role, colour, SMALL)
    flips = f"The sent word is {count(distances[sent], 'flip')} away"
    if good:
        picture.caption(f"{flips}, and no other codeword is as near.", 1)
    else:
        picture.caption(f"{flips}, but another codeword is at {distances[found]}, so it wins.", 1)
    return picture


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
    terms = [term for b, term in enumerate(["1", "x", "x²", "x³", "x⁴"]) if number >> b & 1]
    return " + ".join(reversed(terms)) or "0"


def _field_working(sign: str, a: int, b: int, result: int) -> list[str]:
    lines = [f"({_polynomial(a)}) {sign} ({_polynomial(b)})"]
    unreduced = (a if b & 1 else 0) ^ (a << 1 if b & 2 else 0) ^ (a << 2 if b & 4 else 0)
    if sign == "×" and unreduced != result:
        return [*lines, f"= {_polynomial(unreduced)}", f"= {_polynomial(result)}, since x³ = x + 1"]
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
