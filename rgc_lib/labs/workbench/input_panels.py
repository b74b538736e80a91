"""The panels for what readers bring: a word, their own decoder's steps, and a code."""

import re
from dataclasses import replace
from functools import partial
from typing import Any

import ipywidgets as widgets

from rgc_lib import checks
from rgc_lib.bits import spelled
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import FEWEST_BITS, MOST_BITS, ReedSolomon
from rgc_lib.debugging.links import is_link
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import together
from rgc_lib.labs.workbench.controls import (
    Bench,
    Panel,
    Rejection,
    blaming,
    slowness,
    text_area,
    text_field,
)
from rgc_lib.labs.workbench.findings_table import NOTHING, Findings, Result
from rgc_lib.labs.workbench.state import State
from rgc_lib.numerals import to_digits
from rgc_lib.presets import PRESETS, preset
from rgc_lib.reading import read_bits, read_integer, read_integers, read_rows

# A word may be in braces too, but has no named field, whole or cut short.
_NAMED_FIELD = re.compile(r"""[a-z]\\?["'”’]\s*:|\{\s*(?:["'“‘][a-z]|[a-z_]+\s*:)""", re.IGNORECASE)
_NO_RESULT = re.compile(r"\b(?:none|null|refused|gave up)\b", re.IGNORECASE)


def open_pasted(bench: Bench, field: widgets.Textarea) -> None:
    """Open the scenario, the link or the received word that a box holds."""
    state = bench.state
    with bench.reading(field) as text:
        if ("{" in text or "}" in text) and _NAMED_FIELD.search(text):
            return _open(bench, Scenario.from_json(text), "scenario")
        if is_link(text):
            return _open_link(bench, Scenario.from_link(text))
        word = read_bits(text)
    if len(word) != state.code.length:
        fitting = [name for name in PRESETS if preset(name).length == len(word)]
        advice = "".join(f". Choose {name}, whose words are that long" for name in fitting)
        lengths = f"This code's words have {state.code.length:,} bits, and yours {len(word):,}"
        raise Rejection(lengths + advice, field)
    scenario = Scenario(state.code, received=word, method=state.method, as_printed=state.as_printed)
    bench.change(State.of(scenario))
    bench.say("If you know the value that was sent, type it as value j.")


def _open_link(bench: Bench, scenario: Scenario) -> None:
    """Nobody can see from a link how long its code is, and the site's kernel has no interrupt."""
    if (warning := slowness(scenario)) and scenario != bench.warned_of:
        bench.warned_of = scenario
        raise ValueError(f"its case is not open yet. {warning} To go on, press the button again")
    _open(bench, scenario, "link")


def _open(bench: Bench, scenario: Scenario, form: str) -> None:
    bench.load(scenario)
    bench.say(f"Opened the {form} in the box. {slowness(scenario)}".strip())


class PastePanel(Panel):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.text = text_area("paste here", "A received word, a link, or a scenario's JSON")
        self.adopt = bench.button("Take the estimate as sent", self.take_estimate)
        opener = bench.button("Open", partial(open_pasted, bench, self.text))
        self.rows = [[self.text, together(opener, self.adopt)]]

    def refresh(self, state: State) -> None:
        self.adopt.disabled = state.value is not None or state.run.trace.estimate is None

    def take_estimate(self) -> None:
        if (estimate := self.bench.state.run.trace.estimate) is not None:
            self.bench.change(self.bench.state.sent_as(estimate))
            self.bench.say("What the picture now calls the truth rests on that guess.")


class YoursPanel(Panel):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        sizes = {
            "crossover": ("your crossover", 150),
            "header": ("your header", 132),
            "block": ("your block", 160),
            "estimate": ("your estimate", 200),
            "symbols": ("your symbols", None),
        }
        self.fields = {
            step: bench.entry(name, width, partial(self.typed, step))
            for step, (name, width) in sizes.items()
        }
        *numbers, symbols = self.fields.values()
        numbers[-1].placeholder = "or None"
        symbols.placeholder = "σ̂ from the inner code, before anything is subtracted"
        self.rows = [numbers, [symbols, bench.button("Clear yours", self.clear)]]

    @property
    def unread(self) -> list[str]:
        """The steps whose entries were rejected."""
        return [step for step, field in self.fields.items() if field in self.bench.rejected]

    def refresh(self, state: State) -> None:
        for step, field in self.fields.items():
            entered = getattr(state.yours, step)
            results = [] if entered is None else entered if step == "symbols" else [entered]
            self.bench.fill(field, ", ".join(map(_spelled, results)))

    def typed(self, step: str, field: widgets.Text) -> None:
        """Any integer is taken, since one that is out of range is what a faulty decoder gives."""
        with self.bench.reading(field) as text:
            read = self._symbols if step == "symbols" else _result
            entered: dict[str, Any] = {step: read(text) if text.strip() else None}
        state = self.bench.state
        self.bench.change(replace(state, yours=replace(state.yours, **entered)))

    def clear(self) -> None:
        self.bench.withdraw(*self.fields.values())
        self.bench.change(replace(self.bench.state, yours=Findings()))

    def _symbols(self, text: str) -> tuple[Result, ...]:
        length = self.bench.state.code.outer.length
        if _NO_RESULT.fullmatch(text.strip()):
            return (NOTHING,) * length
        # The reader knows only numbers. A None stands where its two stand-ins read differently.
        one, other = (read_integers(_NO_RESULT.sub(stand_in, text)) for stand_in in "01")
        if len(one) != length:
            raise ValueError(f"the list must have length {length:,}, got length {len(one):,}")
        return tuple(a if a == b else NOTHING for a, b in zip(one, other, strict=True))


def _result(text: str) -> Result:
    return NOTHING if _NO_RESULT.fullmatch(text.strip()) else read_integer(text)


def _spelled(result: Result) -> str:
    if isinstance(result, str):
        return result
    return f"-{to_digits(-result)}" if result < 0 else to_digits(result)


class CodePanel(Panel):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        names = {
            "outer n": 110,
            "k": 70,
            "marker B": 115,
            "header repeats ρ": 165,
            "window βn": 125,
        }
        self.sizes = [text_field(name, width) for name, width in names.items()]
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
                self.bench.fill(field, str(size))
            self.bench.fill(self.inner, " ".join(map(spelled, code.inner.generator)))

    def build(self) -> None:
        with self.bench.reading(self.inner) as text:
            rows = read_rows(text)
            bits = checks.integer("their number", len(rows), FEWEST_BITS, MOST_BITS)
            inner = LinearCode(rows)
        length, dimension, *others = self.sizes
        n = self.bench.number_in(length, 1)
        if n >= 2**bits:
            raise Rejection(f"With {bits} inner rows, n can be at most {2**bits - 1}", length)
        outer = ReedSolomon(n, self.bench.number_in(dimension, 1, n), bits)
        with blaming(*self.sizes, self.inner):  # each is fine alone
            code = RobustGrayCode(
                outer, inner, *(self.bench.number_in(field, 1) for field in others)
            )
        code = self.bench.with_own_steps(code)
        if code != self.bench.state.code:
            self.bench.change(self.bench.state.in_code(code))
        self.bench.say(f"This code has words of {code.length:,} bits, and rate {code.rate:.3f}.")
