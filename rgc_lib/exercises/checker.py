"""Run a reader's function on an exercise's inputs, smallest first, and report the first fault."""

import copy
import math
import reprlib
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from numbers import Real
from types import FrameType
from typing import Any

import numpy as np

MOST_LINES = 2_000_000  # of the reader's own code, on one input

# An expectation is the right result, or a function that returns what is wrong with a result.
Case = tuple[tuple[object, ...], object]
Exercise = Callable[[], Iterable[Case]]

_SHORT = reprlib.Repr()
_SHORT.maxlist, _SHORT.maxother = 12, 80


@dataclass(frozen=True, repr=False)
class Verdict:
    passed: bool
    message: str

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.message


class _TooLong(BaseException):
    """Not an Exception, so that a reader's own `except Exception` does not swallow it."""


def judge(exercise: Exercise, answer: Callable[..., object]) -> Verdict:
    tried = 0
    for arguments, expected in exercise():
        try:
            fault = _fault(_plain(_call(answer, arguments)), expected)
        except NotImplementedError:
            return Verdict(False, "Not attempted yet.")
        except _TooLong:
            fault = f"was stopped after {MOST_LINES:,} lines. It needs a faster method"
        except Exception as error:
            fault = f"raised {type(error).__name__}: {error}"
        if fault:
            call = f"{getattr(answer, '__name__', 'answer')}({', '.join(map(_shown, arguments))})"
            return Verdict(False, f"✗ {call} {fault}.")
        tried += 1
    return Verdict(True, "✓ Right." if tried == 1 else f"✓ Right on all {tried:,} inputs.")


def _call(answer: Callable[..., object], arguments: tuple[object, ...]) -> object:
    """Call the answer on copies of the arguments, and stop it if it would run for ages."""
    home, lines = getattr(answer, "__globals__", None), 0

    def count_lines(frame: FrameType, event: str, argument: object) -> Any:
        nonlocal lines
        lines += 1
        if lines > MOST_LINES:
            raise _TooLong
        return count_lines

    fresh, earlier = copy.deepcopy(arguments), sys.gettrace()
    sys.settrace(lambda frame, event, _: count_lines if frame.f_globals is home else None)
    try:
        return answer(*fresh)
    finally:
        sys.settrace(earlier)


def _plain(result: object) -> object:
    """Arrays, tuples and ranges as lists, and NumPy's or galois's numbers as Python's."""
    if isinstance(result, np.ndarray | np.generic):
        return np.asarray(result).tolist()
    if isinstance(result, list | tuple | range):
        return [_plain(item) for item in result]
    return result


def _fault(result: object, expected: object) -> str | None:
    if result is None:
        return "gave None. Perhaps it lacks a return"
    if callable(expected):
        complaint = expected(result)
        return f"gave {_shown(result)}, but {complaint}" if complaint else None
    if isinstance(expected, float) and isinstance(result, Real):
        same = math.isclose(result, expected, rel_tol=1e-9, abs_tol=1e-9)
    else:
        same = result == _plain(expected)
    return None if same else f"gave {_shown(result)}, but should give {_shown(expected)}"


def _shown(value: object) -> str:
    value = _plain(value)
    if isinstance(value, list) and 12 < len(value) <= 200 and all(x in (0, 1) for x in value):
        return f"<the bits {''.join(str(int(bit)) for bit in value)}>"
    try:
        return _SHORT.repr(value)
    except ValueError:
        return "a number too long to print"
