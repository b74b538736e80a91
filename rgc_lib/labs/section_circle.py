"""A lab of chapter 5: the sections lie on a circle, and the window wraps round it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Self

import numpy as np

from rgc_lib.debugging.parting import Replay
from rgc_lib.english import count
from rgc_lib.gray.contracts import checked_result
from rgc_lib.gray.recording import recording
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.labs.kit.own_code import robust_code
from rgc_lib.steps.decoder import case_of
from rgc_lib.views.kit.lettering import fitting, text_width
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.page import legend, title
from rgc_lib.views.kit.palette import HUES, Colour
from rgc_lib.views.kit.parts import note
from rgc_lib.views.kit.svg import Picture, laid_out

SIDE_BY_SIDE = 560  # the least span that holds the rows to the right of the circle
MOST_SINGLY = 15  # with more chunks than this, neighbours that are alike are drawn as one
NEW, OLD, MIXED, ERASED = "new", "old", "mix", "⊥"
KEPT, SUBTRACTED = "keep", "− a"
COLOURS: dict[str, Colour] = {NEW: "new", OLD: "old", MIXED: "plain"}


class SectionCircle(Lab):
    """Move the crossover ℓ and its estimate ℓ̂, and see what is left for Reed–Solomon to decode."""

    def __init__(self, *, code: RobustGrayCode | None = None) -> None:
        self.code = robust_code(code)
        last = self.code.outer.length + 1
        super().__init__()
        self.estimate = NumberField(self, "estimate", last, 0, last)
        self.truth = NumberField(self, "true ℓ", 0, 0, last)
        self.clicks["estimate"] = self.estimate.change
        self.clicks["truth"] = self.truth.change
        self.show(self.estimate.widgets, self.truth.widgets)

    def draw(self) -> Picture:
        window = Window.of(self.code, self.estimate.value, self.truth.value)
        return draw_circle(self.room, window)


@dataclass(frozen=True)
class Window:
    """The window round ℓ̂, on a noiseless word whose crossover is ℓ."""

    estimate: int
    truth: int
    radius: int
    cases: list[str]  # for each ℓ̂
    sent: list[str]  # for each chunk
    actions: list[str]
    steps: OwnSteps

    @classmethod
    def of(cls, code: RobustGrayCode, estimate: int, truth: int) -> Self:
        n, steps = code.outer.length, OwnSteps(code)
        with recording(code) as calls:
            actions = _actions(code, estimate)
        if code.replaced_steps and (parting := Replay(code, calls, None).first_parting()):
            steps.difference = f"Your {parting.part} differs from ours here."
        sent = [NEW if m < truth else MIXED if m == truth else OLD for m in range(1, n + 1)]
        cases: list[str] = [case_of(code, at) for at in range(n + 2)]
        return cls(estimate, truth, code.window, cases, sent, actions, steps)

    @property
    def left(self) -> list[str]:
        return list(map(_after, self.sent, self.actions))


@laid_out
def draw_circle(picture: Picture, window: Window) -> None:
    room, estimate, truth, last = picture.room, window.estimate, window.truth, len(window.sent) + 1
    case, apart = window.cases[estimate], min(abs(estimate - truth), last - abs(estimate - truth))
    # Claim 2 lets the end case cover the last marker, even if the window stops at chunk n.
    covered = apart <= window.radius or (case == "end" and truth == last)
    headline, widest = f"ℓ̂ = {estimate}, ℓ = {truth}", f"ℓ̂ = {last}, ℓ = {last}: the middle case"
    verdict = "ℓ is covered" if covered else "ℓ is missed"
    title(
        picture,
        f"{headline}: the {case} case",
        verdict,
        covered,
        as_wide_as=widest,
        longest_verdict="ℓ is covered",
    )

    top = picture.height
    if room.span >= SIDE_BY_SIDE:
        width = min(340, 0.36 * room.span)
        _table(picture, window, room.left + width + 18)
        _dial(picture, window, top, width, picture.height - top)
        _legend(picture)
    else:
        picture.height += 216
        _dial(picture, window, top, room.span, 216)
        _legend(picture)
        _table(picture, window, room.left)

    distance = f"Round the circle, ℓ̂ is {count(apart, 'section')} from ℓ"
    reason = f"and the window radius is {window.radius}"
    if covered and apart > window.radius:
        reason = "but no chunk lies between the window and ℓ"
    facts, moral = _outcome(window.left)
    window.steps.caption(picture, f"{distance}, {reason}. {facts}{moral}.", 2, in_hall=f"{facts}.")


def _actions(code: RobustGrayCode, estimate: int) -> list[str]:
    """What the code's own steps do to each chunk."""
    erased = checked_result(code, "erasure_window", code.erasure_window(estimate))
    changed = np.zeros(code.outer.length, dtype=np.uint16)
    if case_of(code, estimate) == "middle":  # row 0 is all ones, so it shows wherever it is used
        changed = checked_result(code, "subtract_row", code.subtract_row(changed, estimate, 0))
    pairs = zip(erased, changed, strict=True)
    return [ERASED if gone else SUBTRACTED if change else KEPT for gone, change in pairs]


def _after(state: str, action: str) -> str:
    if action == ERASED:
        return ERASED
    if action == SUBTRACTED:  # subtracting is XOR, so it also turns an old chunk new
        return {NEW: OLD, OLD: NEW, MIXED: MIXED}[state]
    return state


