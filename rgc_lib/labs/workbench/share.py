"""The panel that hands a case on: by clipboard, as a link, by download, or as a file."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import traitlets

from rgc_lib.debugging.links import MAIL_LINE, is_local, site_of
from rgc_lib.debugging.ownership import library_code
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.english import listed
from rgc_lib.files import MAX_FILE_BYTES
from rgc_lib.gray.robust import own_parts
from rgc_lib.labs.kit.lab import set_visible, together
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.labs.kit.relay import Relayed
from rgc_lib.labs.workbench.controls import Bench, Panel, Rejection, blaming, text_area, text_field
from rgc_lib.labs.workbench.input_panels import open_pasted
from rgc_lib.labs.workbench.state import State
from rgc_lib.views.kit.svg import Picture

FORMS = ("link", "text", "Python")
KINDS = ("JSON", "SVG", "PNG")
SUFFIXES = (".json", ".svg", ".png", ".txt")  # any other dot belongs to the name
REPLIES = {
    "copied": "Copied.",
    "not copied": "The browser kept the clipboard shut. Copy from the box instead.",
    "downloaded": "Sent to your browser's downloads.",
    "not downloaded": "The browser could not make that file.",
    "not uploaded": "The browser could not read that file.",
}


class Courier(Relayed):
    """Has the browser copy {"copy": text} or download {"name", "text"}, and sends back a reply.

    It is also the Upload button. A message of over 10 MB would cut the kernel's connection, so
    of a file of over `most_bytes` it sends only the name and the size.
    """

    most_bytes = traitlets.Int(MAX_FILE_BYTES).tag(sync=True)
    _esm = (Path(__file__).parent / "courier.js").read_text(encoding="utf-8")


class SharePanel(Panel):
    def __init__(self, bench: Bench, picture: Callable[[], Picture]) -> None:
        super().__init__(bench)
        self.picture, self.form = picture, "text"
        self.courier = Courier(widgets.Widget())
        self.courier.on_msg(self.heard)
        self.name = text_field("file", 170, "scenario.json")
        self.replace = bench.button("Replace it", lambda: self.save(self.name.value == self.taken))
        self.taken: str | None = None  # the name of a file that Save found in its way
        self.text = text_area("scenario")
        self.site = text_field("site", None, os.environ.get("RGC_SITE", ""))
        self.site.placeholder = "For a link: any page of the course's site"
        bench.watch(self.site, self._site_changed)
        self.address = ""  # the site of the link in the box
        self.on_site = False
        self.shown = ""  # what the lab last wrote in the box
        self.caveat = Notice()
        copies = [bench.button(f, partial(self.copy, f), f"Copy as {f}") for f in FORMS]
        downloads = [bench.button(k, partial(self.download, k), f"Download {k}") for k in KINDS]
        files = bench.button("Save", lambda: self.save(False)), bench.button("Load", self.load)
        self.rows = [
            [
                bench.group("copy as", *copies),
                bench.group("download", *downloads),
                together(self.name, *files, self.courier, self.replace),
            ],
            [self.text, self.site],
            [self.caveat.widget],
        ]

    @property
    def scenario(self) -> Scenario:
        """A file holds no functions, so a reader's code is shared as ours, with the same word."""
        scenario = self.bench.state.scenario
        return scenario.with_code(library_code(scenario.code))

    @property
    def pasted(self) -> bool:
        """Whether the box holds text of the reader's, which stays there until it is loaded."""
        return self.text.value.strip() not in ("", self.shown.strip())

    def refresh(self, state: State) -> None:
        written, caveats = self._written(), []
        if not self.pasted:
            self.text.value = self.shown = written
        if self.form == "link" and len(written) > MAIL_LINE:
            caveats.append(
                f"This link has {len(written):,} characters, which is too long for mail and for "
                "some chats. There, send the JSON file."
            )
        if self.form == "link" and is_local(self.address):
            caveats.append("This link opens only on this computer, since its site is here.")
        if own := own_parts(state.code):
            caveats.append(
                f"A scenario holds no functions, so this is the same word for our code, without "
                f"your {listed(own)}. SVG and PNG show yours, and what you load runs yours."
            )
        self.caveat.say(" ".join(caveats))
        set_visible(self.caveat.widget, when=bool(caveats))
        if self.name not in self.bench.rejected:
            self.taken = None
        set_visible(self.replace, when=bool(self.taken))

    def copy(self, form: str) -> None:
        if form == "link":
            self.address = self._address()
        self.form = form
        self.courier.relay.send({"copy": self._written()})

    def move_to_site(self, address: str) -> None:
        """The lab is on the course's site. An address that the reader has typed stays."""
        if not self.on_site:
            self.on_site, self.site.value = True, address

    def _site_changed(self) -> None:
        """A link to the old site must not stay in the box, where it would be copied by hand."""
        if self.form == "link":
            self.form = "text"  # which stays if the new address is rejected
            self.address, self.form = self._address(), "link"

    def download(self, kind: str) -> None:
        text = self.scenario.to_json() if kind == "JSON" else self.picture().standalone()
        path = self._path()
        stem = path.stem if path.suffix.lower() in SUFFIXES else path.name
        self.courier.relay.send({"name": f"{stem}.{kind.lower()}", "text": text})

    def save(self, replace: bool) -> None:
        path, self.taken = self._path(), None
        try:
            with blaming(self.name):
                self.scenario.save(path, replace=replace)
        except FileExistsError:
            self.taken = self.name.value
            raise Rejection(
                f"{path} exists. Choose another name, or replace it", self.name
            ) from None
        except OSError as error:
            raise Rejection(f"Cannot save {path}: {error.strerror}", self.name) from None
        if self.on_site:
            self.bench.say(f"Saved {path}, but only in this browser's storage. Download it too.")
        else:
            self.bench.say(f"Saved {path.resolve()}. On Binder, download it too.")

    def load(self) -> None:
        if self.pasted:
            self._load_box()
        else:
            self._load_file()

    def heard(self, _courier: Courier, message: dict[str, Any], buffers: list[bytes]) -> None:
        if message.get("reply") == "not copied" and self.pasted:
            self.bench.say("The browser kept the clipboard shut. Empty the box, and try again.")
        elif "reply" in message:
            self.bench.say(REPLIES[message["reply"]])
        else:
            self.bench.act(lambda: self._uploaded(message["name"], message["size"], buffers))

    def _written(self) -> str:
        if self.form == "link":
            return self.scenario.to_link(self.address)
        return self.scenario.to_json() if self.form == "text" else self.scenario.to_python()

    def _address(self) -> str:
        self.bench.withdraw(self.site)
        if not self.site.value.strip():
            raise Rejection(
                "A link needs the address of the course's site. Paste that of any of its pages "
                "as site, or set RGC_SITE before you start Jupyter",
                self.site,
            )
        with blaming(self.site, opening="No link was made: "):
            return site_of(self.site.value)

    def _load_box(self) -> None:
        try:
            open_pasted(self.bench, self.text)
        except Rejection as rejection:
            advice = "To load the file instead, empty the box"
            raise Rejection(f"{rejection}. {advice}", self.text) from None
        self.shown = self.text.value

    def _load_file(self) -> None:
        path, self.taken = self._path(), None
        try:
            with blaming(self.name):
                self.bench.load(Scenario.load(path))
        except OSError as error:
            raise Rejection(f"Cannot load {path}: {error.strerror}", self.name) from None
        self.bench.say(f"Loaded {path}.")

    def _uploaded(self, name: str, size: int, contents: list[bytes]) -> None:
        if size > MAX_FILE_BYTES:
            raise Rejection(f"{name} has {size / 1e6:,.1f} MB, and a scenario has at most 1 MB")
        with blaming(opening=f"{name}: "):
            self.bench.load(Scenario.from_json(b"".join(contents)))
        self.bench.say(f"Loaded {name}.")

    def _path(self) -> Path:
        with self.bench.reading(self.name) as text:
            name = text.strip().strip('"')  # Windows copies a path with quotes round it
        if not name:
            raise Rejection("Type a name for the file", self.name)
        return Path(os.path.expanduser(name))
