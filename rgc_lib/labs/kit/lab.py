"""What every lab has: controls above a clickable picture, redrawn after each action."""

import math
import traceback
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from functools import cached_property
from html import escape
from pathlib import Path
from threading import RLock
from typing import Any

import ipywidgets as widgets
import traitlets
from IPython.display import DisplayHandle, display

from rgc_lib import kernel
from rgc_lib.errors import StepError
from rgc_lib.guarded_call import capped_printing
from rgc_lib.labs.kit import lifetime
from rgc_lib.labs.kit.edits import Base
from rgc_lib.labs.kit.relay import Relayed
from rgc_lib.labs.kit.stand_in import draw_notice, stand_in
from rgc_lib.labs.kit.workload import Workload
from rgc_lib.progress import Progress
from rgc_lib.views.kit.lettering import LARGE
from rgc_lib.views.kit.room import NARROWEST, WIDEST, Room
from rgc_lib.views.kit.svg import CELL_STYLE, Picture, laid_out
from rgc_lib.views.kit.wording import literal

Action = Callable[[], object]
SLICE = 0.06  # seconds of long work between two pictures


def _read(*names: str) -> str:
    return "".join((Path(__file__).parent / name).read_text(encoding="utf-8") for name in names)


class _Drawing(widgets.Widget):  # type: ignore[misc]
    base = traitlets.Unicode().tag(sync=True)
    edits = traitlets.Any(()).tag(sync=True)  # from the base to the picture
    chosen = traitlets.Unicode().tag(sync=True)
    room = traitlets.Dict().tag(sync=True)
    progress = traitlets.Dict().tag(sync=True)  # empty unless work is pending


class Canvas(Relayed):
    """An SVG whose targets send {"key": …} when they are clicked or pressed.

    It sends {"room": …} when its room is not the one that it was drawn for, and {"settled": true}
    when it has changed, and then stood still for a moment. It sends {"views": …} as a page begins
    or ceases to show it, and {"more": turn} when it has painted a picture of unfinished work.
    """

    _esm = _read("patching.js", "progress.js", "canvas.js")
    _css = CELL_STYLE + _read("lab.css", "progress.css")
    widths = traitlets.Tuple((NARROWEST, WIDEST)).tag(sync=True)
    svg = traitlets.Unicode()
    chosen = traitlets.Unicode()  # the key of a target to frame, at no redrawing

    def __init__(self) -> None:
        super().__init__(_Drawing())
        self.views = self.turn = 0
        self._base = Base()
        traitlets.dlink((self, "chosen"), (self.relay, "chosen"))

    @traitlets.observe("svg")
    def _relay_svg(self, _change: object) -> None:
        with self.relay.hold_sync():
            if (edits := self._base.edits_for(self.svg)) is None:
                self._base = Base(self.svg)
                self.relay.base, edits = self.svg, [[0, len(self._base.pieces)]]
            self.relay.edits = edits

    def present(self, picture: Picture, room: Room) -> None:
        with self.relay.hold_sync():
            self.svg = picture.svg(clickable=True)
            self.relay.room = {"width": room.width, "touch": room.touch, "hall": room.hall}

    def report(self, progress: Progress | None) -> None:
        self.turn += 1
        self.relay.progress = (
            {"turn": self.turn, "doing": progress.words, "share": progress.share}
            if progress
            else {}
        )


def lined_up(*rows: list[widgets.Widget]) -> list[widgets.HBox]:
    if not rows:  # or the layout would be in no lab, and never be closed
        return []
    layout = widgets.Layout(flex_flow="row wrap", align_items="center")
    return [widgets.HBox(row, layout=layout) for row in rows]


def together(*controls: widgets.Widget) -> widgets.HBox:
    """Controls that stay side by side when their row wraps."""
    return widgets.HBox(controls).add_class("rgc-group")


def set_visible(*controls: widgets.Widget, when: bool) -> None:
    for control in controls:
        control.layout.display = None if when else "none"


def minor(*controls: widgets.Widget) -> list[widgets.Widget]:
    """Controls that the hall does without."""
    return [control.add_class("rgc-minor") for control in controls]


@laid_out
def draw_fault(picture: Picture, error: StepError, height: float) -> None:
    """What stands in for a picture that a reader's step has stopped, at least as tall as it."""
    picture.description, picture.height = str(error), 8
    picture.paragraph(f"✗ Stopped at the step {error.step}", "wrong", size=LARGE, bold=True)
    picture.height += 12
    picture.paragraph(literal(error))
    picture.height = max(picture.height + 8, height if picture.room.live else 0)


