"""One integer, set by slider, by typing or by stepping."""

import ipywidgets as widgets

from rgc_lib import checks
from rgc_lib.labs.kit.lab import Action, Lab
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.numerals import to_digits
from rgc_lib.reading import read_integer

MOST_ON_SLIDER, SPAN = 10**6, 150


def move_slider(slider: widgets.IntSlider, value: int, low: int, high: int) -> None:
    # Widen, move, then narrow. A browser that is given a value outside the range it
    # knows clamps it, and sends that back as if the reader had chosen it.
    slider.min, slider.max = min(low, slider.min), max(high, slider.max)
    slider.value = value
    slider.min, slider.max = low, high


class NumberField:
    """`value` is always within its range. A bad entry leaves it alone, and gets a sentence.

    With `fine`, the slider covers only SPAN values round the current one, so that
    dragging it can go one value at a time. `then` runs after each change by the reader.
    A long range is always fine. A browser cannot hold its numbers, so they count from `origin`.
    """

    def __init__(
        self,
        lab: Lab,
        name: str,
        value: int,
        low: int,
        high: int,
        *,
        fine: bool = False,
        then: Action = lambda: None,
    ) -> None:
        self.name, self.low, self.high, self.fine, self.then = name, low, high, fine, then
        self.origin = 0
        self.slider = widgets.IntSlider(min=-1, max=-1, description=name, readout=False)
        self.slider.layout.width = "300px"
        self.text = widgets.Text(continuous_update=False, tooltip=f"Type {name} and press Enter")
        self.text.layout.width = "64px" if high <= MOST_ON_SLIDER else "160px"
        self.complaint = Notice(flex="1 1 0")
        self.set(value)
        self.widgets = [
            lab.watch(self.slider, lambda: self.change(self.origin + self.slider.value)),
            lab.watch(self.text, self._typed),
            lab.button("−", lambda: self.change(self.value - 1), f"Decrease {name}"),
            lab.button("+", lambda: self.change(self.value + 1), f"Increase {name}"),
            self.complaint.widget,
        ]

    def set(self, value: int) -> None:
        """Show the allowed value nearest to `value`."""
        self.slide(value)
        self.text.value = to_digits(self.value)
        self.complaint.say()

    def slide(self, value: int) -> None:
        """Like `set`, but leave the text alone, since the reader may be typing there."""
        self.value = max(self.low, min(value, self.high))
        low, high = self.low, self.high
        if self.fine or self.high > MOST_ON_SLIDER:
            low, high = self.origin + self.slider.min, self.origin + self.slider.max
            if not low <= self.value <= high:
                low = max(self.low, min(self.value - SPAN // 2, self.high - SPAN))
                high = min(self.high, low + SPAN)
        if self.high > MOST_ON_SLIDER:
            self.origin = low
        move_slider(self.slider, self.value - self.origin, low - self.origin, high - self.origin)

    def limit(self, high: int) -> None:
        self.high = high
        self.set(self.value)

    def change(self, value: int) -> None:
        self.set(value)
        self.then()

    def _typed(self) -> None:
        try:
            value = checks.integer(self.name, read_integer(self.text.value), self.low, self.high)
        except ValueError as error:
            self.complaint.complain(f"{error}.")
        else:
            self.change(value)
