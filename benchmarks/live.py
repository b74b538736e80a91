"""The live site beside a stock JupyterLite, and its clicks beside the desktop's."""

import json
import re
import shutil
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import nbformat
from playwright.sync_api import BrowserType, Page, sync_playwright

from benchmarks.click_to_paint import CLICKS, timed
from benchmarks.timing import row, table
from tools import jupyter, registry
from tools.book.__main__ import build
from tools.live import lite, runtime, site, visiting, wasm
from tools.refresh import ROOT

CHAPTER = "notebooks/05_three_case_decoder.ipynb"
FIRST_LAB = "cell-07"
SLIDER = "import ipywidgets\nipywidgets.IntSlider()"
ROUNDS = 3


def report() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        folder = Path(scratch)
        build(folder / "www" / "course", live=True)
        _build_stock(folder / "www" / "stock")
        with visiting.hosting(folder / "www") as host:
            visits: dict[str, list[tuple[float, float]]] = {}
            for turn in range(ROUNDS):  # in turns, so that a slow minute falls on both
                for name in ("stock", "course"):
                    for which in ("first", "second"):
                        profile = folder / f"{name}{turn}"
                        measured = _visit(playwright.chromium, profile, host, name)
                        visits.setdefault(f"{name} {which}", []).append(measured)
            yield table("From the link to", "First visit", "Fetched", "Second visit", "Fetched")
            titles = {"stock": "A slider in a stock JupyterLite", "course": "Chapter 5's first lab"}
            for name, title in titles.items():
                yield row(
                    title, *_cells(visits[f"{name} first"]), *_cells(visits[f"{name} second"])
                )
            yield "\n" + table("Chapter 5's first lab", "Flip a bit")
            with visiting.visit(playwright.chromium, folder / "clicks") as browser:
                page = browser.pages[0]
                page.goto(f"{host.address}course/{site.address(CHAPTER, FIRST_LAB)}")
                visiting.wait_until_run(page)
                yield row("On the site", _clicks(page))
        shutil.copy(ROOT / CHAPTER, folder)
        desktop = playwright.chromium.launch(
            executable_path=jupyter.find_browser(), args=jupyter.QUIET
        )
        with (
            jupyter.jupyterlab(folder, folder) as server,
            jupyter.open_notebook(desktop, server, Path(CHAPTER).name) as page,
        ):
            jupyter.run_all(page)
            yield row("In JupyterLab on the desktop", _clicks(page))


def _visit(
    chromium: BrowserType, profile: Path, host: visiting.Host, name: str
) -> tuple[float, float]:
    """The seconds until the widget shows, and the megabytes fetched by then."""
    with visiting.visit(chromium, profile) as browser:
        page = browser.pages[0]
        host.sent.clear()
        began = time.perf_counter()
        if name == "course":
            page.goto(f"{host.address}course/{site.address(CHAPTER, FIRST_LAB)}")
            page.wait_for_function("document.querySelector('.rgc-lab [data-key]')", polling=100)
        else:
            page.goto(f"{host.address}stock/lab/index.html?path=slider.ipynb")
            page.wait_for_function(
                f"window.jupyterapp && {visiting.NOTEBOOK}?.sessionContext?.isReady"
            )
            page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
            page.wait_for_function("document.querySelector('.noUi-handle')", polling=100)
        return time.perf_counter() - began, sum(size for _, size in host.sent) / 1e6


def _cells(visits: list[tuple[float, float]]) -> tuple[str, str]:
    seconds, megabytes = map(statistics.median, zip(*visits, strict=True))
    return f"{seconds:.1f} s", f"{megabytes:.1f} MB"


def _clicks(page: Page) -> str:
    page.wait_for_timeout(3000)  # for the chapter's other labs to settle
    lab = jupyter.scroll_to(page, "labs.Decoder(1042").locator(".rgc-lab")
    return timed(lab, ["bit:"], CLICKS)


def _build_stock(folder: Path) -> None:
    """The same JupyterLite, Pyodide and wheels as published, each fetched on demand."""
    with tempfile.TemporaryDirectory() as files:
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(SLIDER)])
        notebook.metadata.kernelspec = site.KERNELSPEC
        nbformat.write(notebook, Path(files, "slider.ipynb"))
        lite.build(Path(files), folder)
    python = shutil.copytree(wasm.pyodide(), folder / "pyodide")
    for wheel in [*registry.wheels("kernel"), *registry.wheels("tests")]:
        shutil.copy(wheel, python)
    lock = runtime.lock_of(python)
    for name, package in lock["packages"].items():
        needed = _requirements(python / package["file_name"])
        package.update(imports=[name], depends=sorted(needed & lock["packages"].keys()))
    (python / wasm.LOCK).write_text(json.dumps(lock), encoding="utf-8")
    lite.configure(folder, {"pyodideUrl": "./pyodide/pyodide.mjs", "disablePyPIFallback": True})


def _requirements(wheel: Path) -> set[str]:
    (metadata,) = [text for name, text in runtime.members(wheel) if name.endswith("-info/METADATA")]
    names = re.findall(r"^Requires-Dist: ([\w-]+)(?!.*extra)", metadata.decode(), re.M)
    return {name.lower().replace("_", "-") for name in names}
