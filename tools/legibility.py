"""Whether a picture can be read and hit, from its SVG and the font's own metrics.

Usage: python -m tools.legibility 'labs.Decoder(1042)' SHEET.png
prints the faults of a lab or a picture in every room, and draws it for a few of them.
"""

import io
import sys
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib
from fontTools.ttLib import TTFont
from PIL import Image

import rgc_lib as rgc
from rgc_lib import labs, views
from rgc_lib.views.kit.raster import as_png
from rgc_lib.views.kit.room import HALL, NARROWEST, PAPER, PHONE, WIDEST, Room
from rgc_lib.views.kit.svg import Picture

LEAST_TEXT, LEAST_TARGET, LEAST_BIT_FOR_A_FINGER = 11, 8, 22  # in pixels
HALL_SCALE = 1.5
SHOWN = [
    Room(NARROWEST, live=True, touch=True),
    Room(690, live=True),
    Room(600, live=True, hall=True),
    Room(WIDEST, live=True),
    PAPER,
]
ROOMS = [
    *SHOWN,
    *(Room(width, live=True) for width in (330, 410, 520, 590, 790, 920)),
    Room(760, live=True, touch=True),
    Room(820, live=True, hall=True),
    *(Room(NARROWEST), PHONE, Room(470), Room(620), Room(), HALL),
]
_SVG = "{http://www.w3.org/2000/svg}"


class Label(NamedTuple):
    words: str
    size: float  # of its smallest part
    left: float
    right: float
    top: float
    bottom: float


def faults(picture: Picture) -> list[str]:
    """Text that is too small, cut off or over other text, and targets that are too narrow."""
    room, sheet = picture.room, ET.fromstring(picture.svg(clickable=True))
    found, labels = [], sorted(_labels(sheet), key=lambda label: label.top)
    for at, label in enumerate(labels):
        if label.size < LEAST_TEXT:
            found.append(f"too small: {label.words}")
        if (
            min(label.left, label.top, room.width - label.right, picture.height - label.bottom)
            < -0.5
        ):
            found.append(f"cut off: {label.words}")
        for other in labels[at + 1 :]:
            if other.top > label.bottom - 1:
                break
            if min(label.right, other.right) - max(label.left, other.left) > 0.5:
                found.append(f"overlap: {label.words} | {other.words}")
    for shape in sheet.iter(f"{_SVG}rect"):
        key, x, width = (
            shape.get("data-key"),
            float(shape.get("x", 0)),
            float(shape.attrib["width"]),
        )
        if x < -0.5 or x + width > room.width + 0.5:
            found.append(f"a shape is cut off: {key or x}")
        if key and room.live:
            by_finger = room.touch and key.startswith("bit:")
            least = LEAST_BIT_FOR_A_FINGER if by_finger else LEAST_TARGET
            if width * (HALL_SCALE if room.hall else 1) < least - 0.06:
                found.append(f"too narrow to hit: {key.partition(':')[0]}")
    return sorted(set(found))


def faults_everywhere(picture: Picture, rooms: list[Room] = ROOMS) -> list[str]:
    return [f"{room}: {fault}" for room in rooms for fault in faults(picture.at(room))]


def _labels(group: ET.Element, down: float = 0) -> Iterator[Label]:
    for element in group:
        if element.tag == f"{_SVG}g":
            place = element.get("transform", "translate(0 0)")
            yield from _labels(element, down + float(place.split()[1].rstrip(")")))
        elif element.tag == f"{_SVG}text" and (words := "".join(element.itertext())).strip():
            size, bold = float(element.get("font-size", 13)), "font-weight" in element.attrib
            runs = [(element.text or "", size)]
            runs += [(each.text or "", float(each.get("font-size", size))) for each in element]
            width = sum(advance(letter, bold) * at for text, at in runs for letter in text)
            width += sum(float(each.get("dx", 0)) for each in element)
            before = {"start": 0, "middle": 0.5, "end": 1}[element.get("text-anchor", "start")]
            left, y = float(element.attrib["x"]) - before * width, float(element.attrib["y"]) + down
            least = min(at for _, at in runs)
            yield Label(words, least, left, left + width, y - 0.78 * size, y + 0.22 * size)


@cache
def advance(letter: str, bold: bool) -> float:
    """In ems."""
    font = _font(bold)
    glyph = font.getBestCmap().get(ord(letter))
    return float(font["hmtx"][glyph][0] / font["head"].unitsPerEm) if glyph else 1.0


@cache
def _font(bold: bool) -> Any:
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return TTFont(Path(matplotlib.get_data_path()) / "fonts" / "ttf" / name)


def contact_sheet(picture: Picture) -> Image.Image:
    """The phone's layout on the left, and the others beside it in two rows."""
    layouts = [picture.at(room) for room in SHOWN]
    pngs = (as_png(each.standalone(), each.room.width) for each in layouts)
    phone, *others = [Image.open(io.BytesIO(png)) for png in pngs]
    rows = [others[:2], others[2:]]
    heights = [max(image.height for image in row) + 12 for row in rows]
    width = phone.width + max(sum(image.width + 12 for image in row) for row in rows)
    sheet = Image.new("RGB", (width, max(phone.height, sum(heights))), "grey")
    sheet.paste(phone, (0, 0))
    for y, row in zip((0, heights[0]), rows, strict=True):
        x = phone.width + 12
        for image in row:
            sheet.paste(image, (x, y))
            x += image.width + 12
    return sheet


if __name__ == "__main__":
    made = eval(sys.argv[1], {"rgc": rgc, "labs": labs, "views": views})
    drawn = made if isinstance(made, Picture) else made.picture
    print(*faults_everywhere(drawn), f"{drawn.at(SHOWN[2]).height} high in the hall", sep="\n")
    contact_sheet(drawn).save(sys.argv[2])
