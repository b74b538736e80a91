"""Run a reader's function on an exercise's inputs, smallest first, and report the first fault."""

import copy
import math
import reprlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from numbers import Real

import numpy as np

from rgc_lib.guarded_call import attempt, capped_printing

# An expectation is the right result, or a function that returns what is wrong with a result.
Case = tuple[tuple[object, ...], object]
Exercise = Callable[[], Iterable[Case]]

RUN_ABOVE = "If that name is from an earlier cell, choose Run ▸ Run All Above Selected Cell."
_SHORT = reprlib.Repr()
_SHORT.maxlist, _SHORT.maxother = 16, 80


@dataclass(frozen=True, repr=False)
class Verdict:
    passed: bool
    message: str

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.message


@capped_printing()
def judge(exercise: Exercise, answer: Callable[..., object]) -> Verdict:
    tried = 0
    for arguments, expected in exercise():
        result = attempt(_try, answer, copy.deepcopy(arguments))
        if result.untouched:
            return Verdict(False, "Not attempted yet.")
        if fault := result.failure or _judged(result.value, expected):
            shown = f"{getattr(answer, '__name__', 'answer')}({', '.join(map(_shown, arguments))})"
            advice = f" {RUN_ABOVE}" if isinstance(result.error, NameError) else ""
            return Verdict(False, f"✗ {shown} {fault}.{advice}")
        tried += 1
    return Verdict(True, "✓ Right." if tried == 1 else f"✓ Right on all {tried:,} inputs.")


def _try(answer: Callable[..., object], arguments: tuple[object, ...]) -> object:
    return _as_python(answer(*arguments))  # spelling out a huge range is as endless as any loop


def _judged(result: object, expected: object) -> str | None:
    try:
        return _fault(result, expected)
    except Exception as error:
        return f"gave {_shown(result)}, which could not be judged: {error}"


def _as_python(result: object) -> object:
    """Arrays, tuples, ranges and bytes as lists, and NumPy's or galois's numbers as Python's."""
    if isinstance(result, np.ndarray | np.generic):
        return np.asarray(result).tolist()
    if isinstance(result, list | tuple | range | bytes | bytearray):
        return [_as_python(item) for item in result]
    return result


def _fault(result: object, expected: object) -> str | None:
    if result is None:
        return "gave None. Perhaps it lacks a return"
    if callable(expected):
        complaint = expected(result)
        return f"gave {_shown(result)}, but {complaint}" if complaint else None
    if isinstance(expected, float) and isinstance(result, Real):
        same = math.isclose(result, expected, rel_tol=1e-6, abs_tol=1e-9)
    else:
        same = result == _as_python(expected)
    return None if same else f"gave {_shown(result)}, but should give {_shown(expected)}"


def _shown(value: object) -> str:
    value = _as_python(value)
    if isinstance(value, float):  # the last digits differ between machines, and are not judged
        return repr(float(f"{value:.11g}"))
    if (
        isinstance(value, list)
        and _SHORT.maxlist < len(value) <= 200
        and all(x in (0, 1) for x in value)
    ):
        return f"<the bits {''.join(str(int(bit)) for bit in value)}>"
    try:
        return _SHORT.repr(value)
    except ValueError:
        return "a number too long to print"
