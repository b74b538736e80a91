"""The page that names all that the live site ships, with each part's licence in full."""

import json
import re
from collections.abc import Iterator
from html import escape
from pathlib import Path

from tools import registry
from tools.live.runtime import members

TEXTS = Path(__file__).parent / "licences"  # Pyodide's npm package holds none
_LICENCE = re.compile(r"\.dist-info/(licenses/.*[^/]|(LICEN[CS]E|COPYING)[^/]*)$")
_PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark"><title>Licences</title>
<style>body {{ font: 16px/1.5 sans-serif; margin: 1em; }} pre {{ white-space: pre-wrap; }}</style>
<h1>Licences</h1>
<p>The live notebooks run on these works. Pyodide is unchanged but for added bytecode, and its
source is at <a href="https://github.com/pyodide/pyodide">github.com/pyodide/pyodide</a>.
The Python packages keep their source, without their tests and other unused files.</p>
{}
</html>
"""


def write(live: Path) -> None:
    folds = [
        f"<details><summary>{escape(name)}</summary><pre>{escape(text)}</pre></details>"
        for name, text in dict([*_of_python(), *_of_javascript(live)]).items()
    ]
    (live / "licences.html").write_text(_PAGE.format("\n".join(folds)), encoding="utf-8")


def _of_python() -> Iterator[tuple[str, str]]:
    yield f"Pyodide {registry.NPM['pyodide'][0]}", (TEXTS / "pyodide.txt").read_text("utf-8")
    yield "Python", (TEXTS / "python.txt").read_text("utf-8")
    shipped = [wheel for wheel in registry.wheels("builder") if wheel.name.startswith("jupyter")]
    for wheel in [*registry.wheels("kernel"), *shipped]:
        texts = [text.decode() for name, text in members(wheel) if _LICENCE.search(name)]
        if not texts:
            raise OSError(f"{wheel.name} has no licence file, so it cannot be shipped")
        yield " ".join(wheel.name.split("-")[:2]), "\n\n".join(texts)


def _of_javascript(live: Path) -> Iterator[tuple[str, str]]:
    """As JupyterLab and each extension list them."""
    for path in sorted(live.rglob("third-party-licenses.json")):
        for each in json.loads(path.read_text(encoding="utf-8")).get("packages", []):
            text = each["extractedText"] or each["licenseId"]
            yield f"{each['name']} {each['versionInfo']}", text
