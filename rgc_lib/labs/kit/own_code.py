"""What the labs share that take a code of the reader's."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.debugging.parting import first_parting
from rgc_lib.errors import StepError
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.presets import preset
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.simulation.result import Simulation
from rgc_lib.simulation.trials import is_slow
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.room import Room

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


def go_to_block(code: RobustGrayCode, value: int, field: NumberField, first: int) -> None:
    """Set a field in which block 0 is `first` to the block that holds `value`."""
    steps = OwnSteps(code)
    field.set(first + steps.run("locate", value)[0])
    field.complaint.complain(steps.difference)


class Zoom:
    """A field that moves the view along a word, and shows only where the word does not fit."""

    def __init__(self, lab: Lab, code: RobustGrayCode) -> None:
        self.layout = code.layout
        self.chunk = NumberField(lab, "chunk", 1, 1, code.outer.length)

    def section(self, room: Room) -> int:
        """The section to centre the view on. Call it from `draw`."""
        whole = Lens.around(self.layout, 0, room).whole
        for control in self.chunk.widgets:
            control.layout.display = "none" if whole else None
        return 0 if self.chunk.value == 1 else self.chunk.value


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
