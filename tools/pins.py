"""Write the requirements files from pyproject.toml, keeping each version that still fits."""

import argparse
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from run import COURSE, MARKING, OLDEST_PYTHON, ROOT, SUPPORTED, TEST_TOOLS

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
