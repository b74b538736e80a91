"""A picture under construction, written out as SVG."""

import base64
import json
import math
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from html import escape
from pathlib import Path
from typing import Any, Concatenate, Literal, ParamSpec, Self
from urllib.parse import quote

from rgc_lib.views.kit.lettering import LINE, NORMAL, spoken, typeset, wrapped
from rgc_lib.views.kit.packing import UNPACK, packed
from rgc_lib.views.kit.palette import STYLESHEET, Colour, as_attributes
from rgc_lib.views.kit.raster import as_png
from rgc_lib.views.kit.room import HALL, NARROWEST, PAPER, PHONE, Room
from rgc_lib.views.kit.saving import FileName, converting_to, room_on_paper, save_svg

Anchor = Literal["start", "middle", "end"]
Bundle = tuple[dict[str, str], dict[str, Any]]  # an output's data, and its metadata
_Data = ParamSpec("_Data")
_CLASSES = re.compile(r'class="([^"<>]*)"(?=[^<>]*>)')  # in a tag, and not in text
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_CHOOSER = (Path(__file__).parent / "picture.js").read_text(encoding="utf-8")
CELL_STYLE = (Path(__file__).parent / "cell.css").read_text(encoding="utf-8")
_PREPARED = Room(NARROWEST), PHONE, Room(460), Room(600), PAPER, Room()  # where no kernel answers
_FULL_LINE = 820  # the width of a line, in a count of lines to keep


