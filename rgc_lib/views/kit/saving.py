"""A picture or a plot as a file, in the format that its name asks for."""

import errno
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.etree.ElementTree import fromstring

from rgc_lib import checks, files
from rgc_lib.views.kit.raster import as_png_for_print, font_files
from rgc_lib.views.kit.room import NARROWEST, PAPER, WIDEST, Room

FileName = str | os.PathLike[str]
_FORMATS = ("svg", "png", "pdf")


def room_on_paper(width: int | None) -> Room:
    return PAPER if width is None else Room(checks.integer("width", width, NARROWEST, WIDEST))


def format_of(path: FileName) -> str:
    """The format that the name asks for. A bad name is refused before anything is drawn."""
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must be a file's name, got {checks.describe(path)}")
    name = os.fspath(path)
    kind = os.path.splitext(name)[1].lower().removeprefix(".")
    if kind not in _FORMATS:
        raise ValueError(f"path must end in .svg, .png or .pdf, got {name!r}")
    if not (folder := Path(name).parent).is_dir():
        raise FileNotFoundError(errno.ENOENT, "There is no such folder", str(folder))
    return kind


def save_svg(svg: str, path: FileName) -> None:
    """Write what `Picture.standalone` gives, whole, in place of any file of that name."""
    kind = format_of(path)
    with converting_to(kind):
        if kind != "svg" and (missing := _missing_letters(svg)):
            warnings.warn(
                f"DejaVu Sans has no {' '.join(missing)}, so the file shows a box for each; "
                "an .svg file keeps them",
                stacklevel=3,  # the caller of Picture.save
            )
        data = _converted(svg, kind)
    files.write(Path(path), data, replace=True)


@contextmanager
def converting_to(kind: str) -> Iterator[None]:
    """Turns the lack of a converter into an error that says what does work."""
    try:
        yield
    except ImportError as error:
        package = (error.name or "").partition(".")[0]
        raise ImportError(
            f"a {kind.upper()} needs the package {package}, which this Python lacks. "
            'SVG works without it: use .save("picture.svg")',
            name=error.name,
        ) from error


def _converted(svg: str, kind: str) -> bytes:
    if kind == "svg":
        return svg.encode()
    if kind == "png":
        return as_png_for_print(svg)
    from rgc_lib.views.kit.pdf import as_pdf

    return as_pdf(svg)


def _missing_letters(svg: str) -> list[str]:
    from matplotlib.font_manager import get_font

    known = get_font(font_files()[0]).get_charmap()
    letters = set("".join(fromstring(svg).itertext()))
    return sorted(each for each in letters if ord(each) not in known and each.strip())
