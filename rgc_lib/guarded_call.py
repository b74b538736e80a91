"""Calling a reader's function, which may raise, print without end, or never return.

A trace function keeps the time, since a browser has no threads, signals or processes. It stops the
call only at a line of the reader's or on entry to a function of ours, so no other package is left
half-way through its work. One endless call into such a package, like sum(count()), escapes it.
"""

import ast
import dis
import inspect
import linecache
import os
import sys
import textwrap
import traceback
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from time import perf_counter as clock
from types import CodeType, FrameType
from typing import Any, TextIO

SECONDS = 3.0  # for one call, and more in proportion on a slow or busy computer
PAUSE = 0.1  # a line's first wait of this long is free: it may import a package, or compile
SAMPLE_SECONDS = 0.06  # a computer is slow if the work in `_slowness` takes it longer
TIDYING_STEPS = 100  # for `finally` and `with` blocks, once the call is stopped
PATIENT_BITS = 300  # a step on a longer word gets more time, in proportion
MOST_PRINTED_LINES, MOST_PRINTED_CHARACTERS = 100, 10_000
# Calls by way of C, as with @cache or sum(), use JavaScript's stack, and the kernel ends if that
# runs out. It holds about 700 of them in Chromium, and 220 in Node 20.
DEEPEST = 200 if sys.platform == "emscripten" else None

_OURS = f"{Path(__file__).parent}{os.sep}"
_STANDARD = ("<frozen", f"{Path(inspect.__file__).parent}{os.sep}")
_Place = tuple[CodeType, int]
# `while True: pass` is a jump to itself, for which Python 3.11 reports no line.
_SPIN = bytes([dis.opmap["JUMP_BACKWARD"], 1]) if sys.version_info < (3, 12) else None


class TooLong(BaseException):
    """Not an Exception, so that neither the library nor `except Exception` swallows it."""


@dataclass(frozen=True)
class Attempt:
    """What a call gave, or else `failure`: what it did instead, to follow the function's name.

    >>> attempt(int, "4").value, attempt({}.pop, 3).failure
    (4, 'raised KeyError (3)')
    """

    value: Any = None
    failure: str = ""
    error: BaseException | None = None
    returned_from: _Place | None = None

    @property
    def ending(self) -> str:
        """Where it returned, such as " in f, at line 3 (`return x`)", if that is known."""
        return _last([self.returned_from] if self.returned_from else [])

    @property
    def endless(self) -> bool:
        return isinstance(self.error, TooLong)

    @property
    def unwritten(self) -> bool:
        """Whether the reader's own code raised NotImplementedError."""
        return self.error is not None and _is_stubs(self.error)

    @property
    def untouched(self) -> bool:
        """Whether it reached a stub's `raise NotImplementedError`, with nothing written by it."""
        if self.error is None or not self.unwritten:
            return False
        return all(_is_one_statement(code) for code, _ in _places(self.error))


def patience_for(word_bits: int) -> float:
    return max(1, word_bits / PATIENT_BITS)


def attempt(function: Callable[..., object], *arguments: object, patience: float = 1) -> Attempt:
    """Call the function, and stop it after `patience` times SECONDS.

    A call inside another shares its time, and only the outermost reports a stop. Under a debugger
    nothing is stopped, since its breakpoints must keep working.
    """
    if sys.gettrace():
        return _outcome(function, arguments)
    watch = _Watch(patience * SECONDS)
    with capped_printing(), _capped_depth():
        try:
            sys.settrace(watch.enter)
            result = _outcome(function, arguments)
        except TooLong:
            result = Attempt()
        finally:
            sys.settrace(None)
    if watch.stop is None:
        return result
    places = [watch.loop] if watch.loop else _places(watch.stop)
    advice = "It may never end, or else it needs a faster method"
    return Attempt(None, f"ran too long, and was stopped{_last(places)}. {advice}", watch.stop)


def _outcome(function: Callable[..., object], arguments: tuple[object, ...]) -> Attempt:
    watch = getattr(sys.gettrace(), "__self__", None)
    if not isinstance(watch, _Watch):  # a debugger's
        watch = _Watch(0)
    try:
        watch.returned_from = None
        return Attempt(function(*arguments), returned_from=watch.returned_from)
    except (Exception, SystemExit) as error:
        failure = f"raised {_named(error)}{_last(_places(error))}"
        if _is_stubs(error):
            failure += ". If that line is left over, delete it, and return your answer"
        elif DEEPEST and isinstance(error, RecursionError):
            failure += f". In a browser, calls can nest only {DEEPEST} deep"
        return Attempt(None, failure, error)


