"""The exercises of chapters 9 and 10, in the form that catalogue.py describes."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import product

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.earlier.two_copy import TwoCopyGrayCode
from rgc_lib.exercises.catalogue import TINY, exercise, flips_judge
from rgc_lib.exercises.checker import Case
from rgc_lib.gray.binary import BinaryCode
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.presets import preset
from rgc_lib.privacy.letters import LETTER_COUNTS

# Chapter 9


@exercise
def copy_to_trust() -> Iterator[Case]:
    code = TwoCopyGrayCode(preset("classroom").inner)
    for a, b, c in product((0, 1), repeat=3):
        yield ([a, b, c],), code.trace(np.repeat([a, 0, b, 0, c], code.part_lengths)).trusted or 0


@exercise
def fool_two_copies() -> Iterator[Case]:
    code = TwoCopyGrayCode(preset("classroom").inner)

    def complain(j: int, word: Bits) -> str | None:
        estimate = code.trace(word).estimate
        if estimate is None:
            return "the decoder refuses that word, so it is not fooled"
        return None if abs(estimate - j) > 20 else f"that word decodes to {estimate}"

    for j in range(code.size):
        yield (j,), flips_judge(code.encode(j), 2, partial(complain, j))


@exercise
def ask_both_copies() -> Iterator[Case]:
    code, rng = TwoCopyGrayCode(TINY.base), np.random.default_rng(0)
    for i in range(62):
        start, end = code.block_start(i), code.block_start(i + 1)
        j = [start + 5, (start + end) // 2 - 2, (start + end) // 2 + 2, end - 5][i % 4]
        word = code.encode(j)
        copy = code.parts(word[None])[1 if code.trace(word).trusted == 1 else 3].reshape(7, 6)
        copy[rng.choice(7, 3, replace=False), :2] ^= 1
        yield (word.tolist(),), j


# Chapter 10


@exercise
def privacy_loss() -> Iterator[Case]:
    for code, p in product([UnaryCode(1), UnaryCode(3), BinaryCode(4)], [0.25, 0.1, 0.5, 0.9]):
        words = code.encode_many(range(code.size))
        yield (words.tolist(), p), code.sensitivity * abs(math.log((1 - p) / p))


@exercise
def best_fallback() -> Iterator[Case]:
    def complaint(counts: list[int], guess: object) -> str | None:
        def cost(answer: float) -> float:
            return sum(abs(count - answer) for count in counts) / len(counts)

        if not isinstance(guess, int | float):
            return "it should give a number"
        least = min(map(cost, counts))
        worse = f"its mean error is {cost(guess):.6g}, and could be as low as {least:.6g}"
        return None if cost(guess) <= least + 1e-9 else worse

    for counts in ([7], [0, 0, 9], [50, 1, 2, 3, 4], list(LETTER_COUNTS.values())):
        yield (counts,), partial(complaint, counts)


@exercise
def retry_loss() -> Iterator[Case]:
    tables = [[[0.6, 0.3, 0.1], [0.3, 0.6, 0.1]], [[0.5, 0.25, 0.25], [0.25, 0.25, 0.5]]]
    tables += [[[0.1, 0.1, 0.8], [0.05, 0.2, 0.75]]]
    tables += [np.random.default_rng(size).dirichlet([5] * size, size).tolist() for size in (4, 9)]
    for table in tables:
        answers = np.array(table)[:, :-1]
        logs = np.log(answers / answers.sum(axis=1, keepdims=True))
        yield (table,), float(abs(np.diff(logs, axis=0)).max())
