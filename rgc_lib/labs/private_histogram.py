"""The lab of chapter 10: one release of a histogram, and how each way does over many."""

import math
import warnings
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from rgc_lib import checks
from rgc_lib.designer.search import designing
from rgc_lib.english import count, listed
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.privacy.letters import LETTER_COUNTS
from rgc_lib.privacy.mechanism import RandomizedResponse
from rgc_lib.privacy.releases import FAR, Releases, through_a_code, with_laplace_noise
from rgc_lib.progress import Progress, Work, finish, remembered, reported
from rgc_lib.views.kit.lettering import LINE, fitted, text_width
from rgc_lib.views.kit.page import legend, title
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture, laid_out

BITS = 16
LARGEST = 2**BITS - 1
TIMES, UNARY_TIMES = 400, 10  # a unary release is nearly two million bits
MOST_BINS, IN_VIEW, LABEL_ROOM = 500, 26, 100
WAYS = ["Laplace", "reflected", "unary", "robust"]
ALL_LABELS = 940  # the width of all the labels in view
SCALE, NAMES, CELL = 56, 70, 12  # widths: of the histogram's scale, of a way's name, of a decade
DECADES = range(-2, 5)
COLUMNS = [  # a heading in two lines, and the least width
    ("bits per", "count", 62),
    ("median", "error", 62),
    ("mean", "error", 62),
    ("× 10 a cell,", "from 0.01", 12 + CELL * len(DECADES)),
    ("", "refused", 60),
    ("off by", f"{FAR + 1}+", 62),
    ("counts", "sent", 62),
]


