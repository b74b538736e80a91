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
        svg_string=picture.svg(themed=False),
        width=round(WIDTH * SCALE),
        background="#ffffff",
        skip_system_fonts=True,
        font_files=[str(FONTS / "DejaVuSans.ttf"), str(FONTS / "DejaVuSans-Bold.ttf")],
    )
    return Image.open(io.BytesIO(bytes(png))).convert("RGB")


def as_png(image: Image.Image) -> bytes:
    png = io.BytesIO()
    image.quantize(256, Image.Quantize.MAXCOVERAGE).save(png, "PNG", optimize=True)
    return png.getvalue()


def still(thing: Lab | Picture) -> Bundle:
    """The output to save in place of a live lab or an SVG."""
    image = render(thing if isinstance(thing, Picture) else thing.picture)
    if isinstance(thing, Lab):
        image = _under_notice(image)
    data = {"image/png": base64.b64encode(as_png(image)).decode(), "text/plain": repr(thing)}
    return data, {"image/png": {"width": WIDTH}}


def _under_notice(image: Image.Image) -> Image.Image:
    notice = Picture(34)
    notice.rect(0, 0, WIDTH, 28, "faint", tint=0.45, radius=4)
    notice.text(LEFT, 14, NOTICE)
    top = render(notice)
    both = Image.new("RGB", (image.width, top.height + image.height))
    both.paste(top)
    both.paste(image, (0, top.height))
    return both


def load_ipython_extension(shell: Any) -> None:
    """Make a kernel show stills. IPython calls this when asked to load the module."""
    formatter = shell.display_formatter.mimebundle_formatter
    formatter.for_type(Lab, still)
    formatter.for_type(Picture, still)
