"""A record of the steps that a code runs, from which a trace is made."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from copy import copy
from functools import wraps
from inspect import signature
from typing import Any, NamedTuple


class Call(NamedTuple):
    step: str
    arguments: tuple[Any, ...]  # after the code
    result: Any  # None if the step raised
    inner: bool = False  # another step made it for its own working, and the decoder never saw it


_RECORDING: ContextVar[tuple[object, list[Call]] | None] = ContextVar("recording", default=None)
_WITHIN_A_STEP: ContextVar[bool] = ContextVar("within a step", default=False)


@contextmanager
def recording(code: object) -> Iterator[list[Call]]:
    """The calls of this code's steps, in the order in which they end."""
    calls: list[Call] = []
    token, within = _RECORDING.set((code, calls)), _WITHIN_A_STEP.set(False)
    try:
        yield calls
    finally:
        _RECORDING.reset(token)
        _WITHIN_A_STEP.reset(within)


def open_record(code: object) -> list[Call] | None:
    recorded_code, calls = _RECORDING.get() or (None, None)
    return calls if recorded_code is code else None


def recorded(step: str, method: Callable[..., Any]) -> Callable[..., Any]:
    """The same method, whose calls are noted while its code is being recorded."""

    @wraps(method)
    def noting(code: object, *arguments: Any, **named: Any) -> Any:
        calls, result = open_record(code), None
        if calls is None:
            return method(code, *arguments, **named)
        if named:
            arguments = signature(method).bind(code, *arguments, **named).args[1:]
        given = tuple(map(copy, arguments))  # the caller may go on to change them
        inner = _WITHIN_A_STEP.get()
        token = _WITHIN_A_STEP.set(inner or step != "decode")
        try:
            result = method(code, *arguments)
        finally:
            _WITHIN_A_STEP.reset(token)
            calls.append(Call(step, given, copy(result), inner))
        return result

    return noting
