"""Run in Pyodide by runtime.py: adds bytecode to the archives in /archives.

Compiling is most of what an import costs there, and only that Python can do it. Given the names
of modules, it compiles what importing them loads. Given none, it compiles everything.
"""

import importlib
import importlib.util
import py_compile
import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

PACKAGES = Path(next(folder for folder in sys.path if folder.endswith("site-packages")))
STANDARD = Path(next(folder for folder in sys.path if folder.endswith(".zip")))


def bytecode(source: bytes, path: Path) -> bytes:
    """Of a kind that is not checked against its source's date, which unpacking changes."""
    Path("/tmp/source.py").write_bytes(source)
    unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
    py_compile.compile("/tmp/source.py", "/tmp/source.pyc", str(path), True, 0, unchecked)
    return Path("/tmp/source.pyc").read_bytes()


def add_bytecode(path: Path, loaded: set[str | None]) -> None:
    home = STANDARD if path.name == "python_stdlib.zip" else PACKAGES
    with ZipFile(path, "a", ZIP_DEFLATED) as archive:
        for name in archive.namelist():
            if name.endswith(".py") and (not loaded or str(home / name) in loaded):
                source = archive.read(name)
                # An import from inside an archive does not look in __pycache__.
                beside = name + "c" if home == STANDARD else importlib.util.cache_from_source(name)
                compiled = ZipInfo(beside)  # with no date, so that every build gives the same bytes
                archive.writestr(compiled, bytecode(source, home / name), ZIP_DEFLATED)


def main(modules: list[str]) -> None:
    archives, loaded = sorted(Path("/archives").iterdir()), set[str | None]()
    if modules:
        for path in archives:
            if path.name != "python_stdlib.zip":
                ZipFile(path).extractall(PACKAGES)
        for module in modules:
            importlib.import_module(module)
        loaded = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    for path in archives:
        add_bytecode(path, loaded)


if __name__ == "__main__":
    main(sys.argv[1:])
