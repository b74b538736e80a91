"""SVG as PNG: the one kind of image that an untrusted notebook and every export show.

Each function raises ImportError where there is no rasteriser, as in Pyodide.
"""

import io
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

PRINT_DPI = 384  # four dots to a CSS pixel


def font_files() -> tuple[str, str]:
    """DejaVu Sans and its bold. Matplotlib's copies are the same on every machine."""
    import matplotlib

    fonts = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
    return str(fonts / "DejaVuSans.ttf"), str(fonts / "DejaVuSans-Bold.ttf")


def as_png(svg: str, width: int) -> bytes:
    """With a palette, to keep a notebook small. A smaller one would turn pale greys blue."""
    from PIL.Image import Quantize

    png = io.BytesIO()
    _drawn(svg, width=width).quantize(256, Quantize.MAXCOVERAGE).save(png, "PNG", optimize=True)
    return png.getvalue()


def as_png_for_print(svg: str) -> bytes:
    """In full colour, and marked with its resolution, so that it prints at the SVG's size."""
    png = io.BytesIO()
    _drawn(svg, zoom=PRINT_DPI / 96).save(png, "PNG", dpi=(PRINT_DPI, PRINT_DPI))
    return png.getvalue()


def _drawn(svg: str, *, width: int | None = None, zoom: float | None = None) -> "Image":
    import resvg_py
    from PIL import Image

    png = resvg_py.svg_to_bytes(
        svg_string=svg,
        width=width,
        zoom=zoom,
        background="#ffffff",
        skip_system_fonts=True,
        font_files=list(font_files()),
    )
    return Image.open(io.BytesIO(bytes(png))).convert("RGB")
