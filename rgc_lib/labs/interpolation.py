"""The labs of chapter 4."""

import ipywidgets as widgets

from rgc_lib.gray.presets import preset
from rgc_lib.gray.unary import UnaryCode, unary_walk
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import Noise
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.interpolation import draw_sweep, draw_unary
from rgc_lib.views.kit.svg import Picture


class Sweep(Lab):
    """Scrub or play j, and watch the crossover sweep the word."""

    def __init__(self) -> None:
        super().__init__()
        self.code = preset("tiny")
        last = self.code.size - 1
        self.value = NumberField(self, "j", 1042, 0, last, span=150, then=self.stop)
        self.value.text.placeholder = "type j"
        # Only a clock. Its own count is not j, since its stop button sets that count to 0.
        self.play = widgets.Play(max=2**31, interval=200, show_repeat=False)
        self.play.observe(lambda _: self.act(self.started_or_stopped), "playing")
        self.clicks["value"] = self.value.change
        self.show([self.watch(self.play, self.tick), *self.value.widgets])

    def started_or_stopped(self) -> None:
        self.value.set(self.value.value)
        if self.play.playing:  # a running number would overwrite what the reader types
            self.value.text.value = ""

    def tick(self) -> None:
        if self.play.playing:
            self.value.slide((self.value.value + 1) % self.code.size)
            if self.value.value == self.value.high:
                self.value.change(self.value.high)

    def stop(self) -> None:
        self.play.playing = False

    def draw(self) -> Picture:
        return draw_sweep(self.code, self.value.value)


class UnaryValley(Lab):
    """Add noise to a unary word, and watch its distance to every other."""

    def __init__(self) -> None:
        super().__init__()
        self.code = UnaryCode(48)
        self.value = NumberField(self, "value", 25, 0, self.code.length)
        self.noise = Noise(self, self.code.length, [1, 10, 25, 36, 39, 41])
        self.show(self.value.widgets, self.noise.widgets)

    def draw(self) -> Picture:
        sent = self.code.encode(self.value.value)
        received = self.noise.apply(sent)
        distances = unary_walk(self.code.length).distances(received[None])[0]
        return draw_unary(self.value.value, sent, received, distances, self.code.decode(received))
