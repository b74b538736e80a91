"""Labs and pictures as PNG: the one kind of image that an untrusted notebook shows."""

import base64
import io
from pathlib import Path
from typing import Any

import matplotlib
import resvg_py
from PIL import Image

from rgc_lib.labs.lab import Lab
from rgc_lib.views.svg import LEFT, WIDTH, Picture

SCALE = 1.5
FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"  # the same on every machine
NOTICE = "This is a picture of the lab. To make it live, choose Run ▸ Run All Cells in JupyterLab."

Bundle = tuple[dict[str, str], dict[str, dict[str, int]]]


def render(picture: Picture) -> Image.Image:
    png = resvg_py.svg_to_bytes(
        svg_string=picture.standalone(),
        width=round(WIDTH * SCALE),
        background="#ffffff",
        skip_system_fonts=True,
        font_files=[str(FONTS / "DejaVuSans.ttf"), str(FONTS / "DejaVuSans-Bold.ttf")],
    )
    return Image.open(io.BytesIO(bytes(png))).convert("RGB")


def as_png(image: Image.Image) -> bytes:
    png = io.BytesIO()
    image.quantize(128, Image.Quantize.MAXCOVERAGE).save(png, "PNG", optimize=True)
    return png.getvalue()


def still(thing: Lab | Picture) -> Bundle:
    """The output to save in place of a live lab or an SVG."""
    image = _stacked([thing] if isinstance(thing, Picture) else [_notice(), *thing.pictures()])
    data = {"image/png": base64.b64encode(as_png(image)).decode(), "text/plain": repr(thing)}
    return data, {"image/png": {"width": WIDTH}}


def _notice() -> Picture:
    notice = Picture(34)
    notice.rect(0, 0, WIDTH, 28, "faint", tint=0.45, radius=4)
    notice.text(LEFT, 14, NOTICE)
    return notice


def _stacked(pictures: list[Picture]) -> Image.Image:
    images, top = [render(picture) for picture in pictures], 0
    stack = Image.new("RGB", (images[0].width, sum(image.height for image in images)))
    for image in images:
        stack.paste(image, (0, top))
        top += image.height
    return stack


def load_ipython_extension(shell: Any) -> None:
    """Make a kernel show stills. IPython calls this when asked to load the module."""
    formatter = shell.display_formatter.mimebundle_formatter
    formatter.for_type(Lab, still)
    formatter.for_type(Picture, still)
