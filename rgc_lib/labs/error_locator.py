"""The lab of chapter 11: one Reed–Solomon decoding, from the syndromes to the error values."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Mask, Symbols
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.english import count, listed
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import SymbolDamage
from rgc_lib.labs.kit.outcome import outcome_of, outcome_title
from rgc_lib.views.kit.budget_bar import budget_row
from rgc_lib.views.kit.lettering import LINE, fitting, wrapped
from rgc_lib.views.kit.page import Rows, content_start
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import box, symbol_box
from rgc_lib.views.kit.svg import Picture, laid_out
from rgc_lib.views.kit.wording import raised

DECODERS = {
    "welch_berlekamp": "Welch–Berlekamp",
    "peterson": "Peterson",
    "euclid": "Euclid",
    "berlekamp_massey": "Berlekamp–Massey",
}
# What each example adds to the symbols at some positions. None erases.
DAMAGE: dict[str, dict[int, int | None]] = {
    "No damage": {},
    "One error": {4: 9},
    "Three errors": {2: 7, 9: 1, 11: 12},
    "Errors and erasures": {2: 7, 5: None, 6: None, 11: 12},
    "Too many": {2: 7, 6: 3, 9: 1, 11: 12},
}
STEPS = 4
LEAST_PITCH, BAND = 23, 46  # of a symbol's column, and of the bands of a row that needs more room
# The widths that are kept for the longest of each text.
SYNDROME, EQUATIONS, EVALUATOR, GUESSES, MESSAGE = 66, 510, 330, 750, 430

Places = list[tuple[float, float]]


class ErrorLocator(Lab):
    """Damage a word of RS(15, 9), and step through a decoder from `rgc_lib.textbook`."""

    def __init__(self, decoder: str = "peterson") -> None:
        checks.choice("decoder", decoder, DECODERS)
        super().__init__()
        self.code = ReedSolomon(15, 9)
        sent = self.code.encode([3, 1, 4, 1, 5, 9, 2, 6, 5])
        examples = {
            name: [
                None if (e := adds.get(j, 0)) is None else int(s) ^ e for j, s in enumerate(sent)
            ]
            for name, adds in DAMAGE.items()
        }
        self.damage = SymbolDamage(self, sent, examples, "Three errors", self.code.symbol_bits)
        self.decoder = self.switch(list(DECODERS.values()), chosen=list(DECODERS).index(decoder))
        self.steps = self.revealer(STEPS, STEPS)
        choices = [self.group("decoder", self.decoder), self.group("steps shown", self.steps)]
        self.show(choices, [self.group("damage", *self.damage.widgets)])

    def draw(self) -> Picture:
        received, erased = self.damage.word()
        decoder, budget = list(DECODERS)[self.decoder.index], self.code.distance - 1
        work = _working(decoder, self.code, tuple(received.tolist()), tuple(erased.tolist()))
        return draw_locator(
            self.room, decoder, self.damage.sent, received, erased, budget, work, self.steps.index
        )


@lru_cache(64)
def _working(
    decoder: str, code: ReedSolomon, received: tuple[int, ...], erased: tuple[bool, ...]
) -> "Steps":
    """Kept, so that revealing a step or changing the room does not decode again."""
    from rgc_lib import textbook  # here, so that other chapters need not wait for galois

    work = getattr(textbook, decoder)(code, received, erased)
    return Steps(*(_as_lists(getattr(work, name)) for name in Steps._fields))


def _as_lists(part: Any) -> Any:
    """A part of a decoder's working, with lists in place of galois's arrays and polynomials."""
    if isinstance(part, list):
        return list(map(_as_lists, part))
    if hasattr(part, "coeffs"):
        return part.coeffs[::-1].tolist()
    return part.tolist() if isinstance(part, np.ndarray) else part


class Steps(NamedTuple):
    """A decoder's working as plain numbers. Polynomials start with their constant term."""

    syndromes: list[int] | None  # None for Welch and Berlekamp, who use none
    rounds: list[list[int]]
    locator: list[int] | None
    evaluator: list[int] | None
    locator_values: list[int] | None
    noise: list[int] | None
    message: list[int] | None
    failure: str | None


