"""A lab of chapter 5: the sections lie on a circle, and the window wraps round it."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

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
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.palette import HUES, Colour
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.svg import RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import text_width

CENTRE_X, CENTRE_Y, RADIUS = 186, 196, 104
TABLE = 380  # where the rows begin, to the right of the circle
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
        return draw_circle(self.code, self.estimate.value, self.truth.value)


def draw_circle(code: RobustGrayCode, estimate: int, truth: int) -> Picture:
    """The window round ℓ̂, on a noiseless word whose crossover is ℓ."""
    n, case, steps = code.outer.length, case_of(code, estimate), OwnSteps(code)
    with recording(code) as calls:
        actions = _actions(code, estimate)
    if code.replaced_steps and (parting := Replay(code, calls, None).first_parting()):
        steps.difference = f"Your {parting.part} differs from ours here."
    sent = [NEW if m < truth else MIXED if m == truth else OLD for m in range(1, n + 1)]
    left = [_after(state, action) for state, action in zip(sent, actions, strict=True)]
    apart = min(abs(estimate - truth), n + 1 - abs(estimate - truth))
    # Claim 2 lets the end case cover the last marker, even if the window stops at chunk n.
    covered = apart <= code.window or (case == "end" and truth == n + 1)

    picture = Picture(368)
    verdict = "ℓ is covered" if covered else "ℓ is missed"
    title(picture, f"ℓ̂ = {estimate}, ℓ = {truth}: the {case} case", verdict, covered, RIGHT - 76)
    _dial(picture, sent, actions, estimate, truth)
    _row(picture, 96, "Case, for each ℓ̂", [case_of(code, at) for at in range(n + 2)], 0, n)
    _row(picture, 174, "Chunks as sent", sent, 1, n)
    _row(picture, 244, "The decoder erases (⊥), subtracts the row (− a) or keeps", actions, 1, n)
    _row(picture, 314, "Reed–Solomon is given", left, 1, n)
    _columns(picture, n, estimate, truth)
    distance = f"Round the circle, ℓ̂ is {count(apart, 'section')} from ℓ"
    reason = f"and the window radius is {code.window}"
    if covered and apart > code.window:
        reason = "but no chunk lies between the window and ℓ"
    sentence = f"{distance}, {reason}. {_outcome(left)}"
    if code.replaced_steps:
        steps.caption(picture, sentence)
    else:
        picture.caption(sentence)
    return picture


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


def _outcome(left: list[str]) -> str:
    old, new, mixed = left.count(OLD), left.count(NEW), left.count(MIXED)
    erased = f"With {count(left.count(ERASED), 'chunk')} erased"
    if not old + new + mixed:
        return f"{erased}, nothing is left."
    if not new + mixed:
        return f"{erased}, the rest are all old: Reed–Solomon sees the codeword of w_{{i}}."
    if not old + mixed:
        return f"{erased}, the rest are all new: Reed–Solomon sees the codeword of w_{{i+1}}."
    return (
        f"{erased}, the rest are {old} old, {new} new and {mixed} mixed, "
        "so Reed–Solomon may meet errors even without noise."
    )


def _runs(states: Sequence[str], first: int, singly: bool) -> Iterator[tuple[str, int, int]]:
    """(state, first section, number of sections), for each stretch that is drawn as one."""
    for state, alike in groupby(states):
        length = len(list(alike))
        size = 1 if singly else length
        yield from ((state, at, size) for at in range(first, first + length, size))
        first += length


def _dial(picture: Picture, sent: list[str], actions: list[str], estimate: int, truth: int) -> None:
    n = len(sent)

    def point(section: float, radius: float) -> tuple[float, float]:
        angle = 2 * math.pi * section / (n + 1)
        return CENTRE_X + radius * math.sin(angle), CENTRE_Y - radius * math.cos(angle)

    def arc(first: int, size: int, radius: float, gap: float) -> list[tuple[float, float]]:
        sections = np.linspace(first - 0.5 + gap, first + size - 0.5 - gap, 3 + 60 * size // n)
        return [point(section, radius) for section in sections]

    for state, first, size in _runs(["no chunk", *sent], 0, n <= MOST_SINGLY):
        picture.path(arc(first, size, RADIUS, 0.05), COLOURS.get(state, "faint"), width=14)
    across_the_top = ERASED if ERASED == actions[0] == actions[-1] else KEPT
    for action, first, size in _runs([across_the_top, *actions], 0, False):
        if action == ERASED:
            picture.path(arc(first, size, RADIUS - 17, 0), "ink", width=6)
    picture.text(*point(0, RADIUS + 22), f"{n + 1} = 0", anchor="middle", bold=True)
    for section in range(1, n + 1) if n <= MOST_SINGLY else (n // 4, n // 2, 3 * n // 4):
        picture.text(*point(section, RADIUS + 18 + 4 * len(str(n))), section, anchor="middle")
    picture.path([point(0, 0), point(truth, RADIUS - 24)], "plain", width=2, dashed=True)
    picture.circle(*point(truth, RADIUS - 30), 6, "paper", "plain")
    picture.path([point(0, 0), point(estimate, RADIUS - 52)], "ink", width=3)
    picture.circle(*point(estimate, RADIUS - 52), 6, "ink")
    picture.text(
        CENTRE_X,
        352,
        "● is ℓ̂, ○ is the true ℓ, and the inner arc is the window",
        "muted",
        SMALL,
        "middle",
    )


def _row(picture: Picture, y: float, name: str, states: Sequence[str], first: int, n: int) -> None:
    """A box for each state, in the columns of the sections from `first` on."""
    pitch = (RIGHT - TABLE) / (n + 2)
    picture.text(TABLE, y - 26, name, size=12.5, bold=True)
    for state, at, size in _runs(states, first, first > 0 and n <= MOST_SINGLY):
        x, width, colour = TABLE + pitch * at, pitch * size, COLOURS.get(state, "muted")
        hue = colour if colour in HUES else None
        frame = (x + 1, y - 12, max(1, width - 2), 24)
        picture.rect(*frame, hue, colour, tint=0.2, radius=4, dashed=state == ERASED)
        if text_width(state, SMALL) <= width:
            picture.text(x + width / 2, y, state, hue or "ink", SMALL, "middle")


def _columns(picture: Picture, n: int, estimate: int, truth: int) -> None:
    """Mark ℓ̂ and ℓ under their rows. If there is room, number the sections and take clicks."""
    pitch = (RIGHT - TABLE) / (n + 2)
    picture.circle(TABLE + pitch * (estimate + 0.5), 108, 5, "ink")
    picture.circle(TABLE + pitch * (truth + 0.5), 186, 5, "paper", "plain")
    for section in range(n + 2) if n <= MOST_SINGLY else (0, n + 1):
        x = TABLE + pitch * section
        picture.text(x + pitch / 2, 125, section, "muted", SMALL, "middle")
        if n <= MOST_SINGLY:
            picture.target(f"estimate:{section}", f"set ℓ̂ to {section}", x, 82, pitch, 32)
            picture.target(f"truth:{section}", f"set ℓ to {section}", x, 160, pitch, 32)
