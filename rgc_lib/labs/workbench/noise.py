"""The panel for noise: random, aimed at one part, in a burst, or listed bit by bit."""

from dataclasses import replace

import ipywidgets as widgets
import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Counts
from rgc_lib.debugging.damage import noise_levels
from rgc_lib.english import count, listed
from rgc_lib.labs.kit.lab import minor, together
from rgc_lib.labs.kit.noise import LEVELS
from rgc_lib.labs.workbench.controls import Bench, Panel, Rejection, text_field
from rgc_lib.labs.workbench.state import State
from rgc_lib.reading import read_integers

# The other labs' levels, and every one that a map can have.
FINE_LEVELS = {*LEVELS, *(n / 1000 for n in [*range(10), *range(5, 50, 5), 350, 450])}
LAST_SEED = 2**64 - 1


class NoisePanel(Panel):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        options = [(f"{level:g}", level) for level in sorted({*FINE_LEVELS, bench.state.p})]
        self.level = widgets.SelectionSlider(options=options, description="noise p")
        self.level.add_class("rgc-grows")
        self.seed = bench.entry("seed", 100, self.reseed)
        self.count = text_field("add flips", 110, "2")
        self.chunk, self.start = text_field("chunk", 92, "1"), text_field("from bit", 118, "0")
        self.positions = bench.entry("flipped bits", None, self.listed)
        self.positions.layout.flex = "1 1 230px"
        bench.clicks["bit"] = lambda position: bench.change(bench.state.toggled(position))
        fresh = bench.button("New noise", self.renew), bench.button("No noise", self.clear)
        level = bench.watch(self.level, self.slid)
        self.rows = [[level, *minor(self.seed), together(*fresh), self.positions]]
        aims = [
            bench.button("to the header", lambda: self.aim(bench.state.code.layout.header)),
            bench.button("to the markers", lambda: self.aim(bench.state.code.layout.markers)),
        ]
        self.more = [
            [
                together(self.count, *aims),
                together(self.chunk, bench.button("to that chunk", self.aim_at_chunk)),
                together(self.start, bench.button("as a burst", self.burst)),
            ]
        ]

    def refresh(self, state: State) -> None:
        self.level.value = state.p
        self.bench.fill(self.seed, str(state.seed))
        self.bench.fill(self.positions, ", ".join(map(str, np.flatnonzero(state.flips))))

    def slid(self) -> None:
        self.bench.change(replace(self.bench.state, p=self.level.value), self.level)

    def reseed(self, field: widgets.Text) -> None:
        self.bench.change(replace(self.bench.state, seed=self.bench.number_in(field, 0, LAST_SEED)))

    def renew(self) -> None:
        state = self.bench.state  # new noise at p = 0 would look like a dead button
        self.bench.change(state.with_noise(state.p or noise_levels(state.code)[3], state.seed + 1))

    def clear(self) -> None:
        self.bench.change(self.bench.state.with_noise(0, self.bench.state.seed))

    def listed(self, field: widgets.Text) -> None:
        state = self.bench.state
        with self.bench.reading(field) as text:
            positions = read_integers(text)
            for position in positions:
                checks.integer("each", position, 0, state.code.length - 1)
        self.bench.change(state.with_noise(0, state.seed).with_flips(positions))

    def aim_at_chunk(self) -> None:
        code = self.bench.state.code
        self.aim(code.layout.chunks[self.bench.number_in(self.chunk, 1, code.outer.length) - 1])

    def aim(self, part: Counts) -> None:
        """Flip bits of `part` that are not flipped yet, chosen by the seed."""
        state, wanted = self.bench.state, self.bench.number_in(self.count, 1)
        free = part[state.flips[part] == 0]
        if wanted > len(free):
            raise Rejection(f"That part has {count(len(free), 'bit')} left to flip", self.count)
        self._add(np.random.default_rng(state.seed).choice(free, wanted, replace=False).tolist())

    def burst(self) -> None:
        length = self.bench.state.code.length
        start = self.bench.number_in(self.start, 0, length - 1)
        self._add(list(range(start, start + self.bench.number_in(self.count, 1, length - start))))

    def _add(self, positions: list[int]) -> None:
        self.bench.change(self.bench.state.with_flips(positions))
        self.bench.say(
            f"Flipped {'bits' if len(positions) > 1 else 'bit'} {listed(sorted(positions))}."
        )
