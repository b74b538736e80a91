"""Install binder/ in a new environment, as Binder would, and run every chapter there.

Usage: python3 tools/check_binder.py
Prints each chapter's time and its kernel's peak memory, and fails past Binder's 1 GB.
It needs the network, and Linux.
"""

import json
import runpy
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MOST_MEGABYTES = 1000
MEMORY_CELL: dict[str, object] = {
    "cell_type": "code",
    "id": "peak-memory",
    "metadata": {},
    "execution_count": None,
    "outputs": [],
    "source": "import resource; print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024)",
}


def run_chapter(venv: Path, chapter: Path, folder: Path) -> int:
    """Run a copy with one more cell, which reports the kernel's peak memory in MB."""
    notebook = json.loads(chapter.read_text(encoding="utf-8"))
    notebook["cells"].append(MEMORY_CELL)
    copy = folder / chapter.name
    copy.write_text(json.dumps(notebook), encoding="utf-8")
    environment = {"PATH": str(venv / "bin"), "HOME": str(folder)}
    command = [str(venv / "bin" / "jupyter"), "execute", "--inplace", str(copy)]
    result = subprocess.run(command, env=environment, capture_output=True, text=True)
    if result.returncode:
        sys.exit(result.stderr)
    return int(json.loads(copy.read_text(encoding="utf-8"))["cells"][-1]["outputs"][0]["text"][0])


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        venv, checkout = Path(scratch) / "venv", Path(scratch) / "checkout"
        shutil.copytree(ROOT, checkout, ignore=shutil.ignore_patterns(".*"))
        subprocess.run([sys.executable, "-m", "venv", venv], check=True)
        pip = [str(venv / "bin" / "pip"), "install", "--quiet", "-r", "binder/requirements.txt"]
        subprocess.run(pip, cwd=checkout, check=True)
        shutil.rmtree(checkout)  # so that the chapters can only use the installed package
        contents = runpy.run_path(str(ROOT / "rgc_lib" / "course" / "contents.py"))  # no NumPy here
        for chapter in contents["notebooks"](ROOT):
            start = time.monotonic()
            megabytes = run_chapter(venv, chapter, Path(scratch))
            print(f"{chapter.stem:28} {time.monotonic() - start:4.0f} s {megabytes:5} MB")
            if megabytes > MOST_MEGABYTES:
                sys.exit(f"{chapter.name} needs more than {MOST_MEGABYTES} MB")


if __name__ == "__main__":
    main()
