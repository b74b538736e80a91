"""The project as an assignment, made and marked by nbgrader itself."""

import csv
import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

import run
from tools import assignment
from tools.assignment import POINTS, PROJECT
from tools.refresh import ROOT, read

# As a student sees them: the folded solutions, read without the tool's help.
TEXT = "\n".join(cell.source for cell in read(PROJECT).cells)
FOLDED = re.findall(r"<summary>Solution</summary>.*?```python\n(.*?)```", TEXT, re.S)
SOLUTIONS = dict(zip(POINTS, FOLDED, strict=False))


@pytest.fixture
def python(tmp_path):
    """Runs a module with nbgrader on the path, as run.py does."""
    if not Path(run.MARKING_FOLDER).is_dir() and not os.environ.get("CI"):
        pytest.skip("needs nbgrader, which python3 run.py test installs")
    environment = os.environ | run.marking_variables()

    def call(*arguments):
        subprocess.run(
            [sys.executable, "-m", *arguments], cwd=tmp_path, env=environment, check=True
        )

    return call


def hand_in(folder, student, notebook, answers):
    for cell in notebook.cells:
        cell.source = answers.get(cell.id, cell.source)
    (folder / "submitted" / student / "project").mkdir(parents=True)
    nbformat.write(notebook, folder / "submitted" / student / "project" / "project.ipynb")


@pytest.mark.slow
def test_nbgrader_marks_a_right_a_partly_right_and_an_endless_submission(python, tmp_path):
    python("tools.assignment", tmp_path)
    source, release = (tmp_path / each / "project" / PROJECT.name for each in ("source", "release"))
    handed_out = "\n".join(cell.source for cell in read(release).cells)
    assert handed_out.count("<summary>Hint") == TEXT.count("<summary>Hint")
    assert not re.search("<summary>Solution|<summary>One way|BEGIN SOLUTION", handed_out)
    assert [cell.id for cell in read(release).cells if cell.id in POINTS] == list(POINTS)
    assert all(" return " not in cell.source for cell in read(release).cells if cell.id in POINTS)

    hand_in(tmp_path, "right", read(source), {})
    partly = {
        "reflect": SOLUTIONS["reflect"],
        "codeword": "import rgc_lib\ndef codeword(code, i): return rgc_lib.steps.codeword(code, i)",
        "block_start": "def block_start(code, i): return 48 * i",
        "locate": "locate = reflect",
        "encode": "def encode(code, j:",
        "find_crossover-marks": "8",
        "erasure_window": "import sys\n"
        "def erasure_window(code, crossover):\n"
        "    print('a warning', file=sys.stderr)\n"
        "    n, w = code.outer.length, code.window\n"
        "    near = {m % (n + 1) for m in range(crossover - w, crossover + w + 1)}\n"
        "    return [m in near for m in range(1, n + 1)]",
    }
    hand_in(tmp_path, "partly", read(release), partly)

    endless = {
        "reflect": "def reflect(code, i):\n    while True:\n        pass",
        "codeword": "import time\nwhile True:\n    time.sleep(1)",
        "subtract_row": SOLUTIONS["subtract_row"],
    }
    hand_in(tmp_path, "endless", read(release), endless)
    impatient = "lambda cell, usual=c.Execute.timeout: 2 if 'sleep(1)' in cell.source else usual"
    with (tmp_path / "nbgrader_config.py").open("a") as settings:
        settings.write(f"c.Execute.timeout_func = {impatient}\n")
    python("nbgrader", "autograde", "project")
    python("nbgrader", "export")
    with (tmp_path / "grades.csv").open() as file:
        marks = {
            row["student_id"]: (row["score"], row["max_score"]) for row in csv.DictReader(file)
        }
    assert marks == {
        "right": ("100.0", "100.0"),
        "partly": ("9.0", "100.0"),  # reflect and erasure_window
        "endless": ("5.0", "100.0"),  # subtract_row
    }


def test_marking_runs_the_imports_and_the_stages_and_no_lab():
    cells = [cell for cell in assignment.assignment().cells if cell.cell_type == "code"]
    ran = [cell.source for cell in cells if "skip-execution" not in cell.metadata.get("tags", [])]
    assert sum("project.check(" in source for source in ran) == 12
    assert not any(re.search(r"labs\.\w+\(|my_code\(", source) for source in ran)


@pytest.mark.parametrize("name", [".", "gradebook.db"])
def test_nothing_of_a_lecturers_is_overwritten(tmp_path, name):
    (tmp_path / "gradebook.db").write_text("marks")
    with pytest.raises(ValueError, match="name a new or empty folder"):
        assignment.make(tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["marks"]


def test_the_instructors_page_gives_the_points():
    page = (ROOT / "instructors" / "README.md").read_text(encoding="utf-8")
    listed = re.findall(r"`(\w+)` (\d+)", page)
    assert [(stage, int(points)) for stage, points in listed] == list(POINTS.items())
