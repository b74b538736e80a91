"""A notebook's exercises, and how a run of it is held against the outputs that are saved."""

import copy
import re

import nbformat

from rgc_lib.course.contents import chapters
from tools.refresh import ROOT, read, stills_only

CHECK = re.compile(r'^check\("(\w+)", \w+\)$', re.M)
ANY_CHECK = re.compile(CHECK.pattern + r"|^report = rgc.check_decoder\(my_.*\nreport$", re.M)
SOLUTION = re.compile(r"<summary>Solution</summary>.*?```python\n(.*?)```", re.S)


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def printed(cell):
    """On a slow machine, a progress line leaves blanks after the text that came before it."""
    return [(output.get("text") or output.data["text/plain"]).rstrip() for output in cell.outputs]


def shown(cell):
    """Its outputs, but for the line in which the project says whose steps a lab runs."""
    return cell.outputs[1:] if "project.my_code(" in cell.source else cell.outputs


def exercises(notebook):
    """Each exercise's cell, with the solution that is folded under it."""
    for cell, after in zip(notebook.cells, notebook.cells[1:], strict=False):
        if cell.cell_type == "code" and ANY_CHECK.search(cell.source):
            yield cell, SOLUTION.search(after.source)[1]


def with_solutions(saved):
    """A copy that ends with a cell for each exercise, which checks its solution."""
    notebook = copy.deepcopy(saved)
    for cell, solution in exercises(saved):
        notebook.cells.append(
            nbformat.v4.new_code_cell(solution + ANY_CHECK.search(cell.source)[0])
        )
    return notebook


def assert_as_saved(path, notebook):
    """`notebook` is what `with_solutions` made of that file, once it has run."""
    for cell in code_cells(notebook):
        if "labs." in cell.source:
            assert "application/vnd.jupyter.widget-view+json" in shown(cell)[0].data
    saved, cells = code_cells(read(path)), code_cells(stills_only(notebook))
    chapter, solved = cells[: len(saved)], cells[len(saved) :]

    stale = "the saved outputs are out of date: python3 run.py refresh"
    assert list(map(printed, chapter)) == list(map(printed, saved)), stale
    assert len(solved) >= 3 or path not in chapters(ROOT)
    for cell in solved:
        assert printed(cell)[0].startswith("✓"), cell.source
