"""A lab of chapter 2: errors and erasures, against Reed–Solomon's budget."""

from itertools import compress

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Mask, Symbols
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.overriding import (
    DECODERS,
    ENCODERS,
    decode_checked,
    overridden,
    refuse_overrides,
)
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.english import count, listed
from rgc_lib.gray.presets import preset
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import SymbolDamage
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import box, budget_bar, row_name, title
from rgc_lib.views.kit.strip import START
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import raised

# What arrives in place of the word 4 1 0 2 6 5 3. None is an erasure.
EXAMPLES: dict[str, list[int | None]] = {
    "No damage": [4, 1, 0, 2, 6, 5, 3],
    "A recovery": [4, 1, None, None, None, 2, 3],
    "A refusal": [4, 4, None, None, None, 2, 3],
    "A miscorrection": [4, 4, None, None, None, 4, 3],
}
SENTENCES = {
    "recovered": "The sent word is within the budget, and no other outer word can be.",
    "refused": "The damage is over the budget, and no other outer word is within it: a "
    "decoding failure.",
    "miscorrected": "The damage is over the budget and has brought another outer word within it. "
    "The decoder cannot tell.",
}


MOST_POINTS = 16  # in a column, that can be clicked


class Budget(Lab):
    """Corrupt and erase the symbols of a Reed–Solomon word, against the decoder's budget.

    `code` is a Reed–Solomon code, or a code that has one as its outer code.
    """

    def __init__(
        self, *, code: ReedSolomon | ConcatenatedCode | RobustGrayCode | None = None
    ) -> None:
        outer = self.code = _outer_code(preset("tiny") if code is None else code)
        super().__init__()
        self.order = 2**outer.symbol_bits
        message = (7 - 4 * np.arange(outer.dimension)) % self.order
        sent = checks.vector("the outer word", outer.encode(message), outer.length, self.order)[0]
        examples = _examples(sent.tolist(), outer.dimension)
        self.damage = SymbolDamage(self, sent, examples, "A recovery", outer.symbol_bits)
        self.clicks["point"] = self.place
        self.in_view = min(outer.length, 15 if self.order <= 64 else 10)
        if self.in_view == outer.length:
            self.first = None
            self.show(self.damage.widgets)
        else:
            self.first = NumberField(self, "from symbol", 1, 1, outer.length - self.in_view + 1)
            self.show(self.damage.widgets, self.first.widgets)

    def place(self, point: int) -> None:
        m, symbol = divmod(point, self.order)
        self.damage.received[m] = symbol

    def draw(self) -> Picture:
        code, sent, (received, erased) = self.code, self.damage.sent, self.damage.word()
        decoded = _decode(code, received, erased)
        outcome = _outcome(sent, decoded)
        sentence = SENTENCES[outcome]
        if overridden(code):  # then the budget promises nothing
            ours = ReedSolomon(code.length, code.dimension, code.symbol_bits)
            expected = _outcome(sent, _decode(ours, received, erased))
            sentence = f"Your outer code {outcome}. Given the same symbols, ours {expected}."
        first = self.first.value - 1 if self.first else 0
        shown = range(first, first + self.in_view)
        picture = draw_budget(code, sent, received, erased, decoded, shown)
        picture.caption(sentence, 1)
        return picture


def _outer_code(code: object) -> ReedSolomon:
    if isinstance(code, ReedSolomon):
        return code
    reason = "Budget runs the outer code alone. For that, pass code.outer"
    if isinstance(code, RobustGrayCode):
        of_outer = {f"outer.{name}" for name in overridden(code.outer)}
        if own := [step for step in code.replaced_steps if step not in of_outer]:
            raise ValueError(f"this code has its own {listed(own)}, but {reason}")
        return code.outer
    if isinstance(code, ConcatenatedCode):
        refuse_overrides(code, reason, ENCODERS + DECODERS)
        return code.outer
    got = checks.describe(code)
    raise TypeError(f"code must be a ReedSolomon, ConcatenatedCode or RobustGrayCode, got {got}")


def _examples(sent: list[int], k: int) -> dict[str, list[int | None]]:
    """Any k symbols fit a codeword, and k + 1 with one error fit none."""
    if (sent, k) == (EXAMPLES["No damage"], 2):
        return EXAMPLES

    def damaged(errors: int, erasures: int) -> list[int | None]:
        wrong = [symbol ^ 1 for symbol in sent[:errors]]
        return [*wrong, *[None] * erasures, *sent[errors + erasures :]]

    budget = len(sent) - k
    return {
        "No damage": damaged(0, 0),
        "A recovery": damaged(1, budget - 2) if budget >= 2 else damaged(0, budget),
        "A refusal": damaged(1, budget - 1) if budget else damaged(0, 1),
        "A miscorrection": damaged(1, budget),
    }


