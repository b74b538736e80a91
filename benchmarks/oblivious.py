"""The oblivious code's speed, and how it fares against each pattern with fresh coins."""

import statistics
import time
from collections import Counter
from collections.abc import Iterator
from functools import partial

import numpy as np

import rgc_lib as rgc
from benchmarks.timing import best_time, duration, row, table
from rgc_lib.bits import Bits
from rgc_lib.oblivious import ObliviousErrorCode
from rgc_lib.oblivious.adversary import ALLOWED, LENGTH, PATTERNS, attack, attack_plain
from rgc_lib.oblivious.codes import FULL

RUNS = 200


def report() -> Iterator[str]:
    columns = "Recovered", "Refused", "Wrong", "One decode", "Plain code", "Both attacks"
    yield table("Pattern", "Flips", *columns)
    order = np.random.default_rng(0).permutation(LENGTH)
    patterns = {name: make() for name, make in PATTERNS.items() if name != "None"}
    for flips in (ALLOWED, LENGTH * 55 // 1000, LENGTH * 6 // 100, LENGTH * 8 // 100):
        patterns[f"Random, {flips / LENGTH:.1%}"] = (order < flips).astype(np.uint8)
    for number, (name, pattern) in enumerate(patterns.items()):
        outcomes, times = _runs(pattern, np.random.default_rng(number))
        plain = "recovers" if attack_plain(pattern)[0] == "recovered" else "fails"
        counts = (outcomes[kind] for kind in ("recovered", "refused", "wrong"))
        decode, click = statistics.median(times), best_time(partial(_both_attacks, pattern), 3)
        yield row(name, f"{pattern.sum():,}", *counts, duration(decode), plain, duration(click))


def _both_attacks(pattern: Bits) -> None:
    """What the Adversary lab works out for a new pattern."""
    attack(FULL, pattern, seed=0)
    attack_plain(pattern)


def _runs(pattern: Bits, rng: np.random.Generator) -> tuple[Counter[str], list[float]]:
    code, outcomes, times = ObliviousErrorCode(), Counter[str](), []
    for run in range(RUNS):
        message = rng.integers(0, 2, code.dimension) * (run % 2)
        word, began = code.encode(message, rng) ^ pattern, time.perf_counter()
        try:
            outcomes["recovered" if (code.decode(word) == message).all() else "wrong"] += 1
        except rgc.DecodingError:
            outcomes["refused"] += 1
        times.append(time.perf_counter() - began)
    return outcomes, times
