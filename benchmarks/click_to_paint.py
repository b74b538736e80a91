"""Every lab in a real JupyterLab: from a mouse click to the frame that shows its result."""

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Locator, Page

from benchmarks.timing import row, table
from rgc_lib import labs
from tools import jupyter

CLICKS, FEW_CLICKS, WARM_UP = 21, 5, 2
IMPORTS = "import rgc_lib as rgc\nfrom rgc_lib import labs\n"
WORKBENCH = """code = rgc.preset("{name}")
word = rgc.BinarySymmetricChannel(0.02).transmit(code.encode(code.size // 3), rng=0)
labs.Workbench(rgc.Scenario(code, code.size // 3, received=word))"""
# What any widget costs: a button whose callback changes one word.
PLAIN = """import ipywidgets as w
button, word = w.Button(description="+"), w.HTML("<svg class='rgc' height='9'></svg>")
button.on_click(lambda _: setattr(word, "value", word.value + "."))
w.VBox([button, word.add_class("changing")]).add_class("rgc-lab")"""

# A typical click in each lab: buttons, pressed in turn, a kind of target, as "bit:",
# or a key that is pressed on the first slider or menu.
TYPICAL = {
    "Adversary": ["block:"],
    "BeliefPropagation": ["bit:"],
    "BitFlip": ["bit:"],
    "BoundaryValley": ["bit:"],
    "Budget": ["point:"],
    "CodewordOrder": ["+"],
    "Decoder": ["bit:"],
    "Designer": ["ArrowUp", "ArrowDown"],
    "ErrorLocator": ["symbol:"],
    "FieldTables": ["entry:"],
    "FourCodes": ["New noise"],
    "GrayWalk": ["+", "−"],
    "HammingWord": ["bit:"],
    "MarkerDoubt": ["bit:"],
    "PrivateHistogram": ["Next release"],
    "Race": ["ArrowRight"],
    "Rate": ["classroom", "large"],
    "SectionCircle": ["−", "+"],
    "Sweep": ["+"],
    "TailBound": ["ArrowRight"],
    "Tails": ["ArrowRight"],
    "Threshold": ["bit:"],
    "TwoCopies": ["+"],
    "UnaryValley": ["bit:"],
    "WordsOfW": ["+"],
}
RUN = """source => {
    jupyterapp.shell.currentWidget.content.widgets[0].model.sharedModel.setSource(source);
    document.querySelector(".rgc-lab")?.classList.remove("rgc-lab");
}"""

# A message that is posted in the frame after the change arrives once that frame has been painted.
STOPWATCH = """picture => {
    window.painted = new Promise((resolve, reject) => {
        let clicked;
        setTimeout(() => reject(new Error("the click changed nothing")), 10_000);
        for (const kind of ["click", "keydown"]) {
            addEventListener(kind, e => (clicked ??= e.timeStamp), {once: true, capture: true});
        }
        const observer = new MutationObserver(changes => {
            if (changes.every(change => change.attributeName === "tabindex")) return;
            observer.disconnect();
            const channel = new MessageChannel();
            channel.port1.onmessage = () => resolve(performance.now() - clicked);
            requestAnimationFrame(() => channel.port2.postMessage(null));
        });
        const all = {subtree: true, attributes: true, childList: true, characterData: true};
        observer.observe(picture, all);
    });
}"""


def report() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as scratch, jupyter.chromium() as browser:
        folder = Path(scratch)
        jupyter.write_notebook(folder / "labs.ipynb", IMPORTS)
        with (
            jupyter.jupyterlab(folder, folder) as server,
            jupyter.open_notebook(browser, server, "labs.ipynb") as page,
        ):
            yield table("Workbench on", "Flip a bit", "Next value", "New noise", "A run on the map")
            for name in ("tiny", "classroom", "large"):
                lab = _open(page, WORKBENCH.format(name=name))
                times = [timed(lab, [click], CLICKS) for click in ("bit:", "+", "New noise")]
                _target(lab, "Map", 0).click()
                yield row(f"`{name}`", *times, timed(lab, ["cell:"], CLICKS))
            yield "\n" + table("Lab", "Click", "First paint")
            plain = timed(_open(page, PLAIN), ["+"], CLICKS)
            yield row("None: a plain button and a label", "+", plain)
            for name in sorted({*labs.__all__} - {"Workbench"}):
                time = timed(_open(page, f"labs.{name}()"), TYPICAL[name], FEW_CLICKS)
                yield row(f"`{name}`", ", ".join(TYPICAL[name]).removesuffix(":"), time)


def _open(page: Page, source: str) -> Locator:
    page.evaluate(RUN, IMPORTS + source)
    jupyter.run_all(page)
    page.wait_for_selector(".rgc-lab svg.rgc")
    return page.locator(".rgc-lab")


def _target(lab: Locator, click: str, turn: int) -> Locator:
    if click.startswith("Arrow"):
        return lab.locator(".noUi-handle, select").first
    if not click.endswith(":"):
        return lab.locator(f"button:text-is('{click}'):visible").first
    targets = lab.locator(f"[data-key^='{click}']")
    targets.first.wait_for()
    return targets.nth((1 + 5 * turn) % targets.count())


def timed(lab: Locator, clicks: list[str], count: int) -> str:
    """The median and, in brackets, the slowest."""
    page, times = lab.page, []
    for turn in range(WARM_UP + count):
        lab.locator(".rgc-sheet[aria-busy=true]").first.wait_for(state="detached")
        click = clicks[turn % len(clicks)]
        target = _target(lab, click, turn)
        target.hover()
        page.wait_for_timeout(150)  # for the previous click's work to end
        lab.locator(".rgc-sheet svg, .changing").last.evaluate(STOPWATCH)
        if click.startswith("Arrow"):
            target.press(click)
        else:
            page.mouse.down()
            page.mouse.up()
        times.append(page.evaluate("window.painted"))
    return f"{statistics.median(times[WARM_UP:]):.0f} ms ({max(times[WARM_UP:]):.0f})"
