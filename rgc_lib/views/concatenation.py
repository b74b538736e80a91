"""Chapter 2: Reed–Solomon's budget, concatenation, and the ordering."""

from itertools import compress

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Mask, Symbols, bits_to_symbols, spelled
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.english import count
from rgc_lib.gray.ordering import Ordering
from rgc_lib.gray.reflected import reflect
from rgc_lib.steps.ordering import flip_index
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import box, budget_bar, row_name, title
from rgc_lib.views.kit.strip import START, Strip, highlight, require_drawable
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture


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
    strip = _chunk_strip(code)
    centres = _chunk_centres(strip, code)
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


def draw_budget(
    sent: Symbols, received: Symbols, erased: Mask, decoded: Symbols | None, budget: int
) -> Picture:
    """A Reed–Solomon word over GF(8), as symbols and as points. `decoded` is None on a refusal."""
    picture, wrong = Picture(382), (received != sent) & ~erased
    good = decoded is not None and bool((decoded == sent).all())
    outcome = "recovered" if good else "refused" if decoded is None else "miscorrected"
    title(picture, "Seven symbols, two needed", outcome, good)
    row_name(picture, 150, "As points", "click to place a symbol")
    picture.text(LEFT, 182, "○ sent  ● received", "muted", SMALL)
    picture.text(LEFT, 198, "— decoded", "muted", SMALL)
    row_name(picture, 250, "Sent")
    row_name(picture, 286, "Received", "click: corrupt, erase, mend")
    row_name(picture, 322, "Decoded")
    xs = np.linspace(START + 75, RIGHT - 50, len(sent)).tolist()
    ys = [214 - 20 * value for value in range(8)]
    for x in compress(xs, erased):
        picture.rect(x - 24, 64, 48, 160, "faint", tint=0.35)
    for value, y in enumerate(ys):
        picture.path([(START + 30, y), (RIGHT, y)], width=0.6)
        picture.text(START + 18, y, value, "muted", SMALL, "middle")
    if decoded is not None:
        points = [(x, ys[symbol]) for x, symbol in zip(xs, decoded, strict=True)]
        picture.path(points, "right" if good else "wrong", width=2)
    else:
        picture.text(xs[3], 322, "no outer word is within the budget", "wrong", anchor="middle")
    for m, x in enumerate(xs):
        picture.text(x, 54, f"α{'⁰¹²³⁴⁵⁶'[m]}", "muted", anchor="middle")
        picture.circle(x, ys[sent[m]], 8, line="ink")
        box(picture, x, 250, sent[m])
        if erased[m]:
            box(picture, x, 286, "⊥", dashed=True)
        else:
            picture.circle(x, ys[received[m]], 4.5, "wrong" if wrong[m] else "plain")
            _judged(picture, x, 286, received[m], "wrong" if wrong[m] else "muted")
        if decoded is not None:
            mended: Colour = "right" if good and (erased[m] or wrong[m]) else "muted"
            _judged(picture, x, 322, decoded[m], "wrong" if decoded[m] != sent[m] else mended)
        state = "erased" if erased[m] else "wrong" if wrong[m] else "right"
        picture.target(f"symbol:{m}", f"symbol {m + 1} is {state}", x - 24, 270, 48, 32)
    for value, m in np.ndindex(8, len(sent)):
        label = f"set symbol {m + 1} to {value}"
        picture.target(f"point:{8 * m + value}", label, xs[m] - 24, ys[value] - 10, 48, 20)
    budget_bar(picture, 360, int(erased.sum()), int(wrong.sum()), budget)
    picture.caption(_BUDGET_SENTENCES[outcome], 1)
    return picture


_BUDGET_SENTENCES = {
    "recovered": "The sent word is within the budget, and no other outer word can be.",
    "refused": "The damage is over the budget, and no other outer word is within it, so the "
    "decoder gives up.",
    "miscorrected": "The damage is over the budget and has brought another outer word within it. "
    "The decoder cannot tell.",
}


def _judged(picture: Picture, x: float, y: float, symbol: int, colour: Colour) -> None:
    box(picture, x, y, symbol, colour)
    if colour != "muted":
        picture.text(x + 21, y, "✓" if colour == "right" else "✗", colour)


def draw_ordering(ordering: Ordering, i: int) -> Picture:
    """The generator matrix, and the one row of it that leads from c_(i−1) to c_i."""
    base, z = ordering.base, flip_index(i)
    pair = np.array([i - 1, i], dtype=object)
    before, after = reflect(pair, base.dimension)
    rows = ordering.rows(np.arange(base.dimension))
    picture, strip = Picture(232 + 22 * base.dimension), _chunk_strip(base)
    title(picture, f"Step {i} adds row {z}")
    for column, index in ((76, i - 1), (126, i)):
        picture.text(column, 52, f"R({index})", "muted", SMALL, "middle")
    picture.text(START, 52, "the rows of the generator matrix A", "muted", SMALL)
    for row, symbols in enumerate(rows):
        y = 74 + 22 * row
        colour: Colour = "new" if row == z else "muted"
        if row == z:
            picture.rect(LEFT - 4, y - 11, RIGHT - LEFT + 10, 22, "new", "new", tint=0.1, radius=4)
        picture.text(LEFT, y, f"a_{{{row}}}", colour)
        picture.text(76, y, before[row], colour, anchor="middle", bold=row == z)
        picture.text(126, y, after[row], colour, anchor="middle", bold=row == z)
        strip.bits(picture, y, ordering.chunks(symbols).ravel(), colour, 13)
    old, new = ordering.outer_words(pair)
    added: Bits = ordering.chunks(rows[z]).ravel()
    lines: list[tuple[str, Symbols, list[Colour]]] = [
        (f"c_{{{i - 1}}}", old, highlight(added, "old")),
        (f"⊕ a_{{{z}}}", rows[z], highlight(added, "new")),
        (f"= c_{{{i}}}", new, highlight(added, "new")),
    ]
    for line, (name, symbols, colours) in enumerate(lines):
        y = 112 + 22 * base.dimension + 48 * line
        picture.text(START - 16, y, name, size=16, anchor="end")
        strip.bits(picture, y, ordering.chunks(symbols).ravel(), colours)
        for x, symbol in zip(_chunk_centres(strip, base), symbols, strict=True):
            picture.text(x, y - 20, symbol, "muted", anchor="middle")
    picture.caption(
        f"The messages R({i - 1}) and R({i}) differ only in bit {z}, so the codewords differ by "
        f"row a_{{{z}}}: in {count(int(added.sum()), 'bit')}.",
        1,
    )
    return picture


def _chunk_strip(code: ConcatenatedCode) -> Strip:
    return Strip([code.inner.length] * code.outer.length)


def _chunk_centres(strip: Strip, code: ConcatenatedCode) -> list[float]:
    return [strip.centre(chunk) for chunk in np.arange(code.length).reshape(code.outer.length, -1)]
