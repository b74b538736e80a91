"""A lab of chapter 3: how the parameters decide the length and the rate."""

from functools import partial

import ipywidgets as widgets

from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab, minor
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.presets import PRESETS, preset
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.word_length import draw_with_promise


class Rate(Lab):
    """Vary the parameters, and see the length and the rate."""

    def __init__(self) -> None:
        super().__init__()
        inners = [preset(name).inner for name in PRESETS]
        options = [(f"n′ = {code.length}, k′ = {code.dimension}", code) for code in inners]
        self.inner = widgets.Dropdown(options=options, description="inner code")
        tiny = preset("tiny")
        self.n = NumberField(self, "outer n", tiny.outer.length, 4, 7, then=self.fit)
        self.k = NumberField(self, "outer k", tiny.outer.dimension, 1, 4)
        self.marker = NumberField(self, "marker B", tiny.marker_length, 1, 15)
        self.repeats = NumberField(self, "repeats", tiny.header_repeats, 1, 15)
        buttons = [self.button(name, partial(self.load, name)) for name in PRESETS]
        choices = [self.watch(self.inner, self.fit), self.group("or load", *buttons)]
        fields = [field.widgets for field in (self.k, self.marker, self.repeats)]
        self.show(choices, minor(*self.n.widgets), *fields)

    def fit(self) -> None:
        """The field limits n, and the narrowest window needs three spare symbols."""
        self.n.limit(2**self.inner.value.dimension - 1)
        self.k.limit(self.n.value - 3)

    def load(self, name: str) -> None:
        code = preset(name)
        self.inner.value = code.inner
        self.fit()
        self.n.change(code.outer.length)
        self.k.set(code.outer.dimension)
        self.marker.set(code.marker_length)
        self.repeats.set(code.header_repeats)

    def draw(self) -> Picture:
        inner = self.inner.value
        outer = ReedSolomon(self.n.value, self.k.value, inner.dimension)
        code = RobustGrayCode(outer, inner, self.marker.value, self.repeats.value, 1)
        return draw_with_promise(self.room, code)
