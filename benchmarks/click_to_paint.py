"""The workbench in a real JupyterLab: from a mouse click to the frame that shows its result."""

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Locator, Page

from benchmarks.timing import row, table
from tools import jupyter

CLICKS, WARM_UP = 40, 3
CELL = """import rgc_lib as rgc
from rgc_lib import labs
code = rgc.preset("{name}")
word = rgc.BinarySymmetricChannel(0.02).transmit(code.encode(code.size // 3), rng=0)
labs.Workbench(rgc.Scenario(code, code.size // 3, received=word))"""

# The picture is patched in an animation frame, and a message posted there arrives once that
# frame has been painted.
STOPWATCH = """picture => {
    window.painted = new Promise(resolve => {
        let clicked;
        addEventListener("click", e => (clicked = e.timeStamp), {once: true, capture: true});
        const observer = new MutationObserver(changes => {
            if (changes.every(change => change.attributeName === "tabindex")) return;
            observer.disconnect();
            const channel = new MessageChannel();
            channel.port1.onmessage = () => resolve(performance.now() - clicked);
            channel.port2.postMessage(null);
        });
        observer.observe(picture, {subtree: true, attributes: true, childList: true});
    });
}"""


def report() -> Iterator[str]:
    yield table("Code", "Flip a bit", "Next value", "New noise", "A run on the map")
    with tempfile.TemporaryDirectory() as scratch, jupyter.chromium() as browser:
        folder = Path(scratch)
        with jupyter.jupyterlab(folder, folder) as server:
            for name in ("tiny", "classroom", "large"):
                jupyter.write_notebook(folder / f"{name}.ipynb", CELL.format(name=name))
                with jupyter.open_notebook(browser, server, f"{name}.ipynb", height=1300) as page:
                    yield row(f"`{name}`", *_row(page))


def _row(page: Page) -> Iterator[str]:
    jupyter.run_all(page)
    lab = page.locator(".rgc-lab")
    bits, cells = (lab.locator(f"[data-key^='{kind}:']") for kind in ("bit", "cell"))
    numbers = range(CLICKS + WARM_UP)
    yield _timed(page, [bits.nth(at) for at in numbers])
    for name in ("+", "New noise"):
        yield _timed(page, [lab.get_by_role("button", name=name, exact=True)] * len(numbers))
    lab.get_by_role("button", name="Map", exact=True).click()
    yield _timed(page, [cells.nth(5 * at) for at in numbers])


def _timed(page: Page, targets: list[Locator]) -> str:
    """The median and, in brackets, the slowest."""
    times = []
    for target in targets:
        target.hover()
        page.wait_for_timeout(150)  # for the previous click's work to end
        page.locator(".rgc-lab svg.rgc").last.evaluate(STOPWATCH)
        target.click()
        times.append(page.evaluate("window.painted"))
    return f"{statistics.median(times[WARM_UP:]):.0f} ms ({max(times[WARM_UP:]):.0f})"
