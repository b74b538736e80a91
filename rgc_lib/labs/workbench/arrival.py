"""A case that comes from the page's address, and what the lab says until it is open."""

from collections.abc import Callable

import ipywidgets as widgets

from rgc_lib.debugging.scenario import Scenario
from rgc_lib.labs.kit.lab import set_visible
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.labs.workbench.controls import Bench, slowness
from rgc_lib.views.kit.svg import Picture, laid_out

WAITING = "Your case has not come from the link yet."
NOT_YOURS = "The lab opened on the course's running example, which is not your case."
NO_LINK = "This page's address holds no case. If you have a link, open it under Paste."


class Arrival:
    """A line above the controls. It is hidden in a lab that expects no link."""

    def __init__(self, bench: Bench, begin: Callable[[Scenario], None]) -> None:
        self.bench, self.begin = bench, begin
        self.expected = self.waiting = False
        self.missed = False  # whether the lab opened without the case that it was meant to have
        self.held: Scenario | None = None  # too slow to open unasked
        self.notice = Notice()
        self.button = bench.button("Open it", self._open_held)
        set_visible(self.button, when=False)
        self.widget = widgets.HBox([self.notice.widget, self.button]).add_class("rgc-arrival")

    def expect(self) -> None:
        self.expected = self.waiting = self.missed = True
        self.notice.say(f"{WAITING} The controls hold the course's running example until it does.")

    def take(self, linked: str | None) -> None:
        """`linked` is whatever followed the # in the page's address."""
        self.waiting = False
        if not linked:
            return self.notice.complain(f"{NO_LINK} {NOT_YOURS}")
        try:
            scenario = Scenario.from_link(f"case.html#{linked}")
        except ValueError as error:
            cause = str(error)
            return self.notice.complain(f"{cause[0].upper()}{cause[1:]}. {NOT_YOURS}")
        if warning := slowness(scenario):
            self.held = scenario
            return self.notice.complain(f"The link's case is not open yet. {warning} {NOT_YOURS}")
        self._open(scenario)

    def refresh(self) -> None:
        """The line stays until a case is loaded, and comes back with the running example."""
        bench = self.bench
        shown = self.missed and (not bench.has_loaded or bench.state == bench.opening)
        set_visible(self.widget, when=shown)
        set_visible(self.button, when=self.held is not None)

    def _open_held(self) -> None:
        if self.held:
            self.notice.complain(f"Opening the link's case. {slowness(self.held)} {NOT_YOURS}")
            self._open(self.held)

    def _open(self, scenario: Scenario) -> None:
        self.begin(scenario)
        self.missed, self.held = False, None


@laid_out
def draw_waiting(picture: Picture) -> None:
    picture.description = WAITING
    picture.paragraph(WAITING)
