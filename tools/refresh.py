"""Run notebooks from top to bottom, and save their outputs with a still for each lab.

Usage: python3 run.py refresh [NOTEBOOK...]
With no argument it does them all, and the README's picture too.
"""

import sys
import tempfile
from itertools import product
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

from rgc_lib import files
from rgc_lib.course import contents
from rgc_lib.labs import Decoder
from rgc_lib.labs.kit.stand_in import SCRIPT
from rgc_lib.labs.workbench.lab import RUNNING_EXAMPLE
from tools.stills import fitted

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = contents.notebooks(ROOT)
KEY = ROOT / "instructors" / "homework_key.ipynb"
LIVE = ("application/vnd.jupyter.widget-view+json", "text/javascript")
METADATA = {
    "kernelspec": {"name": "python3", "display_name": "Python 3 (ipykernel)", "language": "python"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def read(path: Path) -> NotebookNode:
    notebook: NotebookNode = nbformat.read(path, as_version=4)
    return notebook


def execute(notebook: NotebookNode) -> NotebookNode:
    """Run it in a new kernel and an empty folder, as a reader's copy must be able to."""
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=300,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
    )
    with tempfile.TemporaryDirectory() as folder:
        client.execute(cwd=folder)
    for cell in notebook.cells:  # a progress line wipes itself, and leaves a blank output
        if "outputs" in cell:
            cell.outputs = [output for output in cell.outputs if output.get("text", "kept").strip()]
    notebook.metadata = NotebookNode(METADATA)
    return notebook


def stills_only(notebook: NotebookNode) -> NotebookNode:
    """Leave each lab and picture its PNG alone, which GitHub and the book show too."""
    for cell in notebook.cells:
        if "outputs" in cell:
            cell.outputs = [each for each in cell.outputs if SCRIPT not in each.get("data", {})]
            for output, kind in product(cell.outputs, LIVE):
                output.get("data", {}).pop(kind, None)
    return notebook


def main(arguments: list[str]) -> None:
    paths = [Path(argument) for argument in arguments] or [*NOTEBOOKS, KEY]
    if missing := [str(path) for path in paths if not path.is_file()]:
        sys.exit(f"No such notebook: {', '.join(missing)}")
    for path in paths:
        text = nbformat.writes(fitted(stills_only(execute(read(path))))) + "\n"
        files.write(path, text, replace=True)
        print(f"{path.name}: {len(text) // 1000} KB")
    if not arguments:
        running_example = Decoder(*RUNNING_EXAMPLE)
        files.write(ROOT / "docs" / "decoder.png", running_example.picture.png(), replace=True)


if __name__ == "__main__":
    main(sys.argv[1:])
