"""The panels that find a case to look at: the gallery, the errata and the map."""

from bisect import bisect_left
from dataclasses import replace
from functools import partial

import ipywidgets as widgets

from rgc_lib.debugging import outcome_map
from rgc_lib.debugging.errata import ERRATA
from rgc_lib.debugging.gallery import GALLERY, finding_first_failure
from rgc_lib.debugging.outcome_map import OutcomeMap, mapping
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.gray.robust import own_parts
from rgc_lib.labs.kit.lab import together
from rgc_lib.labs.workbench.controls import Bench, Panel, Rejection
from rgc_lib.labs.workbench.map_picture import draw_map
from rgc_lib.labs.workbench.state import State
from rgc_lib.progress import remembered
from rgc_lib.views.kit.room import Room
from rgc_lib.views.kit.svg import Picture, laid_out

REMEMBERED_MAPS = 16


class GalleryPanel(Panel):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.rows = [
            [together(*(bench.button(title, partial(self.open, title)) for title in GALLERY))]
        ]

    def open(self, title: str) -> None:
        finding = partial(GALLERY[title].finding, self.bench.state.code)
        self.bench.search(finding, partial(self._found, title))

    def _found(self, title: str, scenario: Scenario | None) -> None:
        if scenario is None:
            raise Rejection("No such case was found for this code")
        _open_found(self.bench, scenario, f"{title}.")


class ErrataPanel(Panel):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.switches = {
            n: bench.switch(["corrected", "as printed"], self.switched) for n in ERRATA
        }
        self.rows = [
            [
                widgets.Label(ERRATA[name].title, layout={"width": "284px"}),
                switch,
                bench.button("First failing word", partial(self.open, name), f"Break {name}"),
            ]
            for name, switch in self.switches.items()
        ]

    def refresh(self, state: State) -> None:
        for name, switch in self.switches.items():
            switch.index = int(name in state.as_printed)

    def switched(self) -> None:
        as_printed = tuple(name for name, switch in self.switches.items() if switch.index)
        self.bench.change(replace(self.bench.state, as_printed=as_printed))

    def open(self, name: str) -> None:
        self.bench.search(partial(finding_first_failure, self.bench.state.code, name), self._found)

    def _found(self, scenario: Scenario | None) -> None:
        if scenario is None:
            raise Rejection("That line gets every clean word of this code right")
        sentence = "This is the smallest value whose clean word that line gets wrong."
        if scenario.flips:
            sentence = "It gets every clean word of this code right. This one has wrong votes."
        _open_found(self.bench, scenario, sentence)


class MapPanel(Panel):
    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.canvas = bench.new_canvas()
        self.canvas.add_class("rgc-map")
        self.span = bench.switch(["one block", "two blocks"], chosen=1)
        self.blocks, self.seed = range(0), 0
        self.grid: OutcomeMap | None = None
        self.room, self.focus = Room(live=True), 0  # its canvas measures its own room
        self._drawn_from: object = None
        self._map_of = remembered(REMEMBERED_MAPS)(mapping)
        bench.clicks["cell"] = self.open
        bench.clicks["column"] = lambda column: setattr(self, "focus", column)
        self.rows = [[self.span, bench.button("New noise for the map", self.renew)], [self.canvas]]

    def refresh(self, state: State) -> None:
        wanted = state.code, self._blocks_for(state), self.seed, state.as_printed
        values = self.grid.values if self.grid else []
        too_long = state.code.length > outcome_map.MOST_BITS
        grid = self.grid = None if too_long else self.bench.work.need(self._map_of, *wanted).value
        if grid and grid.values != values:  # the close-up starts at the value
            self.focus = bisect_left(grid.values, state.value or 0)
        if (grid, self.room, self.focus) != self._drawn_from:
            self.picture = draw_map(self.room, grid, self.focus) if grid else _no_map(self.room)
            self.canvas.present(self.picture, self.room)
            self._drawn_from = grid, self.room, self.focus
        self.canvas.chosen = _key_of(state, self.grid) if self.grid else ""

    def renew(self) -> None:
        self.seed += outcome_map.MOST_COLUMNS

    def open(self, cell: int) -> None:
        if self.grid and cell < self.grid.cases.size:
            row, column = divmod(cell, len(self.grid.values))
            noisy = self.bench.state.with_noise(self.grid.levels[row], self.grid.seeds[column])
            self.bench.change(replace(noisy, value=self.grid.values[column], pasted=b""))

    def _blocks_for(self, state: State) -> range:
        """The map stays put for as long as the value is on it."""
        span, last = self.span.index + 1, state.code.last_index
        if state.block not in self.blocks or len(self.blocks) != span or self.blocks.stop > last:
            first = min(state.block, last - span)
            self.blocks = range(first, first + span)
        return self.blocks


def _open_found(bench: Bench, scenario: Scenario, sentence: str) -> None:
    bench.change(replace(State.of(scenario), method=bench.state.method))
    if own_parts(bench.state.code):
        sentence += " That is so with our steps. The picture shows what yours do."
    bench.say(sentence)


@laid_out
def _no_map(picture: Picture) -> None:
    words = f"A map takes too long for a code of over {outcome_map.MOST_BITS:,} bits."
    picture.description = words
    picture.paragraph(words)


def _key_of(state: State, grid: OutcomeMap) -> str:
    """The cell whose run is open, if one is."""
    runs = list(zip(grid.values, grid.seeds, strict=True))
    by_hand = state.forced or state.spared
    if by_hand or (state.value, state.seed) not in runs or state.p not in grid.levels:
        return ""
    return f"cell:{grid.levels.index(state.p) * len(runs) + grid.seeds.index(state.seed)}"
