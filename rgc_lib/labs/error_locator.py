"""The lab of chapter 11: one Reed–Solomon decoding, from the syndromes to the error values."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Mask, Symbols
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.english import count, listed
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import SymbolDamage
from rgc_lib.views.kit.parts import box, budget_bar, row_name, symbol_box, title
from rgc_lib.views.kit.strip import START
from rgc_lib.views.kit.svg import RIGHT, SMALL, Picture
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
ROWS = (190, 240, 322, 368)  # the heights of the four steps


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
        self.steps = self.switch(list(map(str, range(len(ROWS) + 1))), chosen=len(ROWS))
        choices = [self.label("decoder"), self.decoder, self.label("steps shown"), self.steps]
        self.show(choices, [self.label("damage"), *self.damage.widgets])

    def draw(self) -> Picture:
        from rgc_lib import textbook  # here, so that other chapters need not wait for galois

        received, erased = self.damage.word()
        decoder = list(DECODERS)[self.decoder.index]
        work = getattr(textbook, decoder)(self.code, received, erased)
        steps = Steps(*(_as_lists(getattr(work, name)) for name in Steps._fields))
        budget = self.code.distance - 1
        return draw_locator(
            decoder, self.damage.sent, received, erased, budget, steps, self.steps.index
        )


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


def draw_locator(
    decoder: str,
    sent: Symbols,
    received: Symbols,
    erased: Mask,
    budget: int,
    work: Steps,
    shown: int,
) -> Picture:
    picture, wrong = Picture(ROWS[-1] + 66), (received != sent) & ~erased
    xs = START + (RIGHT - START) * (np.arange(len(sent)) + 0.5) / len(sent)
    decoded = None if work.noise is None else received ^ np.array(work.noise)
    good = decoded is not None and bool((decoded == sent).all())
    verdict = "recovered" if good else "refused" if decoded is None else "miscorrected"
    title(picture, DECODERS[decoder], verdict if shown == len(ROWS) else "", good)
    picture.text(START - 8, 48, "position j", "muted", SMALL, "end")
    row_name(picture, 72, "Sent")
    row_name(picture, 108, "Received", "click to corrupt or erase")
    for j, x in enumerate(xs):
        picture.text(x, 48, j, "muted", SMALL, "middle")
        box(picture, x, 72, sent[j], width=30)
        symbol_box(picture, x, 108, "⊥" if erased[j] else received[j], wrong[j])
        state = "erased" if erased[j] else "wrong" if wrong[j] else "right"
        picture.target(f"symbol:{j}", f"symbol {j} is {state}", x - 18, 93, 36, 30)
    budget_bar(picture, 144, int(erased.sum()), int(wrong.sum()), budget)

    by_syndromes, too_few = decoder != "welch_berlekamp", erased.sum() > budget
    first, last = ("Syndromes", "Values") if by_syndromes else ("Equations", "Division")
    names, too_few_roots = [first, "Locator", "Roots", last], by_syndromes and decoded is None
    reached = 0 if too_few else 2 if work.locator is None else 3 if too_few_roots else 4
    for number, (step, y) in enumerate(zip(names, ROWS, strict=True), 1):
        if number > min(shown, reached):
            remark = "not revealed yet" if number > shown else "not reached"
            row_name(picture, y, f"{number} {step}", remark, "muted")
            continue
        if number == 1:
            remark = _first_step(picture, y, xs, work, int((~erased).sum()), len(sent) - budget)
        elif number == 2:
            remark = _locator(picture, y, work, "Γ" if by_syndromes else "N")
            picture.text(START + 10, y + 42, _way_to_locator(decoder, work), "muted", 10.5)
        elif number == 3:
            remark = _roots(picture, y, xs, work, erased, "⁻" if by_syndromes else "")
        elif by_syndromes:
            remark = _values(picture, y, xs, work, erased)
        else:
            remark = _division(picture, y, work)
        row_name(picture, y, f"{number} {step}", remark)
    if decoded is not None and shown == len(ROWS):
        _decoded(picture, ROWS[-1] + 42, xs, decoded, sent, erased | (decoded != received))
    picture.caption(_story(work, erased, good, shown >= min(reached + 1, len(ROWS))))
    return picture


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


def _first_step(picture: Picture, y: float, xs: np.ndarray, work: Steps, kept: int, k: int) -> str:
    if work.syndromes is None:
        tau = (kept - k) // 2
        sizes = f"deg E ≤ {tau} and deg N ≤ {tau + k - 1}"
        picture.text(
            START + 10, y, f"E(x)·y = N(x) at each of the {kept} points left, with {sizes}"
        )
        return "one for each point"
    for at, syndrome in enumerate(work.syndromes):
        box(picture, xs[2 * at] + 19, y, f"S_{{{at + 1}}} = {syndrome}", width=68)
    return "all 0 for a codeword"


def _locator(picture: Picture, y: float, work: Steps, other: str) -> str:
    if work.locator is None:
        picture.text(START + 10, y, "✗ there is none", "wrong")
    else:
        picture.text(START + 10, y, f"E = {written(work.locator)}", bold=True)
    if work.evaluator is not None:
        picture.text(START + 10, y + 22, f"{other} = {written(work.evaluator)}", size=SMALL)
    return "solve for E"


def _way_to_locator(decoder: str, work: Steps) -> str:
    if len(work.rounds) < 2:  # every solver starts from the guess 1
        return ""
    if decoder == "peterson":
        failed = range(len(work.locator or [0]) - 1)
        return f"degrees tried in vain: {listed(failed)}" if failed else ""
    guesses = " → ".join(f"({', '.join(map(str, each))})" for each in work.rounds[1:])
    return f"after each {'division' if decoder == 'euclid' else 'syndrome'}: {guesses}"


def _roots(picture: Picture, y: float, xs: np.ndarray, work: Steps, erased: Mask, sign: str) -> str:
    for x, value, gone in zip(xs, work.locator_values or [], erased, strict=True):
        if value or gone:
            picture.text(x, y, "⊥" if gone else value, "muted", anchor="middle")
        else:
            box(picture, x, y, 0, "right", width=30)
    return f"E(α{sign}ʲ): 0 at an error"


def _values(picture: Picture, y: float, xs: np.ndarray, work: Steps, erased: Mask) -> str:
    for x, noise, gone in zip(xs, work.noise or [], erased, strict=True):
        if noise or gone:
            picture.text(x, y, f"⊕ {noise}", "new", anchor="middle")
    return "to add; ⊥ counts as 0"


def _division(picture: Picture, y: float, work: Steps) -> str:
    if work.message is None:
        picture.text(START + 10, y, f"✗ {work.failure}", "wrong")
    else:
        picture.text(START + 10, y, f"f = {written(work.message)}")
    return "f = N / E"


def _decoded(
    picture: Picture, y: float, xs: np.ndarray, decoded: Symbols, sent: Symbols, mended: Mask
) -> None:
    row_name(picture, y, "Decoded")
    for x, symbol, truth, changed in zip(xs, decoded, sent, mended, strict=True):
        symbol_box(picture, x, y, symbol, symbol != truth, "right" if changed else "muted")


def _story(work: Steps, erased: Mask, good: bool, finished: bool) -> str:
    if not finished:
        return "The decoder sees only the received row. Work out the next step, and then reveal it."
    if work.noise is None:
        return f"The decoder refuses: {work.failure}."
    errors = np.flatnonzero(np.array(work.noise) * ~erased).tolist()
    found = f"{count(len(errors), 'error')}, at {listed(errors)}" if errors else "no error"
    ending = "" if good else " Every check passed, but that is another codeword."
    filled = f", and filled {count(int(erased.sum()), 'erasure')}" if erased.any() else ""
    return f"The decoder found {found}{filled}.{ending}"
