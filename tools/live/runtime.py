"""The site's Python: Pyodide, the kernel's packages and the library, trimmed and compiled."""

import hashlib
import io
import json
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from tools import registry
from tools.live import wasm

HERE = Path(__file__).parent
Member = tuple[str, bytes]  # a file in an archive

# What a chapter imports. These get bytecode; any other module is compiled if it is ever used.
IMPORTED = [
    *("micropip", "piplite", "numpy.random", "numpy.ma", "anywidget", "galois", "tqdm"),
    *("stack_data", "fractions", "statistics", "difflib", "concurrent.futures", "pyodide_kernel"),
    *("gzip", "xml.etree.ElementTree"),
]
UNUSED = re.compile(
    r"/tests/|\.(pyi|pxd|h|a|map|ipynb)$|^[^/]*\.data/|^anywidget/(lab|nb)extension/"
    r"|^numpy/(f2py|_pyinstaller|random/_examples)/|^numpy/_core/(_simd|_\w+_tests)\."
)
STARTUP = "rgc_startup.py"


def place(root: Path, folder: Path) -> dict[str, Any]:
    """Fill `folder`, which is beside the site's jupyter-lite.json. Returns the kernel's settings.

    Every name holds a digest, so that no browser can mix one build's files with another's.
    """
    shared = _shared()
    home = shutil.copytree(shared, folder / shared.name)
    library = _library(root, shared)
    (home / f"rgc_lib-{registry.digest(library)}.zip").write_bytes(library)
    lock = lock_of(home)
    lock_name = f"lock-{registry.digest(json.dumps(lock))}.json"
    (home / lock_name).write_text(json.dumps(lock), encoding="utf-8")
    (home / wasm.LOCK).unlink()
    address = f"./{folder.name}/{home.name}"
    packages = "/lib/python{}.{}/site-packages".format(*lock["info"]["python"].split("."))
    return {
        "pyodideUrl": f"{address}/pyodide.mjs",
        "disablePyPIFallback": True,
        "loadPyodideOptions": {
            "lockFileURL": f"{address}/{lock_name}",
            "packages": list(lock["packages"]),  # which spares the kernel its slow installer
            "convertNullToNone": True,  # in a widget's messages; startup.py mends the other way
            "env": {"PYTHONSTARTUP": f"{packages}/{STARTUP}"},
        },
    }


def members(archive: Path | bytes) -> Iterator[Member]:
    with ZipFile(archive if isinstance(archive, Path) else io.BytesIO(archive)) as opened:
        for name in opened.namelist():
            yield name, opened.read(name)


def _shared() -> Path:
    """All but the library, which is the same from one build to the next."""
    recipe = [HERE / name for name in ("runtime.py", "compiling.py", "numba.py")]
    recipe += sorted(registry.PINS.iterdir())

    def make(folder: Path) -> None:
        for wheel, contents in _wheels():
            kept = [(name, file) for name, file in members(contents) if not UNUSED.search(name)]
            _write(folder / wheel, kept)
        _write(folder / "numba-0.zip", [("numba.py", (HERE / "numba.py").read_bytes())])
        _write(folder / "jedi-0.zip", [])  # which the kernel asks for by name
        shutil.copyfile(wasm.pyodide() / "python_stdlib.zip", folder / "python_stdlib.zip")
        _compile(folder, IMPORTED)
        for file in wasm.pyodide().iterdir():
            if not (folder / file.name).exists():
                shutil.copyfile(file, folder / file.name)

    return registry.kept(registry.digest(wasm.pyodide().name, *recipe), make)


def _wheels() -> Iterator[Member]:
    for wheel in registry.wheels("kernel"):
        yield wheel.name, wheel.read_bytes()
    (extension,) = [each for each in registry.wheels("builder") if "pyodide_kernel" in each.name]
    for name, contents in members(extension):
        if re.search(r"/static/pypi/(piplite|ipykernel|pyodide_kernel)-", name):
            yield Path(name).name, contents


def _library(root: Path, runtime: Path) -> bytes:
    sources = [
        (path.relative_to(root).as_posix(), path.read_bytes())
        for path in sorted((root / "rgc_lib").rglob("*"))
        if path.suffix in (".py", ".js", ".css") and "jupyter" not in path.relative_to(root).parts
    ]
    with tempfile.TemporaryDirectory() as scratch:
        archive = Path(scratch) / "library.zip"
        _write(archive, [*sources, (STARTUP, (HERE / "startup.py").read_bytes())])
        _compile(archive.parent, [], runtime)
        return archive.read_bytes()


def _compile(folder: Path, modules: list[str], runtime: Path | None = None) -> None:
    done = wasm.run(HERE / "compiling.py", modules, {"/archives": folder}, runtime)
    if done.returncode:
        raise OSError(f"Pyodide could not compile the site's modules. It said:\n{done.stdout}")


def _write(path: Path, files: Iterable[Member]) -> None:
    with ZipFile(path, "w") as archive:
        for name, contents in files:
            archive.writestr(ZipInfo(name), contents, ZIP_DEFLATED)


def lock_of(folder: Path) -> dict[str, Any]:
    """The list of a folder's packages, by which Pyodide checks each one as it loads it."""
    packages = {}
    for path in sorted([*folder.glob("*.whl"), *folder.glob("*-*.zip")]):
        module, version = path.stem.split("-")[:2]
        name = module.replace("_", "-")
        packages[name] = {
            "name": name,
            "version": version,
            "file_name": path.name,
            "sha256": hashlib.sha256(path.read_bytes()).hexdigest(),
            "install_dir": "site",
            "package_type": "package",
            "imports": [],
            "depends": [],
        }
    info = json.loads((wasm.pyodide() / wasm.LOCK).read_text(encoding="utf-8"))["info"]
    return {"info": info, "packages": packages}
