"""A real JupyterLab or presentation on loopback, and Chromium to drive it."""

import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import nbformat
from playwright.sync_api import Browser, Locator, Page, sync_playwright

from tools.refresh import METADATA

BROWSERS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome"]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
# The address bar's two pop-ups are web pages, which cost every window two seconds.
# This switch replaces Playwright's, so the rest repeat those of its features that matter here.
UNUSED = [
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "AimEnabled", "LensOverlay", "MediaRouter"),
    *("OptimizationHints", "NetworkTimeServiceQuerying", "PreconnectToSearch", "PaintHolding"),
    *("HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "DestroyProfileOnBrowserClose"),
    *("AvoidUnnecessaryBeforeUnloadCheckSync", "AvoidCorsURLLoaderRestartOnRedirect"),
]
QUIET += [f"--disable-features={','.join(UNUSED)}"]
PATIENCE = 120  # seconds; only a hang takes this long
RGC = (sys.executable, "-m", "rgc_lib.cli")
LAB = (sys.executable, "-m", "rgc_lib.course.servers")  # as run.py starts it
_ADDRESS = re.compile(r"is running at:.*?(http://127\.0\.0\.1:(\d+)/)", re.S)


def until(look: Callable[[], Any], what: str) -> Any:
    deadline = time.monotonic() + PATIENCE
    while not (found := look()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}"
        time.sleep(0.2)
    return found


def find_browser() -> str | None:
    return next(filter(None, map(shutil.which, BROWSERS)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser(), args=QUIET)
        yield browser
        browser.close()


@contextmanager
def jupyterlab(root: Path, scratch: Path, start: Sequence[str] = LAB) -> Iterator[tuple[str, str]]:
    """Run the command `start` in the folder `root`, and yield the server's address and token."""
    command = [
        *(*start, "--no-browser", "--allow-root", "--ServerApp.ip=127.0.0.1"),
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
        "--LanguageServerManager.autodetect=False",  # which would run npm
    ]
    settings = scratch / "JUPYTER_CONFIG_DIR/lab/user-settings/@jupyterlab/apputils-extension"
    settings.mkdir(parents=True)
    (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
    with _serving(command, root, scratch) as server:
        yield server


@contextmanager
def presentation(
    browser: Browser,
    root: Path,
    scratch: Path,
    *arguments: str,
    rgc: Sequence[str] = RGC,
    before: Callable[[Page], None] = lambda page: None,
) -> Iterator[tuple[Page, list[str]]]:
    """Run rgc present, and yield its page and a list of the addresses that it failed to load."""
    command = [*rgc, "present", *arguments, "--no-browser", "--Voila.ip=127.0.0.1"]
    with _serving(command, root, scratch) as (address, token), offline(browser, 1280, 720) as page:
        failed: list[str] = []
        page.on("requestfailed", lambda request: failed.append(request.url))
        page.on("response", lambda reply: failed.extend([reply.url] * (reply.status >= 400)))
        before(page)
        page.goto(f"{address}?token={token}")
        page.wait_for_selector("body.ready")
        assert not page.locator("body.impatient").count(), "it gave up waiting for an output"
        yield page, failed


@contextmanager
def _serving(command: list[str], root: Path, scratch: Path) -> Iterator[tuple[str, str]]:
    folders = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    environment = os.environ | {name: str(scratch / name) for name in folders}
    token = environment["JUPYTER_TOKEN"] = secrets.token_hex(16)
    # JupyterLab picks a free port some time before it binds it, so two that start together from
    # the same first choice collide.
    command = [*command, f"--port={10_000 + secrets.randbelow(20_000)}"]
    log = scratch / "server.log"
    with log.open("w") as output:
        server = subprocess.Popen(command, cwd=root, env=environment, stdout=output, stderr=output)
    printed = partial(log.read_text, encoding="utf-8", errors="replace")
    try:
        deadline = time.monotonic() + PATIENCE
        while not (address := _listening_at(printed())):
            assert server.poll() is None, printed()
            assert time.monotonic() < deadline, printed()
            time.sleep(0.2)
        yield address, token
    finally:
        server.terminate()
        try:
            server.wait(PATIENCE)
        except subprocess.TimeoutExpired:
            server.kill()
            raise AssertionError(f"The server did not stop:\n{printed()}") from None


def _listening_at(log: str) -> str | None:
    """JupyterLab prints its address before it listens there."""
    if not (found := _ADDRESS.search(log)):
        return None
    with socket.socket() as probe:
        return found[1] if probe.connect_ex(("127.0.0.1", int(found[2]))) == 0 else None


@contextmanager
def offline(browser: Browser, width: int, height: int) -> Iterator[Page]:
    """A page that can reach only loopback and files."""
    context = browser.new_context(viewport={"width": width, "height": height})
    context.set_default_timeout(1000 * PATIENCE)
    elsewhere = re.compile(r"^(?!file:|https?://127\.0\.0\.1[:/])")
    context.route(elsewhere, lambda route: route.abort())
    try:
        yield context.new_page()
    finally:
        context.close()


def write_notebook(path: Path, *sources: str) -> None:
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=METADATA), path)


@contextmanager
def open_notebook(
    browser: Browser, server: tuple[str, str], name: str, width: int = 1280, height: int = 900
) -> Iterator[Page]:
    address, token = server
    with offline(browser, width, height) as page:
        page.goto(f"{address}lab/workspaces/{secrets.token_hex(4)}/tree/{name}?token={token}")
        page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.isReady")
        page.wait_for_selector("#jupyterlab-splash", state="detached")
        _wait_until_idle(page)
        yield page
        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")


def run_all(page: Page) -> None:
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
    _wait_until_idle(page)


def run_cell(page: Page, source: str) -> None:
    index = scroll_to(page, source).get_attribute("data-windowed-list-index")
    page.evaluate(f"jupyterapp.shell.currentWidget.content.activeCellIndex = {index}")
    page.evaluate("jupyterapp.commands.execute('notebook:run-cell').then(() => null)")
    _wait_until_idle(page)


def scroll_to(page: Page, source: str) -> Locator:
    """Bring the cell that holds `source` into view, and return it."""
    index = page.evaluate(
        """async source => {
            const notebook = jupyterapp.shell.currentWidget.content;
            const at = notebook.widgets.findIndex(c => c.model.sharedModel.source.includes(source));
            await notebook.scrollToItem(at, "start");
            return at;
        }""",
        source,
    )
    in_front = page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)")
    return in_front.locator(f".jp-Cell[data-windowed-list-index='{index}']")


def _wait_until_idle(page: Page) -> None:
    status = "jupyterapp.shell.currentWidget.sessionContext.session?.kernel?.status"
    page.wait_for_function(f"{status} === 'idle'")
