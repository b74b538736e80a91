"""The lab of chapter 10: one release of a histogram, and how each way does over many."""

import math
import warnings
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from rgc_lib import checks
from rgc_lib.designer.search import design
from rgc_lib.english import count, listed
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.privacy.letters import LETTER_COUNTS
from rgc_lib.privacy.mechanism import RandomizedResponse
from rgc_lib.privacy.releases import FAR, Releases, through_a_code, with_laplace_noise
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.svg import LEFT, NORMAL, RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import fitted, text_width

BITS = 16
LARGEST = 2**BITS - 1
TIMES, UNARY_TIMES = 400, 10  # a unary release is nearly two million bits
MOST_BINS, IN_VIEW, LABEL_ROOM = 500, 26, 100
WAYS = ["Laplace", "reflected", "unary", "robust"]
X, TOP, BASE, TABLE, LINE = 70, 62, 200, 276, 26
COLUMNS = {
    "bits per count": 240,
    "median error": 350,
    "mean error": 450,
    "refused": 720,
    f"off by {FAR + 1}+": 810,
    "counts sent": RIGHT,
}


class PrivateHistogram(Lab):
    """Release a histogram in four ways, at one level of privacy.

    `counts` is a dict, a pandas Series or a list. By default it is how often each letter occurs in
    version 3 of the GNU General Public License.
    """

    def __init__(self, *, counts: Mapping[Any, int] | Iterable[int] | None = None) -> None:
        self._counts = _checked_counts(LETTER_COUNTS if counts is None else counts)
        self.labels = [fitted(label, LABEL_ROOM, SMALL) for label in self._counts]
        super().__init__()
        self.number = 0
        self.epsilon = self.switch(["1", "2", "3", "4"], self.rewind, chosen=1)
        self.failure_goal = self.switch(["0.01", "0.00001"], self.rewind)
        self.way = self.switch(WAYS, self.rewind, chosen=3)
        self.next_loss = self.button(
            "Next loss", self.find_loss, "The next release that lost a count"
        )
        widest = max(text_width(label, SMALL) for label in self.labels)
        self.in_view = min(len(self.labels), IN_VIEW, int((RIGHT - X) / (widest + 4)))
        self.first = NumberField(self, "from bin", 1, 1, len(self.labels) - self.in_view + 1)
        paging = [self.first.widgets] if self.in_view < len(self.labels) else []
        self.show(
            [self.label("ε"), self.epsilon, self.label("failure"), self.failure_goal],
            [self.label("show"), self.way, self.button("Next release", self.step), self.next_loss],
            *paging,
        )

    @property
    def counts(self) -> dict[Any, int]:
        """The histogram on show."""
        return dict(self._counts)

    def rewind(self) -> None:
        self.number = 0

    def step(self) -> None:
        self.number += 1

    def find_loss(self) -> None:
        losing = self.ways()[self.way.value].lost.any(axis=1)
        self.number += 1 + int(np.roll(losing, -1 - self.number).argmax())

    def draw(self) -> Picture:
        ways = self.ways()
        self.next_loss.disabled = not ways[self.way.value].lost.any()
        first = self.first.value - 1
        bins = Bins(self.labels, list(self._counts.values()), range(first, first + self.in_view))
        return draw_releases(int(self.epsilon.value), bins, ways, self.way.value, self.number)

    def ways(self) -> dict[str, Releases]:
        return _measure(
            int(self.epsilon.value), float(self.failure_goal.value), tuple(self._counts.values())
        )


def _checked_counts(counts: Any) -> dict[Any, int]:
    if hasattr(counts, "items") and not hasattr(counts, "columns"):  # a dict or a Series
        pairs = list(counts.items())
    else:
        pairs = list(enumerate(checks.sequence("counts", counts, "integers")))
    if not 1 <= len(pairs) <= MOST_BINS:
        raise ValueError(f"counts must have 1 to {MOST_BINS:,} bins, got {len(pairs):,}")
    label, times = Counter(label for label, _ in pairs).most_common(1)[0]
    if times > 1:
        raise ValueError(f"counts must have each label once, got {label!r} {times} times")
    return {label: checks.integer(f"counts[{label!r}]", n, 0, LARGEST) for label, n in pairs}


def _mechanism(code: IntegerCode, epsilon: int) -> RandomizedResponse:
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # its losses are drawn
        return RandomizedResponse(code, epsilon, largest=LARGEST)


