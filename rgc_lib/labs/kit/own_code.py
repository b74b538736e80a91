"""What the labs share that take a code of the reader's."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.debugging.parting import first_parting
from rgc_lib.errors import StepError
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab, set_visible
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.presets import preset
from rgc_lib.simulation.result import Simulation
from rgc_lib.simulation.trials import is_slow
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.kit.own_steps import OwnSteps

EXAMPLE = 1042  # the value of `tiny` that runs through the chapters
MOST_CODES = 12
FULL_LENGTH = 250  # a longer word gets fewer trials


def robust_code(code: RobustGrayCode | None) -> RobustGrayCode:
    if code is None:
        return preset("tiny")
    checks.instance("code", code, RobustGrayCode)
    return code


def opening_value(code: RobustGrayCode, value: int | None) -> int:
    if value is None:
        return EXAMPLE if code.without_steps() == preset("tiny") else code.size // 3
    return checks.integer("value", value, 0, code.size - 1)


class BlockLab(Lab):
    """A lab on the step across one block, which the field i chooses. It opens on that of `value`.

    A second field moves the view along the word, and shows only where the word does not fit.
    """

    first_index: int  # the i of block 0

    def __init__(self, *, code: RobustGrayCode | None = None, value: int | None = None) -> None:
        self.code, first = robust_code(code), self.first_index
        opening = opening_value(self.code, value)
        super().__init__()
        block, _ = self.code.without_steps().locate(opening)
        self.index = NumberField(self, "i", first + block, first, first + self.code.last_index - 1)
        self.chunk = NumberField(self, "chunk", 1, 1, self.code.outer.length)
        self.show(self.index.widgets, self.chunk.widgets)
        if value is not None:
            self.act(lambda: self._go_to(opening))

    def section(self) -> int:
        """The section to centre the view on. Call it from `draw`."""
        set_visible(*self.chunk.widgets, when=not Lens.around(self.code.layout, 0, self.room).whole)
        return 0 if self.chunk.value == 1 else self.chunk.value

    def _go_to(self, value: int) -> None:
        """By the code's own `locate`, which may differ from ours, or fail."""
        steps = OwnSteps(self.code)
        self.index.set(self.first_index + steps.run("locate", value)[0])
        self.index.complaint.complain(steps.difference)


def further_codes(
    codes: Mapping[str, IntegerCode] | None, taken: Iterable[str]
) -> dict[str, IntegerCode]:
    if codes is None:
        return {}
    if not isinstance(codes, Mapping):
        raise TypeError(f"codes must be a dict from names to codes, got {checks.describe(codes)}")
    if len(codes) > MOST_CODES:
        raise ValueError(f"codes must hold at most {MOST_CODES} codes, got {len(codes):,}")
    for name, code in codes.items():
        checks.instance("each name in codes", name, str)
        if not isinstance(code, IntegerCode):
            got = checks.describe(code)
            raise TypeError(f"codes[{name!r}] must be a code for integers, got {got}")
        if name in taken:
            raise ValueError(f"codes[{name!r}] needs another name: the lab has a code called that")
    return dict(codes)


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Where several codes run, a step's fault says which of them it is in."""
    try:
        yield
    except StepError as error:
        raise StepError(error.step, f"{name}: {error}") from error


def trials_for(code: IntegerCode, trials: int) -> int:
    """`trials` for a short code, and for a long one as many as take about the same time."""
    return max(10, trials * FULL_LENGTH // max(code.length, FULL_LENGTH))


def parting_on(code: IntegerCode, sendings: Iterable[tuple[int | None, Bits]]) -> str:
    """Where a reader's steps first differ from ours on these values and words, if they do."""
    if not isinstance(code, RobustGrayCode) or not is_slow(code):
        return ""
    partings = (first_parting(code, value, word) for value, word in sendings)
    return next((str(parting) for parting in partings if parting), "")


def parting_in(result: Simulation) -> str:
    """The same, on the first few words that a simulation lost."""
    if not is_slow(result.code):
        return ""
    return parting_on(result.code, [(lost.value, lost.received) for lost in result.failures[:5]])