class _Watch:
    """The trace functions of one call."""

    def __init__(self, seconds: float) -> None:
        self.seconds, self.slowness = seconds, 0.0  # measured only when it matters
        self.spent, self.then = 0.0, clock()
        self.due = 0.0  # until then, a step only looks at the clock
        self.paused: set[_Place] = set()
        self.frame: FrameType | None = None  # the outermost that is still taking steps
        self.loop: _Place | None = None  # the first line that it keeps coming back to
        self.stop: TooLong | None = None
        self.steps_since_stop = 0
        self.returned_from: _Place | None = None  # the latest

    def enter(self, frame: FrameType, event: str, argument: object) -> Any:
        name = frame.f_code.co_filename
        if name.startswith(_OURS):
            if (now := clock()) >= self.due and name != __file__:
                self.tick(frame, now)
            return None
        if not _is_readers(frame):
            return None
        if _SPIN and _SPIN in frame.f_code.co_code:
            frame.f_trace_opcodes = True
        return self.step

    def step(self, frame: FrameType, event: str, argument: object) -> Any:
        if event == "return":
            self.returned_from = frame.f_code, frame.f_lineno
        if (now := clock()) < self.due:
            return self.step
        if event == "line" or (event == "opcode" and _instruction(frame) == _SPIN):
            if 2 * self.spent > self.seconds and not self.stop:
                self.follow(frame)
            self.tick(frame, now)
        elif event == "return" and frame is self.frame:
            self.frame = None
        return self.step

    def follow(self, frame: FrameType) -> None:
        if self.frame is None or self.loop is None:
            self.frame, self.loop = frame, (frame.f_code, frame.f_lineno)
        elif frame is self.frame and frame.f_lineno < self.loop[1]:
            self.loop = frame.f_code, frame.f_lineno

    def tick(self, frame: FrameType, now: float) -> None:
        wait, self.then = now - self.then, now
        if wait > PAUSE and (frame.f_code, frame.f_lineno) not in self.paused:
            self.paused.add((frame.f_code, frame.f_lineno))
            return
        self.spent += wait
        if self.spent > self.seconds and not self.slowness:
            self.slowness = _slowness()
            self.seconds *= self.slowness
        if 2 * self.spent < self.seconds:
            self.due = now + PAUSE / 10
        if self.spent <= self.seconds:
            return
        if self.stop and self.steps_since_stop < TIDYING_STEPS:
            self.steps_since_stop += 1
        elif _instruction(frame)[0] != dis.opmap["PUSH_EXC_INFO"]:  # a handler is not yet set up
            self.halt(frame)

    def halt(self, frame: FrameType) -> None:
        """Python drops a trace function that raises, and a bare `except:` would then loop on
        unwatched. So the frame gets one whose disposal turns the tracing on again.
        """
        frame.f_trace = partial(self.step)
        weakref.finalize(frame.f_trace, self.resume, frame)
        error = TooLong()
        self.stop = self.stop or error
        raise error

    def resume(self, frame: FrameType) -> None:
        sys.settrace(self.enter)
        frame.f_trace = self.step


def _instruction(frame: FrameType) -> bytes:
    return frame.f_code.co_code[frame.f_lasti : frame.f_lasti + 2]


def _slowness() -> float:
    began = clock()
    sum(number % 7 for number in range(600_000))
    return max(1, (clock() - began) / SAMPLE_SECONDS)


@contextmanager
def _capped_depth() -> Iterator[None]:
    usual = sys.getrecursionlimit()
    if DEEPEST is None or usual <= DEEPEST:
        yield
        return
    sys.setrecursionlimit(DEEPEST)
    try:
        yield
    finally:
        sys.setrecursionlimit(usual)


@contextmanager
def capped_printing() -> Iterator[None]:
    """Let only the first lines through. Around many attempts, it caps them all together."""
    streams = sys.stdout, sys.stderr
    if None in streams or isinstance(sys.stdout, _Capped):
        yield
        return
    capped = [_Capped(stream) for stream in streams]
    sys.stdout, sys.stderr = capped
    try:
        yield
    finally:
        sys.stdout, sys.stderr = streams
        for each in capped:
            each.lifted = True  # a logger may have kept it


class _Capped:
    def __init__(self, stream: TextIO) -> None:
        self.stream, self.lines, self.room = stream, MOST_PRINTED_LINES, MOST_PRINTED_CHARACTERS
        self.full = self.lifted = False

    def write(self, text: str) -> int:
        tracer = sys.gettrace()
        debugging = tracer and not isinstance(getattr(tracer, "__self__", None), _Watch)
        if self.lifted or debugging:
            return self.stream.write(text)
        if not self.full:
            shown = "".join(text[: self.room].splitlines(keepends=True)[: self.lines])
            self.lines, self.room = self.lines - shown.count("\n"), self.room - len(shown)
            self.full = shown != text
            self.stream.write(f"{shown}\n[The rest is not printed.]\n" if self.full else text)
        return len(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)


def _is_readers(frame: FrameType) -> bool:
    name = frame.f_code.co_filename
    if name == "<string>":  # as are the methods that dataclass and namedtuple write
        return bool(frame.f_globals.get("__name__", "__main__") == "__main__")
    return _is_readers_file(name)


@cache
def _is_readers_file(name: str) -> bool:
    installed = "site-packages" in name or "dist-packages" in name
    return not (installed or name.startswith(_STANDARD) or name.startswith(_OURS))


def _places(error: BaseException) -> list[_Place]:
    frames = traceback.walk_tb(error.__traceback__)
    return [(frame.f_code, line) for frame, line in frames if _is_readers(frame)]


def _is_stubs(error: BaseException) -> bool:
    frame, _ = list(traceback.walk_tb(error.__traceback__))[-1]
    return isinstance(error, NotImplementedError) and _is_readers(frame)


def _last(places: list[_Place]) -> str:
    """The line's text too, since a notebook shows no line numbers."""
    if not places:
        return ""
    code, line = places[-1]
    text = linecache.getline(code.co_filename, line).strip()
    quoted = f" (`{text[:120]}`)" if text else ""
    names = [name for name in code.co_qualname.split(".") if name.isidentifier()]  # no <genexpr>
    return f" in {names[-1] if names else code.co_name}, at line {line}{quoted}"


def _named(error: BaseException) -> str:
    words = traceback.format_exception_only(error)[0].split("\n")[0].partition(": ")[2]
    return type(error).__name__ + (f" ({words[:200]})" if words else "")


def _is_one_statement(code: CodeType) -> bool:
    try:
        function = ast.parse(textwrap.dedent(inspect.getsource(code))).body[0]
    except (OSError, SyntaxError):  # it has no source, or is a lambda in a longer line
        return True
    if not isinstance(function, ast.FunctionDef):
        return True
    body = function.body[1:] if ast.get_docstring(function) else function.body
    return len(body) == 1 and isinstance(body[0], ast.Raise | ast.Return)
