"""A scratch checkout with one more chapter, and with the litter that working in one leaves."""

import os
import shutil

import nbformat
import pytest

from rgc_lib.course import contents
from tools.refresh import METADATA, ROOT

NEW_CHAPTER = "42_a_later_chapter"
SECRET = "Confidentialexamination"  # in every stray file, as one word for the search index


def scratch_checkout(folder):
    unwanted = shutil.ignore_patterns(".*", "__pycache__", "_book", "dist")
    shutil.copytree(ROOT, folder, ignore=unwanted)
    shutil.copy(ROOT / ".gitignore", folder)
    write_chapter(folder, "# 42. A later chapter\n\nIt follows [chapter 0](00_start_here.ipynb).")
    with (folder / contents.LIST).open("a") as file:
        file.write(f"notebooks/{NEW_CHAPTER}.ipynb\n")
    nbformat.write(nbformat.v4.new_notebook(), folder / "notebooks" / "Untitled.ipynb")
    exam = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(f"# {SECRET}")])
    for name in ("exam.ipynb", "15_final_exam.ipynb", "lecture-Copy1.ipynb"):
        nbformat.write(exam, folder / "notebooks" / name)
    for name in ("notebooks/marks.csv", "docs/exam.md"):
        (folder / name).write_text(f"# {SECRET}")
    (folder / "notebooks" / ".ipynb_checkpoints").mkdir()
    shutil.copy(folder / "notebooks" / "lecture.ipynb", folder / "notebooks" / ".ipynb_checkpoints")
    return folder


def write_chapter(root, text):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(text)])
    notebook.metadata.update(METADATA)
    nbformat.write(notebook, root / "notebooks" / f"{NEW_CHAPTER}.ipynb")


def require(present, what):
    """Skip the test without it, unless this is CI, where nothing may be skipped."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"this test needs {what}")
