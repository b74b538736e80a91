"""Write the requirements files from pyproject.toml, keeping each version that still fits."""

import argparse
import hashlib
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from run import COURSE, MARKING, OLDEST_PYTHON, ROOT, SUPPORTED, TEST_TOOLS
from tools import registry

COMPILE = [sys.executable, "-m", "uv", "pip", "compile", "--quiet", "--no-annotate"]
COMPILE += ["--custom-compile-command", "python3 run.py pins"]  # and so no index's address
_PIN = re.compile(r"^\w\S*", re.M)


def write(options: list[str]) -> None:
    oldest = ".".join(map(str, OLDEST_PYTHON))
    command = [*COMPILE, "--universal", "--python-version", oldest, "pyproject.toml", *options]
    resolve([*command, "-o", COURSE])
    resolve([*command, "--extra", "test", "-c", COURSE, "-o", TEST_TOOLS])
    # nbgrader runs on top of the course's packages, so its file has only what they lack.
    omitted = [f"--no-emit-package={pin.partition('==')[0]}" for pin in sorted(pins(COURSE))]
    resolve([*command, "--extra", "marking", "-c", TEST_TOOLS, "-o", MARKING, *omitted])
    written = Path(ROOT, MARKING).read_text(encoding="utf-8")
    Path(ROOT, MARKING).write_text(written.partition("\n\n")[0] + "\n", encoding="utf-8")
    for path in registry.PINS.glob("*.txt"):
        write_for_the_site(path)


def write_for_the_site(path: Path) -> None:
    """The site's wheels follow the desktop's versions. Any other keeps the version in its file."""
    desktop = dict(pin.split("==") for pin in pins(TEST_TOOLS))
    del desktop["numpy"]  # of which few versions are built for WebAssembly
    listed = dict(pin.split("==") for pin in _PIN.findall(path.read_text(encoding="utf-8")))
    wanted = {name: desktop.get(name, version) for name, version in sorted(listed.items())}
    lines = ["# Versions and hashes are written by: python3 run.py pins"]
    with tempfile.TemporaryDirectory() as scratch:
        registry.download(Path(scratch), *map("==".join, wanted.items()))
        for wheel in sorted(Path(scratch).iterdir(), key=lambda each: each.name.lower()):
            name = wheel.name.partition("-")[0].lower().replace("_", "-")
            sha256 = hashlib.sha256(wheel.read_bytes()).hexdigest()
            lines.append(f"{name}=={wanted[name]} --hash=sha256:{sha256}")
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def resolve(command: list[str]) -> None:
    if subprocess.call(command, cwd=ROOT, stdout=subprocess.DEVNULL):
        sys.exit("The pins could not be written; uv's message is above.")


def pins(*names: str) -> set[str]:
    return {pin for name in names for pin in _PIN.findall(Path(ROOT, name).read_text("utf-8"))}


def fault(target: str, python: str) -> str:
    """Why the pins would not install there from wheels alone. Empty if they would."""
    command = [*COMPILE, "--only-binary", ":all:", "--python-platform", target]
    command += ["--python-version", python, "--extra", "test", "--extra", "marking"]
    command += ["pyproject.toml", COURSE, TEST_TOOLS, MARKING]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    if result.returncode:
        return result.stderr.strip() or f"uv ended with status {result.returncode}"
    unpinned = set(_PIN.findall(result.stdout)) - pins(TEST_TOOLS, MARKING)
    return f"not pinned: {', '.join(sorted(unpinned))}" if unpinned else ""


def check() -> None:
    with ThreadPoolExecutor(4) as pool:  # the time goes in waiting for the index
        faults = {
            f"{name}, Python 3.{minor}": pool.submit(fault, target, f"3.{minor}")
            for name, (target, first, last) in SUPPORTED.items()
            for minor in range(first, last + 1)
        }
        for place, found in faults.items():
            print(f"{place}: {found.result() or 'every pin has a wheel'}", flush=True)
    if any(found.result() for found in faults.values()):
        sys.exit("Limit those packages by platform in pyproject.toml, and run: python3 run.py pins")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 run.py pins", description=__doc__)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--upgrade", action="store_true", help="take the newest versions")
    choice.add_argument("--check", action="store_true", help="write nothing; only look for wheels")
    given = parser.parse_args()
    if not given.check:
        write(["--upgrade"] if given.upgrade else [])
    check()


if __name__ == "__main__":
    main()
