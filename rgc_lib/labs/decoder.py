"""The lab of chapter 5."""

from collections.abc import Iterable
from functools import partial

from rgc_lib import checks
from rgc_lib.debugging.damage import value_in_case
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.gray.presets import preset
from rgc_lib.gray.trace import CASES
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import Noise
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.decoding.picture import STEP_NAMES, draw_steps
from rgc_lib.views.kit.svg import Picture


class Decoder(Lab):
    """Watch the three-case decoder work on a word of the `tiny` code.

    The lab opens on `value` with the bits at `flips` flipped, and `steps` of the five revealed.
    """

    def __init__(self, value: int, flips: Iterable[int] = (), *, steps: int = 5) -> None:
        code = self.code = preset("tiny")
        value = checks.integer("value", value, 0, code.size - 1)
        positions = checks.integers("flips", flips, 0, code.length - 1)
        steps = checks.integer("steps", steps, 0, len(STEP_NAMES))
        super().__init__()
        self.value = NumberField(self, "j", value, 0, code.size - 1, span=150)
        self.noise = Noise(self, code.length, positions)
        self.steps = self.switch(list(map(str, range(len(STEP_NAMES) + 1))), chosen=steps)
        jumps = [
            self.button(case, partial(self.jump, case), f"Go to the {case} case") for case in CASES
        ]
        self.clicks["case"] = lambda at: self.jump(CASES[at])
        reveal = [self.label("steps shown"), self.steps, self.label("jump to"), *jumps]
        self.show(self.value.widgets, self.noise.widgets, reveal)

    def jump(self, case: str) -> None:
        """Go to a value of this block that is in `case`. Noise that allows none is cleared."""
        block, _ = self.code.locate(self.value.value)
        value = value_in_case(self.code, block, case, self.noise.flips())
        if value is None:
            self.noise.clear()
            return self.jump(case)
        self.value.set(value)

    def draw(self) -> Picture:
        value = self.value.value
        scenario = Scenario(self.code, value, received=self.noise.apply(self.code.encode(value)))
        return draw_steps(
            DecodedScenario.of(scenario), self.steps.index, Lens.around(self.code.layout, 0)
        )
