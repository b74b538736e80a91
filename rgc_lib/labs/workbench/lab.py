"""The workbench itself: the code, the value, the view, and one panel at a time."""

from dataclasses import replace
from typing import Any, Self

import ipywidgets as widgets

from rgc_lib import checks
from rgc_lib.debugging.ownership import library_code
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.gray.robust import METHODS, RobustGrayCode
from rgc_lib.labs.kit.lab import Canvas, lined_up, minor, set_visible, together
from rgc_lib.labs.workbench.arrival import WAITING, Arrival, draw_waiting
from rgc_lib.labs.workbench.cases import ErrataPanel, GalleryPanel, MapPanel
from rgc_lib.labs.workbench.controls import Bench, Panel, slowness
from rgc_lib.labs.workbench.input_panels import CodePanel, PastePanel, YoursPanel
from rgc_lib.labs.workbench.noise import LAST_SEED, NoisePanel
from rgc_lib.labs.workbench.picture import View, draw_bench
from rgc_lib.labs.workbench.share import SharePanel
from rgc_lib.labs.workbench.state import State
from rgc_lib.labs.workbench.value import ValueRows
from rgc_lib.labs.workbench.watcher import Watcher
from rgc_lib.presets import PRESETS, preset, preset_name
from rgc_lib.views.decoding.lens import CLOSE
from rgc_lib.views.decoding.step_rows import STEP_NAMES
from rgc_lib.views.kit.room import PAPER
from rgc_lib.views.kit.svg import Picture

RUNNING_EXAMPLE = 1042, [1, 16, 19, 42, 57, 58, 63, 65]


