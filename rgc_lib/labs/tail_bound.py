"""The lab of the proof: the bound's terms, stacked over a measured tail."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate

import ipywidgets as widgets

from rgc_lib import checks
from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.designer.bound import (
    Floor,
    failed_hypothesis,
    floor_terms,
    require_proven,
    slope_term,
)
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import LEVELS
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.labs.kit.own_code import trials_for
from rgc_lib.presets import preset
from rgc_lib.simulation.result import Simulation
from rgc_lib.simulation.runner import simulating
from rgc_lib.views.kit.lettering import LINE, fitting
from rgc_lib.views.kit.page import title
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture, laid_out
from rgc_lib.views.kit.tail_axes import MEANING, TailAxes

FIRST_TRIALS, MOST_ROUNDS = 3000, 4
DECADES, TS = range(3, 9), range(21)
TABLE, ROW = 250, 2 * LINE + 12  # the width of the table of terms, and the height of a term in it
# Each term's name, its claim, what lowers it, and its shade.
TERMS = [
    ("window", 2, "a larger B or βn", 0.42),
    ("header", 3, "a larger ρ", 0.27),
    ("outer", 4, "a larger n − k, a smaller βn", 0.15),
    ("last step", 6, "a larger t", 0.05),
]


class TailBound(Lab):
    """See which term of `tail_bound` rules, and turn the knob that lowers it."""

    def __init__(self, *, code: RobustGrayCode | None = None, p: float = 0.05) -> None:
        self.code = code = preset("classroom") if code is None else code
        require_proven(code)
        p = checks.probability("p", p)
        super().__init__()
        self.rounds, n = 1, code.outer.length
        self.level = self._knob("noise p", p, LEVELS)
        self.t = self.watch(widgets.SelectionSlider(options=TS, value=TS[-1], description="t"))
        self.marker = self._knob("marker B", code.marker_length, range(1, 10))
        self.repeats = self._knob("repeats ρ", code.header_repeats, range(1, 16))
        self.radius = self._knob("radius βn", code.window, _near(code.window, 3, 1, n // 2 - 1))
        self.spare = self._knob(
            "n − k", spare := n - code.outer.dimension, _near(spare, 8, 3, n - 1)
        )
        self.more = self.button("4 × the trials", self.add_round)
        knobs = [self.level, self.t, self.marker, self.repeats, self.radius, self.spare]
        self.opening = {knob: knob.value for knob in knobs}
        self.notice = Notice(flex="1 1 0", min_height="40px")
        reset = self.button("Start again", self.reset)
        self.show(knobs, [self.label(""), self.more, reset, self.notice.widget])

    def _knob(self, name: str, value: float, others: Iterable[float]) -> widgets.SelectionSlider:
        options = [(f"{each:g}", each) for each in sorted({value, *others})]
        slider = widgets.SelectionSlider(options=options, value=value, description=name)
        return self.watch(slider, self.rebuild)

    def rebuild(self) -> None:
        """Knobs that make no code leave the last one on show."""
        self.rounds, n, inner = 1, self.code.outer.length, self.code.inner
        outer = ReedSolomon(n, n - self.spare.value, inner.dimension)
        sizes = self.marker.value, self.repeats.value, self.radius.value
        try:
            self.code = RobustGrayCode(outer, inner, *sizes)
        except ValueError as error:
            self.notice.complain(f"The picture is of the last code: {error}.")
        else:
            self.notice.say()

    def reset(self) -> None:
        for knob, value in self.opening.items():
            knob.value = value
        self.rebuild()

    def add_round(self) -> None:
        self.rounds = min(self.rounds + 1, MOST_ROUNDS)

    def draw(self) -> Picture:
        code, p = self.code, self.level.value
        self.more.disabled = self.rounds == MOST_ROUNDS
        trials = trials_for(code, FIRST_TRIALS) * 4 ** (self.rounds - 1)
        job = self.work.need(simulating, code, BinarySymmetricChannel(p), trials, 0)
        slope = [slope_term(code, p, t) for t in TS]
        bound = _Bound(floor_terms(code, p), slope, failed_hypothesis(code, p))
        return draw_bound(self.room, code, bound, self.t.value, job.value)


def _near(value: int, reach: int, low: int, high: int) -> range:
    return range(max(low, value - reach), min(high, value + reach) + 1)


@dataclass(frozen=True)
class _Bound:
    floor: Floor
    slope: list[float]
    failed: str

    def terms(self, t: int) -> list[float]:
        return [*self.floor, self.slope[t]]

    def total(self, t: int) -> float:
        return 1 if self.failed else min(1, sum(self.terms(t)))

    def ruler(self, t: int) -> int | None:
        """Which term is the largest, if there is a bound and it is not 0."""
        terms = self.terms(t)
        return None if self.failed or not any(terms) else terms.index(max(terms))


@laid_out
def draw_bound(
    picture: Picture, code: RobustGrayCode, bound: _Bound, t: int, result: Simulation | None
) -> None:
    room, ruler = picture.room, bound.ruler(t)
    title(
        picture,
        f"Bound at t = {t}: {bound.total(t):.2g}",
        aside=f"rate {code.rate:.3f}",
        as_wide_as="Bound at t = 20: 0.00088",
    )
    beside = room.span >= 560
    left, right = room.left + 42, room.right - (TABLE + 22 if beside else 10)
    top, height = picture.height + 12, 200 if room.hall or not beside else 250
    decades = next(
        (each for each in DECADES if bound.total(TS[-1]) >= 10 ** (1 - each)), DECADES[-1]
    )
    axes = TailAxes(left, top, right - left, height, decades, TS)
    if not bound.failed:
        _bands(picture, axes, bound, ruler)
    axes.grid(picture, every=5)
    picture.path([axes.at(each, bound.total(each)) for each in TS], "ink", width=2, dashed=True)
    picture.path([axes.at(t, 0), axes.at(t, 1)], "muted")
    if result:
        axes.curve(picture, result, "ink", "circle")
    picture.height = top + height + 26
    picture.paragraph(MEANING, "muted")
    if not room.hall:
        picture.paragraph("Dashes: the bound. Dots: measured. Triangles: none seen.", "muted")
    if beside:
        _table(picture, room.right - TABLE, top, bound, t)
    else:
        _table(picture, room.left, picture.height + 16, bound, t)
        picture.height += ROW * len(TERMS) + 8

    if bound.failed:
        verdict = f"The hypothesis {bound.failed} fails, so the bound is 1."
    elif ruler is None:
        verdict = "Every term is 0."
    else:
        verdict = f"The {TERMS[ruler][0]} term rules."
    measured = "…"
    if result:
        measured = f"{result.share_in_words(result.count_beyond(t))} in {result.trials:,} trials"
    picture.caption(f"{verdict} Measured on random values: {measured}.", 1.3, in_hall=verdict)


def _paint(term: int, ruler: int | None) -> tuple[Colour, float]:
    return ("wrong", 0.5) if term == ruler else ("ink", TERMS[term][3])


def _bands(picture: Picture, axes: TailAxes, bound: _Bound, ruler: int | None) -> None:
    """The least of the floor's terms goes lowest, since on this scale it would otherwise vanish."""
    order = [*sorted(range(len(bound.floor)), key=bound.floor.__getitem__), len(bound.floor)]
    sums = [[0, *accumulate(bound.terms(t)[term] for term in order)] for t in TS]
    for level, term in enumerate(order):
        lower, upper = ([axes.at(t, sums[t][at]) for t in TS] for at in (level, level + 1))
        colour, tint = _paint(term, ruler)
        picture.path([*upper, *lower[::-1]], None, fill=colour, tint=tint)
        picture.path(upper, "paper")


def _table(picture: Picture, x: float, top: float, bound: _Bound, t: int) -> None:
    """Each term, with a bar that shows its share of the sum on an ordinary scale."""
    terms, ruler = bound.terms(t), bound.ruler(t)
    for term, (name, claim, knob, _) in enumerate(TERMS):
        y, (colour, tint) = top + ROW * term, _paint(term, ruler)
        picture.rect(x, y - 7, 14, 14, colour, "muted", tint=tint)
        picture.text(x + 22, y, f"{name}, Claim {claim}", bold=term == ruler)
        figure = "–" if bound.failed else f"{terms[term]:.2g}"
        picture.text(x + TABLE, y, figure, anchor="end", bold=term == ruler)
        if ruler is not None:
            width = (TABLE - 22) * terms[term] / sum(terms)
            picture.rect(x + 22, y + 9, width, 5, "wrong" if term == ruler else "muted")
        picture.text(x + 22, y + LINE + 6, fitting(TABLE - 22, f"wants {knob}", knob), "muted")
