"""Packages from npm and PyPI for the site: pinned, checked by hash, and fetched only once."""

import hashlib
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable
from pathlib import Path

CACHE = Path(sys.prefix) / "share" / "rgc-site"
NPM = {
    "mathjax": ("3.2.2", "1b9c0a1c44df864e915690558e72adb9cc5203360daefd385084ced3b6c64c09"),
    "pyodide": ("314.0.8", "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb"),
}
PINS = Path(__file__).parent / "live" / "pins"
# Wheels that Pyodide can load. Most are pure Python, and so run here too.
FOR_PYODIDE = ["--no-deps", "--only-binary=:all:", "--python-version=3.14"]
FOR_PYODIDE += ["--platform=pyemscripten_2026_0_wasm32"]


def digest(*parts: bytes | str | Path) -> str:
    """A short name for these texts and for the contents of these files."""
    total = hashlib.sha256()
    for part in parts:
        content = part.read_bytes() if isinstance(part, Path) else part
        total.update(content.encode() if isinstance(content, str) else content)
        total.update(b"\0")
    return total.hexdigest()[:12]


def kept(name: str, make: Callable[[Path], object]) -> Path:
    """The folder of that name, which `make` fills the first time. It is there whole, or not."""
    folder = CACHE / name
    if not folder.is_dir():
        CACHE.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            (draft := Path(scratch) / name).mkdir()
            make(draft)
            try:
                draft.rename(folder)
            except OSError:
                if not folder.is_dir():  # if it is, another build was quicker
                    raise
    return folder


def program(name: str) -> str:
    if (found := shutil.which(name)) is None:
        raise OSError(f"this needs {name}; install Node.js, which has it")
    return found


def from_npm(name: str, files: list[str]) -> Path:
    """A folder with those of the package's files, side by side."""
    version, sha256 = NPM[name]

    def fetch(folder: Path) -> None:
        command = [program("npm"), "pack", "--loglevel=error", f"{name}@{version}"]
        if subprocess.call(command, cwd=folder, stdout=subprocess.DEVNULL):
            raise OSError(f"npm could not fetch {name}; the first build needs the network")
        package = folder / f"{name}-{version}.tgz"
        if hashlib.sha256(package.read_bytes()).hexdigest() != sha256:
            raise OSError(f"what npm fetched is not {name} {version}: its checksum differs")
        with tarfile.open(package) as archive:
            for file in files:
                member = archive.extractfile(f"package/{file}")
                assert member is not None
                (folder / Path(file).name).write_bytes(member.read())
        package.unlink()

    return kept(f"{name}-{digest(sha256, *files)}", fetch)


def wheels(group: str) -> list[Path]:
    """Those that live/pins lists for the "kernel", the "builder" or the "tests"."""
    pins = PINS / f"{group}.txt"

    def fetch(folder: Path) -> None:
        download(folder, "--require-hashes", "-r", str(pins))

    return sorted(kept(f"{group}-{digest(pins)}", fetch).glob("*.whl"))


def download(folder: Path, *wanted: str) -> None:
    command = [sys.executable, "-m", "pip", "download", "--disable-pip-version-check", "--quiet"]
    done = subprocess.run(
        [*command, *FOR_PYODIDE, "--dest", str(folder), *wanted],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode:
        raise OSError(f"pip could not fetch the site's wheels. It said:\n{done.stderr.strip()}")