class Columns:
    """Rows with a column for each position. Where those would be too thin, a row has two bands."""

    def __init__(self, rows: Rows, length: int) -> None:
        self.rows, self.length = rows, length
        self.banded = rows.width / length < LEAST_PITCH
        self.across = math.ceil(length / 2) if self.banded else length
        self.pitch = rows.width / self.across
        self.box = min(30, self.pitch - 2)
        self.height = 2 * BAND if self.banded else 27 if rows.room.hall else 38

    def places(self, y: float, *, numbered: bool = False) -> Places:
        """Each position's place in the row whose first line is at y. Bands are always numbered."""
        places = []
        for j in range(self.length):
            band, column = divmod(j, self.across)
            x = self.rows.start + self.pitch * (column + 0.5)
            level = y + 16 + BAND * band if self.banded else y
            if numbered or self.banded:
                self.rows.picture.text(x, level - 21, j, "muted", anchor="middle")
            places.append((x, level))
        return places

    def reserve(self, height: float, above: float = 0, lines: int | None = None) -> float:
        """Returns the y of the first line of a row that is at least that high."""
        first = 28 if self.banded else self.height
        return self.rows.reserve(first, above, max(0, height - first), lines)

    def add(self, name: str, note: str = "", *, numbered: bool = False) -> Places:
        rows, top = self.rows, self.rows.picture.height
        above = LINE if numbered and not self.banded else 0
        y = self.reserve(self.height, above, 0 if rows.beside else 1)
        rows.name(top, y, name, note, one_line=not rows.beside)
        if above and rows.beside:
            rows.picture.text(rows.start - 4, y - 21, "position j", "muted", anchor="end")
        return self.places(y, numbered=numbered)

    def lines(self, width: float) -> int:
        """How many a text of that width may take, given that a line seldom ends at the margin."""
        return 1 if width <= self.rows.width else math.ceil(width / (self.rows.width - 30))

    def write(self, y: float, words: str, colour: Colour = "ink", *, bold: bool = False) -> float:
        """Returns the y of the next line."""
        for line in wrapped(words, self.rows.width, bold=bold):
            self.rows.picture.text(self.rows.start, y, line, colour, bold=bold)
            y += LINE
        return y


@laid_out
def draw_locator(
    picture: Picture,
    decoder: str,
    sent: Symbols,
    received: Symbols,
    erased: Mask,
    budget: int,
    work: Steps,
    shown: int,
) -> None:
    rows = Rows(picture, content_start(picture.room, 450))
    columns = Columns(rows, len(sent))
    decoded = None if work.noise is None else received ^ np.array(work.noise)
    outcome = outcome_of(sent, decoded)
    outcome_title(picture, DECODERS[decoder], outcome if shown == STEPS else "")
    _words(columns, sent, received, erased, budget)

    by_syndromes = decoder != "welch_berlekamp"
    first, last = ("Syndromes", "Values") if by_syndromes else ("Equations", "Division")
    names, reached = [first, "Locator", "Roots", last], STEPS
    if erased.sum() > budget:
        reached = 0
    elif work.locator is None:
        reached = 2
    elif by_syndromes and decoded is None:  # the locator has too few roots
        reached = 3
    for number, (step, height) in enumerate(zip(names, _heights(columns, budget), strict=True), 1):
        top, y = picture.height, columns.reserve(height)
        if number > min(shown, reached):
            remark = "not revealed yet" if number > shown else "not reached"
        elif number == 1:
            remark = _first_step(columns, y, work, int((~erased).sum()), len(sent) - budget)
        elif number == 2:
            remark = _locator(columns, y, decoder, work, "Γ" if by_syndromes else "N")
        elif number == 3:
            remark = _roots(columns, y, work, erased, "⁻" if by_syndromes else "")
        elif by_syndromes:
            remark = _values(columns, y, work, erased)
        else:
            remark = _division(columns, y, work)
        colour: Colour = "muted" if number > min(shown, reached) else "ink"
        rows.name(top, y, f"{number} {step}", remark, colour)
    if decoded is not None and shown == STEPS:
        _decoded(columns, decoded, sent, erased | (decoded != received))
    else:
        columns.reserve(columns.height, lines=0 if rows.beside else 1)
    story = _story(work, erased, outcome == "recovered", shown >= min(reached + 1, STEPS))
    picture.caption(" ".join(story), 1.1, in_hall=story[0])


def _words(columns: Columns, sent: Symbols, received: Symbols, erased: Mask, budget: int) -> None:
    picture, room = columns.rows.picture, columns.rows.room
    wrong, pitch = (received != sent) & ~erased, columns.pitch
    if not room.hall:
        for (x, y), symbol in zip(columns.add("Sent", numbered=True), sent, strict=True):
            box(picture, x, y, symbol, width=columns.box)
    places = columns.add("Received", room.hint("to corrupt or erase"), numbered=room.hall)
    for j, (x, y) in enumerate(places):
        symbol_box(picture, x, y, "⊥" if erased[j] else received[j], wrong[j], width=columns.box)
        state = "erased" if erased[j] else "wrong" if wrong[j] else "right"
        picture.target(f"symbol:{j}", f"symbol {j} is {state}", x - pitch / 2, y - 17, pitch, 34)
    budget_row(columns.rows, (int(erased.sum()), int(wrong.sum()), budget))


def _heights(columns: Columns, syndromes: int) -> list[float]:
    """Of the four steps: enough for any decoder and any damage."""
    boxes = 28 if SYNDROME * syndromes <= columns.rows.width else 56
    counts = columns.lines(EQUATIONS), columns.lines(MESSAGE)
    guesses = 1 + columns.lines(EVALUATOR) + columns.lines(GUESSES)
    margin = 16 if columns.rows.beside and not columns.rows.room.hall else 5
    equations, message, locator = (LINE * lines + margin for lines in (*counts, guesses))
    return [max(boxes, equations), locator, columns.height, max(columns.height, message)]


