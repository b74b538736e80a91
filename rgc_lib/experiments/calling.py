"""Calling a reader's function, which may never return."""

import copy
import os
import sys
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from types import FrameType
from typing import Any

import numpy as np

MOST_LINES = 2_000_000  # of the reader's own code, on one input
# Where the standard library, the installed packages and this one live.
_HOMES = Path(os.__file__).parent, Path(np.__file__).parents[1], Path(__file__).parents[1]
_LIBRARIES = ("<frozen", *(f"{home}{os.sep}" for home in _HOMES))


class TooLong(BaseException):
    """Not an Exception, so that a reader's own `except Exception` does not swallow it."""


def call(
    function: Callable[..., object], arguments: tuple[object, ...], most_lines: int = MOST_LINES
) -> object:
    """Call the function on copies of the arguments, and stop it if it would run for ages."""
    lines = 0

    def count_lines(frame: FrameType, event: str, argument: object) -> Any:
        nonlocal lines
        lines += 1
        if lines > most_lines:
            raise TooLong
        return count_lines

    fresh = copy.deepcopy(arguments)
    if sys.gettrace():  # a debugger is at work, and its breakpoints must keep working
        return function(*fresh)
    sys.settrace(lambda frame, event, _: count_lines if _is_readers(frame) else None)
    try:
        return function(*fresh)
    finally:
        sys.settrace(None)


@dataclass(frozen=True)
class Attempt:
    """What a call gave, or else `failure`: what it did instead, such as "raised KeyError: 3"."""

    value: Any = None
    failure: str = ""
    error: BaseException | None = None

    @property
    def unwritten(self) -> bool:
        return isinstance(self.error, NotImplementedError)


def attempt(function: Callable[[Any], object], argument: object, word_bits: int) -> Attempt:
    """Call an encoder or a decoder."""
    most_lines = MOST_LINES * max(1, word_bits // 75)
    try:
        return Attempt(call(function, (argument,), most_lines))
    except TooLong as error:
        return Attempt(None, f"was stopped after running {most_lines:,} lines", error)
    except (Exception, SystemExit) as error:
        return Attempt(None, f"raised {_named(error)}{_place(error)}", error)


def _is_readers(frame: FrameType) -> bool:
    return not frame.f_code.co_filename.startswith(_LIBRARIES)


def _named(error: BaseException) -> str:
    words = traceback.format_exception_only(error)[0].split("\n")[0].partition(": ")[2]
    return type(error).__name__ + (f" ({words[:200]})" if words else "")


def _place(error: BaseException) -> str:
    """The last line of the reader's own code that ran."""
    own = [at for at in traceback.walk_tb(error.__traceback__) if _is_readers(at[0])]
    return f" in {own[-1][0].f_code.co_name}, at line {own[-1][1]}" if own else ""
