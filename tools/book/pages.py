"""Sphinx's sources: the README as the front page, the notebooks, the manual and the docstrings."""

import inspect
import re
from html import escape
from importlib import import_module
from pathlib import Path
from urllib.parse import unquote

import nbformat

from rgc_lib.course import contents
from rgc_lib.labs import Decoder
from rgc_lib.labs.workbench.lab import RUNNING_EXAMPLE
from rgc_lib.views.kit.packing import unpacked
from tools.book.reading import for_reading, still, under_title
from tools.live.site import address
from tools.refresh import read

PACKAGES = ["steps", "project", "labs", "views", "exercises", "textbook", "oblivious"]
MODULES = ["rgc_lib", *(f"rgc_lib.{name}" for name in PACKAGES)]
API_PAGES = ["api.md", "appendices.md", "experiments.md", "scenarios.md", "steps.md"]
LIVE_FRONT_NOTE = """
<p class="book-note"><a class="run-live" href="{link}">Start the course</a>
On this site the labs and the exercises run in your browser, with nothing to install.
Your work stays in this browser.</p>
"""
_ANCHOR = re.compile(r"(\]\([^):#\s]*#)([^)\s]+)")
_README_PICTURE = re.compile(r"^!\[.*\]\(docs/decoder\.png\)$", re.M)


def write_sources(root: Path, source: Path, *, live: bool = False) -> None:
    for path in contents.files(root):
        copy = source / path.relative_to(root)
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(path.read_bytes())
    for module in (root / "rgc_lib").rglob("*.py"):  # which the manual links to
        _write(source / module.relative_to(root), module.read_text(encoding="utf-8"))
    for page in (path for path in contents.files(root) if path.suffix == ".md"):
        _write(source / page.relative_to(root), _with_anchors(page.read_text(encoding="utf-8")))
    for notebook in contents.notebooks(root):
        _write(source / notebook.relative_to(root), _for_reading(notebook, live))
    _write(source / "docs" / "reference.rst", _reference(root))
    front, first = _front_page(root), contents.notebooks(root)[0].relative_to(root).as_posix()
    if live:
        front = under_title(front, LIVE_FRONT_NOTE.format(link=escape(address(first))))
    for caption, paths in contents.parts(root).items():
        pages = [path.relative_to(root) for path in paths if path.suffix in (".md", ".ipynb")]
        names = "\n".join(page.with_suffix("").as_posix() for page in pages)
        names = names.replace("docs/api", "docs/api\ndocs/reference")
        front += f"\n```{{toctree}}\n:caption: {caption}\n:hidden:\n\n{names}\n```\n"
    _write(source / "index.md", front)


def slug(heading: str) -> str:
    """One anchor for a heading, whether a link spells it as Jupyter does or as GitHub does.

    MyST leaves mathematics out of the headings that it passes here, so links must too.

    >>> slug("Which-bit-changes?"), slug("which-bit-changes"), slug("Which bit changes?")
    ('which-bit-changes', 'which-bit-changes', 'which-bit-changes')
    """
    return re.sub(r"\$.*?\$|[^\w-]", "", heading.lower().replace(" ", "-"))


def _with_anchors(text: str) -> str:
    return _ANCHOR.sub(lambda link: link[1] + slug(unquote(link[2])), text)


def _for_reading(path: Path, live: bool) -> str:
    notebook = for_reading(read(path), path.name, live=live)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _with_anchors(cell.source)
    return str(nbformat.writes(notebook))


def _front_page(root: Path) -> str:
    """The README, with layouts in place of its PNG, which a phone would shrink."""
    _, metadata = Decoder(*RUNNING_EXAMPLE).picture.still()
    picture = still(unpacked(metadata["rgc"]))
    readme = _with_anchors((root / "README.md").read_text(encoding="utf-8"))
    return _README_PICTURE.sub(lambda _: f'<figure class="saved">{picture}</figure>', readme)


def _reference(root: Path) -> str:
    """A class has members that only the library uses. The public ones are those in the manual."""
    pages = [path for path in contents.files(root) if path.name in API_PAGES]
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
    public = set(re.findall(r"(?<=[`.])[a-z]\w*(?=[`(])", manual))
    lines = ["Signatures and docstrings", "=========================", ""]
    lines += ["Each public name, as the source describes it. :doc:`api` has the overview.", ""]
    for module in map(import_module, MODULES):
        lines += [module.__name__, "-" * len(module.__name__), ""]
        for name in module.__all__:
            thing = getattr(module, name)
            if not inspect.isclass(thing):
                lines += [f".. autofunction:: {module.__name__}.{name}", ""]
                continue
            lines += [f".. autoclass:: {module.__name__}.{name}"]
            if module.__name__ != "rgc_lib.labs" and not issubclass(thing, Exception):
                members = [*dir(thing), *getattr(thing, "__dataclass_fields__", ())]
                if shown := sorted(public.intersection(members)):
                    lines += [f"   :members: {', '.join(shown)}"]
                    lines += ["   :undoc-members:"]
            lines += [""]
    return "\n".join(lines)


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