def _decode(code: ReedSolomon, received: Symbols, erased: Mask) -> Symbols | None:
    messages, ok = decode_checked(code, received[None], erased)
    return np.asarray(code.encode(messages[0])) if ok[0] else None


def _outcome(sent: Symbols, decoded: Symbols | None) -> str:
    if decoded is None:
        return "refused"
    return "recovered" if (decoded == sent).all() else "miscorrected"


def draw_budget(
    code: ReedSolomon,
    sent: Symbols,
    received: Symbols,
    erased: Mask,
    decoded: Symbols | None,
    shown: range,
) -> Picture:
    """A Reed–Solomon word, as symbols and as points. `decoded` is None on a refusal."""
    picture, wrong, order = Picture(382), (received != sent) & ~erased, 2**code.symbol_bits
    good = decoded is not None and np.array_equal(sent, decoded)
    headline = f"{count(code.length, 'symbol')}, {code.dimension:,} needed"
    if (code.length, code.dimension) == (7, 2):
        headline = "Seven symbols, two needed"
    title(picture, headline, _outcome(sent, decoded), good)
    if len(shown) < code.length:
        stretch = f"symbols {shown.start + 1:,}–{shown.stop:,} of {code.length:,}"
        picture.text(RIGHT, 20, stretch, "muted", SMALL, "end")
    row_name(picture, 150, "As points", "click to place a symbol" if order <= MOST_POINTS else "")
    picture.text(LEFT, 182, "○ sent  ● received", "muted", SMALL)
    picture.text(LEFT, 198, "□ decoded", "muted", SMALL)
    row_name(picture, 250, "Sent")
    row_name(picture, 286, "Received", "click: corrupt, erase, restore")
    row_name(picture, 322, "Decoded")

    xs = np.linspace(START + 75, RIGHT - 50, len(shown)).tolist()
    column = min(48, (xs[-1] - xs[0]) / (len(xs) - 1)) if len(xs) > 1 else 48
    width, rise = 26 if column < 48 else 42 if order > 1000 else 34, 140 / (order - 1)
    ys = [214 - rise * value for value in range(order)]
    for x in compress(xs, erased[shown]):
        picture.rect(x - column / 2, 64, column, 160, "faint", tint=0.35)
    for value in range(0, order, max(1, order // 8)):
        picture.path([(START + 30, ys[value]), (RIGHT, ys[value])], width=0.6)
        picture.text(
            START + (18 if order < 1000 else 10), ys[value], value, "muted", SMALL, "middle"
        )
    if decoded is not None:
        answer: Colour = "right" if good else "wrong"
        for x, symbol in zip(xs, decoded[shown], strict=True):
            picture.rect(x - 11, ys[symbol] - 11, 22, 22, answer, answer, tint=0.2)
    else:
        words = "no answer" if overridden(code) else "no outer word is within the budget"
        picture.text((xs[0] + xs[-1]) / 2, 322, words, "wrong", anchor="middle")
    for m, x in zip(shown, xs, strict=True):
        picture.text(x, 54, f"α{raised(m)}", "muted", anchor="middle")
        picture.circle(x, ys[sent[m]], 8, line="ink")
        box(picture, x, 250, sent[m], width=width)
        if erased[m]:
            box(picture, x, 286, "⊥", width=width, dashed=True)
        else:
            picture.circle(x, ys[received[m]], 4.5, "wrong" if wrong[m] else "plain")
            _judged(picture, x, 286, received[m], "wrong" if wrong[m] else "muted", width)
        if decoded is not None:
            mended: Colour = "right" if good and (erased[m] or wrong[m]) else "muted"
            colour = "wrong" if decoded[m] != sent[m] else mended
            _judged(picture, x, 322, decoded[m], colour, width)
        state = "erased" if erased[m] else "wrong" if wrong[m] else "right"
        picture.target(f"symbol:{m}", f"symbol {m + 1} is {state}", x - column / 2, 270, column, 32)
    for value in range(order if order <= MOST_POINTS else 0):
        for m, x in zip(shown, xs, strict=True):
            area = (x - column / 2, ys[value] - rise / 2, column, rise)
            picture.target(f"point:{order * m + value}", f"set symbol {m + 1} to {value}", *area)
    budget_bar(picture, 360, int(erased.sum()), int(wrong.sum()), code.distance - 1)
    return picture


def _judged(picture: Picture, x: float, y: float, symbol: int, colour: Colour, width: int) -> None:
    box(picture, x, y, symbol, colour, width=width)
    if colour != "muted":
        picture.text(x + width / 2 + 4, y, "✓" if colour == "right" else "✗", colour)
