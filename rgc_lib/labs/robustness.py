"""The lab of chapter 7."""

from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.gray.presets import preset
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import level_slider
from rgc_lib.simulation.result import Simulation
from rgc_lib.simulation.runner import simulate
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.robustness import draw_tails

FIRST_TRIALS = {"paper": 4000, "soft": 250}  # few enough to follow a slider
MOST_ROUNDS = 4


class Tails(Lab):
    """Measure the tail live, with more trials on request."""

    def __init__(self) -> None:
        super().__init__()
        self.results: dict[tuple[str, int], Simulation] = {}  # by method and round
        self.rounds = 1
        self.code = self.switch(["tiny", "classroom"], self.forget)
        self.level = level_slider(self, 0.05, self.forget)
        self.methods = self.switch(["paper", "paper and soft"])
        self.more = self.button("4 × the trials", self.add_round)
        choices = [self.label("code"), self.code, self.label("decoder"), self.methods]
        self.show(choices, [self.level, self.more])

    def forget(self) -> None:
        self.results, self.rounds = {}, 1

    def add_round(self) -> None:
        self.rounds = min(self.rounds + 1, MOST_ROUNDS)

    def draw(self) -> Picture:
        self.more.disabled = self.rounds == MOST_ROUNDS
        code, p = preset(self.code.value), self.level.value
        methods = list(FIRST_TRIALS)[: self.methods.index + 1]
        for method in methods:
            if (method, self.rounds) not in self.results:
                trials = FIRST_TRIALS[method] * 4**self.rounds // 4
                result = simulate(code, BinarySymmetricChannel(p), trials, seed=0, method=method)
                self.results[method, self.rounds] = result
        shown = {method: self.results[method, self.rounds] for method in methods}
        return draw_tails(f"{self.code.value} at p = {p:g}", p, shown)