class Picture:
    """Shapes laid out for a Room. It grows downwards: `height` is where the next thing goes."""

    room = Room()
    _lay_out: "Callable[[Room], Picture] | None" = None

    def __init__(self, height: float = 0, room: Room = room) -> None:
        self.height, self.room, self.description = height, room, ""
        self._shapes: list[str] = []
        self._targets: list[str] = []

    @classmethod
    def of(cls, draw: "Callable[[Picture], object]", room: Room = room) -> Self:
        """What `draw` puts on an empty picture. It is called again for any other room."""
        picture = cls(room=room)
        draw(picture)
        picture.height = math.ceil(picture.height)
        picture._lay_out = lambda other: cls.of(draw, other)
        return picture

    @classmethod
    def stacked(cls, pictures: "list[Picture]") -> "Picture":
        """One under another, without their targets."""

        def draw(stack: Picture) -> None:
            parts = [picture.at(stack.room) for picture in pictures]
            stack.description = " ".join(part.description for part in parts)
            for part in parts:
                scale = stack.room.width / part.room.width  # 1, unless its layout is fixed
                place = f"translate(0 {stack.height}) scale({scale:.3g})"
                stack._shapes.append(f'<g transform="{place}">{"".join(part._shapes)}</g>')
                stack.height += scale * part.height

        stack = cls.of(draw, pictures[-1].room)
        if not any(picture._lay_out for picture in pictures):
            stack._lay_out = None
        return stack

    def at(self, room: Room) -> "Picture":
        """The same, laid out for another room. One that was not made by `of` has one layout."""
        return self._lay_out(room) if self._lay_out and room != self.room else self

    def __getstate__(self) -> dict[str, object]:
        """A pickle keeps this layout alone, and so names no function that a release might move."""
        return {name: part for name, part in vars(self).items() if name != "_lay_out"}

    def rect(
        self,
        x: float,
        y: float,
        width: float,
        height: float,
        fill: Colour | None = None,
        line: Colour | None = None,
        *,
        tint: float = 1,
        radius: float = 0,
        dashed: bool = False,
        stroke: float = 1.2,
        behind: bool = False,
    ) -> None:
        """With `behind`, it goes under all that is drawn so far."""
        shape = _rect(x, y, width, height, radius, _paint(fill, line, stroke, tint, dashed))
        self._shapes.insert(0 if behind else len(self._shapes), shape)

    def circle(
        self,
        x: float,
        y: float,
        radius: float,
        fill: Colour | None = None,
        line: Colour | None = None,
    ) -> None:
        place = f'cx="{x:.1f}" cy="{y:.1f}" r="{radius}"'
        self._shapes.append(f"<circle {place} {_paint(fill, line, 1.5)}/>")

    def path(
        self,
        points: Iterable[tuple[float, float]],
        line: Colour | None = "faint",
        *,
        fill: Colour | None = None,
        width: float = 1.2,
        dashed: bool | tuple[float, ...] = False,
        tint: float = 1,
    ) -> None:
        """`dashed` may give the lengths of the dashes and the gaps."""
        listed = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        paint = _paint(fill, line, width, tint, dashed)
        self._shapes.append(f'<polyline points="{listed}" {paint}/>')

    def text(
        self,
        x: float,
        y: float,
        words: object,
        colour: Colour = "ink",
        size: float = NORMAL,
        anchor: Anchor = "start",
        *,
        bold: bool = False,
    ) -> None:
        """One line, centred on the height y."""
        self._shapes.append(_text(x, y, str(words), colour, size, anchor, bold))

    def paragraph(
        self,
        words: str,
        colour: Colour = "ink",
        lines: int = 0,
        *,
        left: float | None = None,
        size: float = NORMAL,
        bold: bool = False,
    ) -> None:
        """Wrapped words at the foot, with at least that many lines kept for them."""
        left, pitch = self.room.left if left is None else left, LINE * size / NORMAL
        written = wrapped(words, self.room.right - left, size, bold=bold) if words else []
        for at, line in enumerate(written):
            self.text(left, self.height + pitch * (at + 0.5), line, colour, size, bold=bold)
        self.height += pitch * max(lines, len(written))

    def rule(self) -> None:
        self.path([(self.room.left, self.height + 2), (self.room.right, self.height + 2)])
        self.height += 6

    def caption(self, sentence: str, lines: float = 2, *, in_hall: str | None = None) -> None:
        """The closing sentence, which is also what a screen reader says.

        So that a live height does not jump, room is kept for that many lines of a full width.
        `in_hall` is a shorter sentence of one line for the hall, or "" for none there.
        """
        self.description, kept = spoken(sentence), math.ceil(lines * _FULL_LINE / self.room.span)
        if self.room.hall and in_hall is not None:
            sentence, kept = in_hall, 1
        if sentence:
            self.rule()
            self.paragraph(sentence, lines=kept if self.room.live else 0)
            self.height += 2

    def target(self, key: str, label: str, x: float, y: float, width: float, height: float) -> None:
        """An area that a lab makes clickable. A click reports `key`."""
        self._targets.append(
            f'<rect data-key="{escape(key)}" role="button" aria-label="{escape(label)}" '
            f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"/>'
        )

    def svg(self, *, clickable: bool = False) -> str:
        """For a page, whose theme it follows."""
        targets = "".join(self._targets) if clickable else ""
        return self._sheet(
            f'class="rgc" role="{"group" if targets else "img"}" '
            f'style="display:block;width:100%;max-width:{self.room.width}px;height:auto"',
            f'<style>{STYLESHEET}</style>{self._body()}<g class="targets">{targets}</g>',
        )

    def standalone(self) -> str:
        """For a file: on white, and with no CSS, which slide programs read only in part."""
        body = _CLASSES.sub(lambda classes: as_attributes(classes[1].split()), self._body())
        sheet = self._sheet(f'role="img" width="{self.room.width}" height="{self.height}"', body)
        return _NOT_XML.sub(" ", sheet)  # as in a reader's name "\beta", which is not raw

    def save(self, path: FileName, *, width: int | None = None) -> None:
        """Write a .svg, .png or .pdf file, on white, laid out for that width in CSS pixels."""
        save_svg(self.at(room_on_paper(width)).standalone(), path)

    def png(self) -> bytes:
        """On white, and sharp on a fine screen."""
        with converting_to("png"):
            return as_png(self.standalone(), round(1.5 * self.room.width))

    def img(self) -> str:
        """An HTML image, which an untrusted notebook shows though it strips a bare SVG."""
        source = "data:image/svg+xml," + quote(self.standalone(), safe="/:=,")
        size = f'width="{self.room.width}" style="max-width:100%"'
        return f'<img src="{source}" alt="{escape(self.description)}" {size}>'

    def still(self, heading: "Picture | None" = None) -> Bundle:
        """As an output that shows where no script runs: in an export, or an untrusted notebook.

        It is a PNG, whose metadata holds two layouts for the book, without the heading.
        Where there is no rasteriser, it is an HTML image and no more.
        """
        on_paper = self.at(PAPER)
        shown = Picture.stacked([heading, on_paper]) if heading else on_paper
        try:
            png = base64.b64encode(shown.png()).decode()
        except ImportError:
            return {"text/html": shown.img()}, {}
        layouts = packed({each.room.width: each.svg() for each in (self.at(PHONE), on_paper)})
        return {"image/png": png}, {"image/png": {"width": shown.room.width}, "rgc": layouts}

    def _body(self) -> str:
        paper = f'<rect width="{self.room.width}" height="{self.height}" class="fill-paper"/>'
        return f"{paper}<g>{''.join(self._shapes)}</g>"

    def _sheet(self, attributes: str, content: str) -> str:
        return (
            '<svg xmlns="http://www.w3.org/2000/svg" '
            f'viewBox="0 0 {self.room.width} {self.height}" '
            f'aria-label="{escape(self.description)}" '
            'stroke-linejoin="round" font-family="DejaVu Sans, Verdana, sans-serif" '
            f'font-size="{NORMAL:g}" {attributes}>{content}</svg>'
        )

    def _repr_mimebundle_(self, **options: object) -> Bundle:
        return self.bundle()

    def bundle(self) -> Bundle:
        """As the output of a notebook's cell."""
        layouts = {each.room.width: each.svg() for each in map(self.at, _PREPARED)}
        # Only a trusted notebook prefers this type to the still. Sent as HTML, the SVG would be
        # preferred by an untrusted one too, which keeps nothing of it but the words.
        script = choosing(layouts, self.at(HALL).svg())
        data, metadata = self.still()
        return data | {"text/javascript": script, "text/plain": repr(self)}, metadata

    def __repr__(self) -> str:
        return f"<Picture: {self.description}>"


