"""One call of one stage, with all that may help to explain a wrong result."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rgc_lib.errors import DecodingError, StepError
from rgc_lib.gray.replacing import Step
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.guarded_call import TooLong
from rgc_lib.project.stages import Arguments


@dataclass
class Outcome:
    result: Any = None  # None for a refusal or a fault
    fault: StepError | None = None
    returned: Any = None  # as the reader's function gave it, before it was checked
    overflowed: bool = False
    circular: bool = False

    @property
    def cause(self) -> BaseException | None:
        return self.fault.__cause__ if self.fault else None

    @property
    def endless(self) -> bool:
        return isinstance(self.cause, TooLong)

    def agrees_with(self, other: "Outcome") -> bool:
        if self.fault or other.fault:
            return bool(self.fault and other.fault)
        return bool(np.array_equal(self.result, other.result))


def run(code: RobustGrayCode, stage: str, arguments: Arguments) -> Outcome:
    try:
        return Outcome(getattr(code, stage)(*arguments))
    except DecodingError:
        return Outcome()
    except StepError as fault:
        return Outcome(fault=fault)


def run_readers(code: RobustGrayCode, stage: str, function: Step, arguments: Arguments) -> Outcome:
    """The reader's function as that step of the code, with ours for all the others."""
    outcome, calls = Outcome(), 0

    def step(mine: RobustGrayCode, *given: Any) -> Any:
        nonlocal calls
        calls += 1
        if calls > 1 and all(map(np.array_equal, given, arguments)):
            outcome.circular = True
            raise StepError(stage, f"Your step {stage} calls itself without end.")
        outcome.returned = function(mine, *given)
        return outcome.returned

    def note_overflow(kind: str, flag: int) -> None:
        outcome.overflowed = True

    mine = code.with_steps(**{stage: step})
    with np.errstate(over="call", call=note_overflow):
        ending = run(mine, stage, arguments)
    outcome.result, outcome.fault = ending.result, ending.fault
    return outcome
