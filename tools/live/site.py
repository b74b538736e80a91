"""The live half of the site: the folder live/ and the page case.html, beside the book."""

import json
import re
import shutil
import tempfile
from pathlib import Path
from urllib.parse import urlencode

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from rgc_lib.course import contents
from tools import registry
from tools.live import licences, lite, runtime
from tools.refresh import read

FOLDER = "live"
STATIC = Path(__file__).parent / "static"
CASE = "A case from a link.ipynb"
CASE_TEXT = """# A case from a link

The workbench below opens on the case that your link holds. The link is read as data, and nothing
in it is run. [Chapter 6](notebooks/06_decoder_workbench.ipynb) teaches the workbench."""
CASE_CODE = "from rgc_lib import labs\n\nlabs.Workbench.from_link()"
KERNELSPEC = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
SETTINGS = {
    "appName": "Robust Gray codes",
    # Work is stored or the page says that it cannot be. The open tabs are forgotten, since each
    # notebook that came back would start a Python of its own.
    "contentsStorageDrivers": ["asyncStorage"],
    "workspacesStorageDrivers": ["memoryStorageDriver"],
    "enableMemoryStorage": True,
    "settingsOverrides": {
        "@jupyterlab/docmanager-extension:plugin": {
            "autosaveInterval": 2,
            "defaultViewers": {"markdown": "Markdown Preview"},
        },
        "@jupyterlab/notebook-extension:tracker": {"kernelShutdown": True},
    },
}


def address(notebook: str, cell: str = "") -> str:
    """From the site's root: what opens that notebook and runs it, with that cell in view."""
    return f"{FOLDER}/lab/index.html?" + urlencode({"open": notebook, "run": cell}, safe="/")


def add_to(site: Path, root: Path) -> None:
    live = site / FOLDER
    with tempfile.TemporaryDirectory() as scratch:
        editions = _write_files(root, Path(scratch))
        lite.build(Path(scratch), live, "--no-unused-shared-packages")
    lite.configure(live, runtime.place(root, live / "python"), **SETTINGS)
    python = [path for path in sorted((live / "python").rglob("*")) if path.is_file()]
    course = {
        "editions": editions,
        "first": next(iter(editions)),
        "case": CASE,
        "python": {path.relative_to(live).as_posix(): path.stat().st_size for path in python},
    }
    (live / "course.json").write_text(json.dumps(course, indent=1), encoding="utf-8")
    _write_page(live)
    licences.write(live)
    shutil.copy(STATIC / "case.html", site)


def _write_files(root: Path, folder: Path) -> dict[str, str]:
    """What the reader's file browser holds. Returns each notebook's edition."""
    case = new_notebook(cells=[new_markdown_cell(CASE_TEXT, id="text")])
    case.cells.append(new_code_cell(CASE_CODE, id="lab"))
    notebooks = {}
    for path in contents.files(root):
        name = path.relative_to(root).as_posix()
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if path.suffix == ".ipynb":
            notebooks[name] = read(path)
        else:
            shutil.copyfile(path, folder / name)
    editions = {}
    for name, notebook in (notebooks | {CASE: case}).items():
        # A reader's copy keeps this mark, which is how the page knows that it is out of date.
        editions[name] = registry.digest(*(cell.source for cell in notebook.cells))
        notebook.metadata.update(kernelspec=KERNELSPEC, rgc_edition=editions[name])
        (folder / name).write_text(nbformat.writes(notebook), encoding="utf-8")
    return editions


def _write_page(live: Path) -> None:
    """JupyterLab's page, with ours round it. Our scripts are in a folder named for their digest."""
    page = live / "lab" / "index.html"
    (bundle,) = re.findall(r'<link id="jupyter-lite-main".*?>', page.read_text(encoding="utf-8"))
    ours = sorted([*STATIC.glob("*.js"), *STATIC.glob("*.css")])
    folder = live / f"course-{registry.digest(*ours)}"
    folder.mkdir()
    for path in ours:
        shutil.copy(path, folder)
    template = (STATIC / "page.html").read_text(encoding="utf-8")
    filled = template.replace("<!-- bundle -->", bundle).replace("COURSE/", f"../{folder.name}/")
    page.write_text(filled, encoding="utf-8")