class PrivateHistogram(Lab):
    """Release a histogram in four ways, at one level of privacy.

    `counts` is a dict, a pandas Series or a list. By default it is how often each letter occurs in
    version 3 of the GNU General Public License.
    """

    def __init__(self, *, counts: Mapping[Any, int] | Iterable[int] | None = None) -> None:
        self._counts = _checked_counts(LETTER_COUNTS if counts is None else counts)
        self.labels = [fitted(label, LABEL_ROOM) for label in self._counts]
        super().__init__()
        self.number = 0
        self.epsilon = self.switch(["1", "2", "3", "4"], self.rewind, chosen=1)
        self.failure_goal = self.switch(["0.01", "0.00001"], self.rewind)
        self.way = self.switch(WAYS, self.rewind, chosen=3)
        self.next_ruined = self.button(
            "Next ruined", self.find_ruined, "The next release that ruined a count"
        )
        widest = max(text_width(label) for label in self.labels)
        self.in_view = min(len(self.labels), IN_VIEW, int(ALL_LABELS / (widest + 4)))
        self.first = NumberField(self, "from bin", 1, 1, len(self.labels) - self.in_view + 1)
        paging = [self.first.widgets] if self.in_view < len(self.labels) else []
        self.show(
            [self.group("ε", self.epsilon), self.group("failure", self.failure_goal)],
            [
                self.group("show", self.way),
                self.button("Next release", self.step),
                self.next_ruined,
            ],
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

    def find_ruined(self) -> None:
        ruining = finish(_measure(*self._request(self.way.value))).ruined.any(axis=1)
        self.number += 1 + int(np.roll(ruining, -1 - self.number).argmax())

    def draw(self) -> Picture:
        shown = self.way.value
        jobs = {way: self.work.need(_measure, *self._request(way)) for way in [shown, *WAYS]}
        ways = {way: jobs[way].value for way in WAYS}
        chosen = ways[shown]
        self.next_ruined.disabled = chosen is None or not chosen.ruined.any()
        first = self.first.value - 1
        bins = Bins(self.labels, list(self._counts.values()), range(first, first + self.in_view))
        return draw_releases(
            self.room, int(self.epsilon.value), bins, ways, self.way.value, self.number
        )

    def ways(self) -> dict[str, Releases]:
        return {way: finish(_measure(*self._request(way))) for way in WAYS}

    def _request(self, way: str) -> tuple[str, int, float | None, tuple[int, ...]]:
        failure = float(self.failure_goal.value) if way == "robust" else None
        return way, int(self.epsilon.value), failure, tuple(self._counts.values())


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
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # the lab shows it
        return RandomizedResponse(code, epsilon, largest=LARGEST)


@remembered(128)
def _measure(
    way: str, epsilon: int, failure: float | None, counts: tuple[int, ...]
) -> Work[Releases]:
    yield Progress(way)
    # Many bins get fewer releases, so that about as many counts are sent.
    times = UNARY_TIMES if way == "unary" else TIMES
    times = max(1, times * IN_VIEW // max(IN_VIEW, len(counts)))
    if way == "Laplace":
        return with_laplace_noise(epsilon, LARGEST, counts, times, 0)
    code: IntegerCode = UnaryCode(LARGEST) if way == "unary" else ReflectedGrayCode(BITS)
    begun = 0.0
    if failure is not None:
        search, begun = designing(_mechanism(code, epsilon).p, failure, BITS), 0.6
        code = yield from reported(search, lambda at: Progress(at.words, begun * at.share))
    return (
        yield from reported(
            through_a_code(_mechanism(code, epsilon), counts, times, 0),
            lambda at: Progress(f"{way}: {at.words}", begun + (1 - begun) * at.share),
        )
    )


Ways = Mapping[str, Releases | None]  # None until a way has been measured


class Bins(NamedTuple):
    labels: list[str]
    counts: list[int]
    shown: range


@laid_out
def draw_releases(
    picture: Picture, epsilon: float, bins: Bins, ways: Ways, shown: str, number: int
) -> None:
    """The histogram is release `number` of the way called `shown`."""
    room, chosen = picture.room, ways[shown]
    headline = f"ε = {epsilon:g}, {shown}"
    if chosen:
        number %= len(chosen.ok)
        headline += f": release {number + 1} of {len(chosen.ok)}"
    title(picture, headline, as_wide_as="ε = 4, reflected: release 400 of 400")
    key = ["bars: the truth", "● near", "✗ far off", "⊥ refused"]
    if len(bins.shown) < len(bins.counts):
        key.append(f"bins {bins.shown.start + 1}–{bins.shown.stop} of {len(bins.counts)}")
    legend(picture, [(None, words) for words in key])
    least_pitch = max(20, *(text_width(label) + 4 for label in bins.labels))
    bands = math.ceil(len(bins.shown) / ((room.span - SCALE - 8) // least_pitch))
    across = math.ceil(len(bins.shown) / bands)
    for first in range(0, len(bins.shown), across):
        band = bins._replace(shown=bins.shown[first : first + across])
        _histogram(picture, band, across, 70 if room.hall or bands > 1 else 138, chosen, number)
    for columns in [range(7)] if room.span >= 540 else [range(2), range(2, 4), range(4, 7)]:
        _table(picture, columns, ways, shown)
    if chosen is None:
        return picture.caption("No release yet.", in_hall="No release yet.")
    failed = [bins.labels[at] for at in np.flatnonzero(chosen.ruined[number])]
    most = 8 if max(map(len, bins.labels)) < 6 else 4
    outcome = f"ruined the count of {listed(failed, most)}" if failed else "ruined no count"
    picture.caption(
        f"This release {outcome}. Over all of them, {shown} ruined "
        f"{count(int(chosen.ruined.sum()), 'count')} of {chosen.ok.size:,}, and its mean error is "
        f"{_figure(chosen.errors.mean())}.",
        in_hall=f"This release {outcome}.",
    )


def _histogram(
    picture: Picture, bins: Bins, across: int, height: float, way: Releases | None, number: int
) -> None:
    """A band with room for that many bins. Errors that would touch go on two lines, by turns."""
    tallest = max(5, *bins.counts)
    step = 10 ** (len(str(tallest)) - 1)
    highest = step * math.ceil(tallest / step)
    left, right, top = picture.room.left + SCALE, picture.room.right - 8, picture.height + 26
    pitch, scale, base = (right - left) / across, height / highest, top + height
    for level in range(0, highest + 1, step * math.ceil(15 / (scale * step))):
        picture.path([(left, base - scale * level), (right, base - scale * level)], width=0.6)
        picture.text(left - 8, base - scale * level, f"{level:,}", "muted", anchor="end")
    picture.text(left - 8, top - 16, "beyond", "muted", anchor="end")
    picture.text(left - 12, base + 28, "error", "muted", anchor="end")
    picture.height = base + (36 if pitch > text_width("+999") else 50)
    for column, at in enumerate(bins.shown):
        x, tall = left + pitch * (column + 0.5), scale * bins.counts[at]
        picture.rect(x - 0.38 * pitch, base - tall, 0.76 * pitch, tall, "faint")
        picture.text(x, base + 13, bins.labels[at], anchor="middle")
    if way is None:
        return
    errors = [_signed(int(way.estimates[number, at]) - bins.counts[at]) for at in bins.shown]
    lines = 1 if all(text_width(words) < pitch for words in errors) else 2
    for column, at in enumerate(bins.shown):
        x, estimate = left + pitch * (column + 0.5), int(way.estimates[number, at])
        y = top - 16 if estimate > highest else base - scale * estimate
        colour: Colour = "ink"
        if not way.ruined[number, at]:
            picture.circle(x, y, 3.5, "right")
        else:
            colour = "wrong"
            picture.text(x, y - 2, "✗" if way.ok[number, at] else "⊥", colour, anchor="middle")
        picture.text(x, base + 28 + 14 * (column % lines), errors[column], colour, anchor="middle")


def _signed(error: int) -> str:
    words = f"{error:+}" if abs(error) < 1000 else f"{round(error / 1000):+}k"
    return words.replace("-", "−") if error else "0"


def _table(picture: Picture, columns: range, ways: Ways, shown: str) -> None:
    room, widths = picture.room, [COLUMNS[at][2] for at in columns]
    edges = room.left + NAMES + np.cumsum(widths) * (room.span - NAMES - 4) / sum(widths)
    line, top = LINE if room.hall else 22, picture.height + (0 if room.hall else 8)
    for at, x in zip(columns, edges, strict=True):
        picture.text(x, top + 8, COLUMNS[at][0], "muted", anchor="end")
        picture.text(x, top + 23, COLUMNS[at][1], "muted", anchor="end")
    for row, (name, way) in enumerate(ways.items()):
        y = top + 32 + line * (row + 0.5)
        if name == shown:
            frame = room.left - 2, y - line / 2, room.span + 2, line
            picture.rect(*frame, "faint", tint=0.3, radius=4)
        picture.text(room.left, y, name, bold=name == shown)
        if way is None:
            continue
        mean, refused = float(way.errors.mean()), int((~way.ok).sum())
        cells = [
            f"{way.bits:,}",
            f"{np.median(way.errors):,.0f}",
            _figure(mean),
            None,
            f"{refused:,}",
            f"{way.ruined.sum() - refused:,}",
            f"{way.ok.size:,}",
        ]
        for at, x in zip(columns, edges, strict=True):
            if cells[at] is None:
                _decades(picture, x, y, mean)
            else:
                picture.text(x, y, cells[at], anchor="end")
    picture.height = top + 32 + line * len(ways)


def _decades(picture: Picture, right: float, y: float, mean: float) -> None:
    """A cell for each power of ten that the mean error reaches."""
    for decade in DECADES:
        fill: Colour | None = "plain" if mean >= 10**decade else None
        x = right - CELL * (DECADES.stop - decade) + 3
        picture.rect(x, y - 5, CELL - 3, 10, fill, fill or "faint")


def _figure(mean: float) -> str:
    return f"{mean:,.0f}" if mean >= 100 else f"{mean:.2f}"
