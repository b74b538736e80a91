"""The rows that choose the value. It is typed as text, since a slider's numbers stop at 2^53."""

from dataclasses import replace
from functools import partial

import ipywidgets as widgets

from rgc_lib.debugging.damage import value_in_case
from rgc_lib.gray.trace import CASES
from rgc_lib.labs.kit.lab import minor, together
from rgc_lib.labs.kit.number_field import move_slider
from rgc_lib.labs.workbench.controls import Bench, Panel, Rejection
from rgc_lib.labs.workbench.state import State
from rgc_lib.numerals import to_digits

SHARES = {"start": 0, "middle": 1, "end": 2}  # of the way through a block, in halves


class ValueRows(Panel):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.text = bench.entry("value j", None, self.typed)
        self.text.placeholder = "unknown: type it in"
        self.slider = widgets.IntSlider(max=0, description="offset", readout=False)
        self.slider.add_class("rgc-grows")
        steps = [
            bench.button("−", partial(self.step, -1), "Decrease j"),
            bench.button("+", partial(self.step, 1), "Increase j"),
        ]
        jumps = [
            bench.button("◀", partial(self.hop, -1), "The block before"),
            *(bench.button(n, partial(self.jump, n), f"The block's {n}") for n in SHARES),
            bench.button("▶", partial(self.hop, 1), "The block after"),
        ]
        self.need_value = [bench.watch(self.slider, self.slid), *steps, *jumps]
        bench.clicks["case"] = lambda at: self.seek(CASES[at])
        typing = together(self.text, *steps).add_class("rgc-value")
        self.rows = [[typing, self.slider, *minor(together(*jumps))]]

    def refresh(self, state: State) -> None:
        self.bench.fill(self.text, "" if state.value is None else to_digits(state.value))
        for control in self.need_value:
            control.disabled = state.value is None
        if state.value is not None:
            values = self._values(state.block)
            move_slider(self.slider, state.value - values.start, 0, len(values) - 1)

    def typed(self, field: widgets.Text) -> None:
        state = self.bench.state
        value = self.bench.number_in(field, 0, state.code.size - 1)
        if state.value is None or state.claimed:
            self.bench.change(state.sent_as(value))
            self.bench.say(
                "The word stays while you type values. Stepping j moves it, with its flips."
            )
        else:
            self.bench.change(replace(state, value=value))

    def slid(self) -> None:
        self._go(self._values(self.bench.state.block).start + self.slider.value, self.slider)

    def step(self, by: int) -> None:
        self._go((self.bench.state.value or 0) + by)

    def jump(self, place: str) -> None:
        values = self._values(self.bench.state.block)
        self._go(values[(len(values) - 1) * SHARES[place] // 2])

    def hop(self, by: int) -> None:
        """The same offset in another block."""
        code, block = self.bench.state.code, self.bench.state.block + by
        values = self._values(max(0, min(block, code.last_index - 1)))
        self._go(values[min(self.slider.value, len(values) - 1)])

    def seek(self, case: str) -> None:
        state = self.bench.state
        if state.value is None:
            raise Rejection("Type the value that was sent before you move it")
        value = value_in_case(state.code, state.block, case, state.flips)
        if value is None:
            raise Rejection(f"With this noise, no value tried is in the {case} case")
        self._go(value)

    def _values(self, block: int) -> range:
        start = self.bench.state.code.interpolation.block_start  # ours, so any value can be reached
        return range(start(block), start(block + 1))

    def _go(self, value: int, gesture: object = None) -> None:
        state = self.bench.state
        if state.value is not None:  # a click may have been on its way when a word was pasted
            value = max(0, min(value, state.code.size - 1))
            self.bench.change(replace(state, value=value, claimed=False), gesture)
