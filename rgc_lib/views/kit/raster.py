"""SVG as PNG: the one kind of image that an untrusted notebook and every export show."""

import io
from pathlib import Path


def as_png(svg: str, width: int) -> bytes:
    """Raises ImportError where there is no rasteriser, as in Pyodide."""
    import matplotlib
    import resvg_py
    from PIL import Image

    fonts = Path(matplotlib.get_data_path()) / "fonts" / "ttf"  # the same on every machine
    full_colour = resvg_py.svg_to_bytes(
        svg_string=svg,
        width=width,
        background="#ffffff",
        skip_system_fonts=True,
        font_files=[str(fonts / "DejaVuSans.ttf"), str(fonts / "DejaVuSans-Bold.ttf")],
    )
    image = Image.open(io.BytesIO(bytes(full_colour))).convert("RGB")
    png = io.BytesIO()
    image.quantize(128, Image.Quantize.MAXCOVERAGE).save(png, "PNG", optimize=True)
    return png.getvalue()
