"""JupyterLite's own build, run from its wheels.

They are never installed, since the desktop's JupyterLab would load their extensions and fail.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from tools import registry

KERNEL = "@jupyterlite/pyodide-kernel-extension:kernel"
_EXTENSIONS = ("jupyterlite_pyodide_kernel", "jupyterlab_widgets", "anywidget")


def build(files: Path, site: Path, *options: str) -> None:
    """JupyterLab with widgets and Pyodide's kernel, whose file browser shows the folder `files`."""
    wheels = [*registry.wheels("builder"), *registry.wheels("kernel")]
    extensions = [str(wheel) for wheel in wheels if wheel.name.startswith(_EXTENSIONS)]
    command = [
        *(sys.executable, "-m", "jupyterlite_core", "build", "--apps=lab", "--ignore-sys-prefix"),
        *(f"--contents={files}", f"--output-dir={site}", "--no-sourcemaps", *options),
    ]
    paths = os.pathsep.join(filter(None, [str(_builder()), os.environ.get("PYTHONPATH")]))
    with tempfile.TemporaryDirectory() as scratch:
        config = {"LiteBuildConfig": {"federated_extensions": extensions}}
        Path(scratch, "jupyter_lite_config.json").write_text(json.dumps(config), encoding="utf-8")
        done = subprocess.run(
            command,
            cwd=scratch,
            env=os.environ | {"PYTHONPATH": paths},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
    if done.returncode:
        raise OSError(f"JupyterLite's build failed. It ended:\n{done.stdout[-2000:]}")


def configure(site: Path, kernel: dict[str, Any], **settings: object) -> None:
    path = site / "jupyter-lite.json"
    config = json.loads(path.read_text(encoding="utf-8"))
    data = config["jupyter-config-data"]
    data.update(settings, exposeAppInBrowser=True, litePluginSettings={KERNEL: kernel})
    path.write_text(json.dumps(config, indent=1), encoding="utf-8")


def _builder() -> Path:
    def unpack(folder: Path) -> None:
        for wheel in registry.wheels("builder"):
            if not wheel.name.startswith(_EXTENSIONS):
                with ZipFile(wheel) as archive:
                    archive.extractall(folder)

    return registry.kept(f"jupyterlite-{registry.digest(registry.PINS / 'builder.txt')}", unpack)
