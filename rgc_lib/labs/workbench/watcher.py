"""What the workbench must know of its controls, and ipywidgets does not tell the kernel."""

from collections.abc import Callable
from pathlib import Path

import anywidget
import traitlets

from rgc_lib.labs.workbench.controls import Bench
from rgc_lib.reading import MAX_TEXT_BYTES


class Watcher(anywidget.AnyWidget):
    """Reports that a slider was taken hold of, or that a paste was too long to let through.

    Each page that shows it calls `on_page` with the site's address and the link's payload, either
    of which may be None. It also brings the workbench's stylesheet to the page.
    """

    _esm = (Path(__file__).parent / "watcher.js").read_text(encoding="utf-8")
    _css = (Path(__file__).parent / "workbench.css").read_text(encoding="utf-8")
    most_bytes = traitlets.Int(MAX_TEXT_BYTES).tag(sync=True)

    def __init__(self, bench: Bench, on_page: Callable[[str | None, str | None], None]) -> None:
        super().__init__()
        self.bench, self.on_page = bench, on_page
        self.on_msg(self._heard)

    def _heard(self, _watcher: object, message: dict[str, str], _buffers: object) -> None:
        if message["event"] == "grip":
            self.bench.end_gesture()
        elif message["event"] == "page":
            self.on_page(message["site"], message["linked"])
        else:
            self.bench.notice.complain("That text has over 1 MB, so it was not pasted.")