def choosing(layouts: dict[int, str], hall: str) -> str:
    """The script of an output that shows, of these layouts, the one that suits its room."""
    layouts = layouts | {0: hall}
    return f'(\n{_CHOOSER})(element, {json.dumps(CELL_STYLE)}, {UNPACK}("{packed(layouts)}"));'


def laid_out(
    draw: Callable[Concatenate[Picture, _Data], object],
) -> Callable[Concatenate[Room, _Data], Picture]:
    """Turns `draw(picture, data)` into `draw(room, data)`, which returns the picture.

    It is run again for other rooms, so it should only draw, and its data must not change later.
    """

    def make(room: Room, /, *data: _Data.args, **named: _Data.kwargs) -> Picture:
        return Picture.of(lambda picture: draw(picture, *data, **named), room)

    return make


@lru_cache(4096)  # most of a lab's shapes are those of its last picture
def _rect(x: float, y: float, width: float, height: float, radius: float, paint: str) -> str:
    box = f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"'
    return f'<rect {box} rx="{radius:g}" {paint}/>' if radius else f"<rect {box} {paint}/>"


@lru_cache(4096)
def _text(
    x: float, y: float, words: str, colour: Colour, size: float, anchor: Anchor, bold: bool
) -> str:
    style = "" if anchor == "start" else f' text-anchor="{anchor}"'
    if size != NORMAL:
        style += f' font-size="{size:g}"'
    if bold:
        style += ' font-weight="bold"'
    place = f'x="{x:.1f}" y="{y + 0.35 * size:.1f}"'
    return f'<text {place} class="text-{colour}"{style}>{typeset(words, size)}</text>'


@lru_cache(1024, typed=True)
def _paint(
    fill: Colour | None,
    line: Colour | None,
    width: float,
    tint: float = 1,
    dashed: bool | tuple[float, ...] = False,
) -> str:
    classes = [f"{kind}-{colour}" for kind, colour in (("fill", fill), ("line", line)) if colour]
    paint = f'class="{" ".join(classes)}"'
    if not fill or tint != 1:
        paint += f' fill-opacity="{tint if fill else 0}"'
    if line:
        paint += f' stroke-width="{width}"'
    if dashed:
        lengths = (4, 3) if dashed is True else dashed
        paint += f' stroke-dasharray="{" ".join(map(str, lengths))}"'
    return paint
