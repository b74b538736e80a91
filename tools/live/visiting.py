"""A plain web host on loopback, and a reader's own Chromium, for the tests and the benchmark."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from playwright.sync_api import BrowserContext, BrowserType, Page

from tools import jupyter

# Blocked by name and not by Playwright's routes, which would switch the browser's cache off.
NO_OTHER_HOST = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
NOTEBOOK = "jupyterapp.shell.currentWidget"


@dataclass
class Host:
    address: str = ""
    sent: list[tuple[str, int]] = field(default_factory=list)  # each file's path and size
    missing: list[str] = field(default_factory=list)


class _Handler(SimpleHTTPRequestHandler):
    def __init__(self, host: Host, *arguments: Any, directory: str) -> None:
        self.host = host
        super().__init__(*arguments, directory=directory)

    def copyfile(self, source: Any, outputfile: Any) -> None:
        self.host.sent.append((self.path, source.seek(0, os.SEEK_END)))
        source.seek(0)
        super().copyfile(source, outputfile)

    def send_error(self, code: int, message: str | None = None, explain: str | None = None) -> None:
        self.host.missing.append(self.path)
        super().send_error(code, message, explain)

    def log_message(self, format: str, *details: object) -> None:
        pass


@contextmanager
def hosting(folder: Path) -> Iterator[Host]:
    """As python3 -m http.server does: with no compression, and no headers of note."""
    host = Host()
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, host, directory=str(folder))) as s:
        host.address = f"http://127.0.0.1:{s.server_port}/"
        threading.Thread(target=s.serve_forever, daemon=True).start()
        try:
            yield host
        finally:
            s.shutdown()


@contextmanager
def visit(chromium: BrowserType, profile: Path, **options: Any) -> Iterator[BrowserContext]:
    """From opening the browser to closing it. Its storage and its cache stay in `profile`."""
    context = chromium.launch_persistent_context(
        profile,
        executable_path=jupyter.find_browser(),
        args=[*jupyter.QUIET, NO_OTHER_HOST],
        **{"viewport": {"width": 1280, "height": 900}, **options},
    )
    context.set_default_timeout(1000 * jupyter.PATIENCE)
    try:
        yield context
    finally:
        context.close()


def wait_until_run(page: Page) -> None:
    """Until the notebook in front has been run to its end, or to an error."""
    page.wait_for_function(
        f"""window.jupyterapp && {NOTEBOOK}?.sessionContext?.session?.kernel?.status === "idle"
        && /^Your work/.test(document.getElementById("rgc-status").textContent)
        && !{NOTEBOOK}.content.widgets.some(cell => cell.model.executionState === "running")
        && document.getElementById("rgc-run").hidden""",
        polling=200,
    )
