"""Chapter 10: one release of a histogram, and how each way of releasing does over many."""

import math

import numpy as np

from rgc_lib.english import count, listed
from rgc_lib.privacy.releases import FAR, Releases
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture

X, TOP, BASE, TABLE, LINE = 70, 62, 200, 276, 26
COLUMNS = {
    "bits per count": 240,
    "median error": 350,
    "mean error": 450,
    "refused": 720,
    f"off by {FAR + 1}+": 810,
    "counts sent": RIGHT,
}


def draw_releases(
    epsilon: float, counts: dict[str, int], ways: dict[str, Releases], shown: str, number: int
) -> Picture:
    """The histogram is release `number` of the way called `shown`."""
    picture, chosen = Picture(TABLE + LINE * len(ways) + 22), ways[shown]
    number %= len(chosen.ok)
    title(picture, f"ε = {epsilon:g}, {shown}: release {number + 1} of {len(chosen.ok)}")
    picture.text(
        RIGHT, 20, "bars: the truth.  ● near   ✗ far off   ⊥ refused", "muted", SMALL, "end"
    )
    failed = _histogram(picture, counts, chosen, number)
    for heading, x in COLUMNS.items():
        picture.text(x, TABLE, heading, "muted", SMALL, "end")
    picture.text(464, TABLE, "× 10 a cell, from 0.01", "muted", SMALL)
    for row, (name, way) in enumerate(ways.items(), 1):
        _row(picture, TABLE + LINE * row, name, way, name == shown)
    outcome = f"lost the count of {listed(failed, most=8)}" if failed else "lost no count"
    picture.caption(
        f"This release {outcome}. Over all of them, {shown} lost "
        f"{count(int(chosen.lost.sum()), 'count')} of {chosen.ok.size:,}, and its mean error is "
        f"{_figure(chosen.errors.mean())}."
    )
    return picture


def _histogram(picture: Picture, counts: dict[str, int], way: Releases, number: int) -> list[str]:
    """Returns the bins that were lost."""
    highest = 1000 * math.ceil(max(counts.values()) / 1000)
    pitch, scale = (RIGHT - X) / len(counts), (BASE - TOP) / highest
    for level in range(0, highest + 1, 1000):
        picture.path([(X, BASE - scale * level), (RIGHT, BASE - scale * level)], width=0.6)
        picture.text(X - 8, BASE - scale * level, f"{level:,}", "muted", SMALL, "end")
    picture.text(X - 8, TOP - 16, "beyond", "muted", SMALL, "end")
    picture.text(X - 8, BASE + 34, "error", "muted", SMALL, "end")
    failed = []
    for at, (letter, true) in enumerate(counts.items()):
        x, estimate = X + pitch * (at + 0.5), int(way.estimates[number, at])
        picture.rect(x - pitch / 2 + 4, BASE - scale * true, pitch - 8, scale * true, "faint")
        picture.text(x, BASE + 16, letter, anchor="middle")
        y, error = TOP - 16 if estimate > highest else BASE - scale * estimate, estimate - true
        colour: Colour = "ink"
        if not way.lost[number, at]:
            picture.circle(x, y, 3.5, "right")
        else:
            colour = "wrong"
            picture.text(x, y - 2, "✗" if way.ok[number, at] else "⊥", colour, anchor="middle")
            failed.append(letter)
        words = f"{error:+}" if abs(error) < 1000 else f"{round(error / 1000):+}k"
        picture.text(x, BASE + 34, words.replace("-", "−") if error else "0", colour, 10, "middle")
    return failed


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
