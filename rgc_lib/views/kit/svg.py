"""A picture under construction, written out as SVG."""

import base64
import json
import re
import textwrap
from collections.abc import Iterable
from html import escape
from typing import Literal, Self
from urllib.parse import quote

from rgc_lib.views.kit.palette import STYLESHEET, Colour, as_attributes
from rgc_lib.views.kit.raster import as_png

WIDTH, LEFT, RIGHT = 920, 12, 902
SMALL, NORMAL, LARGE = 11.5, 13.5, 18.0
LINE = 19  # between lines of a caption

Anchor = Literal["start", "middle", "end"]
Bundle = tuple[dict[str, str], dict[str, dict[str, int]]]  # an output's data, and its metadata
_CLASSES = re.compile(r'class="([^"<>]*)"(?=[^<>]*>)')  # in a tag, and not in text
_SUBSCRIPT = re.compile(r"_\{([^}]*)\}")
_RAISED_OR_LOWERED = re.compile(r"_\{([^}]*)\}|(?<=ℓ)\u0302")


class Picture:
    """Shapes on a sheet WIDTH units wide. In text, w_{21} sets a subscript; all else is literal.

    Layouts are made for DejaVu Sans, which is at least as wide as its fallbacks.
    """

    def __init__(self, height: float, description: str = "") -> None:
        self.height = height
        self.description = _spoken(description)
        self._shapes: list[str] = []
        self._targets: list[str] = []

    @classmethod
    def stacked(cls, pictures: list[Self]) -> Self:
        """One under another, without their targets."""
        stack = cls(0, " ".join(picture.description for picture in pictures))
        for picture in pictures:
            shapes = "".join(picture._shapes)
            stack._shapes.append(f'<g transform="translate(0 {stack.height})">{shapes}</g>')
            stack.height += picture.height
        return stack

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
    ) -> None:
        box = f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"'
        if radius:
            box += f' rx="{radius}"'
        self._shapes.append(f"<rect {box} {_paint(fill, line, 1.2, tint, dashed)}/>")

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
        dashed: bool = False,
    ) -> None:
        listed = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        self._shapes.append(f'<polyline points="{listed}" {_paint(fill, line, width, 1, dashed)}/>')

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
        style = "" if anchor == "start" else f' text-anchor="{anchor}"'
        if bold:
            style += ' font-weight="bold"'
        self._shapes.append(
            f'<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" class="text-{colour}" font-size="{size}"'
            f"{style}>{_typeset(str(words), size)}</text>"
        )

    def caption(self, sentence: str, lines: int = 2) -> None:
        """The closing sentence. It has `lines` kept for it, so the height does not jump."""
        self.path([(LEFT, self.height), (RIGHT, self.height)])
        self.height += 12 + LINE * max(lines, self.sentence(self.height + 17, sentence))

    def sentence(self, y: float, sentence: str) -> int:
        """Write what the picture shows, from the height y down. Returns the number of lines."""
        self.description = _spoken(sentence)
        unbroken = sentence.replace(" = ", "\u00a0=\u00a0")
        wrapped = textwrap.wrap(unbroken, 118, break_on_hyphens=False)
        for row, words in enumerate(wrapped):
            self.text(LEFT, y + LINE * row, words)
        return len(wrapped)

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
            'style="display:block;width:100%;max-width:1150px;height:auto"',
            f'<style>{STYLESHEET}</style>{self._body()}<g class="targets">{targets}</g>',
        )

    def standalone(self) -> str:
        """For a file: on white, and with no CSS, which slide programs read only in part."""
        body = _CLASSES.sub(lambda classes: as_attributes(classes[1].split()), self._body())
        return self._sheet(f'role="img" width="{WIDTH}" height="{self.height}"', body)

    def png(self) -> bytes:
        """On white, and sharp on a fine screen."""
        return as_png(self.standalone(), round(1.5 * WIDTH))

    def img(self) -> str:
        """An HTML image, which an untrusted notebook shows though it strips a bare SVG."""
        source = "data:image/svg+xml," + quote(self.standalone(), safe="/:=,")
        size = f'width="{WIDTH}" style="max-width:100%"'
        return f'<img src="{source}" alt="{escape(self.description)}" {size}>'

    def still(self) -> Bundle:
        """As an output that shows where no script runs: in an export, or an untrusted notebook."""
        try:
            png = base64.b64encode(self.png()).decode()
        except ImportError:
            return {"text/html": self.img()}, {}
        return {"image/png": png}, {"image/png": {"width": WIDTH}}

    def _body(self) -> str:
        paper = f'<rect width="{WIDTH}" height="{self.height}" class="fill-paper"/>'
        return f"{paper}<g>{''.join(self._shapes)}</g>"

    def _sheet(self, attributes: str, content: str) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {self.height}" '
            f'aria-label="{escape(self.description)}" stroke-linejoin="round" '
            f'font-family="DejaVu Sans, Verdana, sans-serif" {attributes}>{content}</svg>'
        )

    def _repr_mimebundle_(self, **options: object) -> Bundle:
        return self.bundle()

    def bundle(self) -> Bundle:
        """As the output of a notebook's cell."""
        # Only a trusted notebook prefers this type to the still. Sent as HTML, the SVG would be
        # preferred by an untrusted one too, which keeps nothing of it but the words.
        script = f"element.innerHTML = {json.dumps(self.svg(), ensure_ascii=False)};"
        data, metadata = self.still()
        return data | {"text/javascript": script, "text/plain": repr(self)}, metadata

    def __repr__(self) -> str:
        return f"<Picture: {self.description}>"


def _paint(
    fill: Colour | None, line: Colour | None, width: float, tint: float = 1, dashed: bool = False
) -> str:
    classes = [f"{kind}-{colour}" for kind, colour in (("fill", fill), ("line", line)) if colour]
    paint = f'class="{" ".join(classes)}" fill-opacity="{tint if fill else 0}"'
    if line:
        paint += f' stroke-width="{width}"'
    if dashed:
        paint += ' stroke-dasharray="4 3"'
    return paint


def _spoken(words: str) -> str:
    return _SUBSCRIPT.sub(r"_\1", words)


def _typeset(words: str, size: float) -> str:
    """Escape the text, lower its subscripts, and lift the hat of ℓ̂, which fonts set too low."""
    plain, *pieces = _RAISED_OR_LOWERED.split(escape(words, quote=False))
    for subscript, after in zip(pieces[::2], pieces[1::2], strict=True):
        if subscript is None:
            drop = -0.22 * size
            plain += f'<tspan dx="{-0.42 * size:.1f}" dy="{drop:.1f}">ˆ</tspan>'
        else:
            drop = 0.25 * size
            plain += f'<tspan dy="{drop:.1f}" font-size="{0.78 * size:.1f}">{subscript}</tspan>'
        plain += f'<tspan dy="{-drop:.1f}">{after}</tspan>' if after else ""
    return plain
