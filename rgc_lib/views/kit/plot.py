"""A chart as a Matplotlib figure. Like a Picture, it is laid out for the room that it has."""

import copy
import io
import re
from html import escape
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from rgc_lib import files
from rgc_lib.views.kit.chart import (
    FIGURE_SIZE,
    UNSEEN,
    Chart,
    Curve,
    Dashes,
    Marker,
    Style,
    described,
)
from rgc_lib.views.kit.packing import packed
from rgc_lib.views.kit.palette import GREYS, STYLESHEET
from rgc_lib.views.kit.raster import PRINT_DPI
from rgc_lib.views.kit.room import HALL, NARROWEST, PAPER, PHONE, Room
from rgc_lib.views.kit.saving import FileName, format_of, room_on_paper
from rgc_lib.views.kit.svg import choosing

INK, FAINT = GREYS["ink"][0], GREYS["faint"][0]
_PIXELS = 96  # to an inch
_BESIDE = Room(560)  # the narrowest room that has a legend beside the axes
_ROOMS = Room(NARROWEST), PHONE, _BESIDE, PAPER
_HALL_HEIGHT = 300
_SETTINGS: Any = {"pdf.fonttype": 42, "svg.fonttype": "none", "savefig.bbox": "standard"}
_UNDATED: dict[str, dict[str, None]] = {
    "png": {"Software": None},
    "pdf": {"CreationDate": None},
    "svg": dict.fromkeys(["Creator", "Date", "Format", "Type"]),
}
_GREY_NAMES = {grey: name for name, (grey, _) in GREYS.items()} | {"#000000": "ink"}
_STYLE = re.compile(r'style="([^"<>]*)"(?=[^<>]*>)')  # in a tag, and not in text
_PAINT = re.compile(rf"(fill|stroke): ({'|'.join(_GREY_NAMES)});? ?")
_DASHES: dict[Dashes, Any] = {
    "solid": "-",
    "dashed": "--",
    "dotted": ":",
    "dash-dot": "-.",
    "long": (0, (8, 3)),
}
_MARKERS: dict[Marker, str] = {
    "circle": "o",
    "square": "s",
    "cross": "x",
    "diamond": "D",
    "triangle": "^",
    "plus": "+",
}
_HATCHED: dict[str, Any] = {"facecolor": "none", "edgecolor": FAINT, "hatch": "///", "linewidth": 0}


class Plot(Figure):
    """A Figure that shows itself in a notebook without pyplot, in the colours of the theme."""

    def save(self, path: FileName, *, width: int | None = None) -> None:
        """Write a .svg, .png or .pdf file, on white, laid out for that width in CSS pixels."""
        room, kind = room_on_paper(width), format_of(path)
        files.write(Path(path), _written(self._at(room), kind, PRINT_DPI), replace=True)

    def _at(self, room: Room) -> "Plot":
        plot = copy.deepcopy(self)
        height = PAPER.width * self.get_figheight() / self.get_figwidth()
        if room.hall:
            height = _HALL_HEIGHT
        elif room.width < _BESIDE.width:
            height *= 0.8
            for legend in plot.legends:
                legend.set_loc("outside lower center")
                height += legend.get_window_extent().height * _PIXELS / plot.dpi
        plot.set_size_inches(room.width / _PIXELS, round(height) / _PIXELS)
        return plot

    def _svg(self, room: Room) -> str:
        """For a page, as Picture.svg is: in CSS pixels, with the greys of the page's theme."""
        plot = self._at(room)
        svg = _written(plot, "svg").decode()
        # Matplotlib's own style would apply to the whole page, and its groups' ids would repeat.
        body = svg.partition("</defs>")[2].rpartition("</svg>")[0]
        body = _STYLE.sub(_as_classes, re.sub(r'<g id="[^"]*"', "<g", body))
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'viewBox="0 0 {room.width} {round(plot.get_figheight() * _PIXELS)}" class="rgc" '
            f'role="img" aria-label="{escape(self._description())}" stroke-linejoin="round" '
            f'style="display:block;width:100%;max-width:{room.width}px;height:auto">'
            f'<style>{STYLESHEET}</style><g class="fill-ink" transform="scale({_PIXELS / 72:.5f})">'
            f"{' '.join(body.split())}</g></svg>"
        )

    def _description(self) -> str:
        texts = [text.get_text() for legend in self.legends for text in legend.texts]
        names = [text.replace(r"\$", "$") for text in texts]
        return described([(axes.get_xlabel(), axes.get_ylabel()) for axes in self.axes], names)

    def _repr_mimebundle_(self, **options: object) -> tuple[dict[str, str], dict[str, str]]:
        layouts = {room.width: self._svg(room) for room in _ROOMS}
        for_the_book = {room.width: layouts[room.width] for room in (PHONE, PAPER)}
        script = choosing(layouts, self._svg(HALL))
        return {"text/javascript": script}, {"rgc": packed(for_the_book)}

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return _written(self, "png", 130), {"width": PAPER.width}


