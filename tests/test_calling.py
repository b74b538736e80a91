"""Calling a reader's function, by a clock that moves only when it is read or slept on."""

import contextlib
import itertools
import sys

import pytest

import rgc_lib as rgc
from rgc_lib import guarded_call as calling
from rgc_lib.guarded_call import attempt
from tests.clock import Clock

TINY = rgc.preset("tiny")


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    return Clock(monkeypatch)


def run(source, tmp_path, **names):
    """Attempt the function f of this source, which a formatter would lay out otherwise."""
    path = tmp_path / "answer.py"
    path.write_text(source)
    names |= {"tiny": TINY, "contextlib": contextlib, "itertools": itertools}
    exec(compile(source, path, "exec"), names)
    return attempt(names["f"])


# A function's body, and the line of it that holds the loop.
ENDLESS = [
    ("while True: pass", 0),
    ("b = 0\nwhile b < 1: b + 1", 1),
    ("b = 0\nwhile tiny.encode(0)[b] == tiny.encode(0)[b]:\n  b + 1", 1),
    ("return sum(1 for _ in itertools.count())", 0),
    ("return list(map(tiny.encode, itertools.repeat(0)))", 0),
    ("def g():\n  return 1\nwhile g():\n  g()\n  g()", 2),
    ("while True:\n  print('here')", 0),
    ("while True:\n  sleep(1)", 0),
    ("while True:\n  try:\n    tiny.encode(0)\n  except:\n    pass", 0),
    ("while True:\n  try:\n    while True: pass\n  except:\n    continue", 2),
    ("try:\n  while True: pass\nexcept:\n  return 5", 1),
    ("k = []\nwhile 1:\n  try:\n    while 1: 0\n  except BaseException as e: k.append(e)", 3),
    ("while True:\n  with contextlib.suppress(BaseException):\n    while True: pass", 2),
]


@pytest.mark.parametrize(("body", "at"), ENDLESS)
def test_an_endless_loop_is_stopped_and_its_line_quoted(body, at, tmp_path, clock):
    lines = body.split("\n")
    source = "def f():\n" + "".join(f"  {line}\n" for line in lines)
    result = run(source, tmp_path, sleep=clock.sleep)
    assert (result.endless, result.value) == (True, None)
    assert f"in f, at line {at + 2} (`{lines[at].strip()}`). It may never end" in result.failure
    assert calling.SECONDS < clock.now < 5.5
    assert (sys.gettrace(), sys.exception()) == (None, None)


def test_a_stopped_function_may_tidy_up():
    tidied = []

    def endless():
        try:
            while True:
                TINY.encode(0)
        finally:
            tidied.append(True)

    assert (attempt(endless).endless, tidied) == (True, [True])


def test_a_stop_anywhere_in_the_library_leaves_it_sound():
    word = TINY.encode(1042)
    word[[1, 16, 19, 42, 57, 58, 63, 65]] ^= 1
    for stops in itertools.count(step=3):
        outer, inner = rgc.ReedSolomon(7, 2), rgc.LinearCode(TINY.inner.generator)
        code = rgc.RobustGrayCode(outer, inner, 3, 3, 1)  # whose tables are not yet built
        result = attempt(code.decode, word, patience=stops / 3000)
        assert code.decode(word) == 1043
        if not result.endless:
            break
    assert (result.value, stops > 90) == (1043, True)


def count_to(number):
    for _ in range(number):
        pass
    return number


def test_a_slow_computer_gets_more_time_and_still_stops(clock, monkeypatch):
    assert attempt(count_to, 1000).value == 1000
    clock.step *= 20
    assert attempt(count_to, 1000).endless
    monkeypatch.setattr(calling, "SAMPLE_SECONDS", clock.step / 20)  # the sample is as slow
    assert attempt(count_to, 1000).value == 1000
    assert attempt(count_to, 10**9).endless


def test_waiting_for_imports_and_compilers_is_free(clock):
    def answer():
        clock.now += 5
        clock.now += 20
        return count_to(10)

    assert attempt(answer).value == 10


def test_calls_nest_and_the_outermost_reports_the_stop():
    def outer(number):
        return attempt(count_to, number).value, attempt(count_to, None).failure

    value, failure = attempt(outer, 3).value
    assert (value, failure[:16]) == (3, "raised TypeError")
    assert "in count_to, at line" in attempt(outer, 10**9).failure


def test_a_debugger_keeps_its_place():
    def debugger(frame, event, argument):
        return None

    sys.settrace(debugger)
    try:
        result, tracer = attempt(count_to, 10_000), sys.gettrace()
    finally:
        sys.settrace(None)
    assert (result.value, tracer) == (10_000, debugger)


def test_an_interrupt_gets_through():
    def interrupted():
        raise KeyboardInterrupt

    stdout = sys.stdout
    with pytest.raises(KeyboardInterrupt):
        attempt(interrupted)
    assert (sys.gettrace(), sys.stdout) == (None, stdout)


def test_an_error_in_the_library_is_placed_at_the_readers_line(tmp_path):
    line = "return type(tiny)(tiny.outer, tiny.inner, 0, 1, 1)"
    result = run(f"def f():\n  {line}\n", tmp_path)
    assert isinstance(result.error, ValueError)
    assert result.failure.endswith(f"got 0) in f, at line 2 (`{line}`)")


@pytest.mark.parametrize(
    ("text", "shown"), [("ab\n", "ab\n" * 100), ("x" * 999, "x" * 10_000)], ids=["lines", "one"]
)
@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_printing_is_capped_for_the_call_alone(text, shown, stream, capsys):
    def noisy():
        for _ in range(500):
            print(text, end="", file=getattr(sys, stream), flush=True)
        return getattr(sys, stream)

    attempt(noisy).value.write("later")
    assert "".join(capsys.readouterr()) == f"{shown}\n[The rest is not printed.]\nlater"
