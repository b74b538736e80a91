"""The labs of chapter 9."""

from functools import lru_cache

from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.checks import MAX_WORD_BITS
from rgc_lib.earlier.decoded import DecodedTwoCopy
from rgc_lib.earlier.four_copy import FourCopyGrayCode
from rgc_lib.earlier.two_copy import TwoCopyGrayCode
from rgc_lib.gray.binary import BinaryCode
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.presets import preset
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import Noise, level_slider
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.simulation.runner import simulate
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.race import Runner, draw_race
from rgc_lib.views.two_copy import draw_two_copy

TRIALS = {"tiny": 1000, "classroom": 1000, "large": 50}  # few enough to follow a slider


class TwoCopies(Lab):
    """Watch three votes choose which copy of a Hamming word to trust."""

    def __init__(self) -> None:
        super().__init__()
        self.code = TwoCopyGrayCode(preset("classroom").inner)
        self.value = NumberField(self, "j", 100, 0, self.code.size - 1)
        self.noise = Noise(self, self.code.length, [1, 5, 13, 15])
        self.clicks["case"] = self.jump
        self.show(self.value.widgets, self.noise.widgets)

    def jump(self, at: int) -> None:
        """Go to a clean word of this block that is in case `at` + 1."""
        block, _ = self.code.locate(self.value.value)
        start, end = self.code.block_start(block), self.code.block_start(block + 1)
        self.noise.clear()
        self.value.set([end - 4, start + 4, start + 1][at])

    def draw(self) -> Picture:
        return draw_two_copy(DecodedTwoCopy.of(self.code, self.value.value, self.noise.flips()))


class Race(Lab):
    """Six codes at one noise level. The three robust ones share a preset's base code."""

    def __init__(self) -> None:
        super().__init__()
        self.many = False
        self.size = self.switch(list(TRIALS), self.forget)
        self.level = level_slider(self, 0.05, self.forget)
        self.more = self.button("10 × the trials", lambda: setattr(self, "many", True))
        self.show([self.label("as large as"), self.size, self.level, self.more])

    def forget(self) -> None:
        self.many = False

    def draw(self) -> Picture:
        self.more.disabled = self.many
        trials = TRIALS[self.size.value] * (10 if self.many else 1)
        return draw_race(self.level.value, _race(self.size.value, self.level.value, trials))


@lru_cache
def _race(size: str, p: float, trials: int) -> dict[str, Runner | None]:
    channel = BinarySymmetricChannel(p)
    return {
        name: Runner(code, simulate(code, channel, trials, seed=0)) if code else None
        for name, code in _field(size).items()
    }


@lru_cache
def _field(name: str) -> dict[str, IntegerCode | None]:
    main = preset(name)
    last = main.size - 1
    return {
        "Plain binary": BinaryCode(last.bit_length()),
        "Reflected": ReflectedGrayCode(last.bit_length()),
        "Unary": UnaryCode(last) if last <= MAX_WORD_BITS else None,
        "Four-copy": FourCopyGrayCode(main.base),
        "Two-copy": TwoCopyGrayCode(main.base),
        "Main code": main,
    }
