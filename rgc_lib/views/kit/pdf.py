"""A picture's SVG as a vector PDF, written by ReportLab, with its fonts embedded.

It reads only what `Picture.standalone` writes, and refuses any other shape.
"""

import io
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from xml.etree.ElementTree import Element, fromstring

from PIL import ImageFont
from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from rgc_lib.views.kit.raster import font_files

Style = dict[str, str]  # an element's attributes, over those that it inherits
_POINTS = 72 / 96  # to a CSS pixel
_REGULAR, _BOLD = "rgc-regular", "rgc-bold"
_FILES = dict(zip((_REGULAR, _BOLD), font_files(), strict=True))
_ABOVE = 230  # Unicode's class for the accents that go over a letter
_ACCENT_CENTRE = -0.25  # in ems: where DejaVu draws such an accent, from its origin
_ROUND = 1  # PDF's name for that line join

for _name, _file in _FILES.items():
    registerFont(TTFont(_name, _file))


@dataclass(frozen=True)
class _Run:
    """Letters of one size, which start that far from where the last ones ended."""

    letters: str
    size: float
    dx: float = 0
    dy: float = 0


def as_pdf(svg: str) -> bytes:
    """One page, exactly as large as the picture. The same picture gives the same bytes."""
    root, pdf = fromstring(svg), io.BytesIO()
    width, height = (_POINTS * float(root.attrib[side]) for side in ("width", "height"))
    # ReportLab's own first font is Helvetica, which it would name without embedding it.
    canvas = Canvas(pdf, (width, height), initialFontName=_REGULAR, invariant=True)
    canvas.setTitle(root.get("aria-label", ""))
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.transform(_POINTS, 0, 0, -_POINTS, 0, height)
    canvas.setLineJoin(_ROUND)
    _draw(canvas, root, {})
    canvas.save()
    return pdf.getvalue()


def _draw(canvas: Canvas, element: Element, inherited: Style) -> None:
    kind, style = element.tag.rpartition("}")[2], inherited | element.attrib
    canvas.saveState()
    for name, arguments in re.findall(r"(\w+)\((.*?)\)", element.get("transform", "")):
        _transform(canvas, name, _numbers(arguments))
    if kind in ("svg", "g"):
        for child in element:
            _draw(canvas, child, style)
    elif kind == "text":
        _write(canvas, element, style)
    else:
        _shape(canvas, kind, style)
    canvas.restoreState()


def _transform(canvas: Canvas, name: str, numbers: list[float]) -> None:
    if name == "translate":
        canvas.translate(*numbers)
    elif name == "scale":
        canvas.scale(numbers[0], numbers[-1])
    else:
        raise NotImplementedError(f"a picture's {name}(…) cannot be written as PDF")


def _shape(canvas: Canvas, kind: str, style: Style) -> None:
    path = canvas.beginPath()
    if kind == "rect":
        x, y, width, height = (float(style.get(key, 0)) for key in ("x", "y", "width", "height"))
        if width <= 0 or height <= 0:
            return  # SVG draws nothing, where PDF would draw a hairline
        if "rx" in style:
            path.roundRect(x, y, width, height, min(float(style["rx"]), width / 2, height / 2))
        else:
            path.rect(x, y, width, height)
    elif kind == "circle":
        path.circle(*(float(style[key]) for key in ("cx", "cy", "r")))
    elif kind == "polyline":
        numbers = _numbers(style["points"])
        if len(numbers) < 4:
            return
        path.moveTo(*numbers[:2])
        for point in zip(numbers[2::2], numbers[3::2], strict=True):
            path.lineTo(*point)
    else:
        raise NotImplementedError(f"a picture's <{kind}> cannot be written as PDF")
    tint = float(style.get("fill-opacity", 1))
    if tint:
        canvas.setFillColor(style.get("fill", "black"), alpha=tint)
    if "stroke" in style:
        canvas.setStrokeColor(style["stroke"])
        canvas.setLineWidth(float(style.get("stroke-width", 1)))
        canvas.setDash(_numbers(style.get("stroke-dasharray", "")))
    canvas.drawPath(path, fill=tint > 0, stroke="stroke" in style, fillMode=1)  # non-zero, as SVG


def _write(canvas: Canvas, text: Element, style: Style) -> None:
    font = _BOLD if style.get("font-weight") == "bold" else _REGULAR
    runs = list(_runs(text, float(style["font-size"])))
    width = sum(run.dx + stringWidth(run.letters, font, run.size) for run in runs)
    share = {"start": 0, "middle": 0.5, "end": 1}[style.get("text-anchor", "start")]
    canvas.translate(float(style["x"]) - share * width, float(style["y"]))
    canvas.scale(1, -1)
    canvas.setFillColor(style["fill"])
    x = y = 0.0
    for run in runs:
        x, y = x + run.dx, y - run.dy
        canvas.setFont(font, run.size)
        _letter(canvas, x, y, run, font)
        x += stringWidth(run.letters, font, run.size)


def _runs(text: Element, size: float) -> Iterator[_Run]:
    """With white space as SVG shows it: single, and none at either end."""
    pieces = [(text.text or "", size, 0.0, 0.0)]
    for span in text:
        shift = float(span.get("dx", 0)), float(span.get("dy", 0))
        pieces.append((span.text or "", float(span.get("font-size", size)), *shift))
        pieces.append((span.tail or "", size, 0.0, 0.0))
    pieces = [piece for piece in pieces if piece[0]]
    for at, (words, *place) in enumerate(pieces):
        letters = unicodedata.normalize("NFC", re.sub(r"[ \t\n\r]+", " ", words))
        if at == 0:
            letters = letters.lstrip(" ")
        if at == len(pieces) - 1:
            letters = letters.rstrip(" ")
        yield _Run(letters, *place)


def _letter(canvas: Canvas, x: float, y: float, run: _Run, font: str) -> None:
    """ReportLab leaves an accent where its glyph falls, so centre each one over its letter."""
    waiting = ""
    for letter in run.letters:
        if not waiting or unicodedata.combining(letter) != _ABOVE:
            waiting += letter
            continue
        canvas.drawString(x, y, waiting)
        x += stringWidth(waiting, font, run.size)
        back = stringWidth(waiting[-1], font, run.size) / 2 + _ACCENT_CENTRE * run.size
        lift = max(0, _height(waiting[-1], font) - _height("x", font)) * run.size
        canvas.drawString(x - back, y + lift, letter)
        waiting = ""
    canvas.drawString(x, y, waiting)


@cache
def _height(letter: str, font: str) -> float:
    """In ems, above the baseline."""
    return -ImageFont.truetype(_FILES[font], 1000).getbbox(letter, anchor="ls")[1] / 1000


def _numbers(listed: str) -> list[float]:
    return [float(each) for each in listed.replace(",", " ").split()]