class Workbench(Bench):
    """Ask why a word decoded as it did, in any code.

    The lab opens on `scenario`, or on the course's running example, with the named `panel`.
    `p` and `seed` add random noise. A code with steps of your own is drawn above ours.
    """

    def __init__(
        self, scenario: Scenario | None = None, *, panel: str = "Noise", p: float = 0, seed: int = 0
    ) -> None:
        if scenario is None:
            scenario = Scenario(preset("tiny"), *RUNNING_EXAMPLE)
        if isinstance(scenario, RobustGrayCode):
            raise TypeError("scenario must be a Scenario, got a code: try Scenario(code, value=0)")
        checks.instance("scenario", scenario, Scenario)
        p, seed = checks.probability("p", p), checks.integer("seed", seed, 0, LAST_SEED)
        super().__init__(replace(State.of(scenario), p=p, seed=seed))
        self.yours, self.map = YoursPanel(self), MapPanel(self)
        self.share, self.arrival = SharePanel(self, self._on_paper), Arrival(self, self._begin_with)
        self.panels: dict[str, Panel] = {
            "Noise": NoisePanel(self),
            "Gallery": GalleryPanel(self),
            "Map": self.map,
            "Errata": ErrataPanel(self),
            "Paste": PastePanel(self),
            "Yours": self.yours,
            "Code": CodePanel(self),
            "Share": self.share,
        }
        checks.choice("panel", panel, self.panels)
        self.values, self.watcher = ValueRows(self), Watcher(self, self._on_page)
        self.tabs = self.switch(list(self.panels), self._tidy, list(self.panels).index(panel))
        self.more = self.button("More", self._disclose, "Aimed noise, the decoder and the zoom")
        self.folds: list[widgets.Box] = []  # what More shows
        self.disclosed = False
        self.boxes = {name: self._box(panel) for name, panel in self.panels.items()}
        self.presets = self.switch(list(PRESETS), self._choose_preset)
        self.steps = self.revealer(len(STEP_NAMES), len(STEP_NAMES))
        self.methods = self.switch(["paper", "paper and soft"], self._choose_method)
        self.zoom = self.switch(["wide", "close"])
        self.looking: tuple[object, int] | None = None  # a value, and the section chosen for it
        self.follow = self.button("Follow", self._follow, "Follow the crossover")
        self.undo_button = self.button("Undo", self.undo)
        self.clicks["look"] = self._look
        self.clicks["step"] = lambda step: setattr(self.steps, "index", step)
        self._lay_out()

    @classmethod
    def from_link(cls, link: str | None = None) -> Self:
        """The lab on a link's case. A damaged `link` raises a ValueError.

        With no link, it takes the one by which this page of the course's site was opened, once the
        lab shows. It says so if there is none, or if that is damaged.
        """
        if link is None:
            lab = cls()
            lab.act(lab.arrival.expect)
            return lab
        checks.instance("link", link, str)
        scenario = Scenario.from_link(link)
        if warning := slowness(scenario):
            print(f"Opening the link's case. {warning}", flush=True)
        return cls(scenario)

    @property
    def scenario(self) -> Scenario:
        """The case that the lab shows now, or will once its search has ended."""
        if self.arrival.waiting:
            raise ValueError(f"{WAITING} Show the lab first, or give from_link the link's text")
        self.finish_work()
        return self.state.scenario

    def pictures(self) -> list[Picture]:
        self.finish_work()
        panel = self.panels[self.tabs.value]
        return [panel.picture, self.picture] if isinstance(panel, MapPanel) else [self.picture]

    def draw(self) -> Picture:
        self.go_on_searching()
        state = self.state
        self.presets.value = preset_name(library_code(state.code))
        self.methods.index = METHODS.index(state.method)
        self.undo_button.disabled = not self.history
        self.zoom.disabled = state.code.length <= CLOSE
        if self.looking and self.looking[0] != self._word():
            self.looking = None
        self.follow.disabled = self.looking is None
        self.values.refresh(state)
        self.panels[self.tabs.value].refresh(state)
        for name, box in self.boxes.items():
            set_visible(box, when=name == self.tabs.value)
        self.show_complaints(self.boxes[self.tabs.value])
        if self.arrival.waiting:
            picture = draw_waiting(self.room)
        else:
            picture = draw_bench(self.room, self._view(), state.yours, tuple(self.yours.unread))
        self.arrival.refresh()  # last, so that its line stays while a slow case is decoded
        return picture

    def _on_paper(self) -> Picture:
        """The decoding without the ledger, for a download."""
        return draw_bench(PAPER, self._view())

    def _on_page(self, site: str | None, linked: str | None) -> None:
        if site:
            self.share.move_to_site(site)
        if self.arrival.waiting:
            self.act(lambda: self.arrival.take(linked))

    def _begin_with(self, scenario: Scenario) -> None:
        """As if the lab had opened on it, so that neither Reset nor Undo leads to the example."""
        self.opening = State.of(scenario)
        self._reset()
        self.history = []

    def receive(self, canvas: Canvas, message: dict[str, Any], buffers: object) -> None:
        if canvas is self.map.canvas and "room" in message:
            self.map.room = replace(self.map.room, **message["room"])
            self.update()
        elif "settled" in message and self.arrival.expected:
            return  # all links open one notebook, whose saved picture would pass for the next case
        else:
            super().receive(canvas, message, buffers)

    def _lay_out(self) -> None:
        own = self.own_notice(self.values.text)
        notices = [own, self.complaints.widget, self.notice.widget]
        self.notices = widgets.HBox([*notices, self.watcher]).add_class("rgc-notices")
        for notice in notices:
            notice.observe(lambda _: self.notices.add_class("rgc-used"), "value")
        view = [self.group("decoder", self.methods), self.group("zoom", self.zoom, self.follow)]
        panels = widgets.VBox([*self.boxes.values(), *self._folded(view), self.notices])
        panels.add_class("rgc-panels").layout.width = "100%"
        reset = self.button("Reset", self._reset, "Go back to the opening case")
        steps = together(*minor(self.label("steps shown")), self.steps)
        undoing = together(self.undo_button, reset, self.more)
        # One row, which fills two lines in a wide room and three in a narrower one.
        top = [self.group("code", self.presets), *self.values.rows[0], steps, undoing, self.tabs]
        self.show(top, [panels])
        self.widget.add_class("rgc-bench").children[0].add_class("rgc-row")
        self.widget.children = (self.arrival.widget, *self.widget.children)

    def _box(self, panel: Panel) -> widgets.VBox:
        rows = [row.add_class("rgc-row") for row in lined_up(*panel.rows)]
        return widgets.VBox([*rows, *self._folded(*panel.more)])

    def _folded(self, *rows: list[widgets.Widget]) -> list[widgets.HBox]:
        folds = [row.add_class("rgc-row") for row in lined_up(*rows)]
        set_visible(*folds, when=False)
        self.folds += folds
        return folds

    def _disclose(self) -> None:
        self.disclosed = not self.disclosed
        self.more.description = "Less" if self.disclosed else "More"
        set_visible(*self.folds, when=self.disclosed)

    def _tidy(self) -> None:
        """Another panel moves the picture anyway, so the notices can give their room back."""
        self.notices.remove_class("rgc-used")

    def reopen(self, scenario: Scenario, p: float) -> None:
        self.opening = replace(State.of(scenario), p=p)
        self.act(self._reset)

    def _reset(self) -> None:
        self.withdraw(*self.rejected)
        self.change(self.opening)
        self.steps.index, self.zoom.index, self.looking = len(STEP_NAMES), 0, None

    def _choose_preset(self) -> None:
        if self.presets.value:
            self.change(self.state.in_code(self.with_own_steps(preset(self.presets.value))))

    def _choose_method(self) -> None:
        self.change(replace(self.state, method=METHODS[self.methods.index]))

    def _word(self) -> object:
        """What is being looked at, apart from the noise."""
        return self.state.code, self.state.value, self.state.pasted

    def _look(self, section: int) -> None:
        self.looking = self._word(), section

    def _follow(self) -> None:
        self.looking = None

    def _view(self) -> View:
        section = self.looking[1] if self.looking else self.state.run.likely_crossover
        return View(self.state.run, self.steps.index, section, close=self.zoom.value == "close")
