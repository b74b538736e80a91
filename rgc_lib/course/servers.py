"""Start JupyterLab to work in the course, or Voilà to present one notebook of it."""

import asyncio
import mimetypes
import os
import signal
import sys
import warnings
from contextlib import suppress
from pathlib import Path
from typing import cast

from rgc_lib import files, kernel
from rgc_lib.course import contents
from rgc_lib.course.quick_start import import_jsonschema

_TEMPLATES = Path(__file__).parent / "jupyter"  # laid out as Jupyter's data folders are
WORKSPACES = ".rgc-workspaces"  # in the course's folder: its open tabs and side bars
_FIRST_WORKSPACE = Path(__file__).parent / "workspace.json"  # has the file browser shut
_GRACE = 1  # seconds for a request, such as a save, that is under way when the server stops


def open_lab(folder: Path, options: list[str]) -> None:
    import_jsonschema()
    from jupyter_server.serverapp import ServerApp
    from jupyterlab.labapp import LabApp
    from tornado.platform.asyncio import BaseAsyncIOLoop

    # By name, since a reader's 00_start_here-Copy1.ipynb would sort first.
    if not any("default_url" in each for each in options):
        options = ["--LabApp.default_url=/lab/tree/notebooks/00_start_here.ipynb", *options]
    if not any("workspaces_dir" in each for each in options):
        options = [*_own_workspaces(folder), *options]
    os.chdir(folder)
    LabApp.launch_instance(options)
    if ServerApp.initialized():
        _end_requests(cast(BaseAsyncIOLoop, ServerApp.instance().io_loop).asyncio_loop)


def _own_workspaces(folder: Path) -> list[str]:
    """The option that keeps the course's layout apart from that of the reader's other work."""
    from jupyterlab_server.workspaces_handler import WORKSPACE_EXTENSION, slugify

    workspaces = folder.resolve() / WORKSPACES
    default = workspaces / (slugify("default") + WORKSPACE_EXTENSION)
    try:
        workspaces.mkdir(exist_ok=True)
        if not default.exists():
            files.write(default, _FIRST_WORKSPACE.read_bytes(), replace=True)
    except OSError:  # a folder that is only for reading still opens, in Jupyter's usual layout
        return []
    return [f"--LabApp.workspaces_dir={workspaces}"]


def _end_requests(loop: asyncio.AbstractEventLoop) -> None:
    """Jupyter stops its loop with requests unanswered. One that reads or writes files holds an
    AnyIO thread, which ends only with the request, and Python would wait for it for ever."""
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.SIG_DFL)  # Jupyter's handlers would stop the loop again
    loop.set_exception_handler(lambda loop, context: None)  # Tornado reports each cancellation
    with asyncio.Runner(loop_factory=lambda: loop) as runner:  # which cancels what is left
        if requests := asyncio.all_tasks(loop):
            with suppress(RuntimeError):  # an earlier Ctrl+C may yet stop the loop
                runner.run(asyncio.wait(requests, timeout=_GRACE))


def present(notebook: Path, options: list[str]) -> None:
    """Serve it as slides. Each load of the page runs it once, in a kernel of its own."""
    import_jsonschema()
    from rgc_lib.course.presenter import Presenter

    # What a lab saves must not land among the installed files, where an upgrade would wipe it.
    is_ours = notebook.resolve().parent == contents.HOME / "notebooks"
    os.environ["JUPYTER_PATH"] = os.pathsep.join(
        filter(None, [str(_TEMPLATES), os.environ.get("JUPYTER_PATH")])
    )
    os.environ[kernel.SLIDES] = "1"
    # A browser runs a module only under this type, and Windows' registry may give another.
    mimetypes.add_type("text/javascript", ".js")
    ours = [
        "--template=rgc",
        "--VoilaExporter.filters=pieces=rgc_lib.course.listings.pieces",
        "--strip_sources=False",
        "--show_tracebacks=True",
        "--Voila.auto_token=True",
        f"--MappingKernelManager.root_dir={Path.cwd() if is_ours else notebook.resolve().parent}",
    ]
    Presenter.launch_instance([str(notebook.resolve()), *ours, *options])


def require_notebook(path: Path) -> None:
    """Fail here in a line, and not in front of the class with a server's error page."""
    import_jsonschema()
    import nbformat

    try:
        with warnings.catch_warnings(action="ignore"):
            nbformat.read(path, as_version=4)
    except (ValueError, AssertionError, AttributeError, TypeError, nbformat.ValidationError):
        raise ValueError(f"{path} is not a notebook that Jupyter can open") from None


if __name__ == "__main__":  # how run.py opens a checkout, which needs no copy
    open_lab(Path.cwd(), sys.argv[1:])
