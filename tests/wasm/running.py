"""Run a script from inside/ in Pyodide, with this checkout and the site's packages."""

import json
import shutil
import zipfile
from io import BytesIO
from itertools import chain
from pathlib import Path

import nbformat

from tests.notebooks import code_cells
from tools import registry
from tools.live import wasm
from tools.refresh import ROOT

INSIDE = Path(__file__).with_name("inside")
NUMBA = ROOT / "tools" / "live" / "numba.py"
PACKAGES = "/lib/python3.14/site-packages"


def unpacked(*groups):
    """Those groups of wheels, with the stand-in for numba and JupyterLite's own kernel."""

    def fill(folder):
        for wheel in (wheel for group in groups for wheel in registry.wheels(group)):
            zipfile.ZipFile(wheel).extractall(folder)
        for outer in map(zipfile.ZipFile, registry.wheels("builder")):
            for name in outer.namelist():
                if Path(name).match("pyodide_kernel-*.whl") or Path(name).match("ipykernel-*.whl"):
                    zipfile.ZipFile(BytesIO(outer.read(name))).extractall(folder)
        shutil.copy(NUMBA, folder)

    pins = [registry.PINS / f"{group}.txt" for group in (*groups, "builder")]
    return registry.kept(f"unpacked-{registry.digest(NUMBA, *pins)}", fill)


def run(script, arguments, groups=("kernel",), **folders):
    """What it printed. Each further folder is mounted under its name."""
    mounts = {"/project": ROOT, PACKAGES: unpacked(*groups)}
    mounts |= {f"/{name}": folder for name, folder in folders.items()}
    done = wasm.run(INSIDE / script, arguments, mounts)
    assert done.returncode == 0, done.stdout
    return done.stdout


def run_notebooks(notebooks, folder):
    """Run them in one kernel, and fill in their outputs. Each cell's metadata says how it went."""
    cells = [code_cells(notebook) for notebook in notebooks]
    job = [
        [{"id": c.id, "source": c.source, "watched": "watched" in c.metadata} for c in each]
        for each in cells
    ]
    (folder / "cells.json").write_text(json.dumps(job))
    run("run_cells.py", [], job=folder)
    results = json.loads((folder / "outputs.json").read_text())
    for cell, result in zip(chain(*cells), chain(*results), strict=True):
        cell.outputs = nbformat.from_dict(result.pop("outputs"))
        cell.metadata.update(result)
