"""The first step at which a reader's code parts from the library's."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.errors import DecodingError, StepError
from rgc_lib.gray.contracts import checked_result, shown, shown_input
from rgc_lib.gray.recording import Call, recording
from rgc_lib.gray.robust import RobustGrayCode


@dataclass(frozen=True, eq=False)
class Parting:
    """One call of a step, with both results. None stands for a refusal."""

    step: str
    arguments: tuple[Any, ...]
    yours: Any
    ours: Any
    fault: StepError | None = None  # if theirs gave no result, and did not refuse either

    def __str__(self) -> str:
        if self.fault:
            return str(self.fault)
        results = f"your {self.step} {_did(self.yours)}, and ours {_did(self.ours)}"
        return f"Given {shown_input(self.step, self.arguments)}, {results}."


def first_parting(code: RobustGrayCode, value: int | None, word: Bits) -> Parting | None:
    """Encode the value and decode the word, and give each call that they made to our step too.

    A step ends after those that it called, so the first to differ is the one at fault.
    """
    fault = None
    with recording(code) as calls:
        try:
            if value is not None:
                calls.append(Call("encode", (value,), code.encode(value)))
            estimate = None
            with suppress(DecodingError):
                estimate = code.decode(word.copy())
            calls.append(Call("decode", (word,), estimate))
        except StepError as error:
            fault = error
    for call in calls:
        if fault and call.result is None and call.step == fault.step:
            break
        if fault and call.result is None:  # the fault cut it short
            continue
        if parting := _compare(code, call):
            return parting
    return Parting(fault.step, (), None, None, fault) if fault else None


def _compare(code: RobustGrayCode, call: Call) -> Parting | None:
    try:
        ours: Any = getattr(code.without_steps(), call.step)(*call.arguments)
    except DecodingError:
        ours = None
    except (TypeError, ValueError):  # a call with bad arguments, from which they recovered
        return None
    yours: Any = None if call.result is None else checked_result(code, call.step, call.result)
    pairs = zip(yours, ours, strict=True) if isinstance(yours, tuple) else [(yours, ours)]
    if all(np.array_equal(one, other) for one, other in pairs):
        return None
    return Parting(call.step, call.arguments, yours, ours)


def _did(result: object) -> str:
    return "refuses" if result is None else f"gives {shown(result)}"