def _outcome(left: list[str]) -> tuple[str, str]:
    """What is left, and what follows from that."""
    old, new, mixed = left.count(OLD), left.count(NEW), left.count(MIXED)
    erased = f"With {count(left.count(ERASED), 'chunk')} erased"
    if not old + new + mixed:
        return f"{erased}, nothing is left", ""
    if not new + mixed:
        return f"{erased}, the rest are all old", ": Reed–Solomon sees the codeword of w_{i}"
    if not old + mixed:
        return f"{erased}, the rest are all new", ": Reed–Solomon sees the codeword of w_{i+1}"
    return (
        f"{erased}, the rest are {old} old, {new} new and {mixed} mixed",
        ", so Reed–Solomon may meet errors even without noise",
    )


def _runs(states: Sequence[str], first: int, singly: bool) -> Iterator[tuple[str, int, int]]:
    """(state, first section, number of sections), for each stretch that is drawn as one."""
    for state, alike in groupby(states):
        length = len(list(alike))
        size = 1 if singly else length
        yield from ((state, at, size) for at in range(first, first + length, size))
        first += length


def _dial(picture: Picture, window: Window, top: float, width: float, height: float) -> None:
    """The circle, as large as fits that space at the left of the room."""
    n, actions, figures = len(window.sent), window.actions, text_width(str(len(window.sent)))
    ring = min(width / 2 - 14 - figures, height / 2 - 30)

    def point(section: float, radius: float) -> tuple[float, float]:
        angle = 2 * math.pi * section / (n + 1)
        x, y = picture.room.left + width / 2, top + height / 2
        return x + radius * math.sin(angle), y - radius * math.cos(angle)

    def arc(first: int, size: int, radius: float, gap: float) -> list[tuple[float, float]]:
        sections = np.linspace(first - 0.5 + gap, first + size - 0.5 - gap, 3 + 60 * size // n)
        return [point(section, radius) for section in sections]

    for state, first, size in _runs(["no chunk", *window.sent], 0, n <= MOST_SINGLY):
        picture.path(arc(first, size, ring, 0.05), COLOURS.get(state, "faint"), width=14)
    across_the_top = ERASED if ERASED == actions[0] == actions[-1] else KEPT
    for action, first, size in _runs([across_the_top, *actions], 0, False):
        if action == ERASED:
            picture.path(arc(first, size, ring - 15, 0), "ink", width=6)
    picture.text(*point(0, ring + 19), f"{n + 1} = 0", anchor="middle", bold=True)
    for section in range(1, n + 1) if n <= MOST_SINGLY else (n // 4, n // 2, 3 * n // 4):
        picture.text(*point(section, ring + 13 + figures / 2), section, anchor="middle")
    picture.path([point(0, 0), point(window.truth, ring - 27)], "plain", width=2, dashed=True)
    _truth_mark(picture, *point(window.truth, ring - 27))
    picture.path([point(0, 0), point(window.estimate, ring - 43)], "ink", width=3)
    _estimate_mark(picture, *point(window.estimate, ring - 43))


def _estimate_mark(picture: Picture, x: float, y: float) -> None:
    picture.circle(x, y, 5.5, "ink")


def _truth_mark(picture: Picture, x: float, y: float) -> None:
    picture.circle(x, y, 5.5, "paper", "plain")


def _legend(picture: Picture) -> None:
    def arc(picture: Picture, x: float, y: float) -> None:
        picture.path([(x - 7, y + 2), (x - 3, y), (x + 3, y), (x + 7, y + 2)], "ink", width=5)

    legend(picture, [(_estimate_mark, "ℓ̂"), (_truth_mark, "the true ℓ"), (arc, "the window")])


def _table(picture: Picture, window: Window, left: float) -> None:
    """The circle unrolled, from `left` to the margin, with a column for each section."""
    room, sections = picture.room, len(window.cases)
    pitch, few = (room.right - left) / sections, len(window.sent) <= MOST_SINGLY

    def row(name: str, states: list[str], first: int, singly: bool) -> float:
        picture.height += 8
        picture.paragraph(name, left=left, bold=True)
        y, picture.height = picture.height + 15, picture.height + (33 if room.hall else 35)
        for state, at, size in _runs(states, first, singly):
            _cell(picture, left + pitch * at, y, pitch * size, state)
        return y

    def holds(state: str) -> bool:
        return few and text_width(state) <= pitch - 2

    cases = row("Case, for each ℓ̂", window.cases, 0, False)
    numbered = few and text_width(str(sections - 1)) + 4 <= pitch
    for section in range(sections) if numbered else (0, sections - 1):
        note(picture, left + pitch * (section + 0.5), cases + 27, str(section))
    picture.height += 14
    sent = row("Chunks as sent", window.sent, 1, holds(NEW))
    name = "The decoder erases (⊥), subtracts the row (− a) or keeps"
    if text_width(name, bold=True) > room.right - left:
        name = "Erase (⊥), subtract the row (− a) or keep"
    row(name, window.actions, 1, holds(KEPT))
    row("Reed–Solomon is given", window.left, 1, holds(NEW))
    _estimate_mark(picture, left + pitch * (window.estimate + 0.5), cases + 13)
    _truth_mark(picture, left + pitch * (window.truth + 0.5), sent + 13)
    for section in range(sections) if few and pitch >= room.least_target else ():
        x = left + pitch * section
        picture.target(f"estimate:{section}", f"set ℓ̂ to {section}", x, cases - 14, pitch, 32)
        picture.target(f"truth:{section}", f"set ℓ to {section}", x, sent - 14, pitch, 32)


def _cell(picture: Picture, x: float, y: float, width: float, state: str) -> None:
    """A state in its box: in full, or else by its initial."""
    colour = COLOURS.get(state, "muted")
    hue = colour if colour in HUES else None
    frame = (x + 1, y - 12, max(1, width - 2), 24)
    picture.rect(*frame, hue, colour, tint=0.2, radius=4, dashed=state == ERASED)
    if words := fitting(width - 2, state, state[0], ""):
        picture.text(x + width / 2, y, words, hue or "ink", anchor="middle")
