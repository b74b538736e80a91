"""The exercises of chapters 7 and 8, in the form that catalogue.py describes."""

import math
from collections.abc import Iterator
from itertools import count

import numpy as np

from rgc_lib.channels import capacity
from rgc_lib.designer.prediction import header_failure, predict_failure
from rgc_lib.exercises.catalogue import TINY, exercise
from rgc_lib.exercises.checker import Case
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.simulation import binomial

# Chapter 7


@exercise
def trials_needed() -> Iterator[Case]:
    for rate in (0.5, 0.1, 0.01, 0.001, 1e-6):
        yield (rate,), math.ceil(math.log(0.05) / math.log1p(-rate))


@exercise
def best_chernoff() -> Iterator[Case]:
    for n, p, k in [(2, 0.25, 1), (3, 0.02, 2), (10, 0.1, 5), (246, 0.023, 13), (1000, 0.3, 400)]:
        yield (n, p, k), (n * p / k) ** k * (n * (1 - p) / (n - k)) ** (n - k)


@exercise
def trust_the_chunks() -> Iterator[Case]:
    rng = np.random.default_rng(0)
    for i in range(64):
        word = TINY.intermediate_word(i)
        for chunk in rng.choice(TINY.layout.chunks, 4 + i % 2, replace=False):
            word[chunk[[[0, 5], [1, 4], [2, 3]][rng.integers(3)]]] ^= 1  # no inner word is nearer
        yield (word.tolist(),), i


# Chapter 8


@exercise
def noisiest() -> Iterator[Case]:
    for p in (0.25, 0.11, 0.02, 0.001, 0.4):
        yield (capacity(p),), p


@exercise
def least_repeats() -> Iterator[Case]:
    small = [(1, 0.1, 0.2), (3, 0.05, 0.01), (3, 0.2, 0.5)]  # the last tells a sum from a product
    for bits, p, failure in [*small, (11, 0.02, 1e-4), (14, 0.3, 1e-6)]:
        yield (
            (bits, p, failure),
            next(r for r in count(1, 2) if header_failure(bits, r, p) <= failure),
        )


@exercise
def least_budget() -> Iterator[Case]:
    for kept, p_fail, failure in [(4, 0.031, 0.01), (12, 0.044, 0.001), (246, 0.023, 1e-6)]:
        errors = int(np.argmax(binomial.tails(kept, p_fail) <= failure))
        for window in (1, 4):
            yield (kept, p_fail, window, failure), 2 * window + 1 + 2 * errors


@exercise
def hand_made() -> Iterator[Case]:
    def complaint(code: object) -> str | None:
        if not isinstance(code, RobustGrayCode):
            return "it should give a RobustGrayCode"
        if code.size < 2**1000:
            return f"it has only 2^{math.log2(code.size):.1f} values"
        if code.length > 2000:
            return f"it has {code.length:,} bits"
        failure = predict_failure(code, 0.02)
        return f"its predicted failure is {failure:.2g}" if failure > 0.001 else None

    yield (), complaint
