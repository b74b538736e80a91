"""The first step at which a reader's code parts from the library's."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.debugging.ownership import library_code, own_part_in
from rgc_lib.errors import DecodingError, StepError
from rgc_lib.gray.contracts import checked_result, shown, shown_input
from rgc_lib.gray.recording import Call, recording
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.tracing import decode_word


@dataclass(frozen=True, eq=False)
class Parting:
    """One call of a step, with both results. None stands for a refusal."""

    step: str
    part: str  # the reader's function: the step itself, or such as inner.decode
    arguments: tuple[Any, ...]
    yours: Any
    ours: Any
    fault: StepError | None = None  # if theirs gave no result, and did not refuse either

    def __str__(self) -> str:
        if self.fault:
            return str(self.fault)
        results = f"your {self.part} {_did(self.yours)}, and ours {_did(self.ours)}"
        return f"Given {shown_input(self.step, self.arguments)}, {results}."


@dataclass(frozen=True, eq=False)
class Replay:
    """Every call of a step that it takes to encode a value and to decode a word."""

    code: RobustGrayCode
    calls: list[Call]
    fault: StepError | None

    @classmethod
    def of(cls, code: RobustGrayCode, value: int | None, word: Bits) -> Self:
        with recording(code) as calls:
            try:
                if value is not None:
                    calls.append(Call("encode", (value,), code.encode(value)))
                estimate = None
                with suppress(DecodingError):
                    estimate = decode_word(code, word.copy())
                calls.append(Call("decode", (word,), estimate))
            except StepError as fault:
                return cls(code, calls, fault)
        return cls(code, calls, None)

    def calls_of(self, step: str) -> list[Call]:
        return [call for call in self.calls if call.step == step and not call.inner]

    def first_parting(self) -> Parting | None:
        """Give each call to our step too.

        A step ends after those that it called, so the first to differ is the one at fault.
        """
        fault = self.fault
        for call in self.calls:
            if fault and call.result is None and call.step == fault.step:
                break
            if fault and call.result is None:  # the fault cut it short
                continue
            if parting := _compare(self.code, call):
                return parting
        if fault is None:
            return None
        return Parting(fault.step, _part(self.code, fault.step), (), None, None, fault)


def first_parting(code: RobustGrayCode, value: int | None, word: Bits) -> Parting | None:
    return Replay.of(code, value, word).first_parting()


def _part(code: RobustGrayCode, step: str) -> str:
    return own_part_in(code, step) or step


def _compare(code: RobustGrayCode, call: Call) -> Parting | None:
    try:
        ours: Any = getattr(library_code(code), call.step)(*call.arguments)
    except DecodingError:
        ours = None
    except (TypeError, ValueError):  # a call with bad arguments, from which they recovered
        return None
    yours: Any = call.result
    with suppress(TypeError, ValueError):  # a refusal, or nonsense from which they recovered
        yours = checked_result(code, call.step, yours)
    both_pairs = isinstance(yours, tuple) and isinstance(ours, tuple) and len(yours) == len(ours)
    pairs = zip(yours, ours, strict=True) if both_pairs else [(yours, ours)]
    if all(np.array_equal(one, other) for one, other in pairs):
        return None
    return Parting(call.step, _part(code, call.step), call.arguments, yours, ours)


def _did(result: object) -> str:
    return "refuses" if result is None else f"gives {shown(result)}"
