"""The panels for what readers bring: a word, their own decoder's steps, and a code."""

from dataclasses import replace
from functools import partial
from typing import Any

import ipywidgets as widgets

from rgc_lib import checks
from rgc_lib.bits import spelled
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import FEWEST_BITS, MOST_BITS, ReedSolomon
from rgc_lib.gray.presets import PRESETS, preset
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.scenario import Scenario
from rgc_lib.labs.workbench.controls import (
    Bench,
    Panel,
    Rejection,
    blaming,
    number_in,
    text_area,
    text_field,
)
from rgc_lib.labs.workbench.state import State
from rgc_lib.numerals import to_digits
from rgc_lib.reading import read_bits, read_integers, read_rows
from rgc_lib.views.ledger import REFUSED, Findings


class PastePanel(Panel):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.text = text_area("paste here", "A received word of this code, or a scenario's JSON")
        self.adopt = bench.button("Take the estimate as sent", self.take_estimate)
        self.rows = [[self.text], [bench.label(""), bench.button("Open", self.open), self.adopt]]

    def refresh(self, state: State) -> None:
        self.adopt.disabled = state.value is not None or state.run.trace.estimate is None

    def open(self) -> None:
        state, text = self.bench.state, self.text.value
        with blaming(self.text):
            if "{" in text:
                return self.bench.change(State.of(Scenario.from_json(text)))
            word = read_bits(text)
        if len(word) != state.code.length:
            fitting = [name for name in PRESETS if preset(name).length == len(word)]
            advice = "".join(f". Choose {name}, whose words are that long" for name in fitting)
            lengths = f"This code's words have {state.code.length:,} bits, and yours {len(word):,}"
            raise Rejection(lengths + advice, self.text)
        scenario = Scenario(
            state.code, received=word, method=state.method, as_printed=state.as_printed
        )
        self.bench.change(State.of(scenario))
        self.bench.say("If you know the value that was sent, type it as value j.")

    def take_estimate(self) -> None:
        if (estimate := self.bench.state.run.trace.estimate) is not None:
            self.bench.change(self.bench.state.sent_as(estimate))
            self.bench.say("What the picture now calls the truth rests on that guess.")


class YoursPanel(Panel):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        sizes = {
            "crossover": ("your crossover", 172), "header": ("your header", 146),
            "block": ("your block", 190), "estimate": ("your estimate", 210),
            "symbols": ("your symbols", 730),
        }  # fmt: skip
        self.fields = {
            step: bench.entry(name, width, partial(self.typed, step))
            for step, (name, width) in sizes.items()
        }
        *numbers, symbols = self.fields.values()
        numbers[-1].placeholder = "or: refused"
        symbols.placeholder = "σ̂ from the inner code, before anything is subtracted"
        for field in (numbers[0], symbols):
            field.style.description_width = "108px"
        self.rows = [numbers, [symbols], [bench.button("Clear yours", self.clear)]]

    def refresh(self, state: State) -> None:
        for step, field in self.fields.items():
            entered = getattr(state.yours, step)
            numbers = [] if entered is None else entered if step == "symbols" else [entered]
            self.bench.fill(
                field, "refused" if entered == REFUSED else ", ".join(map(to_digits, numbers))
            )

    def typed(self, step: str, field: widgets.Text) -> None:
        text, entered = field.value.strip().lower(), dict[str, Any]()
        if step in ("block", "estimate") and text in ("none", "refused", "gave up"):
            entered[step] = REFUSED
        elif step == "symbols":
            entered[step] = self._symbols(field) if text else None
        else:
            entered[step] = number_in(field, 0) if text else None
        self.bench.change(
            replace(self.bench.state, yours=replace(self.bench.state.yours, **entered))
        )

    def clear(self) -> None:
        self.bench.change(replace(self.bench.state, yours=Findings()))

    def _symbols(self, field: widgets.Text) -> tuple[int, ...]:
        outer = self.bench.state.code.outer
        with blaming(field):
            symbols = read_integers(field.value)
            checks.vector(field.description, symbols, outer.length, 2**outer.symbol_bits)
        return tuple(symbols)


class CodePanel(Panel):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        names = {
            "outer n": 140,
            "k": 80,
            "marker B": 130,
            "header repeats ρ": 175,
            "window βn": 140,
        }
        self.sizes = [text_field(name, width) for name, width in names.items()]
        self.sizes[0].style.description_width = "80px"
        self.inner = text_area(
            "inner rows", "The inner generator matrix, such as 100110 010101 001011"
        )
        self.shown: RobustGrayCode | None = None
        self.rows = [[*self.sizes, bench.button("Build", self.build)], [self.inner]]

    def refresh(self, state: State) -> None:
        if (code := state.code) != self.shown:  # otherwise the fields may be half edited
            outer, self.shown = code.outer, code
            sizes = (
                outer.length,
                outer.dimension,
                code.marker_length,
                code.header_repeats,
                code.window,
            )
            for field, size in zip(self.sizes, sizes, strict=True):
                field.value = str(size)
            self.inner.value = " ".join(map(spelled, code.inner.generator))

    def build(self) -> None:
        with blaming(self.inner):
            rows = read_rows(self.inner.value)
            bits = checks.integer("the number of inner rows", len(rows), FEWEST_BITS, MOST_BITS)
            inner = LinearCode(rows)
        length, dimension, *others = self.sizes
        n = number_in(length, 1)
        if n >= 2**bits:
            raise Rejection(f"With {bits} inner rows, n can be at most {2**bits - 1}", length)
        outer = ReedSolomon(n, number_in(dimension, 1, n), bits)
        with blaming(None):
            code = RobustGrayCode(outer, inner, *(number_in(field, 1) for field in others))
        if code != self.bench.state.code:
            self.bench.change(self.bench.state.in_code(code))
        self.bench.say(f"This code has words of {code.length:,} bits, and rate {code.rate:.3f}.")
