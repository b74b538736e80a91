"""Codes with a reader's bugs in them, and seeded words to try them on."""

from contextlib import suppress

import numpy as np

import rgc_lib as rgc
from rgc_lib import steps
from rgc_lib.errors import DecodingError, StepError
from rgc_lib.gray.contracts import STEPS

AWKWARD = "<b>w_{2}</b> & \x1b\x00 " + "W" * 150 + "語" * 40


def _spoiled(result, by):
    if isinstance(result, tuple):
        return _spoiled(result[0], by), result[1]
    if isinstance(result, np.ndarray):
        return np.roll(result, by)
    return abs(result - by)


def wrong(name, by=1):
    return lambda code, *given: _spoiled(getattr(steps, name)(code, *given), by)


def raising(code, *given):
    raise ValueError(AWKWARD)


def refusing(code, *given):
    raise DecodingError("outer", "no")


def nonsense(code, *given):
    return AWKWARD


def endless(code, *given):
    while True:
        given = given[:]


def no_window(code, word):
    symbols, unread = code.read_chunks(word)
    return code.block_start(min(code.find_block(symbols, unread), code.last_index - 1))


def own_votes(code, word):
    symbols, _ = code.read_chunks(word)
    block = code.find_block(symbols, code.erasure_window(3))
    return code.count_steps(word, min(block, code.last_index - 1), 0, code.length) % code.size


def many_tries(code, word):
    symbols, _ = code.read_chunks(word)
    found = [0]
    for crossover in range(8):
        with suppress(DecodingError):
            i = code.find_block(symbols, code.erasure_window(crossover))
            blocks = range(max(i - 2, 0), min(i + 2, code.last_index))
            found += [code.count_steps(word, b, 0, code.length) % code.size for b in blocks]
    return min(found, key=lambda j: np.count_nonzero(code.encode(j) != word))


DECODES = {
    "all": lambda code, word: steps.decode(code, word),
    "none": lambda code, word: 0,
    "silent": lambda code, word: None,
    "votes": lambda code, word: int(code.read_markers(word).sum()),
    "header": lambda code, word: code.read_header(word),
    "window": lambda code, word: int(code.erasure_window(1).sum()),
    "count": lambda code, word: code.count_steps(word, 3, 0, code.length),
    "no window": no_window,
    "own votes": own_votes,
    "many tries": many_tries,
}


class Early(rgc.RobustGrayCode):
    def find_crossover(self, votes):
        return max(super().find_crossover(votes) - 2, 0)


class Zero(rgc.RobustGrayCode):
    def decode(self, word):
        return 0


class Wary(rgc.LinearCode):
    """Refuses any chunk that is no inner word."""

    def decode(self, word):
        message = super().decode(word)
        if (self.encode(message) != word).any():
            raise DecodingError("outer", "not an inner word")
        return message


def rebuilt(code, kind=rgc.RobustGrayCode, inner=rgc.LinearCode):
    sizes = code.marker_length, code.header_repeats, code.window
    return kind(code.outer, inner(code.inner.generator), *sizes)


def own_codes(code):
    """Each with the name of the function that is to blame for whatever differs."""
    for name in STEPS:
        for function in (wrong(name), wrong(name, 3), raising, refusing, nonsense):
            yield name, code.with_steps(**{name: function})
    for name in ("count_steps", "read_header", "block_start"):
        yield name, code.with_steps(**{name: lambda code, *given: 10**40})
    for mask in (np.arange(code.outer.length) % 2, [0] * code.outer.length):
        yield "erasure_window", code.with_steps(erasure_window=lambda code, at, mask=mask: mask)
    for limits in ((0, 0), (code.length, 1)):
        yield "search_limits", code.with_steps(search_limits=lambda code, limits=limits: limits)
    for function in DECODES.values():
        yield "decode", code.with_steps(decode=function)
    yield "find_crossover", rebuilt(code, Early)
    yield "decode", rebuilt(code, Zero)
    yield "inner.decode", rebuilt(code, inner=Wary)


def sweep(code, words):
    """(name, scenario) for that many words of each code, less those that it cannot encode."""
    rng = np.random.default_rng(0)
    for name, own in own_codes(code):
        for _ in range(words):
            value = code.size * int(rng.integers(10**9)) // 10**9
            p = rng.choice([0, 0.01, 0.04, 0.15])
            with suppress(StepError):
                scenario = rgc.Scenario(own, value, np.flatnonzero(rng.random(code.length) < p))
                if rng.random() < 0.2:
                    scenario = rgc.Scenario(own, received=scenario.received)
                yield name, scenario