@lru_cache
def _measure(epsilon: int, failure: float, counts: tuple[int, ...]) -> dict[str, Releases]:
    def fewer(times: int) -> int:
        """Many bins get fewer releases, so that about as many counts are sent."""
        return max(1, times * IN_VIEW // max(IN_VIEW, len(counts)))

    def through(code: IntegerCode, times: int) -> Releases:
        return through_a_code(_mechanism(code, epsilon), counts, fewer(times), 0)

    reflected = ReflectedGrayCode(BITS)
    robust = design(_mechanism(reflected, epsilon).p, failure, bits=BITS)
    results = [
        with_laplace_noise(epsilon, LARGEST, counts, fewer(TIMES), 0),
        through(reflected, TIMES),
        through(UnaryCode(LARGEST), UNARY_TIMES),
        through(robust, TIMES),
    ]
    return dict(zip(WAYS, results, strict=True))


class Bins(NamedTuple):
    labels: list[str]
    counts: list[int]
    shown: range


def draw_releases(
    epsilon: float, bins: Bins, ways: dict[str, Releases], shown: str, number: int
) -> Picture:
    """The histogram is release `number` of the way called `shown`."""
    picture, chosen = Picture(TABLE + LINE * len(ways) + 22), ways[shown]
    number %= len(chosen.ok)
    title(picture, f"ε = {epsilon:g}, {shown}: release {number + 1} of {len(chosen.ok)}")
    picture.text(
        RIGHT, 20, "bars: the truth.  ● near   ✗ far off   ⊥ refused", "muted", SMALL, "end"
    )
    _histogram(picture, bins, chosen, number)
    failed = [bins.labels[at] for at in np.flatnonzero(chosen.lost[number])]
    most = 8 if max(map(len, bins.labels)) < 6 else 4
    for heading, x in COLUMNS.items():
        picture.text(x, TABLE, heading, "muted", SMALL, "end")
    picture.text(464, TABLE, "× 10 a cell, from 0.01", "muted", SMALL)
    for row, (name, way) in enumerate(ways.items(), 1):
        _row(picture, TABLE + LINE * row, name, way, name == shown)
    outcome = f"lost the count of {listed(failed, most)}" if failed else "lost no count"
    picture.caption(
        f"This release {outcome}. Over all of them, {shown} lost "
        f"{count(int(chosen.lost.sum()), 'count')} of {chosen.ok.size:,}, and its mean error is "
        f"{_figure(chosen.errors.mean())}."
    )
    return picture


def _histogram(picture: Picture, bins: Bins, way: Releases, number: int) -> None:
    tallest = max(5, *bins.counts)
    step = 10 ** (len(str(tallest)) - 1)
    highest = step * math.ceil(tallest / step)
    pitch, scale = (RIGHT - X) / len(bins.shown), (BASE - TOP) / highest
    roomy = all(text_width(label, NORMAL) + 4 <= pitch for label in bins.labels)
    if len(bins.shown) < len(bins.counts):
        stretch = f"bins {bins.shown.start + 1}–{bins.shown.stop} of {len(bins.counts)}"
        picture.text(RIGHT, BASE + 53, stretch, "muted", SMALL, "end")
    for level in range(0, highest + 1, step):
        picture.path([(X, BASE - scale * level), (RIGHT, BASE - scale * level)], width=0.6)
        picture.text(X - 8, BASE - scale * level, f"{level:,}", "muted", SMALL, "end")
    picture.text(X - 8, TOP - 16, "beyond", "muted", SMALL, "end")
    picture.text(X - 8, BASE + 34, "error", "muted", SMALL, "end")
    for column, at in enumerate(bins.shown):
        true = bins.counts[at]
        x, estimate = X + pitch * (column + 0.5), int(way.estimates[number, at])
        picture.rect(x - pitch / 2 + 4, BASE - scale * true, pitch - 8, scale * true, "faint")
        picture.text(
            x, BASE + 16, bins.labels[at], size=NORMAL if roomy else SMALL, anchor="middle"
        )
        y, error = TOP - 16 if estimate > highest else BASE - scale * estimate, estimate - true
        colour: Colour = "ink"
        if not way.lost[number, at]:
            picture.circle(x, y, 3.5, "right")
        else:
            colour = "wrong"
            picture.text(x, y - 2, "✗" if way.ok[number, at] else "⊥", colour, anchor="middle")
        words = f"{error:+}" if abs(error) < 1000 else f"{round(error / 1000):+}k"
        picture.text(x, BASE + 34, words.replace("-", "−") if error else "0", colour, 10, "middle")


def _row(picture: Picture, y: float, name: str, way: Releases, chosen: bool) -> None:
    if chosen:
        picture.rect(LEFT - 4, y - 12, RIGHT - LEFT + 10, 24, "faint", tint=0.3, radius=4)
    picture.text(LEFT, y, name, bold=chosen)
    mean, refused = float(way.errors.mean()), int((~way.ok).sum())
    cells = [
        f"{way.bits:,}",
        f"{np.median(way.errors):,.0f}",
        _figure(mean),
        f"{refused:,}",
        f"{way.lost.sum() - refused:,}",
        f"{way.ok.size:,}",
    ]
    for x, cell in zip(COLUMNS.values(), cells, strict=True):
        picture.text(x, y, cell, anchor="end")
    for decade in range(-2, 5):  # a cell for each power of ten that the mean error reaches
        fill: Colour | None = "plain" if mean >= 10**decade else None
        picture.rect(500 + 20 * decade + 4, y - 6, 16, 12, fill, fill or "faint")


def _figure(mean: float) -> str:
    return f"{mean:,.0f}" if mean >= 100 else f"{mean:.2f}"
