"""The lab of chapter 5."""

from collections.abc import Iterable
from functools import partial

from rgc_lib import checks
from rgc_lib.debugging.damage import value_in_case, value_in_section
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.gallery import showcase_block
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.trace import CASES
from rgc_lib.labs.kit.lab import Lab, minor
from rgc_lib.labs.kit.noise import Noise
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.labs.kit.own_code import robust_code
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.decoding.picture import draw_steps
from rgc_lib.views.decoding.step_rows import STEP_NAMES
from rgc_lib.views.kit.svg import Picture, laid_out


class Decoder(Lab):
    """Watch the three-case decoder work on a word of `code`, or of `tiny`.

    The lab opens on `value` with the bits at `flips` flipped, and `steps` of the five revealed.
    With no value, it opens in the middle of a block. A long word is shown in part.
    """

    def __init__(
        self,
        value: int | None = None,
        flips: Iterable[int] = (),
        *,
        steps: int = 5,
        code: RobustGrayCode | None = None,
    ) -> None:
        code = self.code = robust_code(code)
        if value is None:
            value = value_in_section(code, showcase_block(code), (code.outer.length + 1) // 2)
        value = checks.integer("value", value, 0, code.size - 1)
        positions = checks.integers("flips", flips, 0, code.length - 1)
        steps = checks.integer("steps", steps, 0, len(STEP_NAMES))
        super().__init__()
        self.value = NumberField(self, "j", value, 0, code.size - 1, fine=True)
        self.noise = Noise(self, code.length, positions)
        self.steps = self.revealer(len(STEP_NAMES), steps)
        jumps = [
            self.button(case, partial(self.jump, case), f"Go to the {case} case") for case in CASES
        ]
        self.clicks["case"] = lambda at: self.jump(CASES[at])
        self.looking: tuple[int, int] | None = None  # a value, and the section chosen for it
        self.clicks["look"] = self.look
        reveal = [self.group("steps shown", self.steps), *minor(self.group("jump to", *jumps))]
        self.show(self.value.widgets, self.noise.widgets, reveal)

    def jump(self, case: str) -> None:
        """Go to a value of this block that is in `case`. Noise that allows none is cleared."""
        block, _ = self.code.interpolation.locate(self.value.value)
        value = value_in_case(self.code, block, case, self.noise.flips())
        if value is None:
            self.noise.clear()
            value = value_in_case(self.code, block, case, self.noise.flips())
        if value is None:
            self.value.complaint.complain(f"No value tried in this block is in the {case} case.")
        else:
            self.value.set(value)

    def look(self, section: int) -> None:
        self.looking = self.value.value, section

    def draw(self) -> Picture:
        value = self.value.value
        scenario = Scenario(self.code, value, received=self.noise.apply(self.code.encode(value)))
        run = DecodedScenario.of(scenario)
        if self.looking and self.looking[0] != value:
            self.looking = None
        section = self.looking[1] if self.looking else run.likely_crossover
        return draw_decoder(self.room, run, self.steps.index, section)


@laid_out
def draw_decoder(picture: Picture, run: DecodedScenario, steps: int, section: int) -> None:
    draw_steps(picture, run, steps, Lens.around(run.code.layout, section, picture.room))
