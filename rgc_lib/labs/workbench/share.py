"""The panel that hands a case on: by clipboard, by download, or as a file beside the notebook."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

import ipywidgets as widgets

from rgc_lib.gray.scenario import Scenario
from rgc_lib.labs.relay import Relayed
from rgc_lib.labs.workbench.controls import Bench, Panel, Rejection, blaming, text_area, text_field
from rgc_lib.labs.workbench.state import State
from rgc_lib.views.svg import Picture

FORMS = {"text": Scenario.to_json, "Python": Scenario.to_python}
KINDS = ("JSON", "SVG", "PNG")
REPLIES = {
    "copied": "Copied.",
    "not copied": "The browser kept the clipboard shut. Copy from the box instead.",
    "downloaded": "Sent to your browser's downloads.",
    "not downloaded": "The browser could not make that file.",
}


class Courier(Relayed):
    """Has the browser copy {"copy": text} or download {"name", "text"}, and sends back a reply."""

    _esm = (Path(__file__).parent / "courier.js").read_text(encoding="utf-8")


class SharePanel(Panel):
    def __init__(self, bench: Bench, slide: Callable[[], Picture]) -> None:
        super().__init__(bench)
        self.slide, self.form = slide, "text"
        self.courier = Courier(widgets.Widget())
        self.courier.on_msg(lambda _, reply, __: bench.say(REPLIES[reply["reply"]]))
        self.name = text_field("file", 260, "scenario.json")
        self.name.style.description_width = "80px"
        self.upload = widgets.FileUpload(accept=".json,.txt", description="Upload")
        self.upload.layout.width = "auto"
        self.replace = bench.button("Replace it", lambda: self.save(self.name.value == self.taken))
        self.taken: str | None = None  # the name of a file that Save found in its way
        self.text = text_area("scenario")
        self.rows = [
            [
                bench.label("copy as"),
                *(bench.button(f, partial(self.copy, f), f"Copy as {f}") for f in FORMS),
                bench.label("download"),
                *(bench.button(k, partial(self.download, k), f"Download {k}") for k in KINDS),
                self.courier,
            ],
            [
                self.name,
                bench.button("Save", lambda: self.save(False)),
                bench.button("Load", self.load),
                bench.watch(self.upload, self.uploaded),
                self.replace,
            ],
            [self.text],
        ]

    def refresh(self, state: State) -> None:
        self.text.value = FORMS[self.form](state.scenario)
        if self.bench.rejected is not self.name:
            self.taken = None
        self.replace.layout.display = None if self.taken else "none"

    def copy(self, form: str) -> None:
        self.form = form
        self.courier.relay.send({"copy": FORMS[form](self.bench.state.scenario)})

    def download(self, kind: str) -> None:
        text = self.bench.state.scenario.to_json() if kind == "JSON" else self.slide().standalone()
        self.courier.relay.send({"name": f"{self._path().stem}.{kind.lower()}", "text": text})

    def save(self, replace: bool) -> None:
        path, self.taken = self._path(), None
        try:
            with blaming(self.name):
                self.bench.state.scenario.save(path, replace=replace)
        except FileExistsError:
            self.taken = self.name.value
            raise Rejection(
                f"{path} exists. Choose another name, or replace it", self.name
            ) from None
        except OSError as error:
            raise Rejection(f"Cannot save {path}: {error.strerror}", self.name) from None
        self.bench.say(f"Saved {path.resolve()}. On Binder, download it too.")

    def load(self) -> None:
        path, self.taken = self._path(), None
        try:
            with blaming(self.name):
                self.bench.change(State.of(Scenario.load(path)))
        except OSError as error:
            raise Rejection(f"Cannot load {path}: {error.strerror}", self.name) from None
        self.bench.say(f"Loaded {path}.")

    def uploaded(self) -> None:
        files, self.upload.value = self.upload.value, ()  # so that the same file can come again
        for file in files:
            with blaming(None):
                self.bench.change(State.of(Scenario.from_json(bytes(file["content"]))))
            self.bench.say(f"Loaded {file['name']}.")

    def _path(self) -> Path:
        name = self.name.value.strip().strip('"')  # Windows copies a path with quotes round it
        if not name:
            raise Rejection("Type a name for the file", self.name)
        return Path(os.path.expanduser(name))
