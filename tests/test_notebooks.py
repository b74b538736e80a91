"""Each notebook runs alone in a new kernel, matches what is saved, and solves its own exercises."""

import ast
import base64
import copy
import io
import re

import nbconvert
import nbformat
import pytest
from PIL import Image

from rgc_lib import labs
from rgc_lib.course.contents import chapters
from rgc_lib.exercises.catalogue import EXERCISES
from tests.notebooks import (
    ANY_CHECK,
    CHECK,
    assert_as_saved,
    code_cells,
    exercises,
    printed,
    shown,
    with_solutions,
)
from tools.refresh import KEY, NOTEBOOKS, ROOT, execute, read, stills_only
from tools.stills import MOST_BYTES, fitted

RUN_ABOVE = "first choose Run ▸ Run All Above Selected Cell"

every_notebook = pytest.mark.parametrize("path", [*NOTEBOOKS, KEY], ids=lambda path: path.stem)


@every_notebook
def test_it_runs_as_saved_and_its_solutions_pass(path):
    assert_as_saved(path, execute(with_solutions(read(path))))


def result_of(source):
    """The value of a cell's last line, when no other cell has run."""
    *statements, last = ast.parse(source).body
    names = {}
    exec(compile(ast.Module(statements, []), "<cell>", "exec"), names)
    return eval(ast.unparse(last), names)


@pytest.mark.parametrize("path", chapters(ROOT), ids=lambda path: path.stem)
def test_an_exercise_can_be_run_first_and_says_if_its_answer_needs_more(path):
    for cell, solution in exercises(read(path)):
        assert repr(result_of(cell.source)) == "Not attempted yet."
        if RUN_ABOVE not in cell.source:
            solved = f"{cell.source}\n{solution}{ANY_CHECK.search(cell.source)[0]}"
            assert repr(result_of(solved)).startswith("✓"), cell.source


@pytest.fixture(scope="module")
def run_again():
    sources = [
        "import rgc_lib as rgc\nfrom rgc_lib import labs, views\n\nlabs.FourCodes()",
        "views.draw_rate(rgc.preset('tiny'))",
    ]
    return execute(nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources))))


@pytest.mark.parametrize(
    ("exporter", "image"),
    [
        (nbconvert.HTMLExporter, 'src="data:image/png'),
        (nbconvert.MarkdownExporter, "![png]("),
        (nbconvert.LatexExporter, r"\adjustimage{"),
    ],
)
def test_an_export_keeps_each_picture_once(run_again, exporter, image):
    exported, _ = exporter().from_notebook_node(run_again)
    assert exported.count(image) == 2
    assert not re.search("Picture:|Lab:", exported)


def test_running_a_lab_adds_little_to_its_saved_picture(run_again):
    shipped = stills_only(copy.deepcopy(run_again))
    assert len(str(run_again.cells[0])) < 1.25 * len(str(shipped.cells[0]))


def test_only_a_notebook_that_is_too_large_has_its_stills_narrowed(run_again):
    small = stills_only(copy.deepcopy(run_again))
    assert fitted(copy.deepcopy(small)) == small
    small.cells.append(nbformat.v4.new_markdown_cell("x" * MOST_BYTES))
    (output,) = fitted(small).cells[0].outputs
    image = Image.open(io.BytesIO(base64.b64decode(output.data["image/png"])))
    assert image.width == output.metadata["image/png"]["width"]


@every_notebook
def test_it_reads_well_without_a_kernel(path):
    notebook = read(path)
    nbformat.validate(notebook)
    cells = code_cells(notebook)
    assert path.stat().st_size < 500_000
    assert "widgets" not in notebook.metadata
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for cell, _ in exercises(notebook):
        assert printed(cell) == ["Not attempted yet."]
    for cell in cells:
        assert all(output.get("name") != "stderr" for output in cell.outputs)
        if re.search(r"\b(labs|views)\.", cell.source):
            (output,) = shown(cell)
            assert set(output.data) == {"image/png", "text/plain"}
            image = Image.open(io.BytesIO(base64.b64decode(output.data["image/png"])))
            assert image.convert("RGBA").getextrema()[3] == (255, 255)  # opaque


def test_every_lab_and_exercise_is_in_a_chapter():
    source = "\n".join(cell.source for path in NOTEBOOKS for cell in code_cells(read(path)))
    assert sorted(CHECK.findall(source)) == sorted(EXERCISES)
    assert set(re.findall(r"labs\.(\w+)", source)) == set(labs.__all__)


@every_notebook
def test_prose_after_a_fold_starts_a_new_cell(path):
    """JupyterLab leaves no gap under a closed fold, so the prose would read as its answer."""
    for cell in read(path).cells:
        assert not re.search(r"</details>\s*(?!<details)\S", cell.source), cell.source
