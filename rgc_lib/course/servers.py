"""Start JupyterLab to work in the course, or Voilà to present one notebook of it."""

import os
import warnings
from pathlib import Path

from rgc_lib.course import contents

_TEMPLATES = Path(__file__).parent / "jupyter"  # laid out as Jupyter's data folders are


def open_lab(folder: Path, options: list[str]) -> None:
    from jupyterlab.labapp import LabApp

    page = [f"--LabApp.default_url=/lab/tree/notebooks/{contents.notebooks()[0].name}"]
    os.chdir(folder)
    LabApp.launch_instance(page * all("default_url" not in each for each in options) + options)


def present(notebook: Path, options: list[str]) -> None:
    """Serve it as slides. Each load of the page runs it once, in a kernel of its own."""
    from voila.app import Voila

    # What a lab saves must not land among the installed files, where an upgrade would wipe it.
    is_ours = notebook.resolve().parent == contents.HOME / "notebooks"
    os.environ["JUPYTER_PATH"] = os.pathsep.join(
        filter(None, [str(_TEMPLATES), os.environ.get("JUPYTER_PATH")])
    )
    ours = [
        "--template=rgc",
        "--strip_sources=False",
        "--show_tracebacks=True",
        "--Voila.auto_token=True",
        f"--MappingKernelManager.root_dir={Path.cwd() if is_ours else notebook.resolve().parent}",
    ]
    Voila.launch_instance([str(notebook.resolve()), *ours, *options])


def require_notebook(path: Path) -> None:
    """Fail here in a line, and not in front of the class with a server's error page."""
    import nbformat

    try:
        with warnings.catch_warnings(action="ignore"):
            nbformat.read(path, as_version=4)
    except (ValueError, AssertionError, AttributeError, TypeError, nbformat.ValidationError):
        raise ValueError(f"{path} is not a notebook that Jupyter can open") from None
