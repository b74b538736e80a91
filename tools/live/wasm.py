"""The browser's Python under Node, which starts far sooner than a browser does."""

import json
import subprocess
from collections.abc import Mapping
from pathlib import Path

from tools import registry

FILES = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip"]
LOCK = "pyodide-lock.json"


def pyodide() -> Path:
    """The runtime as its makers publish it, with no packages."""
    return registry.from_npm("pyodide", [*FILES, LOCK])


def run(
    script: Path, arguments: list[str], mounts: Mapping[str, Path], runtime: Path | None = None
) -> subprocess.CompletedProcess[str]:
    """Run a script there. It sees the folders in `mounts`, each at the path that is its key."""
    job = {
        "runtime": str(runtime or pyodide()),
        "script": script.read_text(encoding="utf-8"),
        "argv": [script.name, *arguments],
        "mounts": {place: str(folder) for place, folder in mounts.items()},
    }
    return subprocess.run(
        [registry.program("node"), str(Path(__file__).with_suffix(".mjs"))],
        input=json.dumps(job),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