class Lab(ABC):
    """A subclass makes its controls, hands them to `show` in rows, and says how to `draw`.

    `draw` lays its picture out for `room`, and is called again when that changes.
    A StepError from `draw` is shown in place of the picture, and one from an action under it.

    For anything slow, `draw` calls `work.need`, and draws what there is so far. While a page shows
    the lab, it is then called again and again until the work is done, or is no longer needed.
    """

    _picture: Picture

    def __init__(self) -> None:
        self.room = Room(live=True)
        self.canvas = self.new_canvas()
        self.failure = widgets.HTML()
        self.clicks: dict[str, Callable[[int], object]] = {}  # the key "bit:7" calls ["bit"](7)
        self.clicks["pan"] = lambda bit: self.move_to(replace(self.room, look=bit))
        self.work = Workload()
        self._acting = self._unfinished = False
        self._lock = RLock()  # JupyterLab may deliver a widget's messages while a cell runs
        self._stand_in = DisplayHandle()

    @abstractmethod
    def draw(self) -> Picture: ...

    @property
    def picture(self) -> Picture:
        """The picture that the controls ask for, finished."""
        self.finish_work()
        return self._picture

    @property
    def widget(self) -> widgets.VBox:
        lifetime.hold(self, self._widget)
        return self._widget

    @property
    def on_a_page(self) -> bool:
        return self.canvas.views > 0

    def finish_work(self) -> None:
        """Call it before giving a program anything that long work leads to."""
        with self._lock:
            if self._unfinished and not self._acting:
                with self._muted():
                    self._redraw(at_once=True)

    def show(self, *rows: list[widgets.Widget]) -> None:
        self._widget = widgets.VBox([*lined_up(*rows), self.canvas, self.failure])
        self.widget.add_class("rgc-lab")
        with self._muted():
            self._redraw()

    def act(self, action: Action) -> None:
        """Do what the reader asked for, then draw once. A subclass may add to that."""
        self.update(action)

    def update(self, change: Action = lambda: None) -> None:
        """Make a change, then draw once. Unlike `act`, it need not be the reader's doing."""
        with self._lock:
            if not self._acting:
                with self._muted():
                    self._change_and_draw(change)

    @contextmanager
    def _muted(self) -> Iterator[None]:
        """Controls that the lab sets meanwhile trigger nothing."""
        self._acting = True
        try:
            yield
        finally:
            self._acting = False

    def _change_and_draw(self, change: Action) -> None:
        try:
            fault = ""
            try:
                change()
            except StepError as error:
                fault = str(error)
            self._redraw()
            self.failure.value = "" if fault == self._picture.description else escape(fault)
        except Exception:  # Jupyter would hide it in a log, and the lab would just seem dead
            self.canvas.report(None)
            self.failure.value = (
                f"<b>The lab failed.</b><pre>{escape(traceback.format_exc())}</pre>"
            )

    def move_to(self, room: Room) -> None:
        self.room = room

    def pictures(self) -> list[Picture]:
        """All that are on show, from the top."""
        return [self.picture]

    def new_canvas(self) -> Canvas:
        canvas = Canvas()
        canvas.on_msg(self.receive)
        return canvas

    def watch(self, control: widgets.Widget, action: Action = lambda: None) -> widgets.Widget:
        control.observe(lambda _: self.act(action), "value")
        return control

    @cached_property
    def _style(self) -> widgets.ButtonStyle:
        """One for all the lab's buttons, since a style is a widget that the page must build."""
        return widgets.ButtonStyle()

    def button(self, label: str, action: Action, tooltip: str = "") -> widgets.Button:
        button = widgets.Button(description=label, tooltip=tooltip or label, style=self._style)
        button.layout.width = "auto"
        button.layout.flex = "none"
        button.on_click(lambda _: self.act(action))
        return button

    def switch(
        self, options: list[str], action: Action = lambda: None, chosen: int = 0
    ) -> widgets.ToggleButtons:
        buttons = widgets.ToggleButtons(options=options, value=options[chosen])
        buttons.style.button_width = "auto"
        return self.watch(buttons, action)

    def revealer(self, steps: int, shown: int) -> widgets.ToggleButtons:
        """A switch from 0 to `steps`, which the remote works in the slides."""
        return self.switch(list(map(str, range(steps + 1))), chosen=shown).add_class("rgc-reveal")

    def label(self, words: str) -> widgets.Label:
        """Words before a control, aligned with the sliders' own."""
        return widgets.Label(words).add_class("rgc-label")

    def group(self, words: str, *controls: widgets.Widget) -> widgets.HBox:
        """Controls after their label, which stay together when a row wraps."""
        return together(self.label(words), *controls)

    def receive(self, canvas: Canvas, message: dict[str, Any], _buffers: object) -> None:
        """A message from one of the lab's canvases."""
        if "views" in message:
            canvas.views = message["views"]
            lifetime.close_unwanted()
        elif "more" in message:
            if message["more"] == canvas.turn:
                self.update()
        elif "settled" in message:  # so that a saved notebook has the picture that the reader left
            if not self._unfinished and not kernel.is_for_slides():
                self._stand_in.update(stand_in(self.pictures()), raw=True)
        elif "room" in message:  # no action of the reader's, so a subclass keeps its notices
            self.update(lambda: self.move_to(replace(self.room, **message["room"])))
        else:
            kind, _, number = message["key"].partition(":")
            self.act(lambda: self.clicks[kind](int(number)))

    def _redraw(self, *, at_once: bool = False) -> None:
        sliced = self.on_a_page and not at_once
        try:
            with (
                self.work.slice(SLICE if sliced else math.inf),
                nullcontext() if sliced else capped_printing(),
            ):
                self._picture = self.draw()
        except StepError as error:
            same_room = self.canvas.svg and self._picture.room == self.room
            self._picture = draw_fault(self.room, error, self._picture.height if same_room else 0)
        self._unfinished = self.work.progress is not None
        with self.canvas.relay.hold_sync():
            self.canvas.present(self._picture, self.room)
            self.canvas.report(self.work.progress)

    def _ipython_display_(self) -> None:
        pictures = self.pictures()
        live = self.widget._repr_mimebundle_() | {"text/plain": repr(self)}
        if kernel.is_for_slides():  # where nobody would see a still, which is slow to make
            display(live, raw=True)
            return
        data, metadata = Picture.stacked(pictures).still(draw_notice(self.room))
        display(data | live, metadata=metadata, raw=True)
        self._stand_in.display(stand_in(pictures), raw=True)

    def __repr__(self) -> str:
        return f"<Lab: {self.picture.description}>"
