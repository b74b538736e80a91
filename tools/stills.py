"""Keep a notebook with many labs small, by saving its stills at the size that they are shown."""

import base64
import copy
import io

import nbformat
from nbformat import NotebookNode
from PIL import Image

MOST_BYTES = 500_000
COLOURS = 64, 48, 32, 24  # tried in turn


def fitted(notebook: NotebookNode) -> NotebookNode:
    """A notebook that is small enough already keeps its stills sharp for a fine screen."""
    smaller = notebook
    for colours in COLOURS:
        if len(nbformat.writes(smaller).encode()) < MOST_BYTES:
            break
        smaller = copy.deepcopy(notebook)
        for output in (output for cell in smaller.cells for output in cell.get("outputs", [])):
            if width := output.get("metadata", {}).get("image/png", {}).get("width"):
                output.data["image/png"] = _narrowed(output.data["image/png"], width, colours)
    return smaller


def _narrowed(png: str, width: int, colours: int) -> str:
    image = Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB")
    image = image.resize((width, image.height * width // image.width), Image.Resampling.BOX)
    smaller = io.BytesIO()
    image.quantize(colours, Image.Quantize.FASTOCTREE).save(smaller, "PNG", optimize=True)
    return base64.b64encode(smaller.getvalue()).decode()