def as_figure(chart: Chart) -> Plot:
    figure, axes = _empty_figure()
    curves = [(_curve(axes, curve), curve.name) for curve in chart.curves]
    levels = [
        (axes.axhline(each.y, lw=1.2, **_look(each.style)), each.name) for each in chart.levels
    ]
    key: dict[Artist, str] = {
        line: name for line, name in curves + levels[::-1] if name is not None
    }
    if any(curve.unseen for curve in chart.curves):
        key[Patch(**_HATCHED)] = UNSEEN
    for axis, drawn, set_scale, set_ends in (
        (chart.x, axes.xaxis, axes.set_xscale, axes.set_xlim),
        (chart.y, axes.yaxis, axes.set_yscale, axes.set_ylim),
    ):
        drawn.label.set_text(axis.label)
        if axis.log:
            set_scale("log")
        elif axis.whole:
            drawn.set_major_locator(MaxNLocator(integer=True))
        if (axis.low, axis.high) != (None, None):
            set_ends(axis.low, axis.high)
        if axis.numbers:
            drawn.set_major_formatter(StrMethodFormatter(f"{{x:{axis.numbers}}}"))
    if chart.y.log and axes.get_ylim()[0] < 0.01:
        axes.minorticks_off()  # enough is labelled, and minor ticks double the time to draw
    names = [name.replace("$", r"\$") for name in key.values()]
    figure.legend(list(key), names, loc="outside right upper", frameon=False, labelcolor=INK)
    return figure


def _empty_figure() -> tuple[Plot, Axes]:
    """Every colour is set, since a style such as dark_background would mix its own in."""
    width, height = FIGURE_SIZE
    figure = Plot(figsize=(width / 100, height / 100), layout="constrained", facecolor="white")
    axes = figure.add_subplot(facecolor="white")
    axes.grid(color=FAINT, linewidth=0.5)
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[["left", "bottom"]].set_color(INK)
    axes.tick_params(which="both", colors=INK, grid_color=FAINT)
    for words in (axes.xaxis.label, axes.yaxis.label, axes.title):
        words.set_color(INK)
    return figure, axes


def _curve(axes: Axes, curve: Curve) -> Line2D:
    look = _look(curve.style)
    if curve.band is not None:
        lows, highs = [low for low, _ in curve.band], [high for _, high in curve.band]
        axes.fill_between(curve.xs, lows, highs, color=look["color"], alpha=0.15, lw=0)
    if curve.unseen:
        axes.fill_between([curve.unseen.left, curve.unseen.right], 0, curve.unseen.top, **_HATCHED)
    return axes.plot(curve.xs, curve.ys, **look)[0]


def _look(style: Style) -> dict[str, Any]:
    look = {"color": GREYS[style.colour][0], "ls": _DASHES[style.dashes]}
    if style.marker:
        look |= {"marker": _MARKERS[style.marker], "ms": 4}
    return look


def _written(plot: Plot, kind: str, dpi: int = _PIXELS) -> bytes:
    file = io.BytesIO()
    # A page may hold several layouts. One that is hidden must not lend the others its clip paths.
    with matplotlib.rc_context(_SETTINGS | {"svg.hashsalt": str(plot.get_figwidth())}):
        plot.savefig(file, format=kind, dpi=dpi, facecolor="white", metadata=_UNDATED[kind])
    return file.getvalue()


def _as_classes(style: re.Match[str]) -> str:
    """The palette's greys become its classes. A colour that the reader added stays."""
    classes = [
        f"{'line' if paint == 'stroke' else 'fill'}-{_GREY_NAMES[colour]}"
        for paint, colour in _PAINT.findall(style[1])
    ]
    return f'class="{" ".join(classes)}" style="{_PAINT.sub("", style[1])}"'
