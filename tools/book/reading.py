"""A notebook as the book shows it: for reading, with nothing to run or to press."""

import ast
import re
from html import escape

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from rgc_lib.views.kit.packing import unpacked
from tools.live.site import address

_HOW = "../docs/commands.html#install"
PAGE_NOTE = """
<p class="book-note">This page is a saved copy, with its code already run. To run a cell, use a lab
or have an exercise checked, <a href="{how}">open the course in JupyterLab</a> and choose
<code>notebooks/{name}</code>.</p>
"""
LAB_NOTE = f"""<p class="book-note">A picture of the lab, without its controls. What the text asks
you to press, drag or click is in <a href="{_HOW}">the live notebook</a>.</p>"""
LIVE_PAGE_NOTE = """
<p class="book-note"><a class="run-live" href="{link}">Run this chapter</a>
This page is a saved copy. The labs and the exercises run in your browser, with nothing to
install.</p>
"""
LIVE_LAB_NOTE = """<p class="book-note"><a class="run-live" href="{link}">Run this chapter</a>
to use this lab. Here it is a picture, without its controls.</p>"""
_LIVE_ONLY = re.compile(r'<span class="live-only">.*?</span>', re.S)
_TITLE = re.compile(r"\A# .*$", re.M)
_UNWRITTEN = "raise NotImplementedError"


def for_reading(notebook: NotebookNode, name: str, *, live: bool = False) -> NotebookNode:
    """With `live`, the site has the notebook too, and the notes link to it."""

    def link(cell: str = "") -> str:
        return escape("../" + address(f"notebooks/{name}", cell))

    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _LIVE_ONLY.sub("", cell.source)
        elif cell.cell_type == "code" and _UNWRITTEN in cell.source:
            cell.source, cell.outputs = _task(cell.source), []
        lab_note = LIVE_LAB_NOTE.format(link=link(cell.get("id", ""))) if live else LAB_NOTE
        for output in cell.get("outputs", []):
            if "image/png" in output.get("data", {}):
                output.data = {"text/html": _picture(output, lab_note)}
    if any(cell.cell_type == "code" for cell in notebook.cells):
        note = LIVE_PAGE_NOTE if live else PAGE_NOTE
        _put_under_title(notebook, note.format(how=_HOW, name=escape(name), link=link()))
    return notebook


def under_title(markdown: str, note: str) -> str:
    return _TITLE.sub(lambda title: f"{title[0]}\n{note}\n", markdown)


def still(layouts: dict[int, str]) -> str:
    """The narrowest layout and the widest, of which book.css shows the one that fits."""
    narrow, wide = layouts[min(layouts)], layouts[max(layouts)]
    both = f'<div class="narrow">{narrow}</div><div class="wide">{wide}</div>'
    return f'<div class="still">{both}</div>'


def _picture(output: NotebookNode, lab_note: str) -> str:
    words = output.data.get("text/plain", "")
    if "rgc" in output.metadata:
        shown = still(unpacked(output.metadata["rgc"]))
    else:
        shown = _image(output, re.sub(r"^<(\w+: )?|>$", "", words))
    note = lab_note if words.startswith("<Lab:") else ""
    return f'<figure class="saved">{shown}{note}</figure>'


def _image(output: NotebookNode, description: str) -> str:
    """A picture with one layout, such as pyplot's, keeps its size and scrolls in its frame."""
    width = output.metadata.get("image/png", {}).get("width")
    size = f' width="{int(width)}"' if width else ""
    source = escape("data:image/png;base64," + output.data["image/png"].strip())
    image = f'<img src="{source}" alt="{escape(description)}"{size}>'
    return f'<div class="scrolling" tabindex="0">{image}</div>'


def _task(stub: str) -> str:
    """An exercise's cell, without the lines that run its check or say how to.

    >>> print(_task("# Run it.\\ndef f(x):\\n    raise NotImplementedError\\ncheck('f', f)"))
    def f(x):
        ...  # for you to write
    """
    try:
        statements = ast.parse(stub).body
    except SyntaxError:  # it has IPython's own syntax
        return stub
    kept = [each for each in statements if not isinstance(each, ast.Expr | ast.ImportFrom)]
    source = "\n\n".join(ast.get_source_segment(stub, each) or "" for each in kept)
    return source.replace(_UNWRITTEN, "...  # for you to write")


def _put_under_title(notebook: NotebookNode, note: str) -> None:
    first = notebook.cells[0]
    if first.cell_type == "markdown" and _TITLE.match(first.source):
        first.source = under_title(first.source, note)
    else:
        notebook.cells.insert(0, new_markdown_cell(note))
