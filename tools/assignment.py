"""Make the project into an nbgrader course with one assignment, ready to hand out."""

import argparse
import ast
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from rgc_lib.course import contents, solutions

PROJECT = contents.HOME / "notebooks" / "project.ipynb"
INSTRUCTORS = contents.HOME / "instructors"
POINTS = {
    "reflect": 4,
    "codeword": 8,
    "intermediate_word": 8,
    "block_start": 12,
    "locate": 8,
    "encode": 8,
    "find_crossover": 8,
    "erasure_window": 5,
    "subtract_row": 5,
    "find_block": 8,
    "count_steps": 12,
    "decode": 14,
}
NOT_RUN = "skip-execution"  # nbgrader passes over a cell with this tag, and JupyterLab runs it
STUB = "    raise NotImplementedError"

RULES = f"""\
**This copy is for handing in.** Put it in the `notebooks` folder of your copy of the course, in \
place of `project.ipynb`, so that its links work. Keep its name.

There are {sum(POINTS.values())} points. In this copy the solutions are left out, and a stage's \
check is in a locked cell under it, which shows the points that it earns: all of them or none. \
Marking runs those same cells, from the top and in a new kernel, so restart the kernel and run \
everything before you hand it in.

Keep all that a stage needs, such as a helper or an import, in the stage's own cell or in an \
earlier stage's. The labs' cells, and copies of them, are not run in marking. The challenge earns \
no points here."""

# nbgrader takes a cell's value as its marks. The name says which stage is checked.
MARKS = """\
# Worth {points} points. Run this cell to check your {stage}.
from rgc_lib import project

assert {stage}.__name__ == "{stage}", "define it with: def {stage}(...)"
verdict = project.check({stage})
print(verdict)
{points} if verdict else 0"""


def assignment() -> NotebookNode:
    """nbgrader's source version: the solutions are in the stages' cells, and nowhere else."""
    notebook: NotebookNode = nbformat.read(PROJECT, as_version=4)
    title, *rest = notebook.cells
    cells = [title, new_markdown_cell(RULES, id="rules")]
    stages: list[str] = []
    for place, cell in enumerate(rest):
        if "stage" in cell.metadata.get("tags", []):
            stages.append(_function_in(cell.source).name)
            cells += _answer_and_marks(stages[-1], cell.source, rest[place + 1].source)
            continue
        if cell.cell_type == "markdown":
            cell.source = solutions.FOLD.sub("", cell.source)
        else:
            cell.outputs, cell.execution_count = [], None
            if stages:  # the cells above the first stage hold the imports
                cell.metadata.tags = [*cell.metadata.get("tags", []), NOT_RUN]
        cells.append(cell)
    if stages != list(POINTS):
        raise ValueError(f"POINTS must name the project's stages, which are {', '.join(stages)}")
    notebook.cells = cells
    return notebook


def _answer_and_marks(stage: str, stub: str, folds: str) -> list[NotebookNode]:
    fold = solutions.FOLD.search(folds)
    if fold is None or stub.count(STUB) != 1:
        raise ValueError(f"the stage {stage} needs a stub, and a folded solution in the next cell")
    solution = fold[1].partition("```python\n")[2].partition("```")[0]
    region = f"    ### BEGIN SOLUTION\n{_as_body(solution, stage)}\n    ### END SOLUTION"
    answer = stub.removesuffix(f"project.check({stage})").rstrip().replace(STUB, region)
    marks = MARKS.format(stage=stage, points=POINTS[stage])
    return [
        _cell(answer, stage, solution=True),
        _cell(marks, f"{stage}-marks", grade=True, locked=True, points=POINTS[stage]),
    ]


def _function_in(stub: str) -> ast.FunctionDef:
    return [each for each in ast.parse(stub).body if isinstance(each, ast.FunctionDef)][-1]


def _as_body(solution: str, stage: str) -> str:
    """The function's body, after any helpers, which move inside so as to be hidden with it."""
    helpers: list[ast.stmt] = []
    body: list[ast.stmt] = []
    for statement in ast.parse(solution).body:
        if isinstance(statement, ast.FunctionDef) and statement.name == stage:
            body = statement.body
        else:
            helpers.append(statement)
    return textwrap.indent("\n".join(map(ast.unparse, helpers + body)), "    ")


def _cell(source: str, name: str, **settings: int) -> NotebookNode:
    plain = {"schema_version": 3, "grade": False, "solution": False, "locked": False, "task": False}
    metadata = {"nbgrader": {**plain, "grade_id": name, **settings}}
    cell: NotebookNode = new_code_cell(source, id=name, metadata=metadata)
    return cell


def make(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise ValueError(f"{folder} is in use, and may hold marks; name a new or empty folder")
    notebook = assignment()
    (folder / "source" / "project").mkdir(parents=True)
    (folder / "submitted").mkdir()
    shutil.copy(INSTRUCTORS / "nbgrader_config.py", folder)
    nbformat.write(notebook, folder / "source" / "project" / PROJECT.name)
    generate = [sys.executable, "-m", "nbgrader", "generate_assignment", "project"]
    if subprocess.call([*generate, "--log-level=WARN"], cwd=folder):
        raise ValueError(f"nbgrader failed, as it says above; delete {folder} before trying again")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 run.py assignment", description=__doc__)
    usual, where = INSTRUCTORS / "assignment", "new or empty (default: instructors/assignment)"
    parser.add_argument("folder", nargs="?", type=Path, default=usual, metavar="FOLDER", help=where)
    folder = parser.parse_args().folder
    try:
        make(folder)
    except (ValueError, OSError) as error:
        sys.exit(f"Could not make the assignment: {error}")
    print(f"Hand out {folder / 'release' / 'project' / PROJECT.name}")
    print(f"To mark it, see {INSTRUCTORS / 'README.md'}")


if __name__ == "__main__":
    main()
