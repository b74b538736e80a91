"""A lab of chapter 2: errors and erasures, against Reed–Solomon's budget."""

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
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab, set_visible
from rgc_lib.labs.kit.noise import SymbolDamage
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.labs.kit.outcome import outcome_of, outcome_title
from rgc_lib.presets import preset
from rgc_lib.views.kit.budget_bar import budget_row
from rgc_lib.views.kit.lettering import LINE, text_width
from rgc_lib.views.kit.page import Rows, content_start, legend
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import box
from rgc_lib.views.kit.room import Room
from rgc_lib.views.kit.svg import Picture, laid_out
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
MARK = 14  # the width of the tick or cross after a symbol
KEY = ["○ sent", "● received", "□ decoded"]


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
        self.first = NumberField(self, "from symbol", 1, 1, outer.length)
        self.in_view = 0
        self.move_to(self.room)
        self.show(self.damage.widgets, self.first.widgets)

    def move_to(self, room: Room) -> None:
        """The field that moves the view shows only where the word does not fit."""
        super().move_to(room)
        if (in_view := _in_view(self.code, room)) != self.in_view:
            self.in_view = in_view
            self.first.limit(self.code.length - in_view + 1)
            set_visible(*self.first.widgets, when=in_view < self.code.length)

    def place(self, point: int) -> None:
        m, symbol = divmod(point, self.order)
        self.damage.received[m] = symbol

    def draw(self) -> Picture:
        code, sent, (received, erased) = self.code, self.damage.sent, self.damage.word()
        decoded = _decode(code, received, erased)
        outcome = outcome_of(sent, decoded)
        sentence = SENTENCES[outcome]
        if overridden(code):  # then the budget promises nothing
            ours = ReedSolomon(code.length, code.dimension, code.symbol_bits)
            expected = outcome_of(sent, _decode(ours, received, erased))
            sentence = f"Your outer code {outcome}. Given the same symbols, ours {expected}."
        first = self.first.value - 1
        return draw_budget(self.room, code, sent, received, erased, decoded, first, sentence)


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


def _edges(code: ReedSolomon, room: Room) -> tuple[float, float]:
    """Where the rows begin, and where their columns do, after the numbers on the axis."""
    start = content_start(room, names=212 if room.live and not room.hall else 96)
    return start, start + text_width(str(2**code.symbol_bits - 1)) + 8


def _in_view(code: ReedSolomon, room: Room) -> int:
    least = text_width(str(2**code.symbol_bits - 1)) + 7 + MARK
    return min(code.length, 15, int((room.right - _edges(code, room)[1]) / least))


@laid_out
def draw_budget(
    picture: Picture,
    code: ReedSolomon,
    sent: Symbols,
    received: Symbols,
    erased: Mask,
    decoded: Symbols | None,
    first: int,
    sentence: str,
) -> None:
    """A Reed–Solomon word, as symbols and as points. `decoded` is None on a refusal."""
    room, wrong, order = picture.room, (received != sent) & ~erased, 2**code.symbol_bits
    outcome = outcome_of(sent, decoded)
    good = outcome == "recovered"
    headline = f"{count(code.length, 'symbol')}, {code.dimension:,} needed"
    if (code.length, code.dimension) == (7, 2):
        headline = "Seven symbols, two needed"
    outcome_title(picture, headline, outcome)
    in_view, (start, left) = _in_view(code, room), _edges(code, room)
    first = min(first, code.length - in_view)
    if in_view < code.length:
        picture.paragraph(f"symbols {first + 1:,}–{first + in_view:,} of {code.length:,}", "muted")
    rows, column = Rows(picture, start), (room.right - left) / in_view
    xs = {first + at: left + column * (at + 0.5) - MARK / 2 for at in range(in_view)}
    width = min(column - MARK, max(38, text_width(str(order - 1)) + 10))
    ys = _grid(rows, left, xs, column, order)
    height = 29 if room.hall else 36
    sent_y = rows.add("Sent", height=height)
    received_y = rows.add("Received", room.hint("to corrupt, erase, restore"), height)
    decoded_y = rows.add("Decoded", height=height)
    if decoded is None:
        words = "no answer" if overridden(code) else "no outer word is within the budget"
        picture.text((left + room.right) / 2, decoded_y, words, "wrong", anchor="middle")
    for m, x in xs.items():
        if erased[m]:
            band = x - width / 2 - 2, ys[-1] - 11, width + 4, ys[0] - ys[-1] + 22
            picture.rect(*band, "faint", tint=0.35, behind=True)
            box(picture, x, received_y, "⊥", width=width, dashed=True)
        else:
            picture.circle(x, ys[received[m]], 4.5, "wrong" if wrong[m] else "plain")
            _judged(picture, x, received_y, received[m], "wrong" if wrong[m] else "muted", width)
        if decoded is not None:
            answer: Colour = "right" if good else "wrong"
            picture.rect(x - 11, ys[decoded[m]] - 11, 22, 22, answer, answer, tint=0.2)
            mended: Colour = "right" if good and (erased[m] or wrong[m]) else "muted"
            colour = "wrong" if decoded[m] != sent[m] else mended
            _judged(picture, x, decoded_y, decoded[m], colour, width)
        picture.circle(x, ys[sent[m]], 8, line="ink")
        box(picture, x, sent_y, sent[m], width=width)
        state = "erased" if erased[m] else "wrong" if wrong[m] else "right"
        area = x - column / 2, received_y - height / 2, column, height
        picture.target(f"symbol:{m}", f"symbol {m + 1} is {state}", *area)
    budget_row(rows, (int(erased.sum()), int(wrong.sum()), code.distance - 1), height=30)
    picture.caption(sentence, 1, in_hall=None if overridden(code) else "")


def _grid(rows: Rows, left: float, xs: dict[int, float], column: float, order: int) -> list[float]:
    """The empty plot, with a column for each symbol in `xs`. Returns the y of each value."""
    picture, room, clickable = rows.picture, rows.room, order <= MOST_POINTS
    height = 162 - picture.height if room.hall else 154
    if clickable and not room.hall:
        height = max(height, room.least_target * (order - 1))
    hint = room.hint("to place a symbol") if clickable else ""
    y, rise = rows.add("As points", hint, height, above=30, below=16), height / (order - 1)
    ys = [y + height / 2 - rise * value for value in range(order)]
    if rows.beside:
        for line, words in enumerate(KEY):
            picture.text(room.left, y + 28 + LINE * line, words, "muted")
    else:
        legend(picture, [(None, words) for words in KEY])
    for value in range(0, order, max(1, order // 8)):
        picture.path([(left - 2, ys[value]), (room.right, ys[value])], width=0.6)
        picture.text(left - 8, ys[value], value, "muted", anchor="end")
    for m, x in xs.items():
        picture.text(x, ys[-1] - 21, f"α{raised(m)}", "muted", anchor="middle")
        for value in range(order if clickable else 0):
            area = x - column / 2, ys[value] - rise / 2, column, rise
            picture.target(f"point:{order * m + value}", f"set symbol {m + 1} to {value}", *area)
    return ys


def _judged(
    picture: Picture, x: float, y: float, symbol: int, colour: Colour, width: float
) -> None:
    box(picture, x, y, symbol, colour, width=width)
    if colour != "muted":
        picture.text(x + width / 2 + 2, y, "✓" if colour == "right" else "✗", colour)