def written(coefficients: Sequence[int]) -> str:
    """
    >>> written([1, 0, 5, 1]), written([0])
    ('1 + 5X² + X³', '0')
    """
    powers = ["", "X", *(f"X{raised(t)}" for t in range(2, len(coefficients)))]
    pairs = zip(coefficients, powers, strict=False)
    return (
        " + ".join(power if c == 1 and power else f"{c}{power}" for c, power in pairs if c) or "0"
    )


def _first_step(columns: Columns, y: float, work: Steps, kept: int, k: int) -> str:
    if work.syndromes is None:
        tau = (kept - k) // 2
        sizes = f"deg E ≤ {tau} and deg N ≤ {tau + k - 1}"
        columns.write(y, f"E(x)·y = N(x) at each of the {kept} points left, with {sizes}")
        return "one for each point"
    rows, across = columns.rows, len(work.syndromes)
    if SYNDROME * across > rows.width:
        across = math.ceil(across / 2)
    pitch = min(90, rows.width / across)
    for at, syndrome in enumerate(work.syndromes):
        x, level = rows.start + pitch * (at % across + 0.5), y + 28 * (at // across)
        box(rows.picture, x, level, f"S_{{{at + 1}}} = {syndrome}", width=pitch - 4)
    return "all 0 for a codeword"


def _locator(columns: Columns, y: float, decoder: str, work: Steps, other: str) -> str:
    if work.locator is None:
        y = columns.write(y, "✗ there is none", "wrong")
    else:
        y = columns.write(y, f"E = {written(work.locator)}", bold=True)
    if work.evaluator is not None:
        y = columns.write(y, f"{other} = {written(work.evaluator)}")
    if way := _way_to_locator(decoder, work):
        columns.write(y, way, "muted")
    return "solve for E"


def _way_to_locator(decoder: str, work: Steps) -> str:
    if len(work.rounds) < 2:  # every solver starts from the guess 1
        return ""
    if decoder == "peterson":
        failed = range(len(work.locator or [0]) - 1)
        return f"degrees tried in vain: {listed(failed)}" if failed else ""
    guesses = " → ".join(f"({', '.join(map(str, each))})" for each in work.rounds[1:])
    return f"after each {'division' if decoder == 'euclid' else 'syndrome'}: {guesses}"


def _roots(columns: Columns, y: float, work: Steps, erased: Mask, sign: str) -> str:
    picture, values = columns.rows.picture, work.locator_values or []
    for place, value, gone in zip(columns.places(y), values, erased, strict=True):
        if value or gone:
            box(picture, *place, "⊥" if gone else value, "faint", width=columns.box)
        else:
            box(picture, *place, 0, "right", width=columns.box)
    return f"E(α{sign}ʲ): 0 at an error"


def _values(columns: Columns, y: float, work: Steps, erased: Mask) -> str:
    sign = fitting(columns.pitch - 20, "⊕ ", "⊕", "")  # beside two digits
    for place, noise, gone in zip(columns.places(y), work.noise or [], erased, strict=True):
        if columns.banded:  # or a value would look like one of the positions' numbers
            box(columns.rows.picture, *place, "", "faint", width=columns.box)
        if noise or gone:
            columns.rows.picture.text(*place, f"{sign}{noise}", "new", anchor="middle")
    return "to add; ⊥ counts as 0"


def _division(columns: Columns, y: float, work: Steps) -> str:
    if work.message is None:
        columns.write(y, f"✗ {work.failure}", "wrong")
    else:
        columns.write(y, f"f = {written(work.message)}")
    return "f = N / E"


def _decoded(columns: Columns, decoded: Symbols, sent: Symbols, mended: Mask) -> None:
    for j, (x, y) in enumerate(columns.add("Decoded")):
        colour: Colour = "right" if mended[j] else "muted"
        wrong = decoded[j] != sent[j]
        symbol_box(columns.rows.picture, x, y, decoded[j], wrong, colour, width=columns.box)


def _story(work: Steps, erased: Mask, good: bool, finished: bool) -> list[str]:
    """Sentences, of which the hall has the first."""
    if not finished:
        return [
            "The decoder sees only the received row.",
            "Work out the next step, and then reveal it.",
        ]
    if work.noise is None:
        return [f"The decoder refuses: {work.failure}."]
    errors = np.flatnonzero(np.array(work.noise) * ~erased).tolist()
    found = f"{count(len(errors), 'error')}, at {listed(errors)}" if errors else "no error"
    ending = [] if good else ["Every check passed, but that is another codeword."]
    filled = f", and filled {count(int(erased.sum()), 'erasure')}" if erased.any() else ""
    return [f"The decoder found {found}{filled}.", *ending]
