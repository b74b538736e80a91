"""Run a script from inside/ in Pyodide, with the very packages that the site ships."""

import json
import shutil
from itertools import chain
from pathlib import Path

import nbformat

from tools import registry
from tools.live import runtime, wasm
from tools.refresh import ROOT

INSIDE = Path(__file__).with_name("inside")


class SitePython:
    def __init__(self, folder):
        options = runtime.place(ROOT, folder / "python")["loadPyodideOptions"]
        lock = folder / options["lockFileURL"]
        shutil.copy(lock, lock.with_name(wasm.LOCK))
        self.home, self.packages, self.job = lock.parent, options["packages"], folder / "job"
        self.job.mkdir()

    def run(self, script, *arguments, **folders):
        """What it printed. Each further folder is mounted under its name."""
        mounts = {f"/{name}": folder for name, folder in {"inside": INSIDE, **folders}.items()}
        arguments = [",".join(self.packages), script, *arguments]
        done = wasm.run(INSIDE / "start.py", arguments, mounts, self.home)
        assert done.returncode == 0, done.stdout
        return done.stdout

    def pytest(self, *arguments):
        wheels = registry.wheels("tests")[0].parent
        return self.run("run_pytest.py", *arguments, project=ROOT, wheels=wheels)

    def execute(self, cells):
        """Run each notebook's list of cells, and fill in their outputs and their metadata."""
        (self.job / "cells.json").write_text(json.dumps(cells))
        self.run("run_cells.py", job=self.job)
        results = json.loads((self.job / "outputs.json").read_text())
        for cell, result in zip(chain(*cells), chain(*results), strict=True):
            cell.outputs = nbformat.from_dict(result.pop("outputs"))
            cell.metadata.update(result)
